namespace Spectrum3D.Engine.Geometry;

/// <summary>
/// The transverse Mercator projection of WGS 84 at unit scale, by Krüger's series in the third flattening to its fourth power,
/// which is good to a few micrometres across a UTM zone. Northings are measured from the equator.
/// </summary>
internal static class TransverseMercator
{
    private const double Radian = Math.PI / 180;
    private const double Flattening = 1 / 298.257223563;
    private const double N = Flattening / (2 - Flattening), N2 = N * N, N3 = N2 * N, N4 = N3 * N;

    /// <summary>The radius of the circle that is as long as a meridian.</summary>
    private const double RadiusM = 6378137 / (1 + N) * (1 + (N2 / 4) + (N4 / 64));

    private static readonly double Eccentricity = Math.Sqrt(Flattening * (2 - Flattening));

    public static (double East, double North) Forward(GeoPoint point, double meridian)
    {
        double tangent = ConformalTangent(Math.Tan(point.Latitude * Radian));
        var (sin, cos) = Math.SinCos((point.Longitude - meridian) * Radian);
        var (xi, eta) = AddSeries(
            Math.Atan2(tangent, cos),
            Math.Asinh(sin / Math.Sqrt((tangent * tangent) + (cos * cos))),
            (N / 2) - (2 * N2 / 3) + (5 * N3 / 16) + (41 * N4 / 180),
            (13 * N2 / 48) - (3 * N3 / 5) + (557 * N4 / 1440),
            (61 * N3 / 240) - (103 * N4 / 140),
            49561 * N4 / 161280);
        return (RadiusM * eta, RadiusM * xi);
    }

    public static GeoPoint Inverse(double east, double north, double meridian)
    {
        var (xi, eta) = AddSeries(
            north / RadiusM,
            east / RadiusM,
            -((N / 2) - (2 * N2 / 3) + (37 * N3 / 96) - (N4 / 360)),
            -((N2 / 48) + (N3 / 15) - (437 * N4 / 1440)),
            -((17 * N3 / 480) - (37 * N4 / 840)),
            -(4397 * N4 / 161280));
        var (sin, cos) = Math.SinCos(xi);
        double sinh = Math.Sinh(eta);
        double conformal = Math.Atan2(sin, Math.Sqrt((sinh * sinh) + (cos * cos)));
        double latitude = AddSeries(
            conformal,
            0,
            (2 * N) - (2 * N2 / 3) - (2 * N3) + (116 * N4 / 45),
            (7 * N2 / 3) - (8 * N3 / 5) - (227 * N4 / 45),
            (56 * N3 / 15) - (136 * N4 / 35),
            4279 * N4 / 630).Xi;
        return new GeoPoint(latitude / Radian, Math.IEEERemainder(meridian + (Math.Atan2(sinh, cos) / Radian), 360));
    }

    private static double ConformalTangent(double tangent)
    {
        double secant = Math.Sqrt(1 + (tangent * tangent));
        double sigma = Math.Sinh(Eccentricity * Math.Atanh(Eccentricity * tangent / secant));
        return (tangent * Math.Sqrt(1 + (sigma * sigma))) - (sigma * secant);
    }

    /// <summary>ζ + Σ cₖ sin 2kζ for ζ = ξ + iη, by Clenshaw's recurrence.</summary>
    private static (double Xi, double Eta) AddSeries(double xi, double eta, double c1, double c2, double c3, double c4)
    {
        var (sin, cos) = Math.SinCos(2 * xi);
        double exp = Math.Exp(2 * eta), sinh = (exp - (1 / exp)) / 2, cosh = (exp + (1 / exp)) / 2;
        double re = 2 * cos * cosh, im = -2 * sin * sinh;
        double re3 = (re * c4) + c3, im3 = im * c4;
        double re2 = (re * re3) - (im * im3) - c4 + c2, im2 = (re * im3) + (im * re3);
        double re1 = (re * re2) - (im * im2) - re3 + c1, im1 = (re * im2) + (im * re2) - im3;
        return (xi + (re1 * sin * cosh) - (im1 * cos * sinh), eta + (re1 * cos * sinh) + (im1 * sin * cosh));
    }
}
