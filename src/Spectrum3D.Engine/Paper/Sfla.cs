using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Numerics;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Paper;

/// <summary>The paper's search for the sources' positions and powers (equations 15 to 22). η is free space's, so that a frog has four genes for each source.</summary>
internal static class Sfla
{
    private const int Genes = SflaFitness.GenesPerSource;

    /// <summary>How far outside the survey sources are sought, as a share of its longer side. More finds far sources, and near ones less often.</summary>
    private const double MarginShare = 0.1;

    /// <summary>The best fit of as many sources as are given, each in the place of the given one nearest to it. Known sources are held.</summary>
    public static IReadOnlyList<Source> Optimize(Survey survey, IReadOnlyList<Source> sources, SflaOptions options, Work work)
    {
        if (sources.Count == 0)
        {
            return [];
        }

        var (low, high) = Bounds(survey, sources, options.Alpha);
        int unknowns = low.Zip(high).Count(range => range.First < range.Second);
        if (survey.Count < unknowns)
        {
            work.Warn($"Sfla has {unknowns} unknowns and only {survey.Count} readings, so other sources would fit as well. Take more readings.");
        }

        double[] given = [.. sources.SelectMany(GenesOf).Select((gene, i) => double.IsNaN(gene) ? (low[i] + high[i]) / 2 : gene)];
        var fitness = new SflaFitness(survey, options);
        double[] best = new FrogPond(low, high, fitness.Of, new FrogSpawn(survey, fitness.RowsByStrength, sources, options.Alpha).Draw, options).Search(given, work);
        Source[] found = [.. best.Chunk(Genes).Select(genes => new Source(new Point3(genes[0], genes[1], genes[2]), genes[3]))];

        int[] free = [.. Enumerable.Range(0, sources.Count).Where(i => !sources[i].Known)];
        int[] pairs = Assignment.Solve(free.Length, free.Length, (a, b) => sources[free[a]].Position.DistanceTo(found[free[b]].Position), unpairedCost: 1e12);
        return [.. sources.Select((source, i) => source.Known ? source with { PowerDbm = found[i].PowerDbm } : found[free[pairs[Array.IndexOf(free, i)]]])];
    }

    private static double[] GenesOf(Source source) => [source.Position.X, source.Position.Y, source.Position.Z, source.PowerDbm];

    /// <summary>Ω: the survey's box with a margin and the given sources, and powers from a tenth of the weakest reading at 1 m to ten times the strongest from afar.</summary>
    private static (double[] Low, double[] High) Bounds(Survey survey, IReadOnlyList<Source> sources, double alpha)
    {
        var (min, max) = survey.Bounds;
        double marginM = Math.Max(1, MarginShare * Math.Max(max.X - min.X, max.Y - min.Y));
        double atOneMetreDb = Decibel.FirstMetreLoss(survey.Channel.FrequencyMHz);
        double acrossDb = 10 * alpha * Math.Log10(Math.Max(1, min.DistanceTo(max)));
        double[] low = [min.X - marginM, min.Y - marginM, 0, survey.RssDbm.Min() + atOneMetreDb - 10];
        double[] high = [max.X + marginM, max.Y + marginM, survey.Channel.HasHeights ? Math.Max(max.Z, marginM) : 0, survey.RssDbm.Max() + atOneMetreDb + acrossDb + 10];
        foreach (double[] genes in sources.Where(source => !source.Known).Select(GenesOf))
        {
            for (int g = 0; g < Genes && !double.IsNaN(genes[g]); g++)
            {
                (low[g], high[g]) = (Math.Min(low[g], genes[g]), Math.Max(high[g], genes[g]));
            }
        }

        double[] Held(double[] limits) => [.. sources.SelectMany(source => GenesOf(source).Select((gene, g) => source.Known && !double.IsNaN(gene) ? gene : limits[g]))];
        return (Held(low), Held(high));
    }
}
