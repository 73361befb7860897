using System.IO.Compression;
using System.Text;
using System.Text.Json;
using System.Xml.Linq;
using SkiaSharp;
using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Engine.Surveys;
using Spectrum3D.Formats.Writing;
using Spectrum3D.Formats.Writing.Exporting;
using Spectrum3D.Formats.Writing.Options;

namespace Spectrum3D.Tests.Writing;

public class SourceFormatTests
{
    /// <summary>A square of 200 m with a hole of 100 m, and a triangle apart from it.</summary>
    private static readonly Source Patchy = new(new Point3(50, 20, 3), 20)
    {
        ErrorRadiusM = 400,
        Region = new ErrorRegion([Square(50), [(300, 0), (300, 60), (380, 0)], Square(100)]),
    };

    public static TheoryData<string> Extensions => [".html", ".png", ".geojson", ".kmz", ".csv"];

    /// <summary>A drive up and down some streets, with each access point heard a few times and given a ragged region.</summary>
    internal static Overview Wardrive(int count, GeoPoint origin)
    {
        var random = new Random(1);
        return Overview.Of([.. Enumerable.Range(0, count).Select(n =>
        {
            var channel = new Channel(2412 + (25 * (n % 3)))
            {
                Origin = origin,
                Transmitter = $"02:00:00:00:{n / 256:x2}:{n % 256:x2}",
                Name = $"Net {n / 2}",
            };
            var (x, street, heard) = (3000 * random.NextDouble(), 150.0 * random.Next(14), random.Next(1, 11));
            double radiusM = 150.0 / heard;
            double[] Column(Func<int, double> value) => [.. Enumerable.Range(0, heard).Select(value)];
            var survey = new Survey(
                channel,
                Column(k => 10 * ((int)(x / 10) + k - (heard / 2))),
                Column(_ => street),
                Column(_ => 1.5),
                Column(_ => random.Next(-90, -50)));
            var ring = Enumerable.Range(0, 120)
                .Select(k => (Turn: Math.SinCos(k * Math.PI / 60), Reach: radiusM * (0.8 + (0.2 * random.NextDouble()))));
            var source = new Source(new Point3(x, street + random.Next(-40, 40), 3), random.Next(5, 20))
            {
                ErrorRadiusM = radiusM,
                ReadingCount = heard,
                Region = new ErrorRegion(
                    [[.. ring.Select(corner => (0.5 * corner.Reach * corner.Turn.Cos, corner.Reach * corner.Turn.Sin))]]),
            };
            return new SourceGroup(channel, [source], survey, []);
        })]);
    }

    [Theory]
    [MemberData(nameof(Extensions))]
    public void Takes_no_source_a_bare_one_a_vast_region_and_bearings_alone(string extension)
    {
        var channel = TestMaps.Placed;
        SourceGroup[] groups =
        [
            new(channel, [], new Survey(channel, [1], [2], [3], [-80]), []),
            new(
                channel with { FrequencyMHz = double.NaN },
                [new Source(default, double.NaN) { ErrorRadiusM = double.PositiveInfinity }],
                null,
                []),
            new(
                channel,
                [new Source(default, 1) { ErrorRadiusM = 80_000 }],
                new Survey(channel, [1, 9], [2, 9], [3, 3], [-80, -70]),
                []),
            new(channel, [Patchy], new Survey(channel, [new LineOfBearing(new Point3(50, -500, 0), 0, 5)]), []),
        ];
        Assert.Equal(4, groups.Select(group => Convert.ToBase64String(Bytes(extension, Overview.Of([group])))).Distinct().Count());
    }

    [Fact]
    public void A_page_of_thousands_holds_them_all_with_their_regions_in_under_6_MB()
    {
        byte[] page = Bytes(".html", Wardrive(8000, TestMaps.Placed.Origin!.Value));
        Assert.InRange(page.Length, 2_000_000, 6_000_000);
        var sources = TestMaps.PageData(page).GetProperty("overviews")[0].GetProperty("sources");
        Assert.Equal(8000, sources.EnumerateArray().Count(source => source.GetProperty("region")[0].GetArrayLength() >= 8));
    }

    [Fact]
    public void GeoJson_has_the_region_beside_the_circle_with_outlines_anticlockwise_and_holes_clockwise()
    {
        var features = Features(Overview.Of([new SourceGroup(TestMaps.Placed, [Patchy], null, [])]));
        Assert.Equal(["source", "error_circle", "error_region"], features.Select(each => each.Kind));
        double[] Areas(JsonElement polygon) =>
            [.. polygon.EnumerateArray().Select(ring => Math.Round(Outlines.SignedArea(Metres(ring)) / 100) * 100)];
        Assert.Equal([[40_000, -10_000], [2400]], features[2].Coordinates.EnumerateArray().Select(Areas));
        Assert.Equal(430, Metres(features[2].Coordinates[1][0]).Max(corner => corner.X), 0.05);
    }

