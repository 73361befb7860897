using Spectrum3D.Engine;
using Spectrum3D.Engine.Mapping;
using static System.FormattableString;

namespace Spectrum3D.Formats.Writing;

/// <summary>A map at one height: a layer, or a blend of the two around it. Rows run from south to north.</summary>
internal sealed class MapSlice
{
    /// <summary>In layers: how much rounding a height may carry and still count as on a layer, or on the map's edge.</summary>
    private const double Slack = 1e-9;

    private readonly LevelMap map;
    private readonly MapLookup lookup;

    /// <summary>The layer that the slice lies on, whose values it gives exactly; null between two.</summary>
    private readonly int? layer;

    private MapSlice(LevelMap map, double heightM)
    {
        (this.map, lookup, HeightM) = (map, new MapLookup(map), heightM);
        var grid = map.Grid;
        double position = grid.CountZ == 1 ? 0 : Math.Clamp(((heightM - grid.Min.Z) / grid.CellSize.Z) - 0.5, 0, grid.CountZ - 1);
        layer = Math.Abs(position - Math.Round(position)) < Slack ? (int)Math.Round(position) : null;
    }

    public double HeightM { get; }

    public string Name => map.Channel.HasHeights ? Invariant($"{HeightM:0.###} m") : "all heights";

    /// <summary>The slices at the given heights, or else the map's layers, evenly thinned to <paramref name="limit"/>. A flat map has one slice.</summary>
    public static MapSlice[] Of(LevelMap map, IReadOnlyList<double>? heightsM, int limit = int.MaxValue)
    {
        var (grid, region) = (map.Grid, map.Grid.Region);
        if (heightsM is null || !map.Channel.HasHeights)
        {
            int count = Math.Min(limit, grid.CountZ);
            int Layer(int n) => count == 1 ? (grid.CountZ - 1) / 2 : (int)Math.Round((double)n * (grid.CountZ - 1) / (count - 1));
            return [.. Enumerable.Range(0, count).Select(n => new MapSlice(map, grid.Centre(0, 0, Layer(n)).Z))];
        }

        double slackM = Slack * grid.CellSize.Z;
        return [.. heightsM.Distinct().Select(height => height >= region.Min.Z - slackM && height <= region.Max.Z + slackM
            ? new MapSlice(map, height)
            : throw new SpectrumException("InvalidHeightArgument", Invariant($"-Height {height} is outside the map, which spans {region.Min.Z:0.###} to {region.Max.Z:0.###} m above ground.")))];
    }

    public float Level(int i, int j) => layer is int k ? map.RssDbm[map.Grid.Index(i, j, k)] : Between(i, j).RssDbm;

    public float Uncertainty(int i, int j) => layer is int k ? map.UncertaintyDb?[map.Grid.Index(i, j, k)] ?? float.NaN : Between(i, j).UncertaintyDb;

    public float Value(int i, int j, bool uncertainty) => uncertainty ? Uncertainty(i, j) : Level(i, j);

    /// <summary>The value of the cell that holds the point; NaN outside the map.</summary>
    public float At(double x, double y, bool uncertainty)
    {
        var grid = map.Grid;
        double i = (x - grid.Min.X) / grid.CellSize.X, j = (y - grid.Min.Y) / grid.CellSize.Y;
        return i >= 0 && i < grid.CountX && j >= 0 && j < grid.CountY ? Value((int)i, (int)j, uncertainty) : float.NaN;
    }

    /// <summary>Values spread evenly over the slice, enough to set a colour scale by.</summary>
    public IEnumerable<float> Spread(bool uncertainty) =>
        ColourScale.SpreadIndexes(map.Grid.CountX * map.Grid.CountY).Select(n => Value(n % map.Grid.CountX, n / map.Grid.CountX, uncertainty));

    private (float RssDbm, float UncertaintyDb) Between(int i, int j) => lookup.At(map.Grid.Centre(i, j, 0) with { Z = HeightM });
}
