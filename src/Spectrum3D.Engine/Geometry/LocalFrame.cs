namespace Spectrum3D.Engine.Geometry;

/// <summary>
/// Metres east and north of an origin: a transverse Mercator projection centred on it, at unit scale. Angles are true everywhere,
/// and lengths to 13 cm a kilometre at 100 km east or west of the origin.
/// </summary>
internal sealed class LocalFrame(GeoPoint origin)
{
    /// <summary>How far from its origin a frame is used. Lengths there are 0.3% too long.</summary>
    public const double ReachM = 500_000;

    private readonly double originNorthM = TransverseMercator.Forward(origin, origin.Longitude).North;

    public GeoPoint Origin { get; } = origin;

    public (double X, double Y) ToLocal(GeoPoint point)
    {
        var (east, north) = TransverseMercator.Forward(point, Origin.Longitude);
        return (east, north - originNorthM);
    }

    /// <summary>The longitude comes between -180 and 180.</summary>
    public GeoPoint ToGeo(double x, double y) => TransverseMercator.Inverse(x, y + originNorthM, Origin.Longitude);

    /// <summary>A frame whose origin is within 8 m of the point, and short enough to type.</summary>
    public static LocalFrame Near(GeoPoint point) => new(new GeoPoint(Math.Round(point.Latitude, 4), Math.Round(point.Longitude, 4)));

    /// <summary>The same place in the frame of another origin. Bare metres, on either side, are taken as they stand.</summary>
    public static Point3 Move(Point3 place, GeoPoint? from, GeoPoint? to)
    {
        var (x, y) = from is { } old && to is { } now && old != now ? new LocalFrame(now).ToLocal(new LocalFrame(old).ToGeo(place.X, place.Y)) : (place.X, place.Y);
        return new Point3(x, y, place.Z);
    }

    /// <summary>The angle from the Y axis to true north at a point, clockwise: the meridians' convergence with its sign turned.</summary>
    public double TrueNorthDeg(GeoPoint point)
    {
        const double StepDeg = 1e-4;
        var south = ToLocal(point with { Latitude = Math.Max(point.Latitude - StepDeg, -90) });
        var north = ToLocal(point with { Latitude = Math.Min(point.Latitude + StepDeg, 90) });
        return double.RadiansToDegrees(Math.Atan2(north.X - south.X, north.Y - south.Y));
    }

    public bool Reaches(GeoPoint point)
    {
        var (x, y) = ToLocal(point);
        return (x * x) + (y * y) <= ReachM * ReachM;
    }
}
