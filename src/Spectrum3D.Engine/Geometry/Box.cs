namespace Spectrum3D.Engine.Geometry;

/// <summary>An axis-aligned region in metres. Any side may have no length.</summary>
internal readonly record struct Box(Point3 Min, Point3 Max)
{
    public Point3 Size => new(Max.X - Min.X, Max.Y - Min.Y, Max.Z - Min.Z);

    public Point3 Centre => new((Min.X + Max.X) / 2, (Min.Y + Max.Y) / 2, (Min.Z + Max.Z) / 2);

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
