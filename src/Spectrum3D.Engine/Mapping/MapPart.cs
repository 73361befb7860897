using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Propagation;
using Spectrum3D.Engine.Sites;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Mapping;

/// <summary>A part's values on the merged grid.</summary>
/// <param name="Owner">For a part that is itself merged, each cell's place among its own channels.</param>
internal sealed record PartValues(float[] RssDbm, float[]? UncertaintyDb, int[]? Owner);

/// <summary>One signal that goes into a merged map: a map, a model, or a map with its model.</summary>
internal sealed record MapPart(Channel Channel, LevelMap? Map, PropagationModel? Model)
{
    public Survey? Readings => Map?.Readings ?? Model?.Survey;

    public IReadOnlyList<Building> Buildings => Map?.Buildings ?? Model?.Buildings ?? [];

    public Terrain? Terrain => Map?.Terrain ?? Model?.Survey.Terrain;

    public static MapPart Of(LevelMap map) => new(map.Channel, map, map.Model);

    public static MapPart Of(PropagationModel model) => new(model.Survey.Channel, null, model);

    public IEnumerable<Source> SourcesIn(GeoPoint? origin) =>
        (Map?.Sources ?? Model?.Sources ?? []).Select(source => source with { Position = LocalFrame.Move(source.Position, Channel.Origin, origin) });

    /// <summary>The map's region in another frame. A map of one layer stands for the height of its middle.</summary>
    public Box GroundIn(GeoPoint? origin)
    {
        var region = Map!.Grid.Region;
        var (low, high) = Map.Grid.CountZ == 1 ? (region.Centre.Z, region.Centre.Z) : (region.Min.Z, region.Max.Z);
        Point3[] corners = [.. region.Corners.Select(corner => LocalFrame.Move(new Point3(corner.X, corner.Y, 0), Channel.Origin, origin))];
        return Box.Around([.. corners.Select(corner => corner.X)], [.. corners.Select(corner => corner.Y)], [low, high]);
    }

    /// <summary>A model answers everywhere. A map that has none gives values only inside itself.</summary>
    public PartValues On(Grid grid, GeoPoint? origin, Work work)
    {
        if (Map is not null && Map.Grid == grid && Channel.Origin == origin)
        {
            return new PartValues(Map.RssDbm, Map.UncertaintyDb, Map.Merge?.CellParts);
        }

        var field = Model is null ? new MapLookup(Map!) : Map?.Method == "Model" ? Model.Formula : Model;
        var (levels, sigmas) = MapBuilder.Fill(new Reframed(field, Channel, origin), grid, work);
        var lookup = Map?.Merge is null ? null : new MapLookup(Map);
        int Owner(int cell) => lookup!.PartAt(LocalFrame.Move(grid.Centre(cell), origin, Channel.Origin));
        return new PartValues(levels, sigmas, lookup is null ? null : [.. Enumerable.Range(0, grid.CellCount).Select(Owner)]);
    }

    /// <summary>A field that is asked in another origin's metres. One with no heights is the same at every height.</summary>
    private sealed class Reframed(ILevelField field, Channel own, GeoPoint? asked) : ILevelField
    {
        public (float[] RssDbm, float[] UncertaintyDb) Predict(double[] x, double[] y, double[] z, Work work)
        {
            if (asked != own.Origin)
            {
                Point3[] moved = [.. x.Zip(y, (east, north) => LocalFrame.Move(new Point3(east, north, 0), asked, own.Origin))];
                (x, y) = (Array.ConvertAll(moved, point => point.X), Array.ConvertAll(moved, point => point.Y));
            }

            return field.Predict(x, y, own.HasHeights ? z : new double[z.Length], work);
        }
    }
}
