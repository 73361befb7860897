using Spectrum3D.Engine.Propagation;

namespace Spectrum3D.Engine.Mapping;

/// <summary>Evaluates a field on a grid.</summary>
internal static class MapBuilder
{
    /// <summary>Cells per call of the field: bounds the memory for coordinates, whatever the grid's size.</summary>
    private const int BatchCells = 1 << 19;

    /// <summary>The field at every cell centre. The uncertainty is null if the field has none.</summary>
    public static (float[] RssDbm, float[]? UncertaintyDb) Fill(ILevelField field, Grid grid, Work work)
    {
        var levels = new float[grid.CellCount];
        var sigmas = new float[grid.CellCount];

        // A batch is whole rows at every height, so that cells which share neighbours are predicted together.
        int columns = grid.CountX * grid.CountY;
        int step = Math.Clamp(BatchCells / grid.CountZ, 1, columns);
        double[] x = [], y = [], z = [];
        for (int first = 0; first < columns; first += step)
        {
            work.Progress("Mapping", (double)first / columns);
            int width = Math.Min(step, columns - first);
            if (x.Length != width * grid.CountZ)
            {
                (x, y, z) = (new double[width * grid.CountZ], new double[width * grid.CountZ], new double[width * grid.CountZ]);
            }

            for (int k = 0, n = 0; k < grid.CountZ; k++)
            {
                for (int column = first; column < first + width; column++, n++)
                {
                    (x[n], y[n], z[n]) = grid.Centre(column % grid.CountX, column / grid.CountX, k);
                }
            }

            var (level, sigma) = field.Predict(x, y, z, work);
            for (int k = 0; k < grid.CountZ; k++)
            {
                Array.Copy(level, k * width, levels, (k * columns) + first, width);
                Array.Copy(sigma, k * width, sigmas, (k * columns) + first, width);
            }
        }

        return (levels, Array.TrueForAll(sigmas, float.IsNaN) ? null : sigmas);
    }
}
