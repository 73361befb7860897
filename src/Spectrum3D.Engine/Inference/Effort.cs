using Spectrum3D.Engine.Priors;

namespace Spectrum3D.Engine.Inference;

/// <summary>How much sampling is done.</summary>
/// <param name="Sweeps">For each chain, burn-in included.</param>
/// <param name="Draws">From all chains together.</param>
internal readonly record struct Effort(int Chains, int Sweeps, int Draws)
{
    /// <summary>Enough to count and place sources.</summary>
    public static Effort ToLocate(Posterior posterior) => Within(Tune.T("budget", 3e5), posterior, leastChains: 2);

    /// <summary>Enough to show about how many sources there are.</summary>
    public static Effort ToCount => new(2, (int)Tune.T("pilot", 150), 60);

    /// <summary>Enough to show the parameters of one of many transmitters.</summary>
    public static Effort ToTeach => new(1, (int)Tune.T("teach", 250), 24);

    /// <summary>For one of a log's masts. A large log's are barely heard and soon sampled, so each gets less, down to a floor.</summary>
    public static Effort ToPlace(Posterior posterior, int masts) => Within(Math.Min(Tune.T("logbudget", 1.2e7) / masts, 1.5e6), posterior, leastChains: 1);

    /// <summary>Enough to learn the parameters around sources that stay where they are. A map's time grows with its draws times its sources.</summary>
    public static Effort ToTrain(Posterior posterior) =>
        new(2, (int)Tune.T("tsweeps", 150), 2 * Math.Clamp((int)Tune.T("tdraws", 6) / Math.Max(posterior.Given.Count, 1), 1, 4));

    /// <param name="budget">In sweeps times bins.</param>
    private static Effort Within(double budget, Posterior posterior, int leastChains)
    {
        double measuring = posterior.Terms.Sum(term => term.MeasuringCost);
        double sweeps = budget / (posterior.Observations.Count + 60) / Math.Sqrt((1 + (measuring / 4)) * posterior.SizedFor);
        int chains = sweeps > 2000 ? 6 : sweeps > 1000 ? 4 : sweeps > 500 ? 2 : leastChains;
        return new(chains, (int)Math.Clamp(sweeps / chains, posterior.IsSharp ? 750 : leastChains > 1 ? Tune.T("minsweeps", 320) : 220, 1000), 600);
    }
}
