using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Mapping;
using static System.FormattableString;

namespace Spectrum3D.Formats.Writing;

internal enum Quantity
{
    Level,
    Uncertainty,

    /// <summary>Which part of a merged map is the strongest.</summary>
    Transmitter,
}

/// <summary>A map at one height: a layer, or a blend of the two around it. Rows run from south to north.</summary>
internal sealed class MapSlice
{
    /// <summary>In layers: how much rounding a height may carry and still count as on a layer, or on the map's edge.</summary>
    private const double Slack = 1e-9;

    private const double SameHeightM = 0.05;

    private readonly LevelMap map;
    private readonly MapLookup lookup;

    /// <summary>The layer that the slice lies on, whose values it gives exactly; null between two.</summary>
    private readonly int? layer;

    /// <summary>The height of the readings that the slice passes through, if it does.</summary>
    private readonly SurveyedHeight? surveyed;

    private MapSlice(LevelMap map, double heightM, SurveyedHeight[] heights)
    {
        (this.map, lookup, HeightM) = (map, new MapLookup(map), heightM);
        surveyed = Array.Find(heights, each => Math.Abs(each.HeightM - heightM) < SameHeightM);
        Floor = Array.Find(heights, each => each.Storey is not null && each.Holds(heightM));
        var grid = map.Grid;
        double position = grid.CountZ == 1 ? 0 : Math.Clamp(((heightM - grid.Min.Z) / grid.CellSize.Z) - 0.5, 0, grid.CountZ - 1);
        layer = Math.Abs(position - Math.Round(position)) < Slack ? (int)Math.Round(position) : null;
    }

    public double HeightM { get; }

    public string Name => map.Channel.HasHeights ? Invariant($"{HeightM:0.###} m") : "all heights";

    /// <summary>The floor that it lies on; null unless the survey is of a building.</summary>
    public SurveyedHeight? Floor { get; }

    /// <summary>Such as "at 25 m", or "on floor 2 (5.2 m)"; nothing for a flat map.</summary>
    public string Where => !map.Channel.HasHeights ? ""
        : (surveyed ?? (Floor?.Floor is null ? null : Floor)) is { } known ? MapNames.Where(known with { HeightM = HeightM })
        : $"at {Name}";

    /// <summary>
    /// For a picture: the given heights, or else the best surveyed heights or floors on the map, or else its layers among the
    /// readings.
    /// </summary>
    public static MapSlice[] ToLookAt(LevelMap map, IReadOnlyList<double>? heightsM, int limit)
    {
        var region = map.Grid.Region;
        var surveyed = SurveyedHeights.Of(map.Readings)
            .Where(each => each.HeightM >= region.Min.Z - MapLookup.GroundSlackM && each.HeightM <= region.Max.Z);
        double[] best =
        [
            .. surveyed.OrderByDescending(each => each.ReadingCount).Take(limit).Select(each => Math.Max(region.Min.Z, each.HeightM))
            .Order(),
        ];
        return Of(map, heightsM ?? (best.Length > 0 && map.Grid.CountZ > 1 ? best : null), limit, map.Readings?.Bounds);
    }

