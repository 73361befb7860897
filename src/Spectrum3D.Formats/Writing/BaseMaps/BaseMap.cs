using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Formats.OpenStreetMap;
using static System.FormattableString;

namespace Spectrum3D.Formats.Writing.BaseMaps;

/// <param name="Floor">The floor that it is the plan of, where the operator says so.</param>
internal sealed record BaseMapFile(string Path, int? Floor);

/// <param name="Floor">The floor that it is the plan of; null for a picture that lies under every height.</param>
internal sealed record FloorPicture(PlacedPicture Picture, SurveyedHeight? Floor);

/// <summary>What lies under a map, in its metres.</summary>
/// <param name="Window">The ground that was read.</param>
internal sealed record Backdrop(Box Window, IReadOnlyList<StreetFeature> Streets, IReadOnlyList<FloorPicture> Pictures)
{
    public static Backdrop None { get; } = new(default, [], []);
}

/// <summary>The files of -BaseMap. It keeps what it last read, since an export often draws the same ground several times.</summary>
internal sealed class BaseMap(IReadOnlyList<BaseMapFile> files, IReadOnlyList<ControlPoint> controlPoints)
{
    /// <summary>
    /// The window is a square this many times as wide as the view, which fills a wide screen and leaves room to pan.
    /// </summary>
    private const double WindowWidths = 3;

    /// <summary>Streets keep all their detail this far round each of the first few sources.</summary>
    private const double FocusM = 600;
    private const int FocusCount = 8;

    private Content? last;

    /// <summary>The ground round the first sources, where a reader will look closest.</summary>
    public static Box[] Focus(IEnumerable<Overview> overviews) =>
    [
        .. overviews.SelectMany(overview => overview.Sources).OrderBy(each => each.Index).Take(FocusCount)
            .Select(each => new Box(each.Source.Position, each.Source.Position).Widened(FocusM)),
    ];

    public Backdrop Under(Overview overview, PlacementOptions options, Work work) => Under([overview], options, work)[0];

    /// <summary>A backdrop for each. Those in one frame share what is read.</summary>
    public Backdrop[] Under(Overview[] overviews, PlacementOptions options, Work work)
    {
        var contents = overviews.GroupBy(overview => overview.Frame.Origin).ToList()
            .ConvertAll(group => ContentFor([.. group], options, work));
        return Array.ConvertAll(overviews, overview =>
        {
            var (_, window, streets, pictures) = contents.Find(content => content.Origin == overview.Frame.Origin)!;
            return new Backdrop(window, streets, FloorPlans.Assign(pictures, overview));
        });
    }

    private static Box WindowOf(Overview overview) =>
        new Box(overview.Extent.Centre, overview.Extent.Centre).Widened(WindowWidths * overview.Extent.WidthM / 2);

    private Content ContentFor(Overview[] overviews, PlacementOptions options, Work work)
    {
        var (first, window) = (overviews[0], overviews.Select(WindowOf).Aggregate((a, b) => a.Union(b)));
        var before = last?.Origin == first.Frame.Origin && last?.Window.Meets(window) == true ? last : null;
        last = before is not null && window.Corners.All(corner => before.Window.Covers(corner.X, corner.Y)) ? before
            : Read(overviews, before?.Window.Union(window) ?? window, options, work);
        if (last.Streets.Exists(feature => feature.Bounds.Meets(window))
            || last.Pictures.Exists(each => each.Picture?.Bounds.Meets(window) == true))
        {
            return last;
        }

        var (x, y, _) = first.Extent.Centre;
        string place = Placement.Find(first, options)?.ToGeo(x, y) is { } geo
            ? Invariant($"{geo.Latitude:0.####}, {geo.Longitude:0.####}")
            : Invariant($"x {x:0}, y {y:0}");
        throw new SpectrumException(
            "BaseMapElsewhere", $"The base map '{files[0].Path}' has nothing round {place}, where the survey is.");
    }

    private Content Read(Overview[] overviews, Box window, PlacementOptions options, Work work)
    {
        var content = new Content(overviews[0].Frame.Origin, window, [], []);
        foreach (var (path, floor) in files)
        {
            if (OsmExtract.Is(path))
            {
                content.Streets.AddRange(
                    StreetMap.Read(path, Placement.Require(overviews[0], options), window, Focus(overviews), work));
                continue;
            }

            ControlPoint[] points = [.. controlPoints.Where(point => point.Floor is null || point.Floor == floor)];
            var site = new PictureSite(window, Placement.Find(overviews[0], options), options.Zone, points);
            content.Pictures.Add((PlacedPicture.Read(path, site, work), floor));
        }

        return content;
    }

    /// <param name="Pictures">In the operator's order; null for one that lies outside the window.</param>
    private sealed record Content(
        GeoPoint? Origin, Box Window, List<StreetFeature> Streets, List<(PlacedPicture? Picture, int? Floor)> Pictures);
}
