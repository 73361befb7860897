using System.Text.Json;
using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Formats.Writing.BaseMaps;
using Spectrum3D.Formats.Writing.Options;
using static System.FormattableString;
using static Spectrum3D.Formats.Writing.Page.Packing;

namespace Spectrum3D.Formats.Writing.Page;

/// <summary>
/// The JSON that the page's script reads, as types.d.ts describes it. It holds maps, or else one overview of sources alone.
/// </summary>
internal sealed class PageData
{
    private const int PaletteStops = 33, MostBearings = 1000;

    /// <summary>
    /// So many nodes a side follow the projection over a thousand kilometres. They reach at least this far, for panning.
    /// </summary>
    private const int GeoNodes = 7;
    private const double LeastGeoReachM = 10_000;

    private readonly Overview[] overviews;
    private readonly LevelMap[] maps;
    private readonly Backdrop[] backdrops;
    private readonly ExportOptions options;
    private readonly Work work;

    public PageData(Overview[] overviews, ExportOptions options, Work work)
    {
        (this.overviews, this.options, this.work) = (overviews, options, work);
        maps = [.. overviews.Select(overview => overview.Map).OfType<LevelMap>()];
        backdrops = options.BaseMap?.Under(overviews, options, work) ?? Array.ConvertAll(overviews, _ => Backdrop.None);
        bool placed = Array.Exists(overviews, overview => Placement.Find(overview, options) is not null);
        TileServer = !placed ? null : options.TileServer ?? (options.BaseMap is null ? TileServer.OpenFreeMap : null);
    }

    /// <summary>Null for a page that offers no street map.</summary>
    public TileServer? TileServer { get; }

    public string Title
    {
        get
        {
            string[] titles = [.. overviews.Select(overview => overview.Title).Distinct()];
            string[] frequencies = [.. maps.Select(MapNames.Frequencies).Distinct()];
            return titles is [var title] ? title
                : frequencies is [var frequency] ? frequency
                : Invariant($"{frequencies.Length} frequencies");
        }
    }

    public string Json(PageBudget budget)
    {
        static IEnumerable<float> Spread(float[]? values) => ColourScale.SpreadIndexes(values?.Length ?? 0).Select(n => values![n]);

        budget = budget with { MapCount = overviews.Length };
        var ground = new BackdropData(backdrops, overviews, budget);
        string[] labels = overviews is [var only] ? [only.Title] : MapNames.Labels(maps);
        var levels = maps.Length > 0
            ? ColourScale.ForLevels(maps.SelectMany(map => Spread(map.RssDbm)), [.. overviews.Select(overview => overview.Readings)])
            : ColourScale.ForLevels(overviews[0].Sources.SelectMany(each => each.Survey?.RssDbm ?? []).Select(level => (float)level));
        return JsonSerializer.Serialize(new
        {
            overviews = overviews.Select((overview, n) => View(overview, labels[n], ground, backdrops[n], budget)).ToArray(),
            streets = ground.Streets,
            pictures = ground.Pictures,
            scales = new
            {
                level = Scale(levels),
                uncertainty = Scale(ColourScale.ForUncertainty(maps.SelectMany(map => Spread(map.UncertaintyDb)))),
            },
            heightM = options.HeightsM is null || maps.Length == 0
                ? (double?)null
                : MapSlice.Of(maps[0], options.HeightsM)[0].HeightM,
            contourDbm = options.ContourDbm,
            opacity = new { first = options.LevelOpacity, overTiles = options.Opacity ?? ExportOptions.OpacityOverBaseMap },
            tiles = TileServer is { } server
                ? new { url = server.Url, host = new Uri(server.Origin).Authority, isTemplate = server.IsTemplate }
                : null,
            fewSources = Overview.FewSources,
        });
    }

