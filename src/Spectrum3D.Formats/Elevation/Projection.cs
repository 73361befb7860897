using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;

namespace Spectrum3D.Formats.Elevation;

/// <summary>How a raster's coordinates stand to latitude and longitude, on a datum within about two metres of WGS 84.</summary>
internal sealed record Projection(Func<GeoPoint, (double X, double Y)> ToGrid, Func<double, double, GeoPoint> ToGeo)
{
    private const double EquatorRadiusM = 6378137;

    /// <summary>X is the longitude and Y the latitude.</summary>
    public static Projection Degrees { get; } = new(point => (point.Longitude, point.Latitude), (x, y) => new GeoPoint(y, x));

    public static Projection WebMercator { get; } = new(
        point => (EquatorRadiusM * double.DegreesToRadians(point.Longitude), EquatorRadiusM * Math.Atanh(double.SinPi(point.Latitude / 180))),
        (x, y) => new GeoPoint(double.RadiansToDegrees(Math.Atan(Math.Sinh(y / EquatorRadiusM))), double.RadiansToDegrees(x / EquatorRadiusM)));

    /// <summary>Null for a code that is not read.</summary>
    public static Projection? FromEpsg(int epsg) => epsg switch
    {
        // WGS 84, ETRS89, NAD83 and its later realisations, GDA94, GDA2020, SIRGAS 2000, NZGD2000, JGD2000 and JGD2011.
        4326 or 4258 or 4269 or 4617 or 6318 or 4283 or 7844 or 4674 or 4167 or 4612 or 6668 => Degrees,
        3857 => WebMercator,

        // The UTM zones of NAD83(2011) and SIRGAS 2000.
        >= 6330 and <= 6348 => Utm(epsg - 6329, south: false),
        >= 31965 and <= 31976 => Utm(epsg - 31954, south: false),
        >= 31977 and <= 31985 => Utm(epsg - 31960, south: true),
        _ => KnownZone(epsg),
    };

    public static Projection Utm(int zone, bool south) => Of(UtmZone.FromEpsg((south ? 32700 : 32600) + zone));

    public static Projection TransverseMercator(GeoPoint origin, double scale, double falseEastingM, double falseNorthingM)
    {
        var frame = new LocalFrame(origin);
        (double, double) ToGrid(GeoPoint point)
        {
            var (x, y) = frame.ToLocal(point);
            return (falseEastingM + (scale * x), falseNorthingM + (scale * y));
        }

        return new Projection(ToGrid, (x, y) => frame.ToGeo((x - falseEastingM) / scale, (y - falseNorthingM) / scale));
    }

    /// <summary>Whether an ellipsoid is WGS 84's or GRS 80, which today's datums use. Older datums lie up to hundreds of metres off.</summary>
    public static bool IsModernEllipsoid(double semiMajorAxisM) => Math.Abs(semiMajorAxisM - EquatorRadiusM) < 0.5;

    private static Projection Of(UtmZone zone) => new(zone.ToGrid, zone.ToGeo);

    private static Projection? KnownZone(int epsg)
    {
        try
        {
            return Of(UtmZone.FromEpsg(epsg));
        }
        catch (SpectrumException)
        {
            return null;
        }
    }
}
