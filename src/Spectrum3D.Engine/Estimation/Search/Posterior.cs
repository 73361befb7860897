using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Numerics;

namespace Spectrum3D.Engine.Estimation;

/// <summary>A hypothesis with its cost under some posterior.</summary>
internal sealed record Fit(Hypothesis Hypothesis, double Cost);

/// <summary>Likelihood and prior together, and the ways to move a hypothesis downhill on them. Immutable, and safe on many threads.</summary>
internal sealed record Posterior(Likelihood Likelihood, Prior Prior, Func<Point3, Skyline>? SkylineAt, CancellationToken Cancellation)
{
    /// <summary>A gain of fewer nats than this changes no decision and no position.</summary>
    private const double Settled = 0.05;

    private readonly bool hasShadowMaps = Array.Exists(Likelihood.Readings.ShadowMaps, map => map is not null);

    public Readings Readings => Likelihood.Readings;

    public Datum Datum => Readings.Points.Datum;

    /// <summary>
    /// What a source must gain, in nats, to be believed. It stands for the places and powers at which chance could have made a bump, which grow
    /// with the readings. Lower finds fainter sources, and more that are not there.
    /// </summary>
    public double SourcePrice => (Knob.Get("price", 3.7) + Math.Log(Readings.Count) + (Math.Pow(Readings.Count / 1000.0, 1.5) * Knob.Get("pn", 1))) * Readings.Dependence;

    /// <summary>What each of the hypothesis's sources must gain: more, and soon far more, if it does not stand out from the rest.</summary>
    public double[] Prices(Hypothesis h) => Array.ConvertAll(
        Readings.Count >= Prior.SpotsForShape ? Prominence.Db(h, Readings) : new double[h.Count].Select(_ => 99.0).ToArray(),
        db => SourcePrice * (1 + Math.Pow(Math.Clamp(Knob.Get("prom", 4.5) - db, 0, 6) / Knob.Get("promw", 1.5), 2)));

    /// <summary>The cost, with the price of each source and beam. A shadow beside a source looks much like a beam, so a beam is dearer.</summary>
    public double Score(Fit fit) => fit.Cost + Prices(fit.Hypothesis)
        .Zip(fit.Hypothesis.Traits, (price, traits) => (traits.Given is null ? price : 0) + (traits.Beam ? Knob.Get("bprice", 1.4) * SourcePrice : 0)).Sum();

    public double Cost(Hypothesis h) => Likelihood.Cost(h) + Prior.Cost(h);

    public NormalEquations Linearise(Hypothesis h, int[] free)
    {
        var equations = Likelihood.Linearise(h, free);
        Prior.AddTo(equations, h, free);
        return equations;
    }

    /// <summary>Levenberg-Marquardt within the prior's limits, on the given slots or else on all that are free.</summary>
    public Fit Descend(Hypothesis start, int steps, int[]? free = null)
    {
        free ??= Prior.Free(start);
        var best = new Fit(start, Cost(start));
        double damping = 1e-3;
        for (int step = 0; step < steps; step++)
        {
            Cancellation.ThrowIfCancellationRequested();
            var from = best;
            var equations = Linearise(from.Hypothesis, free);
            HoldAtLimits(equations, from.Hypothesis, free);
            for (; damping < 1e3; damping *= 8)
            {
                if (equations.Step(damping) is { } move && Moved(from.Hypothesis, free, move, 1) is { } trial && trial.Cost < from.Cost)
                {
                    // Reweighted least squares overrates the curvature, so a longer step is often better still.
                    best = Moved(from.Hypothesis, free, move, 2) is { } further && further.Cost < trial.Cost ? further : trial;
                    break;
                }
            }

            if (from.Cost - best.Cost < Settled)
            {
                break;
            }

            damping = Math.Max(damping / 6, 1e-6);
        }

        return best;
    }

    /// <summary>The hypothesis with what lies between its sources and the readings measured anew. Fits hold that still while sources move.</summary>
    public Hypothesis Obstruct(Hypothesis h)
    {
        h = h.Copy();
        for (int k = 0; k < h.Count; k++)
        {
            Obstruct(h, k);
        }

        return h;
    }

    /// <summary>The same for one source, in place.</summary>
    public Hypothesis Obstruct(Hypothesis h, int source)
    {
        var (place, points) = (h.Place(source), Readings.Points);
        if (SkylineAt is not null)
        {
            Cancellation.ThrowIfCancellationRequested();
            h.Traits[source] = h.Traits[source] with { Obstruction = SkylineAt(Datum.FromLocal(place)).Measure(points) };
        }

        if (hasShadowMaps)
        {
            var heard = new float[points.Length];
            for (int i = 0; i < points.Count; i++)
            {
                heard[i] = Readings.ShadowMaps[i]?.GainDb(place.X - points.X[i], place.Y - points.Y[i]) ?? 0;
            }

            h.Traits[source] = h.Traits[source] with { HeardDb = heard };
        }

        return h;
    }

