namespace Spectrum3D.Engine.Geometry;

/// <summary>An axis-aligned region in metres. Any side may have no length.</summary>
internal readonly record struct Box(Point3 Min, Point3 Max)
{
    public Point3 Size => new(Max.X - Min.X, Max.Y - Min.Y, Max.Z - Min.Z);

    public Point3 Centre => new((Min.X + Max.X) / 2, (Min.Y + Max.Y) / 2, (Min.Z + Max.Z) / 2);

    /// <summary>The longer of its two horizontal sides.</summary>
    public double WidthM => Math.Max(Size.X, Size.Y);

    /// <summary>The corners of its ground, anticlockwise from the south-west.</summary>
    public (double X, double Y)[] Corners => [(Min.X, Min.Y), (Max.X, Min.Y), (Max.X, Max.Y), (Min.X, Max.Y)];

    /// <summary>
    /// Three by three points of its ground, row by row from the south-west: corners, the middles of the sides, and the centre.
    /// </summary>
    public (double X, double Y)[] Lattice()
    {
        var (min, size) = (Min, Size);
        return [.. Enumerable.Range(0, 9).Select(n => (min.X + (size.X * (n % 3) / 2), min.Y + (size.Y * (n / 3) / 2)))];
    }

    /// <summary>Whether its ground holds the point.</summary>
    public bool Covers(double x, double y) => x >= Min.X && x <= Max.X && y >= Min.Y && y <= Max.Y;

    /// <summary>Whether the two have ground in common.</summary>
    public bool Meets(Box other) => Min.X <= other.Max.X && Max.X >= other.Min.X && Min.Y <= other.Max.Y && Max.Y >= other.Min.Y;

    /// <summary>With more ground on all four sides.</summary>
    public Box Widened(double marginM) => new(new Point3(Min.X - marginM, Min.Y - marginM, Min.Z), new Point3(Max.X + marginM, Max.Y + marginM, Max.Z));

    public Box Union(Box other) =>
        Around([Min.X, Max.X, other.Min.X, other.Max.X], [Min.Y, Max.Y, other.Min.Y, other.Max.Y], [Min.Z, Max.Z, other.Min.Z, other.Max.Z]);

    /// <summary>Cut to the ground of another that it meets.</summary>
    public Box Within(Box limit) => new(
        new Point3(Math.Max(Min.X, limit.Min.X), Math.Max(Min.Y, limit.Min.Y), Min.Z),
        new Point3(Math.Min(Max.X, limit.Max.X), Math.Min(Max.Y, limit.Max.Y), Max.Z));

    /// <summary>The ground of some points, at no height.</summary>
    public static Box Around(IReadOnlyCollection<(double X, double Y)> points) =>
        Around([.. points.Select(point => point.X)], [.. points.Select(point => point.Y)], [0]);

    public static Box Around(ReadOnlySpan<double> x, ReadOnlySpan<double> y, ReadOnlySpan<double> z)
    {
        var (xs, ys, zs) = (Range(x), Range(y), Range(z));
        return new Box(new Point3(xs.Min, ys.Min, zs.Min), new Point3(xs.Max, ys.Max, zs.Max));
    }

    private static (double Min, double Max) Range(ReadOnlySpan<double> values)
    {
        double min = double.PositiveInfinity, max = double.NegativeInfinity;
        foreach (double value in values)
        {
            min = value < min ? value : min;
            max = value > max ? value : max;
        }

        return (min, max);
    }
}
