namespace Spectrum3D.Engine.Geometry;

/// <summary>Lines of equal value between the nodes of a lattice.</summary>
internal static class MarchingSquares
{
    /// <summary>
    /// The lines, in nodes, with the higher ground on their left. A closed one repeats its first point; others end at the edge or at nodes with no value.
    /// </summary>
    public static List<List<(double X, double Y)>> Trace(int columns, int rows, Func<int, int, float> value, double level, CancellationToken cancellation)
    {
        // A crossing is known by its edge: twice the number of the edge's south-west cell, plus one if the edge runs north.
        var next = new Dictionary<long, long>();
        Span<float> corners = stackalloc float[4];
        Span<long> edges = stackalloc long[4];
        for (int j = 0; j < rows - 1; j++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int i = 0; i < columns - 1; i++)
            {
                long cell = ((long)j * columns) + i;
                (corners[0], corners[1], corners[2], corners[3]) = (value(i, j), value(i + 1, j), value(i + 1, j + 1), value(i, j + 1));
                (edges[0], edges[1], edges[2], edges[3]) = (2 * cell, (2 * (cell + 1)) + 1, 2 * (cell + columns), (2 * cell) + 1);
                Link(corners, edges, level, next);
            }
        }

        (double X, double Y) Crossing(long edge)
        {
            var (j, i) = Math.DivRem((int)(edge / 2), columns);
            int north = (int)(edge % 2), east = 1 - north;
            double share = (level - value(i, j)) / (value(i + east, j + north) - value(i, j));
            return (i + (east * share), j + (north * share));
        }

        // Open lines are followed from their true starts first; what then remains is rings.
        var lines = new List<List<(double X, double Y)>>();
        foreach (long start in next.Keys.Except(next.Values).Concat(next.Keys).ToArray())
        {
            if (next.ContainsKey(start))
            {
                lines.Add([Crossing(start)]);
                for (long edge = start; next.Remove(edge, out edge);)
                {
                    lines[^1].Add(Crossing(edge));
                }
            }
        }

        return lines;
    }

    /// <summary>Joins each edge where an anticlockwise walk round the square goes down through the level to one where it comes up.</summary>
    private static void Link(ReadOnlySpan<float> corners, ReadOnlySpan<long> edges, double level, Dictionary<long, long> next)
    {
        double mean = (corners[0] + corners[1] + corners[2] + corners[3]) / 4;
        if (!double.IsFinite(mean))
        {
            return;
        }

        // In a saddle, the square's mean says whether the two high corners are joined.
        int turn = mean >= level ? 1 : 3;
        for (int down = 0; down < 4; down++)
        {
            if (corners[down] >= level && corners[(down + 1) % 4] < level)
            {
                int up = (down + turn) % 4;
                while (!(corners[up] < level && corners[(up + 1) % 4] >= level))
                {
                    up = (up + turn) % 4;
                }

                next[edges[down]] = edges[up];
            }
        }
    }
}
