using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Sites;

namespace Spectrum3D.Tests.Sites;

public class TerrainTests
{
    private static readonly Terrain Small = new(100, 200, 10, 3, 2, [0, 10, 50, 20, 70, 30]);

    [Theory]
    [InlineData(110, 200, 10)]
    [InlineData(105, 205, 25)]
    [InlineData(120, 210, 30)]
    [InlineData(-999, 205, 10)]
    [InlineData(115, 999, 50)]
    public void Heights_are_bilinear_and_hold_beyond_the_edge(double x, double y, double heightM) => Assert.Equal(heightM, Small.HeightAt(x, y), 1e-4);

    [Fact]
    public void Its_bounds_hold_its_nodes() => Assert.Equal(new Box(new Point3(100, 200, 0), new Point3(120, 210, 70)), Small.Bounds);

    [Fact]
    public void A_profile_has_the_heights_of_its_points()
    {
        float[] shares = [.. Enumerable.Range(0, 21).Select(i => i / 20f)];
        var heightsM = new float[shares.Length];
        Small.Profile(new Point3(90, 195, 0), new Point3(130, 215, 0), shares, heightsM);
        Assert.All(shares, (t, i) => Assert.Equal(Small.HeightAt(90 + (40 * t), 195 + (20 * t)), heightsM[i], 1e-3));
    }

    [Fact]
    public void It_cannot_hold_a_void() => Assert.Throws<ArgumentException>(() => new Terrain(0, 0, 1, 2, 2, [0, float.NaN, 0, 0]));
}
