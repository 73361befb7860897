using Spectrum3D.Engine.Geometry;

namespace Spectrum3D.Engine.Surveys;

/// <summary>The topographic prominence of bins: how far the level must fall, on the way from neighbour to neighbour, to reach a stronger bin.</summary>
internal static class Summits
{
    private const int Neighbours = 7;

    /// <summary>0 for a bin that has a stronger neighbour. The strongest of a part that is cut off stands above the weakest of all.</summary>
    public static double[] ProminenceDb(Bin[] bins)
    {
        double[] Column(Func<Point3, double> value) => Array.ConvertAll(bins, bin => value(bin.Position));
        var tree = new KdTree(Column(place => place.X), Column(place => place.Y), Column(place => place.Z));
        var (rows, squares) = (new int[Neighbours + 1], new double[Neighbours + 1]);
        List<(double SaddleDbm, int From, int To)> edges = [];
        for (int i = 0; i < bins.Length; i++)
        {
            int found = tree.Nearest(bins[i].Position, rows, squares);
            edges.AddRange(rows.Take(found).Select(j => (Math.Min(bins[i].LevelDbm, bins[j].LevelDbm), i, j)));
        }

        // Union-find from the highest saddle down. Each set is named after its summit.
        int[] summits = [.. Enumerable.Range(0, bins.Length)];
        int SummitOf(int bin) => summits[bin] == bin ? bin : summits[bin] = SummitOf(summits[bin]);
        double lowest = bins.Select(bin => bin.LevelDbm).DefaultIfEmpty().Min();
        double[] prominences = Array.ConvertAll(bins, bin => bin.LevelDbm - lowest);
        foreach (var (saddleDbm, from, to) in edges.OrderByDescending(edge => edge.SaddleDbm))
        {
            var (a, b) = (SummitOf(from), SummitOf(to));
            if (a != b)
            {
                var (higher, lower) = bins[a].LevelDbm >= bins[b].LevelDbm ? (a, b) : (b, a);
                summits[lower] = higher;
                prominences[lower] = bins[lower].LevelDbm - saddleDbm;
            }
        }

        return prominences;
    }
}
