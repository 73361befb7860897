using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Engine.Monitoring;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Tests.Monitoring;

public class WhiteSpaceFinderTests
{
    private const float Loud = -50, None = float.NaN;

    /// <summary>4 × 2 × 2 cells of 10 × 20 × 5 m. The quiet cells at the end of one row and the start of the next are not neighbours.</summary>
    private static LevelMap Map(float? sigmaDb)
    {
        float[] levels = [Loud, Loud, -100, -104, -92, Loud, Loud, None, Loud, Loud, Loud, -96, Loud, -120, Loud, Loud];
        var grid = new Grid(new Point3(100, 200, 0), new Point3(10, 20, 5), 4, 2, 2);
        return new LevelMap("Auto", new Channel(100), grid, levels, sigmaDb is { } sigma ? [.. levels.Select(_ => sigma)] : null);
    }

    [Fact]
    public void Joins_cells_by_their_faces_and_gives_the_largest_first()
    {
        var volumes = WhiteSpaceFinder.Find(Map(null), -90, 0.5, Work.Default);

        Assert.Equal([3, 1, 1], volumes.Select(volume => volume.CellCount));
        Assert.Equal(new QuietVolume(new Box(new(120, 200, 0), new(140, 220, 10)), 3, 3000, 400, 10, 6, 14, new(135, 210, 2.5)), volumes[0]);
        Assert.Equal([30, 2], volumes.Skip(1).Select(volume => volume.MeanMarginDb));
    }

    [Fact]
    public void Takes_the_one_sided_normal_quantile_off_the_margin()
    {
        var volumes = WhiteSpaceFinder.Find(Map(4), -90, 0.95, Work.Default);

        Assert.Equal([2, 1], volumes.Select(volume => volume.CellCount));
        Assert.Equal(10 - (1.6449 * 4), volumes[0].MinimumMarginDb, 0.001);
    }

    [Theory]
    [InlineData(null, -90, 0.95, "NoUncertainty")]
    [InlineData(4f, -90, 1, "InvalidConfidenceArgument")]
    [InlineData(4f, double.NaN, 0.95, "InvalidThresholdArgument")]
    public void Refuses_what_it_cannot_state(float? sigmaDb, double thresholdDbm, double confidence, string id) =>
        Assert.Equal(id, Assert.Throws<SpectrumException>(() => WhiteSpaceFinder.Find(Map(sigmaDb), thresholdDbm, confidence, Work.Default)).Id);
}