    /// <summary>The tallest buildings in view that fit the budget, each ring as x, y, x, y.</summary>
    private static List<object> Buildings(Overview overview, int cornerBudget, List<string> notes)
    {
        Building[] inView =
        [
            .. MapView.Buildings(overview.Buildings, overview.Extent).OrderByDescending(building => building.HeightM),
        ];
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

    private static IEnumerable<double[]> Bearings(Overview overview)
    {
        var lines = overview.BearingLines().ToArray();
        return ColourScale.SpreadIndexes(lines.Length, MostBearings).Select(n => lines[n])
            .Select(each => (double[])[.. Triple(each.Line.Position), each.End.X, each.End.Y]);
    }

    /// <summary>Latitude and longitude at a lattice of nodes, which the page interpolates in place of a projection.</summary>
    private static object Geo(Placement placement, Box ground)
    {
        var square = new Box(ground.Centre, ground.Centre).Widened(Math.Max(LeastGeoReachM, ground.WidthM / 2));
        double stepM = square.WidthM / (GeoNodes - 1);
        double[] Node(int i, int j)
        {
            var place = placement.ToUnbrokenGeo(square.Min.X + (i * stepM), square.Min.Y + (j * stepM));
            return [place.Latitude, place.Longitude];
        }

        var steps = Enumerable.Range(0, GeoNodes);
        return new { from = Triple(square.Min), stepM, rows = steps.Select(j => steps.Select(i => Node(i, j))) };
    }

    private static object Scale(ColourScale scale) => new
    {
        low = scale.Low,
        high = scale.High,
        colours = Enumerable.Range(0, PaletteStops).Select(n => scale.Palette.GetColor(n / (PaletteStops - 1.0)).ToStringRGB()),
    };

    private object View(Overview overview, string label, BackdropData ground, Backdrop backdrop, PageBudget budget)
    {
        work.Cancellation.ThrowIfCancellationRequested();
        var (channel, placement) = (overview.Frame, Placement.Find(overview, options));
        var readings = new ReadingData(overview, budget);
        List<string> notes = [.. readings.Notes, .. ground.Notes];
        return new
        {
            label,
            facts = Heading(overview, placement),
            unit = MapNames.LevelUnit(channel),
            levelLabel = MapNames.LevelLabel(channel),
            hasHeights = channel.HasHeights,
            extent = Sides(overview.Extent),
            geo = placement is null ? null : Geo(placement, overview.Ground),
            heights = overview.Heights.Select(height => new
            {
                heightM = height.HeightM,
                name = height.Floor is { } floor ? Invariant($"Floor {floor}") : Invariant($"{height.HeightM:0.#} m"),
                readingCount = height.ReadingCount,
                storey = height.Storey is var (low, high) ? new[] { Finite(low), Finite(high) } : null,
            }),
            sources = SourceData.Of(overview, placement, readings, budget),
            sourceTable = SourceTable.Of(overview, placement),
            mostRegions = overview.MostRegions,
            wellPlacedM = overview.WellPlacedM,
            readings = readings.Drawn(work),
            heard = readings.Heard,
            bearings = Bearings(overview),
            buildings = Buildings(overview, budget.BuildingCorners, notes),
            backdrop = ground.Of(backdrop, overview),
            grid = overview.Map is { } map ? GridData.Of(overview, map, budget, notes) : null,
            warnings = overview.Map?.Warnings ?? [],
            notes,
        };
    }

    /// <summary>The line under the heading. It names the map only where the heading stands for several.</summary>
    private string[][] Heading(Overview overview, Placement? placement)
    {
        string? origin = placement?.Origin is { } place ? Invariant($"{place.Latitude:0.######}, {place.Longitude:0.######}") : null;
        string? count = overview.Readings is { Count: > 0 } readings ? Invariant($"{readings.Count:N0}") : null;
        var channel = overview.Frame;
        if (overview.Map is not { } map)
        {
            string? frequencies = MapNames.Frequencies(overview.Sources.Select(each => each.Channel));
            return Facts(
                ("Frequency", frequencies), ("Time", MapNames.Window(channel)), ("Places surveyed", count), ("Origin", origin));
        }

        var (size, cell) = (map.Grid.Region.Size, map.Grid.CellSize);
        string depth = channel.HasHeights ? Invariant($" × {size.Z:#,0.#} m") : " m, no heights";
        return Facts(
            ("Map", maps.Length > 1 && overview.Title != MapNames.Frequency(channel) ? overview.Title : null),
            ("Method", MapNames.Method(map)),
            (map.Merge is null ? "Readings" : "Places surveyed", count),
            ("Region", Invariant($"{size.X:#,0.#} × {size.Y:#,0.#}{depth}")),
            ("Height", channel.HasHeights && map.Grid.CountZ == 1 ? Invariant($"{map.Grid.Centre(0).Z:0.#} m") : null),
            ("Cells", Invariant($"{cell.X:0.##} × {cell.Y:0.##}") + (channel.HasHeights ? Invariant($" × {cell.Z:0.##} m") : " m")),
            ("Origin", origin));
    }
}
