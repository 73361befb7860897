using System.Text;
using BitMiracle.LibTiff.Classic;
using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Sites;
using Spectrum3D.Formats.Elevation;
using Spectrum3D.Tests.Reading;
using static Spectrum3D.Tests.Elevation.RasterFolder;

namespace Spectrum3D.Tests.Elevation;

public sealed class TerrainReaderTests : IDisposable
{
    private static readonly GeoPoint Middle = new(42.5, 1.5);

    private readonly RasterFolder folder = new();

    public static TheoryData<string> Kinds =>
        ["N42E001.hgt", "n42e001.SRTMGL1.hgt.zip", "N42E001.hgt.gz", "grid.asc", "plain.tif", "lzw.tif", "predicted.tif", "tiff.zip"];

    public void Dispose() => folder.Dispose();

    [Theory]
    [MemberData(nameof(Kinds))]
    public void Every_kind_of_file_gives_the_ground(string name)
    {
        folder.Put(name, Named(name));
        AssertPlane(folder.Read(Middle, 5000), Middle, 0.05);
        Assert.Empty(folder.Warnings);
    }

    [Fact]
    public void Tiles_join_without_a_seam()
    {
        folder.Put("N42W001.hgt", Hgt(42, -1));
        folder.Put("N42E000.hgt", Hgt(42, 0));
        AssertPlane(folder.Read(new GeoPoint(42.5, 0), 20_000), new GeoPoint(42.5, 0), 0.05);
    }

    [Fact]
    public void Tiles_join_across_the_date_line()
    {
        folder.Put("S17E179.hgt", Hgt(-17, 179, _ => 10));
        folder.Put("S17W180.hgt", Hgt(-17, -180, _ => 20));
        var terrain = folder.Read(new GeoPoint(-16.5, 179.99), 9000);
        Assert.Equal((10, 20), (terrain.HeightAt(-5000, 0), terrain.HeightAt(5000, 0)));
    }

    [Fact]
    public void The_finer_raster_wins_and_the_coarser_fills_in_around_it()
    {
        folder.Put("N42E001.hgt", Hgt(42, 1, _ => 7));
        folder.Put("z.asc", "ncols 2 nrows 2 xllcorner 1.499 yllcorner 42.499 cellsize 0.001 9 9 9 9"u8.ToArray());
        var terrain = folder.Read(Middle, 1000);
        Assert.Equal((9, 7), (terrain.HeightAt(0, 0), terrain.HeightAt(900, 0)));
        Assert.Equal(82.2, terrain.StepM, 0.1);
    }

    [Fact]
    public void Ground_that_is_needed_and_not_covered_names_its_tiles()
    {
        folder.Put("N42E001.hgt", Hgt(42, 1));
        var error = Assert.Throws<SpectrumException>(() => folder.Read(new GeoPoint(42.01, 1.99), 3000));
        Assert.Equal("TerrainMissing", error.Id);
        Assert.Contains("N41E001, N41E002, N42E002 to", error.Message);
    }

    [Fact]
    public void Ground_that_is_only_wanted_ends_where_the_tiles_do()
    {
        folder.Put("N42E001.hgt", Hgt(42, 1));
        var terrain = folder.Read(new GeoPoint(42.5, 1.9), 1000, 20_000);
        Assert.InRange(terrain.Bounds.Max.X, 7500, 8600);
        Assert.InRange(terrain.Bounds.Min.X, -20_700, -20_000);
    }

    [Fact]
    public void A_wide_terrain_is_coarsened_to_its_cap()
    {
        folder.Put("N42E001.hgt", Hgt(42, 1));
        var terrain = folder.Read(Middle, 30_000, mostNodes: 900);
        Assert.Equal((2000, 31), (terrain.StepM, terrain.Columns));
        AssertPlane(terrain, Middle, 0.1);
    }

    [Fact]
    public void A_void_is_filled_along_the_slope_with_a_warning()
    {
        folder.Put("N42E001.hgt", Hgt(42, 1, place => double.Hypot(place.Latitude - 42.5, place.Longitude - 1.5) < 0.012 ? -32768 : PlaneM(place)));
        AssertPlane(folder.Read(Middle, 6000), Middle, 5);
        Assert.Contains("voids", Assert.Single(folder.Warnings));

        using var ground = new GroundHeights([folder.Path], folder.Work);
        Assert.Equal(PlaneM(Middle), ground.At(0, 0, Middle), 5.0);
        Assert.Equal(PlaneM(new GeoPoint(42.25, 1.25)), ground.At(0, 0, new GeoPoint(42.25, 1.25)), 0.01);
        Assert.Equal(1, ground.VoidCount);
    }

