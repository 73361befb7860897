using System.IO.Compression;
using System.Text.Json;
using Spectrum3D.Engine;
using Spectrum3D.Engine.Estimation;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Engine.Propagation;
using Spectrum3D.Engine.Sites;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Engine.Surveys;
using Spectrum3D.Formats.Writing.Exporting;
using Spectrum3D.Formats.Writing.Options;

namespace Spectrum3D.Tests.Writing;

/// <summary>Small maps whose values can be worked out by hand.</summary>
internal static class TestMaps
{
    public static Channel Placed => new(433.92) { Origin = new GeoPoint(48.1, 11.5) };

    /// <summary>Cells of 10 m from (0, 0, 0), whose level is -100 + x / 10 + y + z / 5 unless another is given.</summary>
    public static LevelMap Ramp(int countX = 4, int countY = 3, int countZ = 2, Func<Point3, double>? level = null)
    {
        var grid = new Grid(new Point3(0, 0, 0), new Point3(10, 10, 10), countX, countY, countZ);
        level ??= point => -100 + (point.X / 10) + point.Y + (point.Z / 5);
        float[] levels = [.. Enumerable.Range(0, grid.CellCount).Select(n => (float)level(grid.Centre(n)))];
        return new LevelMap("Kriging", Placed, grid, levels, Array.ConvertAll(levels, _ => 2.5f));
    }

    /// <summary>A map with a value other than the default in every field of every part.</summary>
    public static LevelMap Full()
    {
        var channel = Placed with
        {
            Transmitter = "Café 📡",
            Name = "Guest",
            Site = "North mast",
            Storeys = new Storeys(3.5, -1),
            WindowStart = new DateTime(2025, 3, 1, 12, 0, 0, DateTimeKind.Utc),
            WindowEnd = new DateTime(2025, 3, 1, 13, 0, 0, DateTimeKind.Utc),
            Calibrated = false,
            HasHeights = false,
        };
        var survey = new Survey(channel, [1, 20.1, 35], [2, 9, 28], [3, 4, 5], [-61.1, -50, -72])
        {
            TimeTicks = [7, 8, 9],
            ReceiverIndex = [1, 0, 1],
            Receivers = [new Receiver("a", true, -99, 1.5, 4, 2.7, 20, ShadowMap.Parse("geo 48.1 11.5 150 10 -20 3.5")), new Receiver("b")],
            AccuracyM = [3, 0, 12.5f],
            Bearings = [new(new Point3(4, 5, 2), 33, 7), new(new Point3(30, 5, 2), 310, null)],
        };
        var terrain = new Terrain(-10, -10, 40, 3, 2, [500, 501, 503, 502, 504, 509]);
        survey = survey.With(new(new Absences([new Bin(new Point3(38, 2, 1), -88, 1, -1, BinKind.Absent)], 25))).On(terrain);
        var region = new ErrorRegion([[(-9, 0), (0, -4), (9, 0), (0, 4)]]);
        Source[] sources =
        [
            new Source(new Point3(21, 12, 7), Math.PI) { ErrorRadiusM = 9, HeightSigmaM = 2, PowerSigmaDb = 1.5, Confidence = 0.9, BearingDeg = 80, BeamwidthDeg = 60, Known = true }
                with { Region = region, ReadingCount = 3 },
            new(new Point3(5000, 0, 1), -3),
        ];
        Building[] buildings = [new([[(0, 0), (20, 0), (20, 20), (0, 20)], [(5, 5), (9, 5), (9, 9)]], 12.5) { BaseM = 2 }];
        var state = FreeSpaceModel.Train(survey, sources, Work.Default).State;
        var parameters = new Dictionary<string, double[]>(state.Parameters) { ["Empty"] = [], ["Odd"] = [double.NaN, -0.0, double.NegativeInfinity] };
        var map = Ramp(countZ: 1) with
        {
            Channel = channel,
            Survey = survey,
            Model = StoredModels.Restore(state with { Parameters = parameters, Site = new() { Buildings = buildings }, Warnings = ["Of the model."] }),
            Sources = sources,
            Buildings = buildings,
            Merge = new MergeRecord([channel, channel with { Transmitter = "other" }], [0, 0, 1, 1, 0, -1, 1, 1, 0, 0, 1, 1], [1, 0], survey),
            Warnings = ["Of the map."],
            Settings = new Dictionary<string, string> { ["Seed"] = "7" },
        };
        map.RssDbm[5] = float.NaN;
        return map;
    }

    public static byte[] Bytes(string extension, LevelMap map, ExportOptions? options = null)
    {
        using var stream = new MemoryStream();
        MapFormat.Of(extension).Write(stream, [map], options ?? new ExportOptions(), Work.Default);
        return stream.ToArray();
    }

    /// <summary>What a page gives its script.</summary>
    public static JsonElement PageData(byte[] page)
    {
        string line = System.Text.Encoding.UTF8.GetString(page).Split('\n')
            .Single(each => each.Contains("<script id=\"data\"", StringComparison.Ordinal));
        using var json = new GZipStream(
            new MemoryStream(Convert.FromBase64String(line.Split('<', '>')[2])), CompressionMode.Decompress);
        return JsonSerializer.Deserialize<JsonElement>(json);
    }

    public static string Text(string extension, LevelMap map, ExportOptions? options = null) => System.Text.Encoding.UTF8.GetString(Bytes(extension, map, options));
}
