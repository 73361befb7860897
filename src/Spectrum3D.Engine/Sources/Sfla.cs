using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Numerics;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Sources;

/// <summary>The paper's search for the sources' positions and powers (equations 15 to 22). η is free space's, so that a frog has four genes for each source.</summary>
internal static class Sfla
{
    private const int Genes = SflaFitness.GenesPerSource;

    /// <summary>How far outside the survey sources are sought, as a share of its longer side. More finds far sources, and near ones less often.</summary>
    private const double MarginShare = 0.1;

    /// <summary>How far from a reading a new frog's source lies, as a share of the margin.</summary>
    private const double SpawnSpread = 0.4;

    /// <summary>A new frog's reading has the rank u^this, with u uniform: half are among the strongest 6%, and none is ruled out.</summary>
    private const double RankSkew = 4;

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
        double[] best = new FrogPond(low, high, fitness.Of, Spawner(survey, fitness.RowsByStrength, sources, options.Alpha), options).Search(given, work);
        Source[] found = [.. best.Chunk(Genes).Select(genes => new Source(new Point3(genes[0], genes[1], genes[2]), genes[3]))];

        int[] free = [.. Enumerable.Range(0, sources.Count).Where(i => !sources[i].Known)];
        int[] pairs = Assignment.Solve(free.Length, free.Length, (a, b) => sources[free[a]].Position.DistanceTo(found[free[b]].Position), unpairedCost: 1e12);
        return [.. sources.Select((source, i) => source.Known ? source with { PowerDbm = found[i].PowerDbm } : found[free[pairs[Array.IndexOf(free, i)]]])];
    }

    private static double[] GenesOf(Source source) => [source.Position.X, source.Position.Y, source.Position.Z, source.PowerDbm];

    private static double MarginM(Survey survey) => Math.Max(1, MarginShare * Math.Max(survey.Bounds.Size.X, survey.Bounds.Size.Y));

    /// <summary>
    /// Draws frogs whose sources lie near strong readings, with about the power that the nearest reading asks for. Of frogs drawn evenly from Ω
    /// the fittest are those whose sources are too weak to matter, and the search never recovers from that.
    /// </summary>
    private static Func<SeededRandom, double[]> Spawner(Survey survey, int[] ranked, IReadOnlyList<Source> sources, double alpha)
    {
        var tree = new KdTree(survey.X, survey.Y, survey.Z);
        double spreadM = SpawnSpread * MarginM(survey), atOneMetreDb = Decibel.FirstMetreLoss(survey.Channel.FrequencyMHz);
        return random => [.. sources.SelectMany(source =>
        {
            var near = survey.Position(ranked[(int)(Math.Pow(random.Uniform(), RankSkew) * ranked.Length)]);
            var place = source.Known ? source.Position
                : new Point3(near.X + (spreadM * random.Normal()), near.Y + (spreadM * random.Normal()), survey.Channel.HasHeights ? Math.Abs(near.Z + (spreadM * random.Normal())) : 0);
            var (row, square) = (new int[1], new double[1]);
            tree.Nearest(place, row, square);
            return GenesOf(new Source(place, survey.RssDbm[row[0]] + atOneMetreDb + (5 * alpha * Math.Log10(Math.Max(1, square[0]))) + random.Uniform(-3, 3)));
        })];
    }

    /// <summary>Ω: the survey's box with a margin and the given sources, and powers from a tenth of the weakest reading at 1 m to ten times the strongest from afar.</summary>
    private static (double[] Low, double[] High) Bounds(Survey survey, IReadOnlyList<Source> sources, double alpha)
    {
        var (min, max) = survey.Bounds;
        double marginM = MarginM(survey);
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
