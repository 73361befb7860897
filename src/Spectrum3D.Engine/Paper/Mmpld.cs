using Spectrum3D.Engine.Numerics;
using Spectrum3D.Engine.Propagation;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Paper;

/// <summary>MMPLD's settings. The paper gives no thresholds: these defaults counted best on simulated towns of 2 to 4 sources.</summary>
internal sealed record MmpldOptions
{
    /// <summary>The number of centres to give, in place of equation 14's verdict.</summary>
    public int? Count { get; init; }

    public int MaximumCount { get; init; } = 16;

    /// <summary>σ1: the count is 2 if the criterion falls by no more than this from one centre to two.</summary>
    public double Sigma1 { get; init; } = 0.1;

    /// <summary>σ2: from 3 on, the count stands once the criterion's change is no more than this share of the change before.</summary>
    public double Sigma2 { get; init; } = 0.8;
}

/// <summary>The paper's clustering by maximum and minimum path-loss difference (equations 1 to 14), which counts the sources.</summary>
internal static class Mmpld
{
    /// <summary>A source at each centre, which is a reading's place, strongest first.</summary>
    public static IReadOnlyList<Source> Find(Survey survey, MmpldOptions options, Work work)
    {
        if (options.Count > survey.Count)
        {
            throw new SpectrumException("TooFewSamples", $"Mmpld puts each centre on a reading, so {options.Count} sources need more than the survey's {survey.Count}.");
        }

        var clusters = new Clusters(survey);
        List<double> criteria = [];
        int most = options.Count ?? Math.Min(options.MaximumCount, survey.Count);
        while (clusters.Centres.Count < most && (options.Count is not null || !Converged(criteria, options)))
        {
            work.Progress("Counting sources", (double)clusters.Centres.Count / most);
            criteria.Add(clusters.AddCentre(work));
        }

        if (options.Count is null && most > 1 && !Converged(criteria, options))
        {
            work.Warn($"Mmpld's criterion had not settled at {most} sources, so that count is only its limit. Raise Sigma2, or give the count.");
        }

        return [.. clusters.Sources().OrderByDescending(source => source.PowerDbm)];
    }

    /// <summary>Equation 14, given ϖ(1) to ϖ(K).</summary>
    public static bool Converged(IReadOnlyList<double> criteria, MmpldOptions options) => criteria.Count switch
    {
        < 2 => false,
        2 => Math.Abs(criteria[1] - criteria[0]) <= options.Sigma1,
        _ => Math.Abs(criteria[^1] - criteria[^2]) <= options.Sigma2 * Math.Abs(criteria[^2] - criteria[^3]),
    };

    /// <summary>The centres so far, and each reading's path-loss differences to them.</summary>
    internal sealed class Clusters(Survey survey)
    {
        private readonly double[] leastDb = new double[survey.Count];
        private readonly double[] totalDb = new double[survey.Count];
        private readonly int[] classes = new int[survey.Count];

        /// <summary>Rows of the survey, in the order chosen.</summary>
        public List<int> Centres { get; } = [];

        /// <summary>Adds the next centre (equations 5 and 9), sorts the readings anew (11), and returns ϖ (13), which is taken as 1 for a lone centre.</summary>
        public double AddCentre(Work work)
        {
            int others = Centres.Count;
            double[] merit = others == 0 ? survey.RssDbm : leastDb;
            int centre = -1;
            for (int i = 0; i < survey.Count; i++)
            {
                centre = (centre < 0 || merit[i] > merit[centre]) && !Centres.Contains(i) ? i : centre;
            }

            Centres.Add(centre);
            double ratios = 0;
            for (int i = 0; i < survey.Count; i++)
            {
                work.Cancellation.ThrowIfCancellationRequested();
                double differenceDb = i == centre ? 0 : Math.Abs(LossDb(centre, i) - Math.Abs(survey.RssDbm[centre] - survey.RssDbm[i]));
                totalDb[i] += differenceDb;
                if (others == 0 || i == centre || differenceDb < leastDb[i])
                {
                    (leastDb[i], classes[i]) = (differenceDb, others);
                }

                // Equation 12 is the mean difference to the other classes' centres.
                ratios += leastDb[i] > 0 ? leastDb[i] * others / (totalDb[i] - leastDb[i]) : 0;
            }

            return others == 0 ? 1 : ratios / survey.Count;
        }

        /// <summary>MMPLD gives no powers. Each here is the median that would explain its class's readings in free space.</summary>
        public IEnumerable<Source> Sources() => Centres.Select((centre, index) =>
        {
            double[] powersDbm = [.. Enumerable.Range(0, survey.Count).Where(i => classes[i] == index).Select(i => survey.RssDbm[i] + LossDb(centre, i))];
            return new Source(survey.Position(centre), Quantile.Of(powersDbm, 0.5));
        });

        private double LossDb(int from, int to) => PaperLaw.FreeSpaceLossDb(survey.Channel.FrequencyMHz, survey.Position(from).DistanceTo(survey.Position(to)));
    }
}
