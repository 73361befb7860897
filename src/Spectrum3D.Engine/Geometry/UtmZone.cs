namespace Spectrum3D.Engine.Geometry;

/// <summary>A zone of the Universal Transverse Mercator grid, known by its EPSG code.</summary>
internal sealed record UtmZone
{
    private const double Scale = 0.9996, FalseEastingM = 500_000, SouthernFalseNorthingM = 10_000_000;

    private UtmZone(int epsg, int number, bool south) => (Epsg, Number, South) = (epsg, number, south);

    public int Epsg { get; }

    public int Number { get; }

    public bool South { get; }

    private double Meridian => (6 * Number) - 183;

    private double FalseNorthingM => South ? SouthernFalseNorthingM : 0;

    /// <summary>Takes WGS 84's zones, and those of ETRS89, NAD83, GDA94 and GDA2020, which lie within about two metres of them.</summary>
    public static UtmZone FromEpsg(int epsg) => epsg switch
    {
        >= 32601 and <= 32660 => new UtmZone(epsg, epsg - 32600, south: false),
        >= 32701 and <= 32760 => new UtmZone(epsg, epsg - 32700, south: true),
        >= 25828 and <= 25837 => new UtmZone(epsg, epsg - 25800, south: false),
        >= 26901 and <= 26923 => new UtmZone(epsg, epsg - 26900, south: false),
        >= 28348 and <= 28358 => new UtmZone(epsg, epsg - 28300, south: true),
        >= 7846 and <= 7859 => new UtmZone(epsg, epsg - 7800, south: true),
        _ => throw new SpectrumException(
            "UnknownEpsg",
            $"EPSG:{epsg} is not a UTM zone. Give 32600 plus the zone's number north of the equator or 32700 plus it south, or convert the positions to latitude and longitude."),
    };

    /// <summary>The WGS 84 zone whose six degrees hold the point.</summary>
    public static UtmZone Containing(GeoPoint point) =>
        FromEpsg((point.Latitude < 0 ? 32701 : 32601) + Math.Clamp((int)Math.Floor((Math.IEEERemainder(point.Longitude, 360) + 180) / 6), 0, 59));

    public (double Easting, double Northing) ToGrid(GeoPoint point)
    {
        var (east, north) = TransverseMercator.Forward(point, Meridian);
        return (FalseEastingM + (Scale * east), FalseNorthingM + (Scale * north));
    }

    public GeoPoint ToGeo(double easting, double northing) =>
        TransverseMercator.Inverse((easting - FalseEastingM) / Scale, (northing - FalseNorthingM) / Scale, Meridian);
}
