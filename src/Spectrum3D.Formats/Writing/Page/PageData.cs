using System.Runtime.InteropServices;
using System.Text.Json;
using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Engine.Propagation;
using Spectrum3D.Engine.Surveys;
using Spectrum3D.Formats.Writing.Geographic;
using static System.FormattableString;

namespace Spectrum3D.Formats.Writing.Page;

/// <summary>The maps as the JSON that the page's script reads (see assets/data.js), thinned to what a browser draws with ease.</summary>
internal static class PageData
{
    // Budgets for one map and for a whole page. With plotly.js they come to under 6 MB.
    private const int MapCells = 160_000, PageCells = 500_000;
    private const int MapReadings = 5_000, PageReadings = 25_000;
    private const int PageBuildingCorners = 30_000;

    private const int PaletteStops = 33;

    public static string Title(IReadOnlyList<LevelMap> maps)
    {
        string[] titles = [.. maps.Select(MapNames.Title).Distinct()];
        string[] frequencies = [.. maps.Select(map => MapNames.Frequency(map.Channel)).Distinct()];
        return titles.Length == 1 ? titles[0] : frequencies.Length == 1 ? frequencies[0] : Invariant($"{frequencies.Length} frequencies");
    }

    /// <summary>Safe inside a script element: the serialiser escapes angle brackets and ampersands.</summary>
    public static string Json(IReadOnlyList<LevelMap> maps, ExportOptions options, Work work)
    {
        static IEnumerable<float> Spread(float[]? values) => values is null ? [] : ColourScale.SpreadIndexes(values.Length).Select(n => values[n]);

        string[] labels = MapNames.Labels(maps);
        var views = maps.Select((map, n) =>
        {
            work.Cancellation.ThrowIfCancellationRequested();
            return View(map, maps.Count == 1 ? MapNames.Title(map) : labels[n], maps.Count, options, work);
        });
        return JsonSerializer.Serialize(new
        {
            maps = views.ToArray(),
            heightM = options.HeightsM is null ? (double?)null : MapSlice.Of(maps[0], options.HeightsM)[0].HeightM,
            scales = new
            {
                level = Scale(ColourScale.ForLevels(maps.SelectMany(map => Spread(map.RssDbm)))),
                uncertainty = Scale(ColourScale.ForUncertainty(maps.SelectMany(map => Spread(map.UncertaintyDb)))),
            },
        });
    }

    private static object View(LevelMap map, string label, int mapCount, ExportOptions options, Work work)
    {
        var (channel, extent, placement) = (map.Channel, MapView.Extent(map), Placement.Find(map, options));
        var notes = new List<string>();
        var grid = Thin(map.Grid, Math.Min(MapCells, PageCells / mapCount));
        if (grid != map.Grid)
        {
            notes.Add(Invariant($"This map is thinned for display, from {map.Grid.CellCount:N0} cells to {grid.CellCount:N0}. A .tif, .vti, .csv or .s3d holds them all."));
        }

        return new
        {
            label,
            facts = Facts(map, placement, named: mapCount > 1),
            unit = MapNames.LevelUnit(channel),
            levelLabel = MapNames.LevelLabel(channel),
            hasHeights = channel.HasHeights,
            min = Triple(grid.Min),
            cell = Triple(grid.CellSize),
            count = new[] { grid.CountX, grid.CountY, grid.CountZ },
            extent = new[] { extent.Min.X, extent.Max.X, extent.Min.Y, extent.Max.Y },
            geo = placement is null ? null : GeoNodes(placement, extent),
            level = Pack(Resample(map.RssDbm, map.Grid, grid)),
            uncertainty = map.UncertaintyDb is null ? null : Pack(Resample(map.UncertaintyDb, map.Grid, grid)),
            sources = map.Sources.Select((source, n) => new
            {
                name = MapNames.SourceName(n),
                position = Triple(source.Position),
                power = MapNames.Power(source, channel),
                radiusM = source.ErrorRadiusM is { } radius && double.IsFinite(radius) ? radius : 0,
                bearingDeg = source.BearingDeg,
            }),
            sourceTable = SourceTable.Of(map, placement),
            buildings = Buildings(map, extent, PageBuildingCorners / mapCount, notes),
            readings = map.Survey is null ? null : Readings(map, map.Survey, Math.Min(MapReadings, Math.Max(1, PageReadings / mapCount)), notes, work),
            model = map.Model is null ? null : new { sigmaDb = double.IsFinite(map.Model.SigmaDb) ? map.Model.SigmaDb : 0, facts = Facts(map.Model) },
            warnings = map.Warnings,
            notes,
        };
    }

