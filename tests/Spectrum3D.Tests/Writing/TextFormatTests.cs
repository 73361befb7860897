using System.IO.Compression;
using System.Xml.Linq;
using Spectrum3D.Engine;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Formats.Writing;
using Spectrum3D.Formats.Writing.Exporting;
using Spectrum3D.Formats.Writing.Options;
using Spectrum3D.Formats.Writing.Pictures;

namespace Spectrum3D.Tests.Writing;

public class TextFormatTests
{
    private const string Markup = "</script><b>{{plotly}}</b> & \u001b[2J";

    [Fact]
    public void Csv_blends_a_height_and_leaves_a_missing_value_empty()
    {
        var map = TestMaps.Ramp(2, 1, 2) with { Channel = new(100) };
        map.RssDbm[1] = map.RssDbm[3] = float.NaN;
        Assert.Equal(
            "x,y,z,rss_dbm,uncertainty_db,frequency_mhz\r\n5,5,7.5,-93,2.5,100\r\n15,5,7.5,,,100\r\n",
            TestMaps.Text(".csv", map, new ExportOptions { HeightsM = [7.5] }));
    }

    [Theory]
    [InlineData("=1+1", "\"'=1+1\"")]
    [InlineData("\t@SUM(A1)", "\"'\t@SUM(A1)\"")]
    [InlineData("-a", "\"'-a\"")]
    [InlineData("+a", "\"'+a\"")]
    [InlineData("a,\"b\"", "\"a,\"\"b\"\"\"")]
    public void Csv_keeps_text_as_text_and_negative_numbers_as_numbers(string transmitter, string field) =>
        Assert.EndsWith($"\r\n5,5,5,-93.5,2.5,100,{field}\r\n", TestMaps.Text(".csv", TestMaps.Ramp(1, 1, 1) with { Channel = new(100) { Transmitter = transmitter } }), StringComparison.Ordinal);

    [Fact]
    public void A_page_holds_no_markup_from_the_user()
    {
        string page = TestMaps.Text(".html", Named(Markup));
        Assert.DoesNotContain("<b>{{", page, StringComparison.Ordinal);
        Assert.Equal(
            Markup,
            TestMaps.PageData(TestMaps.Bytes(".html", Named(Markup)))
                .GetProperty("overviews")[0].GetProperty("warnings")[0].GetString());
    }

    [Theory]
    [InlineData(true, null, "https://tiles.openfreemap.org")]
    [InlineData(true, "http://Tiles.Example:8080/{z}/{x}/{y}.png?key=a;b", "http://tiles.example:8080")]
    [InlineData(false, null, null)]
    public void A_pages_policy_allows_its_one_tile_server_and_none_if_it_has_no_place(bool placed, string? url, string? origin)
    {
        var map = TestMaps.Ramp() with { Channel = placed ? TestMaps.Placed : new(100) };
        string page = TestMaps.Text(".html", map, new ExportOptions { TileServer = url is null ? null : TileServer.Parse(url) });
        string policy = page.Split('\n').Single(line => line.Contains("Content-Security-Policy", StringComparison.Ordinal));
        Assert.Contains("default-src 'none'", policy, StringComparison.Ordinal);
        Assert.Equal(
            origin is null ? [] : [origin], policy.Split(' ', '"').Where(word => word.Contains("//", StringComparison.Ordinal)));
    }

    [Theory]
    [InlineData("ftp://tiles.example/style")]
    [InlineData("https://{s}.tiles.example/{z}/{x}/{y}.png")]
    [InlineData("https://me:word@tiles.example/style")]
    [InlineData("https://tiles.example; script-src */style")]
    [InlineData("https://tiles.example/{z}/{x}.png")]
    public void A_tile_server_must_be_one_host(string url) =>
        Assert.Equal("InvalidTileServerArgument", Assert.Throws<SpectrumException>(() => TileServer.Parse(url)).Id);

    [Fact]
    public void Kml_escapes_text_for_the_html_that_it_is_shown_as()
    {
        using var archive = new ZipArchive(new MemoryStream(TestMaps.Bytes(".kmz", Named(Markup))));
        string text = XDocument.Load(archive.Entries[0].Open()).Root!.Value;
        Assert.Contains("&lt;/script&gt;&lt;b&gt;", text, StringComparison.Ordinal);
        Assert.DoesNotContain("<b>", text, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(10, 1, false)]
    [InlineData(10, 5, false)]
    [InlineData(100, 1, true)]
    [InlineData(10, 12, true)]
    public void A_page_stays_under_6_MB_and_says_when_it_is_thinned(int layers, int mapCount, bool thinned)
    {
        using var stream = new MemoryStream();
        MapFormat.Of(".html").Write(stream, [.. Enumerable.Repeat(TestMaps.Ramp(100, 100, layers), mapCount)], new ExportOptions(), Work.Default);
        Assert.InRange(stream.Length, 1_000_000, 6_000_000);
        var notes = TestMaps.PageData(stream.ToArray()).GetProperty("overviews")[0].GetProperty("notes");
        Assert.Equal(thinned, notes.ToString().Contains("thinned", StringComparison.Ordinal));
    }

    [Fact]
    public void The_plain_picture_has_north_up_the_source_in_its_place_and_no_control_character()
    {
        var map = TestMaps.Ramp(16, 8, 1, point => point.Y > 40 ? -50 : point.X > 80 ? double.NaN : -90) with
        {
            Channel = new(100) { Transmitter = "a\u001bb" },
            Sources = [new Source(new(25, 10, 3), 20) { ErrorRadiusM = 7.2 }],
        };
        string[] expected =
        [
            "100 MHz, a b, 5 m above ground (Kriging)",
            "80 @@@@@@@@@@@@@@@@",
            "   @@@@@@@@@@@@@@@@",
            "   ........",
            " 0 .[1]....",
            "   0          160 m",
            "   -90 .,:;-=+*#@ -50 dBm",
            "1 20.0 dBm at x 25, y 10, 3 m up, within 8 m",
        ];
        Assert.Equal(expected, TerminalPicture.Lines(map, MapSlice.Of(map, null)[0], width: 20, height: 24, TerminalColours.None));
    }

    [Fact]
    public void Files_are_named_by_what_tells_their_maps_apart()
    {
        static string Names(params LevelMap[] maps) => string.Join(' ', MapFormat.Of(".tif").Files("m.tif", maps, []).Select(file => file.Path));
        var map = TestMaps.Ramp();
        LevelMap At(int hour) => map with { Channel = map.Channel with { WindowStart = new DateTime(2025, 3, 1, hour, 0, 0, DateTimeKind.Utc) } };

        Assert.Equal("m.tif", Names(map));
        Assert.Equal("m-433.92MHz-Kriging.tif m-868MHz-Idw.tif", Names(map, map with { Channel = new(868), Method = "Idw" }));
        Assert.Equal("m-20250301T060000Z.tif m-20250301T070000Z.tif", Names(At(6), At(7)));
        Assert.Equal("m-___a_b.tif m-c.tif", Names(Named("../a:b"), Named("c")));
        Assert.Equal("m-home-1.tif m-HOME-2.tif", Names(Named("home"), Named("HOME")));
        Assert.Equal("m-1.tif m-2.tif", Names(map, map));
        Assert.Equal("m-433.92MHz.tif", Assert.Single(MapFormat.Of(".tif").Files("m.tif", [map], [new(868)])).Path);
    }

    private static LevelMap Named(string text) => TestMaps.Ramp() with { Channel = TestMaps.Placed with { Transmitter = text }, Warnings = [text] };
}
