namespace Spectrum3D.Formats.Elevation;

/// <summary>Fills the holes in a grid of heights.</summary>
internal static class Voids
{
    /// <summary>
    /// Gives each NaN the inverse-distance mean of the nearest heights in its row and column, which keeps a slope a slope.
    /// At least one height must be known.
    /// </summary>
    public static void Fill(float[] heightsM, int columns)
    {
        int rows = heightsM.Length / columns;

        // A void whose row and column are both empty is reached by the second pass.
        for (int pass = 0; pass < 2 && Array.Exists(heightsM, float.IsNaN); pass++)
        {
            var sums = new (float Heights, float Weights)[heightsM.Length];
            for (int row = 0; row < rows; row++)
            {
                Sweep(heightsM, sums, row * columns, 1, columns);
                Sweep(heightsM, sums, ((row + 1) * columns) - 1, -1, columns);
            }

            for (int column = 0; column < columns; column++)
            {
                Sweep(heightsM, sums, column, columns, rows);
                Sweep(heightsM, sums, ((rows - 1) * columns) + column, -columns, rows);
            }

            for (int node = 0; node < heightsM.Length; node++)
            {
                heightsM[node] = sums[node].Weights > 0 ? sums[node].Heights / sums[node].Weights : heightsM[node];
            }
        }
    }

    /// <summary>Walks along a line, and adds to each void the last height passed.</summary>
    private static void Sweep(float[] heightsM, (float Heights, float Weights)[] sums, int first, int stride, int count)
    {
        for (int i = 0, known = -1; i < count; i++)
        {
            int node = first + (i * stride);
            if (!float.IsNaN(heightsM[node]))
            {
                known = i;
            }
            else if (known >= 0)
            {
                sums[node].Heights += heightsM[first + (known * stride)] / (i - known);
                sums[node].Weights += 1f / (i - known);
            }
        }
    }
}
