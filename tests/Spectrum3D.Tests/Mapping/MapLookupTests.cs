using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Tests.Mapping;

public class MapLookupTests
{
    private static readonly Grid Cells = new(new Point3(10, -20, 0), new Point3(2, 4, 10), 5, 4, 3);

    [Fact]
    public void A_plane_is_read_exactly_between_the_centres()
    {
        var lookup = new MapLookup(Sloping());
        var random = new Random(1);
        for (int trial = 0; trial < 100; trial++)
        {
            var point = new Point3(11 + (8 * random.NextDouble()), -18 + (12 * random.NextDouble()), 5 + (20 * random.NextDouble()));
            Assert.Equal(Plane(point), lookup.At(point).RssDbm, 1e-4);
            Assert.Equal(point.Z, lookup.At(point).UncertaintyDb, 1e-4);
        }
    }

    [Fact]
    public void The_far_corner_holds_its_cell_s_value() => Assert.Equal(Sloping().RssDbm[^1], new MapLookup(Sloping()).At(Cells.Region.Max).RssDbm);

    [Theory]
    [InlineData(9.99, -10, 10)]
    [InlineData(15, -3.99, 10)]
    [InlineData(15, -10, 30.01)]
    public void A_point_outside_has_no_value(double x, double y, double z) => Assert.True(float.IsNaN(new MapLookup(Sloping()).At(new Point3(x, y, z)).RssDbm));

    [Fact]
    public void An_empty_cell_has_no_value_and_does_not_spoil_its_neighbours()
    {
        var map = Sloping();
        map.RssDbm[0] = float.NaN;
        Assert.True(float.IsNaN(new MapLookup(map).At(new Point3(11.9, -18, 5)).RssDbm));
        Assert.Equal(map.RssDbm[1], new MapLookup(map).At(new Point3(12.1, -18, 5)).RssDbm);
    }

    [Fact]
    public void A_flat_map_answers_at_any_height()
    {
        var map = new LevelMap("Idw", new Channel(100) { HasHeights = false }, new Grid(new Point3(0, 0, -1), new Point3(2, 2, 2), 1, 1, 1), [-60], null);
        Assert.Equal((-60, float.NaN), new MapLookup(map).At(new Point3(1, 1, 50)));
    }

    private static double Plane(Point3 point) => point.X - (2 * point.Y) + (0.5 * point.Z) - 100;

    private static LevelMap Sloping()
    {
        Point3[] centres = [.. Enumerable.Range(0, Cells.CellCount).Select(Cells.Centre)];
        return new LevelMap("Auto", new Channel(100), Cells, [.. centres.Select(centre => (float)Plane(centre))], [.. centres.Select(centre => (float)centre.Z)]);
    }
}
