using System.Runtime.CompilerServices;

namespace Spectrum3D.Engine.Geometry;

/// <summary>Finds the points nearest to a place, in logarithmic time. Safe to query on many threads.</summary>
internal sealed class KdTree
{
    private const int LeafSize = 16;

    // The tree is implicit: a node's range splits at its middle, and its children are 2n + 1 and 2n + 2.
    private readonly Entry[] entries;
    private readonly (double Split, int Axis, int LowestRow)[] nodes;

    public KdTree(ReadOnlySpan<double> x, ReadOnlySpan<double> y, ReadOnlySpan<double> z)
    {
        entries = new Entry[x.Length];
        for (int i = 0; i < x.Length; i++)
        {
            entries[i] = new Entry(x[i], y[i], z[i], i);
        }

        nodes = new (double, int, int)[Math.Max(1, 4 * ((x.Length / LeafSize) + 1))];
        Build(0, 0, x.Length);
    }

    /// <summary>
    /// Fills <paramref name="rows"/> and <paramref name="squaredDistances"/> with the nearest points, nearest first, and returns how many
    /// there were. Only rows below <paramref name="rowLimit"/> count.
    /// </summary>
    public int Nearest(Point3 place, Span<int> rows, Span<double> squaredDistances, int rowLimit = int.MaxValue)
    {
        int found = 0;
        if (rows.Length > 0)
        {
            Search(0, 0, entries.Length, place, rows, squaredDistances, rowLimit, ref found);
        }

        return found;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Search(int node, int start, int end, in Point3 place, Span<int> rows, Span<double> squares, int rowLimit, ref int found)
    {
        var (split, axis, lowestRow) = nodes[node];
        if (lowestRow >= rowLimit)
        {
            return;
        }

        int last = rows.Length - 1;
        if (end - start <= LeafSize)
        {
            foreach (ref var entry in entries.AsSpan(start, end - start))
            {
                double dx = entry.X - place.X, dy = entry.Y - place.Y, dz = entry.Z - place.Z;
                double square = (dx * dx) + (dy * dy) + (dz * dz);
                if (entry.Row < rowLimit && (found <= last || square < squares[last]))
                {
                    int slot = found <= last ? found++ : last;
                    for (; slot > 0 && squares[slot - 1] > square; slot--)
                    {
                        (squares[slot], rows[slot]) = (squares[slot - 1], rows[slot - 1]);
                    }

                    (squares[slot], rows[slot]) = (square, entry.Row);
                }
            }

            return;
        }

        int middle = (start + end) >>> 1;
        double gap = (axis == 0 ? place.X : axis == 1 ? place.Y : place.Z) - split;
        bool left = gap < 0;
        Search((2 * node) + (left ? 1 : 2), left ? start : middle, left ? middle : end, place, rows, squares, rowLimit, ref found);
        if (found <= last || gap * gap < squares[last])
        {
            Search((2 * node) + (left ? 2 : 1), left ? middle : start, left ? end : middle, place, rows, squares, rowLimit, ref found);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Build(int node, int start, int end)
    {
        double x0 = double.MaxValue, y0 = x0, z0 = x0, x1 = double.MinValue, y1 = x1, z1 = x1;
        int lowestRow = int.MaxValue;
        foreach (ref var entry in entries.AsSpan(start, end - start))
        {
            (x0, x1) = (entry.X < x0 ? entry.X : x0, entry.X > x1 ? entry.X : x1);
            (y0, y1) = (entry.Y < y0 ? entry.Y : y0, entry.Y > y1 ? entry.Y : y1);
            (z0, z1) = (entry.Z < z0 ? entry.Z : z0, entry.Z > z1 ? entry.Z : z1);
            lowestRow = Math.Min(lowestRow, entry.Row);
        }

        nodes[node] = (0, 0, lowestRow);
        if (end - start > LeafSize)
        {
            int axis = x1 - x0 >= Math.Max(y1 - y0, z1 - z0) ? 0 : y1 - y0 >= z1 - z0 ? 1 : 2;
            int middle = (start + end) >>> 1;
            Select(start, end - 1, middle, axis);
            nodes[node] = (entries[middle].Along(axis), axis, lowestRow);
            Build((2 * node) + 1, start, middle);
            Build((2 * node) + 2, middle, end);
        }
    }

    /// <summary>Hoare's selection: puts the entry of the given rank in its place, with none larger before it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Select(int low, int high, int rank, int axis)
    {
        for (uint state = (uint)rank; low < high;)
        {
            // A scrambled pivot keeps flight lines that go out and back from being the quadratic case.
            state = (state * 1664525) + 1013904223;
            double pivot = entries[low + (int)((state >> 4) % (uint)(high - low + 1))].Along(axis);
            int i = low, j = high;
            while (i <= j)
            {
                while (entries[i].Along(axis) < pivot)
                {
                    i++;
                }

                while (entries[j].Along(axis) > pivot)
                {
                    j--;
                }

                if (i <= j)
                {
                    (entries[i], entries[j]) = (entries[j], entries[i]);
                    (i, j) = (i + 1, j - 1);
                }
            }

            (low, high) = (j < rank ? i : low, rank < i ? j : high);
        }
    }

    private readonly record struct Entry(double X, double Y, double Z, int Row)
    {
        public double Along(int axis) => axis == 0 ? X : axis == 1 ? Y : Z;
    }
}
