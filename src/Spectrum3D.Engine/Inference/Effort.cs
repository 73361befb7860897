using Spectrum3D.Engine.Priors;

namespace Spectrum3D.Engine.Inference;

/// <summary>How much sampling is done.</summary>
/// <param name="Sweeps">For each chain, burn-in included.</param>
/// <param name="Draws">From all chains together.</param>
internal readonly record struct Effort(int Chains, int Sweeps, int Draws)
{
    /// <summary>Enough to count and place sources.</summary>
    public static Effort ToLocate(Posterior posterior)
    {
        double measuring = posterior.Terms.Sum(term => term.MeasuringCost);
        double sweeps = Tune.T("budget", 3e5) / (posterior.Observations.Count + 60) / Math.Sqrt(1 + (measuring / 8)) / Math.Sqrt(posterior.SizedFor);
        int chains = sweeps > Tune.T("four", 1000) ? 4 : 2;
        return new(chains, (int)Math.Clamp(sweeps / chains, Tune.T("minsweeps", 260), 1000), (int)Tune.T("draws", 600));
    }

    /// <summary>Enough to show about how many sources there are.</summary>
    public static Effort ToCount => new(2, (int)Tune.T("pilot", 130), 60);

    /// <summary>Enough to show the parameters of one of many transmitters.</summary>
    public static Effort ToTeach => new(1, (int)Tune.T("teach", 250), 24);

    /// <summary>For one of a log's masts. A large log's are barely heard and soon sampled, so each gets less, down to a floor.</summary>
    public static Effort ToPlace(Posterior posterior, int masts) => masts > Tune.T("biglog", 400) ? new(1, (int)Tune.T("bigsweeps", 220), 120) : ToLocate(posterior);

    /// <summary>Enough to learn the parameters around sources that stay where they are. A map's time grows with its draws times its sources.</summary>
    public static Effort ToTrain(Posterior posterior) =>
        new(2, (int)Tune.T("tsweeps", 150), 2 * Math.Clamp((int)Tune.T("tdraws", 6) / Math.Max(posterior.Given.Count, 1), 1, 4));
}
