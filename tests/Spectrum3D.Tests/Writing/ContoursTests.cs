using Spectrum3D.Engine.Mapping;
using Spectrum3D.Formats.Writing;

namespace Spectrum3D.Tests.Writing;

public class ContoursTests
{
    [Fact]
    public void A_cone_gives_one_closed_anticlockwise_circle()
    {
        var ring = Assert.Single(Trace(TestMaps.Ramp(30, 30, 1, point => -double.Hypot(point.X - 140, point.Y - 160)), -100));
        Assert.Equal(ring[0], ring[^1]);
        Assert.All(ring, point => Assert.Equal(100, double.Hypot(point.X - 140, point.Y - 160), tolerance: 0.2));
        double area = ring.Zip(ring.Skip(1), (a, b) => (a.X * b.Y) - (b.X * a.Y)).Sum() / 2;
        Assert.Equal(Math.PI * 100 * 100, area, tolerance: 150);
    }

    [Fact]
    public void A_line_breaks_at_a_cell_with_no_value()
    {
        var lines = Trace(TestMaps.Ramp(7, 2, 1, point => point.X == 35 ? double.NaN : point.Y), 8);
        Assert.Equal([[(5, 8), (15, 8), (25, 8)], [(45, 8), (55, 8), (65, 8)]], lines);
    }

    [Theory]
    [InlineData(4, 11.0)]
    [InlineData(6, 9.0)]
    public void A_saddle_joins_its_high_corners_only_below_its_mean(double level, double startX)
    {
        var lines = Trace(TestMaps.Ramp(2, 2, 1, point => point.X == point.Y ? 10 : 0), level);
        Assert.Equal(2, lines.Count);
        Assert.Equal([(startX, 5), level < 5 ? (15, 9) : (5, 9)], lines[0]);
    }

    private static List<List<(double X, double Y)>> Trace(LevelMap map, double level) => Contours.Trace(map.Grid, MapSlice.Of(map, null)[0], level, default);
}
