using Spectrum3D.Engine.Geometry;

namespace Spectrum3D.Tests.Geometry;

public class KdTreeTests
{
    [Theory]
    [InlineData(1, 1)]
    [InlineData(17, 17)]
    [InlineData(1000, 1000)]
    [InlineData(1000, 40)]
    public void Finds_what_a_full_scan_finds(int count, int rowLimit)
    {
        var random = new Random(count);
        double[] Column() => [.. Enumerable.Range(0, count).Select(_ => (double)random.Next(20))];
        var (x, y, z) = (Column(), Column(), Column());
        var tree = new KdTree(x, y, z);
        for (int trial = 0; trial < 50; trial++)
        {
            var place = new Point3(random.NextDouble() * 30, random.NextDouble() * 30, random.NextDouble() * 30);
            var rows = new int[12];
            int found = tree.Nearest(place, rows, new double[12], rowLimit);
            double Distance(int row) => place.DistanceTo(new Point3(x[row], y[row], z[row]));
            Assert.Equal(Enumerable.Range(0, rowLimit).Select(Distance).Order().Take(12), rows.Take(found).Select(Distance));
        }
    }
}