    /// <summary>A grid over the same region with no more cells than the budget. The axis with the most cells gives way first.</summary>
    private static Grid Thin(Grid grid, int budget)
    {
        int[] counts = [grid.CountX, grid.CountY, grid.CountZ];
        while ((long)counts[0] * counts[1] * counts[2] > Math.Max(1, budget))
        {
            int longest = Array.IndexOf(counts, counts.Max());
            counts[longest] -= Math.Max(1, counts[longest] / 50);
        }

        var (x, y, z) = grid.CellSize;
        return grid.CellCount <= budget ? grid
            : new Grid(grid.Min, new Point3(x * grid.CountX / counts[0], y * grid.CountY / counts[1], z * grid.CountZ / counts[2]), counts[0], counts[1], counts[2]);
    }

    /// <summary>Each thinned cell takes the value of the cell at its centre, so that every value shown is one of the map's.</summary>
    private static IEnumerable<double> Resample(float[] values, Grid from, Grid to)
    {
        static int Nearest(int index, int count, int fromCount) => (int)((index + 0.5) * fromCount / count);
        return Enumerable.Range(0, to.CellCount).Select(n => (double)values[from.Index(
            Nearest(n % to.CountX, to.CountX, from.CountX), Nearest(n / to.CountX % to.CountY, to.CountY, from.CountY), Nearest(n / to.CountX / to.CountY, to.CountZ, from.CountZ))]);
    }

    private static object Readings(LevelMap map, Survey whole, int budget, List<string> notes, Work work)
    {
        var survey = whole.Count <= budget ? whole : whole.Subset([.. ColourScale.SpreadIndexes(whole.Count, budget)]);
        if (survey != whole)
        {
            notes.Add(Invariant($"{survey.Count:N0} of the {whole.Count:N0} readings are drawn."));
        }

        // A reading is plotted against the source that would be strongest there in free space.
        int Strongest(int row) => Enumerable.Range(0, map.Sources.Count)
            .MaxBy(n => map.Sources[n].PowerDbm - (20 * Math.Log10(1 + map.Sources[n].Position.DistanceTo(survey.Position(row)))));
        return new
        {
            x = Pack(survey.X),
            y = Pack(survey.Y),
            z = Pack(survey.Z),
            level = Pack(survey.RssDbm),
            formula = map.Model is null ? null : Pack(map.Model.Formula.Predict(survey.X, survey.Y, survey.Z, work).RssDbm.Select(level => (double)level)),
            source = map.Sources.Count == 0 ? null : Enumerable.Range(0, survey.Count).Select(Strongest),
        };
    }

    /// <summary>The tallest buildings in view that fit the budget, each ring as x, y, x, y.</summary>
    private static List<object> Buildings(LevelMap map, Box extent, int cornerBudget, List<string> notes)
    {
        Building[] inView = [.. MapView.Buildings(map, extent).OrderByDescending(building => building.HeightM)];
        List<object> drawn =
        [
            .. inView.TakeWhile(building => (cornerBudget -= building.Rings.Sum(ring => ring.Length)) >= 0).Select(building => new
            {
                heightM = Math.Round(building.HeightM, 1),
                rings = building.Rings.Select(ring => ring.SelectMany(corner => new[] { Math.Round(corner.X, 1), Math.Round(corner.Y, 1) })),
            }),
        ];
        if (drawn.Count < inView.Length)
        {
            notes.Add(Invariant($"The tallest {drawn.Count:N0} of {inView.Length:N0} buildings are drawn."));
        }

        return drawn;
    }

