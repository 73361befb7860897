using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Propagation;
using Spectrum3D.Engine.Sites;

namespace Spectrum3D.Tests.Propagation;

public class DeltaBullingtonTests
{
    private static readonly Box Region = new(new Point3(0, 0, 0), new Point3(20_000, 20_000, 0));

    private static readonly Terrain Hills = Terrain.Of(Region, 30, (x, y) => 900 + (200 * Math.Sin(x / 700) * Math.Cos(y / 1100)) + (x / 50));

    // The exact losses, from the Fresnel integrals.
    [Theory]
    [InlineData(0, 6.02)]
    [InlineData(1, 13.86)]
    [InlineData(2.4, 20.62)]
    public void A_knife_edge_takes_what_Fresnel_says(double nu, double lossDb) => Assert.Equal(lossDb, KnifeEdge.LossDb(nu), 0.15);

    // From a separate program in double precision that follows the Recommendation's equations as they are printed.
    [Theory]
    [InlineData(10, 200, 30, 1.5, 446, false, 42.952, 0.000)]
    [InlineData(10, 20, 40, 20, 160, false, 9.017, 1.719)]
    [InlineData(2, 0, 10, 1.5, 869, false, 6.175, 4.507)]
    [InlineData(80, 0, 30, 10, 100, false, 20.842, 29.785)]
    [InlineData(80, 50, 100, 2, 30, false, 18.701, 30.108)]
    [InlineData(80, 50, 100, 2, 30, true, 18.701, 41.693)]
    [InlineData(60, 30, 300, 2, 2400, false, 6.180, 2.662)]
    [InlineData(5, 20, 200, 100, 2400, false, 0.000, 0.000)]
    public void Two_ridges_take_what_the_Recommendation_says(
        double lengthKm, double peakM, double fromM, double toM, double frequencyMHz, bool horizontal, double bullingtonDb, double deltaDb)
    {
        static double Ridge(double widths) => Math.Exp(-widths * widths);
        float[] shares = [.. Enumerable.Range(0, 101).Select(i => i / 100f)];
        float[] groundM = [.. shares.Select(t => (float)(300 + (peakM * (Ridge((t - 0.3) / 0.05) + (0.7 * Ridge((t - 0.75) / 0.1)) + (0.2 * t)))))];
        var path = new RadioPath(1000 * lengthKm, frequencyMHz) { IsHorizontallyPolarised = horizontal };
        var loss = DeltaBullington.Along(path, shares, groundM, groundM, fromM, toM);
        Assert.Equal(bullingtonDb, loss.BullingtonDb, 0.005);
        Assert.Equal(deltaDb, loss.DeltaDb, 0.005);
    }

    [Fact]
    public void One_edge_takes_its_knife_edge_loss_and_Bullingtons_correction()
    {
        // At λ = 1 m, an edge 11.18 m over the middle of 1 km has ν = 1, so J = 13.93 and (1 - exp(-J / 6)) × 10.02 = 9.04.
        var path = new RadioPath(1000, 299.8) { EarthRadiusM = 1e12 };
        Assert.Equal(22.96, DeltaBullington.Along(path, [0, 0.5f, 1], [0, 0, 0], [0, 111.18f, 0], 100, 100).TotalDb, 0.01);
    }

    [Fact]
    public void A_path_over_terrain_is_reciprocal_and_near_its_dense_profile()
    {
        var random = new SeededRandom(1);
        float[] shares = [.. Enumerable.Range(0, 2001).Select(i => i / 2000f)];
        for (int trial = 0; trial < 100; trial++)
        {
            var from = new Point3(random.Uniform(0, 20_000), random.Uniform(0, 20_000), 30);
            var to = new Point3(random.Uniform(0, 20_000), random.Uniform(0, 20_000), 10);
            float[] groundM = [.. shares.Select(t => (float)Hills.HeightAt(from.X + (t * (to.X - from.X)), from.Y + (t * (to.Y - from.Y))))];
            var dense = DeltaBullington.Along(new RadioPath(from.HorizontalDistanceTo(to), 446), shares, groundM, groundM, from.Z, to.Z);
            double lossDb = DeltaBullington.LossDb(Hills, from, to, 446);
            Assert.Equal(dense.TotalDb, lossDb, 0.5);
            Assert.Equal(lossDb, DeltaBullington.LossDb(Hills, to, from, 446), 0.01);
        }
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(1.001, 0)]
    [InlineData(3, 5000)]
    [InlineData(400_000, -5)]
    public void Any_two_places_have_a_finite_loss(double distanceM, double heightM) =>
        Assert.InRange(DeltaBullington.LossDb(Hills, new Point3(100, 100, 0), new Point3(100 - distanceM, 100, heightM), 160), 0, 500);

    [Fact]
    public void A_path_allocates_nothing()
    {
        static double Loss() => DeltaBullington.LossDb(Hills, new Point3(0, 0, 10), new Point3(9000, 7000, 2), 446);
        Loss();
        long before = GC.GetAllocatedBytesForCurrentThread();
        Loss();
        Assert.Equal(before, GC.GetAllocatedBytesForCurrentThread());
    }
}
