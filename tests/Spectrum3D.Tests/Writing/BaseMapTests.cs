using SkiaSharp;
using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Engine.Surveys;
using Spectrum3D.Formats.Reading.Places;
using Spectrum3D.Formats.Writing;
using Spectrum3D.Formats.Writing.BaseMaps;
using Spectrum3D.Formats.Writing.Options;
using Spectrum3D.Tests.OpenStreetMap;

namespace Spectrum3D.Tests.Writing;

public sealed class BaseMapTests : IDisposable
{
    private static readonly SKColor[] PlanColours = [SKColors.Red, SKColors.Lime, SKColors.Blue];
    private static readonly ControlPoint[] Corners = [Point(0, 30, 0, 0), Point(40, 0, 40, 30)];

    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory();

    public void Dispose() => folder.Delete(recursive: true);

    [Fact]
    public void Two_control_points_turn_and_scale_a_plan_and_do_not_mirror_it()
    {
        // The picture's right is north, so its down is east.
        var fitted = ControlPoint.Fit([Point(0, 0, 100, 200), Point(50, 0, 100, 300)], null, Work.Default);
        var (x, y) = fitted.ToGrid(10, 20);
        Assert.Equal((140, 220), (Math.Round(x, 6), Math.Round(y, 6)));
    }

    [Theory]
    [InlineData(-10.5, null)]
    [InlineData(-15, "distort it by 33%")]
    [InlineData(10, "mirror")]
    public void A_third_control_point_stretches_a_plan_and_a_slip_is_warned_of(double thirdY, string? warning)
    {
        List<string> said = [];
        var fitted = ControlPoint.Fit(
            [Point(0, 0, 0, 0), Point(100, 0, 10, 0), Point(0, 100, 0, thirdY)], null, new Work { Warn = said.Add });
        Assert.Equal(thirdY / 2, fitted.ToGrid(100, 50).Y, 1e-9);
        Assert.Equal(warning is null ? [] : [true], said.Select(each => each.Contains(warning!, StringComparison.Ordinal)));
    }

    [Fact]
    public void Control_points_that_fix_nothing_are_refused()
    {
        ControlPoint[][] useless = [[Corners[0]], [Corners[0], Corners[0]], [.. Corners, Point(20, 15, 20, 15)]];
        Assert.All(useless, points => Assert.Equal(
            "InvalidControlPointArgument", Assert.Throws<SpectrumException>(() => ControlPoint.Fit(points, null, Work.Default)).Id));
    }

    [Theory]
    [InlineData(false, null, null, null, "0 1 2")]
    [InlineData(false, 7, 2, 5, "2 0 1")]
    [InlineData(true, null, null, null, "0 1 2")]
    [InlineData(true, 3, 9, 1, "2 0")]
    public void Each_plan_lies_under_its_own_floor(bool numbered, int? first, int? second, int? third, string floors)
    {
        var overview = Overview.Of(Building(numbered));
        var pictures = Plans(first, second, third).Under(overview, new ExportOptions(), Work.Default).Pictures;
        Assert.Equal(floors, string.Join(' ', pictures.Select(each => Array.IndexOf(overview.Floors, each.Floor))));
    }

    [Fact]
    public void A_picture_shows_the_floors_plans_in_order()
    {
        var options = new ExportOptions { BaseMap = Plans(null, null, null), Opacity = 0 };
        using var picture = SKBitmap.Decode(TestMaps.Bytes(".png", Building(numbered: true), options));
        Assert.Equal(PlanColours, picture.Pixels.Where(PlanColours.Contains).Distinct());
    }

    [Fact]
    public void Too_few_plans_for_floors_with_no_numbers_are_refused()
    {
        var fault = Assert.Throws<SpectrumException>(() =>
            Plans(null, null).Under(Overview.Of(Building(numbered: false)), new(), Work.Default));
        Assert.Contains("plans of 2 floors, and the readings lie on 3", fault.Message, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("picture", "BaseMapNotPlaced")]
    [InlineData("text", "UnknownFormat")]
    [InlineData("cut", "DamagedFile")]
    [InlineData("elsewhere", "BaseMapElsewhere")]
    public void A_base_map_that_cannot_be_drawn_is_refused(string kind, string id)
    {
        string path = kind == "elsewhere" ? OsmExtractTests.Town : Plan(0);
        if (kind is "text" or "cut")
        {
            File.WriteAllBytes(path, kind == "text" ? "%PDF-1.7"u8.ToArray() : File.ReadAllBytes(path)[..^30]);
        }

        var map = TestMaps.Ramp() with { Channel = TestMaps.Placed with { Origin = new GeoPoint(10, 20) } };
        var options = new ExportOptions { BaseMap = new BaseMap([new BaseMapFile(path, null)], []) };
        Assert.Equal(id, Assert.Throws<SpectrumException>(() => TestMaps.Bytes(".png", map, options)).Id);
    }

    [Fact]
    public void A_page_over_a_picture_of_noise_stays_under_6_MB()
    {
        using var noise = new SKBitmap(2400, 1800, SKColorType.Rgba8888, SKAlphaType.Opaque);
        new Random(1).NextBytes(noise.GetPixelSpan());
        var baseMap = new BaseMap([new BaseMapFile(Save(noise, "noise"), null)], [Point(0, 1800, 0, 0), Point(2400, 0, 40, 30)]);
        Assert.InRange(
            TestMaps.Bytes(".html", TestMaps.Ramp(), new ExportOptions { BaseMap = baseMap }).Length, 3_000_000, 6_000_000);
    }

    private static ControlPoint Point(double column, double row, double x, double y) =>
        new(column, row, new Place { X = x, Y = y }, null);

    /// <summary>Readings on three floors, 4 m apart.</summary>
    private static LevelMap Building(bool numbered)
    {
        var channel = new Channel(2412) { Storeys = numbered ? new Storeys(4, Lowest: 1) : null };
        var survey = new Survey(channel, [5, 15, 25], [5, 15, 25], [1.2, 5.2, 9.2], [-50, -60, -70]);
        return TestMaps.Ramp() with { Channel = channel, Survey = survey };
    }

    private BaseMap Plans(params int?[] floors) => new([.. floors.Select((floor, n) => new BaseMapFile(Plan(n), floor))], Corners);

    private string Plan(int n)
    {
        using var bitmap = new SKBitmap(40, 30);
        bitmap.Erase(PlanColours[n]);
        return Save(bitmap, $"plan{n}");
    }

    private string Save(SKBitmap bitmap, string name)
    {
        string path = Path.Join(folder.FullName, name + ".png");
        using var png = bitmap.Encode(SKEncodedImageFormat.Png, 100);
        File.WriteAllBytes(path, png.ToArray());
        return path;
    }
}