    [Fact]
    public void A_survey_far_inside_a_void_is_refused()
    {
        folder.Put("N42E001.hgt", Hgt(42, 1, place => place.Latitude < 42.7 ? -32768 : 500));
        Assert.Equal("TerrainVoid", Assert.Throws<SpectrumException>(() => folder.Read(Middle, 1000, 40_000)).Id);
    }

    [Fact]
    public void A_grid_in_metres_serves_a_survey_in_the_same_metres_and_no_other()
    {
        folder.Put("site.asc", "ncols 2 nrows 2 xllcorner -100 yllcorner -100 cellsize 100 1 2 3 4"u8.ToArray());
        Assert.Equal(2.5, folder.Read(null, 100).HeightAt(0, 0), 1e-6);
        Assert.Contains("gdalwarp -s_srs", Assert.Throws<SpectrumException>(() => folder.Read(Middle, 10)).Message);
        folder.Put("N42E001.hgt", Hgt(42, 1));
        Assert.Equal("TerrainNeedsOrigin", Assert.Throws<SpectrumException>(() => folder.Read(null, 10)).Id);
    }

    [Fact]
    public void What_is_not_read_is_refused_with_its_cause_and_the_remedy()
    {
        string Refusal(string name, byte[] content) =>
            Assert.Throws<SpectrumException>(() => TerrainReader.Read([folder.Put(name, content)], Middle, Square(9), Square(9), folder.Work)).Message;

        Assert.Matches("big-endian.*gdalwarp -t_srs EPSG:4326.*a.tif", Refusal("a.tif", GeoTiff(Compression.ADOBE_DEFLATE, "wb")));
        Assert.Matches("EPSG:4267.*gdalwarp.* FILE terrain.tif", Refusal("$(b).tif", GeoTiff(crs: 4267)));
        Assert.Contains("Download it again", Refusal("N42E001.hgt", Hgt(42, 1)[..^2]));
        Assert.Contains("N42E001.hgt.", Refusal("tile.hgt", Hgt(42, 1)));
        Assert.Contains("399 values", Refusal("c.asc", Ascii()[..^5]));
        Assert.Contains("not in a known format", Refusal("d.csv", Encoding.ASCII.GetBytes("x,y,z\n1,2,3")));
    }

    [Fact]
    public void A_folders_bad_file_is_passed_over_with_a_warning_and_its_masks_in_silence()
    {
        folder.Put("N42E001.hgt", Hgt(42, 1));
        folder.Put("N42E002.hgt", [1, 2, 3]);
        folder.Put("N42E001_num.tif", [1, 2, 3]);
        AssertPlane(folder.Read(Middle, 1000), Middle, 0.05);
        Assert.Matches("^1 of.*N42E002", Assert.Single(folder.Warnings));
    }

    [Theory]
    [MemberData(nameof(Kinds))]
    public void No_damage_crashes_a_reader(string name)
    {
        byte[] good = Named(name);
        for (int seed = 0; seed < FuzzTests.Rounds; seed++)
        {
            folder.Put(name, FuzzTests.Damage(good, new Random(seed), inPlace: name != "grid.asc"));
            var failure = Record.Exception(() => Assert.InRange(folder.Read(Middle, 3000, 9000, 900).Bounds.Size.Z, 0, 9500));
            Assert.True(failure is null or SpectrumException, $"Seed {seed}: {failure}");
        }
    }

    private static void AssertPlane(Terrain terrain, GeoPoint origin, double toleranceM)
    {
        var frame = new LocalFrame(origin);
        Assert.All(terrain.HeightsM, (heightM, node) =>
        {
            var place = frame.ToGeo(terrain.OriginX + (node % terrain.Columns * terrain.StepM), terrain.OriginY + (node / terrain.Columns * terrain.StepM));
            Assert.Equal(PlaneM(place), heightM, toleranceM);
        });
    }
}
