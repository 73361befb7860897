using Spectrum3D.Engine.Priors;

namespace Spectrum3D.Engine.Inference;

/// <summary>How much sampling is done. It never depends on the number of threads, so neither does the result.</summary>
/// <param name="Sweeps">For each chain, burn-in included.</param>
/// <param name="Draws">From all chains together.</param>
internal readonly record struct Effort(int Chains, int Sweeps, int Draws)
{
    /// <summary>What a sweep costs besides its bins, in bins.</summary>
    private const int OverheadBins = 60;

    private const int MostSweeps = 1000;

    /// <summary>Enough to show about how many sources there are.</summary>
    public static Effort ToCount => new(2, Tuning.PilotSweeps, 60);

    /// <summary>Enough to show the parameters of one of many transmitters.</summary>
    public static Effort ToTeach => new(1, Tuning.TeachingSweeps, 24);

    /// <summary>Enough to count and place sources.</summary>
    public static Effort ToLocate(Posterior posterior) =>
        Within(Tuning.SurveyBudget, posterior, 2, posterior.IsSharp ? Tuning.SharpSweeps : Tuning.SurveySweeps);

    /// <summary>For one of a log's masts. In a large log each gets less, down to a floor that is higher for the better heard.</summary>
    public static Effort ToPlace(Posterior posterior, int masts)
    {
        double leastSweeps = Math.Min(Tuning.LogSweeps * Math.Sqrt(posterior.Observations.HeardCount), MostSweeps);
        return Within(Math.Min(Tuning.LogBudget / masts, 5 * Tuning.SurveyBudget), posterior, 1, (int)leastSweeps);
    }

    /// <summary>Enough to learn the parameters around sources that stay where they are.</summary>
    public static Effort ToTrain(Posterior posterior) =>
        new(2, Tuning.PilotSweeps, 2 * Math.Clamp(Tuning.MapDraws / 2 / Math.Max(posterior.Given.Count, 1), 1, 4));

    private static Effort Within(double budget, Posterior posterior, int leastChains, int leastSweeps)
    {
        // A quarter of the moves measure their paths again. Dearer sweeps are paid for half in time and half in number.
        double cost = (1 + (posterior.Terms.Sum(term => term.MeasuringCost) / 4)) * posterior.SizedFor;
        double sweeps = budget / (posterior.Observations.Count + OverheadBins) / Math.Sqrt(cost);
        int chains = sweeps > 2000 ? 6 : sweeps > 1000 ? 4 : sweeps > 500 ? 2 : leastChains;
        return new(chains, (int)Math.Clamp(sweeps / chains, leastSweeps, MostSweeps), Tuning.Draws);
    }
}
