using Spectrum3D.Engine;
using Spectrum3D.Formats.Elevation;
using Spectrum3D.Formats.Reading;
using Spectrum3D.Tests.Elevation;

namespace Spectrum3D.Tests.Reading;

/// <summary>Three readings over a slope whose ground is at 2900, 2912 and 2924 m.</summary>
public sealed class TerrainHeightTests : IDisposable
{
    private readonly RasterFolder folder = new();
    private readonly GroundHeights ground;

    public TerrainHeightTests() => ground = new GroundHeights([folder.Put("N42E001.hgt", RasterFolder.Hgt(42, 1))], Work.Default);

    private ImportOptions Options => Imported.At100 with { Terrain = ground };

    public void Dispose()
    {
        ground.Dispose();
        folder.Dispose();
    }

    [Theory]
    [InlineData("alt_msl", "2902 2950 2950", "2 38 26", null)]
    [InlineData("alt", "2902 2950 2950", "2 38 26", null)]
    [InlineData("alt", "2950 2950 2950", "50 38 26", "-AltitudeReference Ellipsoid")]
    [InlineData("alt_msl", "2870 2900 2950", "0 0 26", "2 of 3 altitudes lie under the terrain")]
    [InlineData("alt", "1.5 1.5 1.5", "1.5 1.5 1.5", null)]
    [InlineData("alt", "300 300 300", "300 300 300", null)]
    [InlineData("agl", "50 50 50", "50 50 50", null)]
    [InlineData("rel_alt", "0 50 50", "0 38 26", null)]
    [InlineData("height_above_takeoff(feet)", "0 100 100", "0 18.48 6.48", null)]
    public void Altitudes_become_heights_above_the_slope(string column, string altitudes, string heights, string? warning)
    {
        var read = Imported.From(Flight(column, altitudes), Options);
        Assert.Equal(heights, string.Join(' ', read.Heights.Select(Wording.Number)));
        Assert.Equal(warning is null ? 0 : 1, read.Warnings.Count);
        Assert.All(read.Warnings, given => Assert.Contains(warning!, given));
    }

    [Fact]
    public void The_geoids_height_is_taken_from_ellipsoidal_altitudes()
    {
        var read = Imported.From(Flight("alt_ellipsoid", "3000 3000 3000"), Options with { Datum = Datum.Ellipsoid, GeoidHeightM = 40 });
        Assert.Equal([60, 48, 36], read.Heights);
        var modelled = Imported.From(Flight("alt_ellipsoid", "3000 3000 3000"), Options);
        Assert.Equal(100 - 52, modelled.Heights[0], 1.5);
        Assert.Empty(read.Warnings.Concat(modelled.Warnings));
    }

    [Fact]
    public void A_log_that_starts_in_the_air_needs_its_take_off_point()
    {
        Imported.Fails("TakeOffParameterNeeded", "starts 50 m up", Flight("rel_alt", "50 50 50"), Options);
        var given = Options with { Datum = Datum.Ground, Surface = Surface.TakeOff, GroundElevationM = 2910 };
        Assert.Equal([60, 48, 36], Imported.From(Flight("alt", "50 50 50"), given).Heights);
        Assert.Equal([50, 50, 50], Imported.From(Flight("rel_alt", "50 50 50"), Options with { Datum = Datum.Ground }).Heights);
    }

    [Fact]
    public void A_track_and_a_fixed_position_stand_on_the_terrain_too()
    {
        const string Log = "time,rss\n2024-03-25 10:00:00,-60\n";
        const string Track = "time,lat,lon,ele\n2024-03-25 10:00:00,42.51,1.5,2920\n";
        Assert.Equal([8], Imported.WithFile(Track, path => Imported.From(Log, Options with { TrackPaths = [path] })).Heights);
        var mast = Options with { Position = new(42.5, 1.5), PositionHeightM = 2930 };
        Assert.Equal([30], Imported.From(Log, mast with { Datum = Datum.SeaLevel }).Heights);
        Assert.Equal([30], Imported.From(Log, mast with { PositionHeightM = 30 }).Heights);
    }

    [Fact]
    public void A_reading_off_the_tiles_names_the_missing_one() =>
        Imported.Fails("TerrainMissing", "N43E001", "lat,lon,alt_msl,rss\n43.5,1.5,900,-60\n", Options);

    private static string Flight(string column, string altitudes) =>
        $"lat,lon,{column},rss\n" + string.Concat(altitudes.Split(' ').Select((altitude, i) => $"42.5{i},1.5,{altitude},-60\n"));
}
