using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Numerics;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Paper;

/// <summary>
/// Draws SFLA's random frogs, with each source near a peak of the readings and about as strong as the nearest reading asks. Of frogs drawn evenly
/// from Ω, the fittest are those whose sources are too weak to matter, and the search never recovers from that.
/// </summary>
internal sealed class FrogSpawn
{
    /// <summary>A peak is the strongest of this many readings around it. Fewer let noise make peaks, and more merge sources.</summary>
    private const int PeakNeighbours = 12;

    /// <summary>Only so many of the strongest readings are tried as peaks, which bounds the work.</summary>
    private const int MostCandidates = 4000;

    /// <summary>A peak's rank is u^this of their number, with u uniform: half are among the strongest 6%, and none is ruled out.</summary>
    private const double RankSkew = 4;

    private const double PowerSpreadDb = 3;

    private readonly Survey survey;
    private readonly IReadOnlyList<Source> sources;
    private readonly double alpha;
    private readonly KdTree tree;
    private readonly List<(Point3 Place, double SpreadM)> peaks = [];

    /// <param name="ranked">The survey's rows, strongest first.</param>
    public FrogSpawn(Survey survey, int[] ranked, IReadOnlyList<Source> sources, double alpha)
    {
        (this.survey, this.sources, this.alpha, tree) = (survey, sources, alpha, new KdTree(survey.X, survey.Y, survey.Z));
        int count = Math.Min(PeakNeighbours, survey.Count);
        var (rows, squares) = (new int[count], new double[count]);
        foreach (int row in ranked.Take(MostCandidates))
        {
            tree.Nearest(survey.Position(row), rows, squares);
            if (Array.TrueForAll(rows, other => survey.RssDbm[other] <= survey.RssDbm[row]))
            {
                peaks.Add((survey.Position(row), Math.Max(1, Math.Sqrt(squares[^1]) / 2)));
            }
        }
    }

    public double[] Draw(SeededRandom random)
    {
        var (row, square) = (new int[1], new double[1]);
        List<int> taken = [];
        return [.. sources.SelectMany(source =>
        {
            var place = source.Known ? source.Position : NearPeak(taken, random);
            tree.Nearest(place, row, square);
            double lossDb = Decibel.FirstMetreLoss(survey.Channel.FrequencyMHz) + (5 * alpha * Math.Log10(Math.Max(1, square[0])));
            return new[] { place.X, place.Y, place.Z, survey.RssDbm[row[0]] + lossDb + random.Uniform(-PowerSpreadDb, PowerSpreadDb) };
        })];
    }

    /// <summary>A peak that the frog has taken gives way to the next weaker, while there is one.</summary>
    private Point3 NearPeak(List<int> taken, SeededRandom random)
    {
        int rank = (int)(Math.Pow(random.Uniform(), RankSkew) * peaks.Count);
        while (taken.Contains(rank) && rank + 1 < peaks.Count)
        {
            rank++;
        }

        taken.Add(rank);
        var (peak, usualSpreadM) = peaks[rank];

        // A heavy tail lets some sources lie far from any reading, as those outside the survey do.
        double spreadM = usualSpreadM * Math.Exp(random.Normal());
        return new Point3(peak.X + (spreadM * random.Normal()), peak.Y + (spreadM * random.Normal()), survey.Channel.HasHeights ? Math.Abs(peak.Z + (spreadM * random.Normal())) : 0);
    }
}