    /// <summary>
    /// Moves each source to where its shadows fall best. The edge of a shadow pins a source sharply, but as a step, which derivatives do not see.
    /// </summary>
    public Hypothesis AlignShadows(Hypothesis h, Work work)
    {
        var aligned = h.Copy();
        work.For(SkylineAt is null ? 0 : h.Count, k =>
        {
            var trial = h.Copy();
            float[] others = new float[Readings.Points.Length], total = new float[others.Length];
            SignalLaw.Power(h.Without(k), Readings.Points, others, default);
            double CostAt(double[] place)
            {
                (trial[k, SourceTerm.X], trial[k, SourceTerm.Y], trial[k, SourceTerm.Height]) = (place[0], place[1], Math.Log(Math.Max(place[2], 0.3)));
                others.CopyTo(total, 0);
                SignalLaw.AddSource(Obstruct(trial, k), k, Readings.Points, total, default);
                return Likelihood.Cost(trial, total) + Prior.Cost(trial);
            }

            double[] at = [h.Place(k).X, h.Place(k).Y, h.Place(k).Z];
            double step = h.Traits[k].FixedPlace ? 0 : Datum.ExtentM / 100;
            PatternSearch.Minimise(CostAt, at, [step, step, Math.Min(step, 6)], 2);
            CostAt(at);
            trial.Values.AsSpan(h.Slot(k, 0), SourceTerm.Count).CopyTo(aligned.Values.AsSpan(h.Slot(k, 0)));
        });
        return Obstruct(aligned);
    }

    public Posterior With(Whitener whitener) => this with { Likelihood = new Likelihood(Readings, whitener) };

    /// <summary>The posterior whose correlation best suits the hypothesis's residuals, found by a pattern search from the present one.</summary>
    public Posterior Recorrelate(Hypothesis h)
    {
        if (Readings.Count < Prior.SpotsForShape)
        {
            return this;
        }

        if (h.Count == 0 && !Prior.CouldBeNoise)
        {
            return With(Likelihood.Whitener.With(1, 0, 0));
        }

        float[] scores = Likelihood.Residuals(h).Scores, surprises = new float[scores.Length], costs = new float[scores.Length];
        var best = Likelihood.Whitener;
        double Try(Whitener whitener)
        {
            whitener.Apply(scores, surprises);
            Array.Clear(costs);
            return Likelihood.AddSurprises(surprises, costs);
        }

        // The unknowns are ln of the range, and the log odds of the two shares.
        static double Odds(double share) => Math.Log(share / (1 - share));
        static double Share(double odds) => 1 / (1 + Math.Exp(-odds));
        double longest = Math.Log(Datum.ExtentM * Knob.Get("maxrange", 0.15)), least = double.PositiveInfinity;
        var (range, share, wide) = (new Belief(longest - 1, 1, longest - 4, longest), new Belief(0, Knob.Get("oddsw", 2), -5, 4), new Belief(Knob.Get("wodds", -1), Knob.Get("woddsw", 1.5), -4, 4));
        bool first = best.WideShare == 0;
        double[] at = first ? [range.Centre, share.Centre, wide.Centre] : [Math.Log(best.RangeM), Odds(best.Share), Odds(best.WideShare)];
        PatternSearch.Minimise(
            p =>
            {
                var whitener = best.With(Math.Exp(Math.Clamp(p[0], range.Least, range.Most)), Share(Math.Clamp(p[1], share.Least, share.Most)), Share(Math.Clamp(p[2], wide.Least, wide.Most)));
                double cost = Try(whitener) + range.Cost(p[0]) + share.Cost(p[1]) + wide.Cost(p[2]);
                (best, least) = cost < least ? (whitener, cost) : (best, least);
                return cost;
            },
            at,
            first ? [0.6, 1, 1] : [0.3, 0.5, 0.5],
            first ? 1 : 0);

        return With(best);
    }

    private Fit Moved(Hypothesis from, int[] free, double[] move, double scale)
    {
        var h = from.Copy();
        for (int p = 0; p < free.Length; p++)
        {
            var belief = Prior.Of(h, free[p]);
            h[free[p]] = Math.Clamp(h[free[p]] + (scale * move[p]), belief.Least, belief.Most);
        }

        return new Fit(h, Cost(h));
    }

    private void HoldAtLimits(NormalEquations equations, Hypothesis h, int[] free)
    {
        for (int p = 0; p < free.Length; p++)
        {
            var belief = Prior.Of(h, free[p]);
            if (equations.Gradient[p] > 0 ? h[free[p]] <= belief.Least : h[free[p]] >= belief.Most)
            {
                equations.Curvature[(p * free.Length) + p] *= 1e9;
            }
        }
    }
}
