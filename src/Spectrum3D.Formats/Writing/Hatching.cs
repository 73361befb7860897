using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Engine.Surveys;
using static System.FormattableString;

namespace Spectrum3D.Formats.Writing;

/// <summary>
/// Where a picture hatches the level: where it is much less certain than at the readings, or lies far from them all.
/// </summary>
internal sealed class Hatching
{
    /// <summary>
    /// The uncertainty that may come on top of that at the readings, in quadrature, before the level counts as poorly known.
    /// </summary>
    private const double ExcessDb = 4;

    /// <summary>The share of the readings whose uncertainty, and whose distance to a neighbour, counts as usual.</summary>
    private const double UsualShare = 0.8;

    /// <summary>
    /// Ground is unvisited beyond this share of the survey's width, and this many usual spacings, from every reading.
    /// </summary>
    private const double ReachShare = 0.06, ReachSpacings = 1.5;

    private const double FloorsApartM = 1e5;

    private const int MostProbes = 2000, MostPlaces = 50_000, MostCells = 100_000;

    private readonly double? limitDb;
    private readonly double reachM;

    /// <summary>The distance to the nearest reading, held as a coarse map so that it is quick to look up.</summary>
    private readonly MapLookup distances;

    private Hatching(LevelMap map, Survey readings)
    {
        var lookup = new MapLookup(map);
        Point3[] places = [.. ColourScale.SpreadIndexes(readings.Count, MostPlaces).Select(readings.Position).Distinct()];
        Point3[] probes = [.. ColourScale.SpreadIndexes(places.Length, MostProbes).Select(n => places[n])];
        limitDb = Usual(probes.Select(place => (double)lookup.At(place).UncertaintyDb)) is { } sigmaDb
            ? Math.Ceiling(2 * double.Hypot(sigmaDb, ExcessDb)) / 2
            : null;

        // A reading on another floor is far away, however thin the slab.
        var floors = Array.FindAll(SurveyedHeights.Of(readings), height => height.Storey is not null);
        Point3 Apart(Point3 place) =>
            floors.Length == 0 ? place : place with { Z = FloorsApartM * Array.FindIndex(floors, floor => floor.Holds(place.Z)) };
        var tree = new KdTree(
            [.. places.Select(each => each.X)], [.. places.Select(each => each.Y)], [.. places.Select(each => Apart(each).Z)]);
        var grid = map.Grid.Thinned(MostCells);
        double spacingM = Usual(probes.Select(place => Distance(tree, Apart(place), rank: 2))) ?? 0;
        double cellM = Math.Max(Math.Max(grid.CellSize.X, grid.CellSize.Y), grid.CountZ > 1 ? grid.CellSize.Z : 0);
        reachM = ColourScale.RoundStep(
            Math.Max(cellM, Math.Max(ReachShare * PositionOutliers.Without(readings).Bounds.WidthM, ReachSpacings * spacingM)));
        float[] metres = [.. Enumerable.Range(0, grid.CellCount).Select(n => (float)Distance(tree, Apart(grid.Centre(n)), rank: 1))];
        distances = new MapLookup(new LevelMap(map.Method, map.Channel, grid, metres, null));
    }

    /// <summary>What is true of the hatched ground.</summary>
    public string Meaning =>
        (limitDb is null ? "" : Invariant($"uncertain by over {limitDb} dB, or ")) + $"over {MapNames.Length(reachM)} from any reading";

    /// <summary>Null for a map with no readings.</summary>
    public static Hatching? Of(LevelMap map) => map.Readings is { Count: > 0 } readings ? new Hatching(map, readings) : null;

    /// <summary>
    /// The uncertainty or the distance at a point as a share of its limit, whichever is more. The hatch starts above 1.
    /// </summary>
    public double Excess(Point3 point, float sigmaDb) =>
        double.MaxNumber(sigmaDb / limitDb ?? 0, distances.At(point).RssDbm / reachM);

    public bool Covers(Point3 point, float sigmaDb) => Excess(point, sigmaDb) > 1;

    private static double? Usual(IEnumerable<double> values) =>
        values.Where(double.IsFinite).Order().ToArray() is [_, ..] sorted ? sorted[(int)(UsualShare * sorted.Length)] : null;

    /// <summary>To the nearest place for rank 1, and the next for 2; NaN if there are not so many.</summary>
    private static double Distance(KdTree tree, Point3 point, int rank)
    {
        Span<double> squared = stackalloc double[rank];
        return tree.Nearest(point, stackalloc int[rank], squared) == rank ? Math.Sqrt(squared[^1]) : double.NaN;
    }
}
