using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Engine.Propagation;
using Spectrum3D.Engine.Simulation;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Evaluation;

/// <summary>What an estimate is measured against: true levels, true sources, or both.</summary>
/// <param name="Levels">Null where only the sources are known.</param>
/// <param name="Sources">Null where they are not known, as distinct from there being none.</param>
internal sealed record Truth(Survey? Levels, IReadOnlyList<Source>? Sources)
{
    /// <summary>For each true level, the source that is strongest there. Null leaves that to free space.</summary>
    public int[]? TracedZones { get; init; }

    /// <summary>The scene's outdoor cells at its moment.</summary>
    public static Truth Of(Scene scene, Work work)
    {
        var (x, y, z) = Centres(scene.Grid, Sampler.OutdoorCells(scene.Grid, scene.Buildings, work));
        var strongest = new int[x.Length];
        var levels = new Survey(scene.Channel, x, y, z, scene.Levels(x, y, z, null, work, strongest));
        return new Truth(levels, scene.Sources) { TracedZones = strongest };
    }

    /// <summary>The map's outdoor cells that have a value. A map from the readings alone says nothing of sources.</summary>
    public static Truth Of(LevelMap map, Work work)
    {
        int[] cells = Array.FindAll(Sampler.OutdoorCells(map.Grid, map.Buildings, work), cell => float.IsFinite(map.RssDbm[cell]));
        var (x, y, z) = Centres(map.Grid, cells);
        return new Truth(cells.Length == 0 ? null : new Survey(map.Channel, x, y, z, Array.ConvertAll(cells, cell => (double)map.RssDbm[cell])), Answer.Of(map).Sources);
    }

    /// <summary>The same, in the frame of another origin. Where either has none, the metres are taken to agree.</summary>
    public Truth In(GeoPoint? origin)
    {
        if (Levels?.Channel.Origin is not { } from || origin is not { } to || from == to)
        {
            return this;
        }

        var (old, frame) = (new LocalFrame(from), new LocalFrame(to));
        Point3 Move(Point3 point) => frame.ToLocal(old.ToGeo(point.X, point.Y)) is var (x, y) ? new Point3(x, y, point.Z) : point;
        Point3[] points = [.. Enumerable.Range(0, Levels.Count).Select(row => Move(Levels.Position(row)))];
        return this with
        {
            Levels = new Survey(Levels.Channel with { Origin = to }, Array.ConvertAll(points, point => point.X), Array.ConvertAll(points, point => point.Y), Levels.Z, Levels.RssDbm),
            Sources = Sources?.Select(source => source with { Position = Move(source.Position) }).ToList(),
        };
    }

    /// <summary>The source that is strongest at a row of <see cref="Levels"/>; 0 throughout if none is known.</summary>
    public int Zone(int row)
    {
        if (TracedZones is not null || Sources is not { Count: > 1 } sources || Levels is not { } levels)
        {
            return TracedZones?[row] ?? 0;
        }

        double LevelDb(int j) => (double.IsNaN(sources[j].PowerDbm) ? 0 : sources[j].PowerDbm) - PaperLaw.FreeSpaceLossDb(levels.Channel.FrequencyMHz, sources[j].Position.DistanceTo(levels.Position(row)));
        return Enumerable.Range(0, sources.Count).MaxBy(LevelDb);
    }

    private static (double[] X, double[] Y, double[] Z) Centres(Grid grid, int[] cells) =>
        (Array.ConvertAll(cells, cell => grid.Centre(cell).X), Array.ConvertAll(cells, cell => grid.Centre(cell).Y), Array.ConvertAll(cells, cell => grid.Centre(cell).Z));
}