    /// <summary>Latitude and longitude at three by three points, which the page interpolates in place of a projection.</summary>
    private static double[][] GeoNodes(Placement placement, Box extent) =>
    [
        .. Enumerable.Range(0, 9)
            .Select(n => placement.ToUnbrokenGeo(extent.Min.X + (extent.Size.X * (n % 3) / 2), extent.Min.Y + (extent.Size.Y * (n / 3) / 2)))
            .Select(point => new[] { point.Latitude, point.Longitude }),
    ];

    /// <summary>The line under the heading. It names the map only where the heading stands for several.</summary>
    private static List<string[]> Facts(LevelMap map, Placement? placement, bool named)
    {
        var (channel, size, cell) = (map.Channel, map.Grid.Region.Size, map.Grid.CellSize);
        return Present(
            ("Map", named && MapNames.Title(map) != MapNames.Frequency(channel) ? MapNames.Title(map) : null),
            ("Method", MapNames.Method(map)),
            ("Readings", map.Survey is null ? null : Invariant($"{map.Survey.Count:N0}")),
            ("Region", Invariant($"{size.X:#,0.#} × {size.Y:#,0.#}") + (channel.HasHeights ? Invariant($" × {size.Z:#,0.#} m") : " m, no heights")),
            ("Height", channel.HasHeights && map.Grid.CountZ == 1 ? Invariant($"{map.Grid.Centre(0).Z:0.#} m") : null),
            ("Cells", Invariant($"{cell.X:0.##} × {cell.Y:0.##}") + (channel.HasHeights ? Invariant($" × {cell.Z:0.##} m") : " m")),
            ("Origin", placement?.Origin is { } origin ? Invariant($"{origin.Latitude:0.######}, {origin.Longitude:0.######}") : null));
    }

    private static List<string[]> Facts(PropagationModel model) => Present(
        ("Model", model.State.Method),
        ("Exponent", model.Sources.Count == 0 ? null : Math.Abs(model.B) < 0.0005 ? Invariant($"{model.A:0.00}") : Invariant($"{model.A:0.00} × h^{model.B:0.000}")),
        ("Scatter", Invariant($"{model.SigmaDb:0.0} dB")),
        ("Noise floor", model.NoiseFloorDbm is { } floor ? Invariant($"{floor:0.0} {MapNames.LevelUnit(model.Survey.Channel)}") : null));

    private static List<string[]> Present(params (string Name, string? Value)[] facts) =>
        [.. facts.Where(fact => fact.Value is not null).Select(fact => new[] { fact.Name, fact.Value! })];

    private static object Scale(ColourScale scale) => new
    {
        low = scale.Low,
        high = scale.High,
        colours = Enumerable.Range(0, PaletteStops).Select(n => scale.Palette.GetColor(n / (PaletteStops - 1.0)).ToStringRGB()),
    };

    /// <summary>Values as 16-bit steps above the lowest, in base 64. The highest code stands for no value.</summary>
    private static object Pack(IEnumerable<double> sequence)
    {
        double[] values = [.. sequence];
        var finite = values.Where(double.IsFinite).DefaultIfEmpty(0);
        double offset = finite.Min(), step = Math.Max(1e-6, (finite.Max() - offset) / (ushort.MaxValue - 1));
        ushort[] codes = Array.ConvertAll(values, value => double.IsFinite(value) ? (ushort)Math.Round((value - offset) / step) : ushort.MaxValue);
        return new { offset, step, codes = MemoryMarshal.AsBytes(codes.AsSpan()).ToArray() };
    }

    private static double[] Triple(Point3 point) => [point.X, point.Y, point.Z];
}