    /// <summary>The slices at the given heights, or else the map's layers, evenly thinned to <paramref name="limit"/>. A flat map has one slice.</summary>
    /// <param name="among">Where layers must be thinned out, those within its heights are kept.</param>
    public static MapSlice[] Of(LevelMap map, IReadOnlyList<double>? heightsM, int limit = int.MaxValue, Box? among = null)
    {
        var (grid, region, surveyed) = (map.Grid, map.Grid.Region, SurveyedHeights.Of(map.Readings));
        if (heightsM is null || !map.Channel.HasHeights)
        {
            int LayerAt(double z) => (int)Math.Clamp((z - grid.Min.Z) / grid.CellSize.Z, 0, grid.CountZ - 1);
            var (first, last) = among is { } box && grid.CountZ > limit
                ? (LayerAt(box.Min.Z), LayerAt(box.Max.Z))
                : (0, grid.CountZ - 1);
            int count = Math.Min(limit, last - first + 1);
            int Layer(int n) => first + (count == 1 ? (last - first) / 2 : (int)Math.Round((double)n * (last - first) / (count - 1)));
            return [.. Enumerable.Range(0, count).Select(n => new MapSlice(map, grid.Centre(0, 0, Layer(n)).Z, surveyed))];
        }

        double slackM = Slack * grid.CellSize.Z;
        return [.. heightsM.Distinct().Select(height => height >= region.Min.Z - slackM && height <= region.Max.Z + slackM
            ? new MapSlice(map, height, surveyed)
            : throw new SpectrumException("InvalidHeightArgument", Invariant($"-Height {height} is outside the map, which spans {region.Min.Z:0.###} to {region.Max.Z:0.###} m above ground.")))];
    }

    public float Level(int i, int j) => layer is int k ? map.RssDbm[map.Grid.Index(i, j, k)] : Between(i, j).RssDbm;

    public float Uncertainty(int i, int j) => layer is int k ? map.UncertaintyDb?[map.Grid.Index(i, j, k)] ?? float.NaN : Between(i, j).UncertaintyDb;

    /// <summary>A transmitter is given as its number among the parts, from 1.</summary>
    public float Value(int i, int j, Quantity quantity) => quantity switch
    {
        Quantity.Level => Level(i, j),
        Quantity.Uncertainty => Uncertainty(i, j),
        _ => Part(i, j) is >= 0 and int part ? part + 1 : float.NaN,
    };

    /// <summary>The value of the cell that holds the point; NaN outside the map.</summary>
    public float At(double x, double y, Quantity quantity)
    {
        var grid = map.Grid;
        double i = (x - grid.Min.X) / grid.CellSize.X, j = (y - grid.Min.Y) / grid.CellSize.Y;
        return i >= 0 && i < grid.CountX && j >= 0 && j < grid.CountY ? Value((int)i, (int)j, quantity) : float.NaN;
    }

    /// <summary>Values spread evenly over the slice, enough to set a colour scale by.</summary>
    public IEnumerable<float> Spread(Quantity quantity) =>
        ColourScale.SpreadIndexes(map.Grid.CountX * map.Grid.CountY)
            .Select(n => Value(n % map.Grid.CountX, n / map.Grid.CountX, quantity));

    /// <summary>The strongest part of a merged map in a cell; -1 where there is none.</summary>
    public int Part(int i, int j) => lookup.PartAt(map.Grid.Centre(i, j, 0) with { Z = HeightM });

    /// <summary>The share of the cells with a value that are at or above the level; NaN if there are none.</summary>
    /// <param name="leftOut">Where it hatches, cells do not count.</param>
    public double ShareAbove(double levelDbm, Hatching? leftOut = null)
    {
        var (above, count) = (0, 0);
        for (int n = 0; n < map.Grid.CountX * map.Grid.CountY; n++)
        {
            var (j, i) = Math.DivRem(n, map.Grid.CountX);
            if (float.IsFinite(Level(i, j))
                && leftOut?.Covers(map.Grid.Centre(i, j, 0) with { Z = HeightM }, Uncertainty(i, j)) != true)
            {
                count++;
                above += Level(i, j) >= levelDbm ? 1 : 0;
            }
        }

        return (double)above / count;
    }

    /// <summary>Whether a reading at that height belongs in a picture of the slice: on its floor, or within a layer of it.</summary>
    public bool IsNear(double z) => Floor?.Holds(z) ?? (map.Grid.CountZ == 1 || Math.Abs(z - HeightM) <= map.Grid.CellSize.Z);

    private (float RssDbm, float UncertaintyDb) Between(int i, int j) => lookup.At(map.Grid.Centre(i, j, 0) with { Z = HeightM });
}
