using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Propagation;

namespace Spectrum3D.Engine.Mapping;

/// <summary>Reads a map between its cells' centres, linearly along each axis. It gives NaN outside the map and in a cell with no value.</summary>
internal sealed class MapLookup(LevelMap map) : ILevelField
{
    /// <summary>In cells: a point on the map's edge is inside, whatever rounding or a projection did to it.</summary>
    private const double EdgeSlack = 1e-6;

    public (float RssDbm, float UncertaintyDb) At(Point3 point)
    {
        var grid = map.Grid;
        bool flat = !map.Channel.HasHeights && grid.CountZ == 1;
        double u = (point.X - grid.Min.X) / grid.CellSize.X;
        double v = (point.Y - grid.Min.Y) / grid.CellSize.Y;
        double w = flat ? 0.5 : (point.Z - grid.Min.Z) / grid.CellSize.Z;
        if (!Inside(u, grid.CountX) || !Inside(v, grid.CountY) || !Inside(w, grid.CountZ)
            || float.IsNaN(map.RssDbm[grid.Index(Cell(u, grid.CountX), Cell(v, grid.CountY), Cell(w, grid.CountZ))]))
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

    public (float[] RssDbm, float[] UncertaintyDb) Predict(double[] x, double[] y, double[] z, Work work)
    {
        var (levels, sigmas) = (new float[x.Length], new float[x.Length]);
        for (int i = 0; i < x.Length; i++)
        {
            (levels[i], sigmas[i]) = At(new Point3(x[i], y[i], z[i]));
        }

        return (levels, sigmas);
    }

    private static bool Inside(double position, int count) => position >= -EdgeSlack && position <= count + EdgeSlack;

    private static int Cell(double position, int count) => Math.Clamp((int)position, 0, count - 1);

    /// <summary>The centre at or before the position, and the share of the way to the next. The outer half cells hold their centre's value.</summary>
    private static (int Below, double Share) Bracket(double position, int count)
    {
        double centres = Math.Clamp(position - 0.5, 0, count - 1);
        return ((int)centres, centres - (int)centres);
    }
}
