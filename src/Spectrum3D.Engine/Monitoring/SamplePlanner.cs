using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Propagation;
using Spectrum3D.Engine.Sites;

namespace Spectrum3D.Engine.Monitoring;

/// <summary>What to plan, and where.</summary>
/// <param name="Region">What the map is wanted for, and where the route stays horizontally.</param>
/// <param name="ForSources">Whether to pin down the sources rather than to improve the map.</param>
internal sealed record PlanOptions(int Count, Box Region, Airspace Airspace, bool ForSources = false)
{
    public const double DefaultClearanceM = 3;

    /// <summary>Where the route sets off from; the survey's last reading if not given.</summary>
    public Point3? Start { get; init; }

    /// <summary>The ground that the route follows.</summary>
    public Terrain? Terrain { get; init; }
}

/// <summary>A place to measure, and the way there from the stop before.</summary>
/// <param name="Via">The waypoints that keep the way clear of buildings and at its height above the ground; null where there is no such way.</param>
internal sealed record Stop(Point3 Place, IReadOnlyList<Point3>? Via);

/// <summary>Plans the next readings of a survey as a route.</summary>
internal static class SamplePlanner
{
    public const int MostStops = 2000;

    public static IReadOnlyList<Stop> Plan(PropagationModel model, PlanOptions options, Work work)
    {
        var (survey, airspace) = (model.Survey, options.Airspace);
        bool forSources = options.ForSources && model.Sources.Any(source => !source.Known);
        if (options.ForSources && !forSources)
        {
            work.Warn("There is no source to pin down, so the points are planned for the map, which is also the way to find one.");
        }

        var (min, max) = options.Region;
        if (forSources && model.Sources.Any(source => !source.Known && source.Position is var (x, y, _) && (x < min.X || x > max.X || y < min.Y || y > max.Y)))
        {
            work.Warn("A source lies outside the region. Readings on its far side would help most: widen -Region if you can go there.");
        }

        var places = forSources ? SourceDesign.Choose(model, options, work) : MapDesign.Choose(model, options, work);
        if (places.Count == 0)
        {
            throw new SpectrumException("NoRoom", "No place in the region is within the height limits, clear of the buildings and not yet measured. Widen -Region or the height limits.");
        }

        if (places.Count < options.Count)
        {
            work.Warn($"Only {places.Count} of the {options.Count} points are worth measuring in this region. Widen -Region or the height limits for more.");
        }

        int last = survey.TimeTicks is { } ticks ? Array.LastIndexOf(ticks, ticks.Max()) : survey.Count - 1;
        var route = Tour.Order(options.Start ?? survey.Position(last), places, work.Cancellation);
        var stops = new Stop[route.Length];
        work.For(route.Length, i => stops[i] = new Stop(route[i], i == 0 ? [] : airspace.Detour(route[i - 1], route[i], work.Cancellation)));
        if (stops.Count(stop => stop.Via is null) is > 0 and int blocked)
        {
            work.Warn($"{blocked} of the legs have no way round the buildings within the height limits, as into a yard that several buildings enclose. Their Leg is Blocked.");
        }

        return options.Terrain is { } terrain ? TerrainFollowing.Follow(stops, terrain) : stops;
    }
}
