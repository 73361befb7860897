using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Numerics;

namespace Spectrum3D.Engine.Estimation;

/// <summary>A hypothesis with its cost under some posterior.</summary>
internal sealed record Fit(Hypothesis Hypothesis, double Cost);

/// <summary>Likelihood and prior together, and the ways to move a hypothesis downhill on them. Immutable, and safe on many threads.</summary>
internal sealed record Posterior(Likelihood Likelihood, Prior Prior, Func<Point3, Skyline>? SkylineAt, Work Work)
{
    /// <summary>A gain of fewer nats than this changes no decision and no position.</summary>
    private const double Settled = 0.05;

    private readonly bool hasShadowMaps = Array.Exists(Likelihood.Readings.ShadowMaps, map => map is not null);

    public Readings Readings => Likelihood.Readings;

    public Datum Datum => Readings.Points.Datum;

    public double Cost(Hypothesis h) => Likelihood.Cost(h) + Prior.Cost(h);

    public NormalEquations Linearise(Hypothesis h, int[] free)
    {
        var equations = Likelihood.Linearise(h, free, Work);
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
            Work.Cancellation.ThrowIfCancellationRequested();
            var from = best;
            var equations = Linearise(from.Hypothesis, free);
            HoldAtLimits(equations, from.Hypothesis, free);
            for (; damping < 1e3; damping *= 8)
            {
                if (equations.Step(damping) is not { } move)
                {
                    continue;
                }

                // Reweighted least squares overrates the curvature, so a step twice as long is often better still.
                var trials = new Fit[2];
                Work.For(2, t => trials[t] = Moved(from.Hypothesis, free, move, t + 1));
                if (trials[0].Cost < from.Cost)
                {
                    best = trials[1].Cost < trials[0].Cost ? trials[1] : trials[0];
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
            Work.Cancellation.ThrowIfCancellationRequested();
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

    public Posterior With(Whitener whitener) => this with { Likelihood = new Likelihood(Readings, whitener) };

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
