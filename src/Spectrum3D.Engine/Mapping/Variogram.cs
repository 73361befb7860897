using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Mapping;

/// <summary>Half the mean squared difference of two readings, by their distance h: nugget + sill·(1 - exp(-h / range)), in dB².</summary>
internal readonly record struct Variogram(double Nugget, double Sill, double RangeM)
{
    public const int LeastReadings = 10;

    /// <summary>Readings that are paired, with each other and with their neighbours. Bounds the work at any survey size.</summary>
    private const int AnchorCount = 1500;

    private const int NeighborCount = 24;

    /// <summary>Lags fall from a third of the survey's diagonal by a factor of √2 each, since kriging depends most on the short ones.</summary>
    private const int LagCount = 20;

    /// <summary>Lags shorter than this share of the cutoff gain no more weight, so that readings from a hover do not decide the whole fit.</summary>
    private const double ShortestWeightedShare = 1.0 / 30;

    /// <summary>Least squares, weighted by pairs over distance squared. For a given range that is linear, so the range is scanned.</summary>
    public static Variogram Fit(Survey survey, KdTree tree, Work work)
    {
        if (survey.Count < LeastReadings)
        {
            throw new SpectrumException("TooFewSamples", $"Kriging needs at least {LeastReadings} readings to fit its variogram, and the survey has {survey.Count}. Idw works with any number.");
        }

        double cutoffM = Math.Max(1, survey.Bounds.Min.DistanceTo(survey.Bounds.Max) / 3);
        var lags = Lags(survey, tree, cutoffM, work);
        var best = (Model: new Variogram(0, 0, cutoffM), Misfit: double.PositiveInfinity);
        for (double rangeM = cutoffM / 300; rangeM < cutoffM * 10; rangeM *= 1.1)
        {
            double w = 0, s = 0, ss = 0, g = 0, sg = 0;
            foreach (var (lagM, gamma, weight) in lags)
            {
                double shape = 1 - Math.Exp(-lagM / rangeM);
                (w, s, ss, g, sg) = (w + weight, s + (weight * shape), ss + (weight * shape * shape), g + (weight * gamma), sg + (weight * shape * gamma));
            }

            // The free solution, and those with no sill and no nugget, for when it would make one negative.
            double sill = ((w * sg) - (s * g)) / ((w * ss) - (s * s));
            foreach (var model in new Variogram[] { new(g / w, 0, rangeM), new((g - (sill * s)) / w, sill, rangeM), new(0, sg / ss, rangeM) })
            {
                double misfit = lags.Sum(lag => lag.Weight * Math.Pow(model.At(lag.LagM) - lag.Gamma, 2));
                best = model.Nugget >= 0 && model.Sill >= 0 && misfit < best.Misfit * (1 - 1e-9) ? (model, misfit) : best;
            }
        }

        return best.Model;
    }

    public double At(double distanceM) => Nugget + (Sill * (1 - Math.Exp(-distanceM / RangeM)));

    private static (double LagM, double Gamma, double Weight)[] Lags(Survey survey, KdTree tree, double cutoffM, Work work)
    {
        var bins = new (double Pairs, double DistanceM, double HalfSquares)[LagCount];
        void Pair(int i, int j, double longestM)
        {
            double distanceM = survey.Position(i).DistanceTo(survey.Position(j)), differenceDb = survey.RssDbm[i] - survey.RssDbm[j];
            if (i != j && distanceM <= longestM)
            {
                ref var bin = ref bins[(int)Math.Clamp(2 * Math.Log2(cutoffM / distanceM), 0, LagCount - 1)];
                bin = (bin.Pairs + 1, bin.DistanceM + distanceM, bin.HalfSquares + (differenceDb * differenceDb / 2));
            }
        }

        int[] anchors = new SeededRandom(work.Seed, 4).Draw([.. Enumerable.Range(0, survey.Count)], Math.Min(AnchorCount, survey.Count));
        var rows = new int[survey.Count > AnchorCount ? NeighborCount : 2];
        var squares = new double[NeighborCount];
        for (int a = 0; a < anchors.Length; a++)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            foreach (int other in anchors.AsSpan(0, a))
            {
                Pair(anchors[a], other, cutoffM);
            }

            // Neighbours give the short lags that a subset lacks, and some lag where a small survey has none within the cutoff.
            int found = tree.Nearest(survey.Position(anchors[a]), rows, squares);
            foreach (int other in rows.AsSpan(0, found))
            {
                Pair(anchors[a], other, double.PositiveInfinity);
            }
        }

        return
        [
            .. bins.Where(bin => bin.Pairs > 0).Select(bin =>
                (bin.DistanceM / bin.Pairs, bin.HalfSquares / bin.Pairs, bin.Pairs / Math.Pow(Math.Max(bin.DistanceM / bin.Pairs, ShortestWeightedShare * cutoffM), 2))),
        ];
    }
}
