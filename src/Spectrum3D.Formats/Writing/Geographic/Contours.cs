using Spectrum3D.Engine.Mapping;

namespace Spectrum3D.Formats.Writing.Geographic;

/// <summary>Lines of equal level, by marching squares between the cell centres.</summary>
internal static class Contours
{
    /// <summary>The lines in metres, with the higher ground on their left. A closed one repeats its first point; others end at the edge or at cells with no value.</summary>
    public static List<List<(double X, double Y)>> Trace(Grid grid, MapSlice slice, double level, CancellationToken cancellation)
    {
        // A crossing is known by its edge: twice the number of the edge's south-west cell, plus one if the edge runs north.
        var next = new Dictionary<long, long>();
        Span<float> corners = stackalloc float[4];
        Span<long> edges = stackalloc long[4];
        for (int j = 0; j < grid.CountY - 1; j++)
        {
            cancellation.ThrowIfCancellationRequested();
            for (int i = 0; i < grid.CountX - 1; i++)
            {
                long cell = ((long)j * grid.CountX) + i;
                (corners[0], corners[1], corners[2], corners[3]) = (slice.Level(i, j), slice.Level(i + 1, j), slice.Level(i + 1, j + 1), slice.Level(i, j + 1));
                (edges[0], edges[1], edges[2], edges[3]) = (2 * cell, (2 * (cell + 1)) + 1, 2 * (cell + grid.CountX), (2 * cell) + 1);
                Link(corners, edges, level, next);
            }
        }

        (double X, double Y) Crossing(long edge)
        {
            var (j, i) = Math.DivRem((int)(edge / 2), grid.CountX);
            int north = (int)(edge % 2), east = 1 - north;
            double share = (level - slice.Level(i, j)) / (slice.Level(i + east, j + north) - slice.Level(i, j));
            var (x, y, _) = grid.Centre(i, j, 0);
            return (x + (east * share * grid.CellSize.X), y + (north * share * grid.CellSize.Y));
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
