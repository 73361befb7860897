using Spectrum3D.Engine.Numerics;

namespace Spectrum3D.Engine.Estimation;

/// <summary>Tunes the <see cref="Whitener"/> to a hypothesis's residuals.</summary>
internal static class CorrelationFit
{
    /// <summary>The longest range, as a share of the survey's extent. Longer ones belong to the wide part.</summary>
    private const double LongestRange = 0.15;

    /// <summary>The posterior whose correlation suits the hypothesis best, found by a pattern search from the present one.</summary>
    public static Posterior For(Posterior posterior, Hypothesis h)
    {
        var (likelihood, best) = (posterior.Likelihood, posterior.Likelihood.Whitener);
        if (posterior.Readings.IsSparse)
        {
            return posterior;
        }

        // With no source there is no signal to shadow.
        if (h.Count == 0 && !posterior.Prior.CouldBeNoise)
        {
            return posterior.With(best.With(1, 0, 0));
        }

        // The unknowns are ln of the range, and the log odds of the two shares.
        static double Odds(double share) => Math.Log(share / (1 - share));
        static double Share(double odds) => 1 / (1 + Math.Exp(-odds));
        double longest = Math.Log(posterior.Datum.ExtentM * LongestRange), least = double.PositiveInfinity;
        Belief[] beliefs = [new(longest - 1, 1, longest - 4, longest), new(0, 2, -5, 4), new(-1, 1.5, -4, 4)];
        float[] scores = likelihood.Residuals(h).Scores, surprises = new float[scores.Length], costs = new float[scores.Length];
        Whitener? spare = null;
        double Cost(double[] p)
        {
            double Held(int i) => Math.Clamp(p[i], beliefs[i].Least, beliefs[i].Most);
            var whitener = best.With(Math.Exp(Held(0)), Share(Held(1)), Share(Held(2)), spare);
            whitener.Apply(scores, surprises);
            Array.Clear(costs);
            double cost = likelihood.AddSurprises(surprises, costs) + beliefs[0].Cost(p[0]) + beliefs[1].Cost(p[1]) + beliefs[2].Cost(p[2]);
            (best, spare, least) = cost < least ? (whitener, best == likelihood.Whitener ? null : best, cost) : (best, whitener, least);
            return cost;
        }

        if (best.WideShare == 0)
        {
            PatternSearch.Minimise(Cost, Array.ConvertAll(beliefs, belief => belief.Centre), [0.6, 1, 1], 1);
        }
        else
        {
            PatternSearch.Minimise(Cost, [Math.Log(best.RangeM), Odds(best.Share), Odds(best.WideShare)], [0.3, 0.5, 0.5], 0);
        }

        return posterior.With(best);
    }
}
