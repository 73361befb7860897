namespace Spectrum3D.Engine.Geometry;

/// <summary>Metres east and north of the origin, and above ground.</summary>
internal readonly record struct Point3(double X, double Y, double Z)
{
    public double HorizontalDistanceTo(Point3 other) => Math.Sqrt(((X - other.X) * (X - other.X)) + ((Y - other.Y) * (Y - other.Y)));

    public double DistanceTo(Point3 other) =>
        Math.Sqrt(((X - other.X) * (X - other.X)) + ((Y - other.Y) * (Y - other.Y)) + ((Z - other.Z) * (Z - other.Z)));
}