    [Fact]
    public void A_stray_source_and_a_stray_fix_do_not_shrink_the_view_of_the_rest()
    {
        var channel = TestMaps.Placed;
        Source[] sources =
        [
            .. Enumerable.Range(0, 40).Select(n => new Source(new Point3(25 * n, 0, 0), 1)),
            new(new Point3(0, 90_000, 0), 1),
        ];
        var survey = new Survey(channel, [-100, -400_000], [0, 0], [0, 0], [-70, -70]);
        var overview = Overview.Of([new SourceGroup(channel, sources, survey, [])]);
        Assert.Equal(1.12 * 1075, overview.Extent.WidthM, 1e-6);
        Assert.Equal("off the picture", SourceTable.Of(overview, null)[^1][^1]);
    }

    [Fact]
    public void A_line_of_bearing_runs_past_the_source_that_it_points_at()
    {
        var survey = new Survey(TestMaps.Placed, [new LineOfBearing(new Point3(-950, 20, 0), 90, 5)]);
        var overview = Overview.Of([new SourceGroup(TestMaps.Placed, [new Source(new(-950, 100, 0), 1), Patchy], survey, [])]);
        var line = Metres(Features(overview).Single(each => each.Kind == "line_of_bearing").Coordinates);
        Assert.Equal([(-950, 20), (450, 20)], line.Select(point => (Math.Round(point.X), Math.Round(point.Y))));
        Assert.Contains("Bearings", Kml(overview).Descendants().Select(element => element.Value));
        using var picture = SKBitmap.Decode(Bytes(".png", overview));
        Assert.InRange(picture.Pixels.Count(pixel => pixel is { Red: > 240, Green: > 130 and < 180, Blue: < 100 }), 500, 5000);
    }

    [Fact]
    public void Kml_has_the_regions_patches_and_hole_and_no_markup_in_a_name()
    {
        var kml = Kml(
            Overview.Of([new SourceGroup(TestMaps.Placed with { Name = "<b>x", Transmitter = "<i>\u0001" }, [Patchy], null, [])]));
        int Count(string name) => kml.Descendants().Count(element => element.Name.LocalName == name);
        Assert.Equal((2, 1, 1), (Count("outerBoundaryIs"), Count("innerBoundaryIs"), Count("LineString")));
        Assert.DoesNotMatch("<[bi]>", kml.Root!.Value);
    }

    [Fact]
    public void Csv_has_a_row_for_each_source_in_the_first_ones_frame_and_keeps_names_as_text()
    {
        var (near, far) = (
            new Channel(2412) { Origin = new GeoPoint(10, 20), Name = "=1+1" },
            new Channel(2437) { Origin = new GeoPoint(10, 20.001) });
        Source source = new(default, 12) { ErrorRadiusM = 7, ReadingCount = 3 };
        string[] expected =
        [
            "name,frequency_mhz,lat,lon,x,y,z,power_dbm,calibrated,error_radius_m,reading_count,known",
            "\"'=1+1\",2412,10,20,0,0,0,12,true,7,3,false",
            ",2437,10,20.001,109.639,0,0,12,true,7,3,false",
            "",
        ];
        Assert.Equal(
            expected,
            Encoding.UTF8.GetString(Bytes(".csv", Overview.Of([new(near, [source], null, []), new(far, [source], null, [])])))
                .Split("\r\n"));
    }

    private static (double X, double Y)[] Square(double halfM) =>
        [(-halfM, -halfM), (halfM, -halfM), (halfM, halfM), (-halfM, halfM)];

    private static (double X, double Y)[] Metres(JsonElement line) =>
        [.. line.EnumerateArray().Select(point => new LocalFrame(TestMaps.Placed.Origin!.Value).ToLocal(new(point[1].GetDouble(), point[0].GetDouble())))];

    private static (string? Kind, JsonElement Coordinates)[] Features(Overview overview) =>
    [
        .. JsonSerializer.Deserialize<JsonElement>(Bytes(".geojson", overview)).GetProperty("features").EnumerateArray()
            .Select(
                each => (
                    each.GetProperty("properties").GetProperty("kind").GetString(),
                    each.GetProperty("geometry").GetProperty("coordinates"))),
    ];

    private static XDocument Kml(Overview overview)
    {
        using var archive = new ZipArchive(new MemoryStream(Bytes(".kmz", overview)));
        return XDocument.Load(archive.Entries[0].Open());
    }

    private static byte[] Bytes(string extension, Overview overview)
    {
        using var stream = new MemoryStream();
        SourceFormat.Of(extension).Write(stream, overview, new ExportOptions(), Work.Default);
        return stream.ToArray();
    }
}
