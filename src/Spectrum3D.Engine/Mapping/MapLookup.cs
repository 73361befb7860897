using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Propagation;

namespace Spectrum3D.Engine.Mapping;

/// <summary>Reads a map between its cells' centres, linearly along each axis. It gives NaN outside the map and in a cell with no value.</summary>
internal sealed class MapLookup(LevelMap map) : ILevelField
{
    /// <summary>A point this far under a map that starts at the ground is on the ground, as an altimeter's zero drifts.</summary>
    public const double GroundSlackM = 2;

    /// <summary>In cells: a point on the map's edge is inside, whatever rounding or a projection did to it.</summary>
    private const double EdgeSlack = 1e-6;

    public (float RssDbm, float UncertaintyDb) At(Point3 point)
    {
        var grid = map.Grid;
        var (u, v, w) = InCells(point);
        if (CellAt(u, v, w) is not { } holder || float.IsNaN(map.RssDbm[holder]))
        {
            return (float.NaN, float.NaN);
        }

        var (x, y, z) = (Bracket(u, grid.CountX), Bracket(v, grid.CountY), Bracket(w, grid.CountZ));
        double level = 0, sigma = 0, total = 0;
        for (int corner = 0; corner < 8; corner++)
        {
            int i = corner & 1, j = (corner >> 1) & 1, k = corner >> 2;
            double weight = (i == 0 ? 1 - x.Share : x.Share) * (j == 0 ? 1 - y.Share : y.Share) * (k == 0 ? 1 - z.Share : z.Share);
            int cell = grid.Index(x.Below + i, y.Below + j, z.Below + k);
            if (weight > 0 && !float.IsNaN(map.RssDbm[cell]))
            {
                level += weight * map.RssDbm[cell];
                sigma += weight * (map.UncertaintyDb?[cell] ?? float.NaN);
                total += weight;
            }
        }

        return ((float)(level / total), (float)(sigma / total));
    }

    /// <summary>The strongest part of a merged map in the cell that holds the point; -1 where there is none.</summary>
    public int PartAt(Point3 point)
    {
        var (u, v, w) = InCells(point);
        return map.Merge is { } merge && CellAt(u, v, w) is { } cell ? merge.CellParts[cell] : -1;
    }

    public (float[] RssDbm, float[] UncertaintyDb) Predict(double[] x, double[] y, double[] z, Work work)
    {
        var (levels, sigmas) = (new float[x.Length], new float[x.Length]);
        for (int i = 0; i < x.Length; i++)
        {
            (levels[i], sigmas[i]) = At(new Point3(x[i], y[i], z[i]));
        }

        return (levels, sigmas);
    }

    private (double U, double V, double W) InCells(Point3 point)
    {
        var grid = map.Grid;
        bool flat = !map.Channel.HasHeights && grid.CountZ == 1;
        double z = grid.Min.Z == 0 && point.Z is < 0 and >= -GroundSlackM ? 0 : point.Z;
        return ((point.X - grid.Min.X) / grid.CellSize.X, (point.Y - grid.Min.Y) / grid.CellSize.Y, flat ? 0.5 : (z - grid.Min.Z) / grid.CellSize.Z);
    }

    private int? CellAt(double u, double v, double w) => Inside(u, map.Grid.CountX) && Inside(v, map.Grid.CountY) && Inside(w, map.Grid.CountZ)
        ? map.Grid.Index(Cell(u, map.Grid.CountX), Cell(v, map.Grid.CountY), Cell(w, map.Grid.CountZ))
        : null;

    private static bool Inside(double position, int count) => position >= -EdgeSlack && position <= count + EdgeSlack;

    private static int Cell(double position, int count) => Math.Clamp((int)position, 0, count - 1);

    /// <summary>The centre at or before the position, and the share of the way to the next. The outer half cells hold their centre's value.</summary>
    private static (int Below, double Share) Bracket(double position, int count)
    {
        double centres = Math.Clamp(position - 0.5, 0, count - 1);
        return ((int)centres, centres - (int)centres);
    }
}
