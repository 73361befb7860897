namespace Spectrum3D.Engine.Geometry;

/// <summary>Lines and rings on the ground. A ring does not repeat its first corner.</summary>
internal static class Outlines
{
    /// <summary>
    /// Sorts rings that follow the even-odd rule into polygons: each an anticlockwise outline, then its clockwise holes.
    /// </summary>
    public static List<(double X, double Y)[][]> Polygons(IReadOnlyList<(double X, double Y)[]> rings)
    {
        (double X, double Y)[][] bySize = [.. rings.OrderByDescending(ring => Math.Abs(SignedArea(ring)))];
        var depths = new int[bySize.Length];
        var polygons = new List<(double X, double Y)[]>?[bySize.Length];
        for (int n = 0; n < bySize.Length; n++)
        {
            // The middle of an edge, because two rings may touch at a corner.
            var (x, y) = ((bySize[n][0].X + bySize[n][1].X) / 2, (bySize[n][0].Y + bySize[n][1].Y) / 2);
            int parent = n == 0 ? -1 : Array.FindLastIndex(bySize, n - 1, ring => new Building([ring], 0).Covers(x, y));
            depths[n] = parent < 0 ? 0 : depths[parent] + 1;
            bool isOutline = depths[n] % 2 == 0;
            var ring = SignedArea(bySize[n]) > 0 == isOutline ? bySize[n] : [.. bySize[n].AsEnumerable().Reverse()];
            (isOutline ? polygons[n] = [] : polygons[parent]!).Add(ring);
        }

        return [.. polygons.OfType<List<(double X, double Y)[]>>().Select(polygon => polygon.ToArray())];
    }

    /// <summary>Leaves out the corners that lie within the tolerance of the line without them (Douglas and Peucker).</summary>
    public static (double X, double Y)[] Simplify((double X, double Y)[] line, double toleranceM)
    {
        var kept = new bool[line.Length];
        kept[0] = kept[^1] = true;
        var spans = new Stack<(int First, int Last)>([(0, line.Length - 1)]);
        while (spans.TryPop(out var span))
        {
            var (farthest, farthestM) = (-1, toleranceM);
            for (int n = span.First + 1; n < span.Last; n++)
            {
                double offM = DistanceToSegment(line[n], line[span.First], line[span.Last]);
                (farthest, farthestM) = offM > farthestM ? (n, offM) : (farthest, farthestM);
            }

            if (farthest >= 0)
            {
                kept[farthest] = true;
                spans.Push((span.First, farthest));
                spans.Push((farthest, span.Last));
            }
        }

        return [.. line.Where((_, n) => kept[n])];
    }

    /// <summary>Positive for an anticlockwise ring.</summary>
    public static double SignedArea((double X, double Y)[] ring)
    {
        double twice = 0;
        for (int n = 2; n < ring.Length; n++)
        {
            var (first, before, corner) = (ring[0], ring[n - 1], ring[n]);
            twice += ((before.X - first.X) * (corner.Y - first.Y)) - ((corner.X - first.X) * (before.Y - first.Y));
        }

        return twice / 2;
    }

    private static double DistanceToSegment((double X, double Y) point, (double X, double Y) from, (double X, double Y) to)
    {
        double east = to.X - from.X, north = to.Y - from.Y, squared = (east * east) + (north * north);
        double share = squared > 0 ? Math.Clamp((((point.X - from.X) * east) + ((point.Y - from.Y) * north)) / squared, 0, 1) : 0;
        return double.Hypot(point.X - from.X - (share * east), point.Y - from.Y - (share * north));
    }
}
