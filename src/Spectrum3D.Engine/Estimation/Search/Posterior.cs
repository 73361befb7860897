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

    public Readings Readings => Likelihood.Readings;

    public Datum Datum => Readings.Points.Datum;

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

    /// <summary>The hypothesis with the buildings in the way of its sources measured anew, from the given source on.</summary>
    public Hypothesis Obstruct(Hypothesis h, int first = 0)
    {
        if (SkylineAt is null)
        {
            return h;
        }

        var copy = h.Copy();
        for (int k = first; k < h.Count; k++)
        {
            Cancellation.ThrowIfCancellationRequested();
            copy.Traits[k] = h.Traits[k] with { Obstruction = SkylineAt(Datum.FromLocal(h.Place(k))).Measure(Readings.Points) };
        }

        return copy;
    }

    public Posterior With(Whitener whitener) => this with { Likelihood = new Likelihood(Readings, whitener) };

    /// <summary>The posterior whose correlation best suits the hypothesis's residuals, found by a pattern search from the present one.</summary>
    public Posterior Recorrelate(Hypothesis h)
    {
        float[] scores = Likelihood.Residuals(h).Scores, surprises = new float[scores.Length], costs = new float[scores.Length];
        var best = Likelihood.Whitener;
        double Try(Whitener whitener)
        {
            whitener.Apply(scores, surprises);
            Array.Clear(costs);
            return Likelihood.AddSurprises(surprises, costs);
        }

        double least = Try(best), longest = Math.Log(Datum.ExtentM * Knob.Get("maxrange", 0.3));
        var at = best.Share > 0 ? (Range: Math.Log(best.RangeM), Odds: Math.Log(best.Share / (1 - best.Share))) : (Range: longest - 1.5, Odds: 0);
        (double Range, double Odds)[] moves = [(0, 0), (1, 0), (-1, 0), (0, 1.5), (0, -1.5)];
        for (double stride = best.Share > 0 ? 0.3 : 0.6; stride > 0.2;)
        {
            var from = at;
            foreach (var move in moves.AsSpan(best.Share > 0 ? 1 : 0))
            {
                var to = (Range: Math.Clamp(from.Range + (stride * move.Range), longest - 5, longest), Odds: Math.Clamp(from.Odds + (stride * move.Odds), -4, 4));
                var whitener = best.With(Math.Exp(to.Range), 1 / (1 + Math.Exp(-to.Odds)));
                if (Try(whitener) is var cost && cost < least - Settled)
                {
                    (best, least, at) = (whitener, cost, to);
                }
            }

            stride /= at == from ? 2 : 1;
        }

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
