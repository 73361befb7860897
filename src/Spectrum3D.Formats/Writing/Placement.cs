using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Engine.Surveys;
using static System.FormattableString;

namespace Spectrum3D.Formats.Writing;

/// <summary>Where on Earth a map's metres lie: around an origin, or in a UTM zone.</summary>
internal sealed class Placement
{
    private const int StepsPerEdge = 16;

    private readonly Func<double, double, GeoPoint> toGeo;
    private readonly Func<GeoPoint, (double X, double Y)> toMap;
    private readonly Box region;
    private readonly double centreLongitude;

    private Placement(Box region, Func<double, double, GeoPoint> toGeo, Func<GeoPoint, (double X, double Y)> toMap)
    {
        (this.region, this.toGeo, this.toMap) = (region, toGeo, toMap);
        centreLongitude = toGeo(region.Centre.X, region.Centre.Y).Longitude;
    }

    /// <summary>Null where the metres are eastings and northings.</summary>
    public GeoPoint? Origin { get; private init; }

    /// <summary>The map's own origin, or else what the options say; null where nothing places it.</summary>
    public static Placement? Find(LevelMap map, PlacementOptions options) => Find(map.Channel, map.Grid.Region, options);

    public static Placement? Find(Overview overview, PlacementOptions options) => Find(overview.Frame, overview.Extent, options);

    public static Placement Require(LevelMap map, PlacementOptions options) => Find(map, options) ?? throw NotPlaced();

    public static Placement Require(Overview overview, PlacementOptions options) => Find(overview, options) ?? throw NotPlaced();

    public static Placement? Find(Channel channel, Box region, PlacementOptions options)
    {
        var (x, y, _) = region.Centre;
        if ((channel.Origin ?? options.Origin) is { } origin)
        {
            var frame = new LocalFrame(origin);
            return channel.Origin is not null || double.Hypot(x, y) <= LocalFrame.ReachM
                ? new Placement(region, frame.ToGeo, frame.ToLocal) { Origin = origin }
                : throw new SpectrumException(
                    "InvalidOriginArgument", Invariant($"The map lies {double.Hypot(x, y) / 1000:0} km from -Origin. If its x and y are UTM, give the zone with -Epsg instead."));
        }

        // Eastings stay within 340 km of a zone's 500 km; the rest is room for surveys that run into the next zone.
        return options.Zone is not { } zone ? null
            : x is >= 50_000 and <= 950_000 && y is >= -500_000 and <= 10_500_000 ? new Placement(region, zone.ToGeo, zone.ToGrid)
            : throw new SpectrumException(
                "InvalidEpsgArgument", Invariant($"The map's centre, x {x:0} and y {y:0}, is no UTM easting and northing. For metres from a known point, give -Origin instead."));
    }

    /// <summary>The longitude comes between -180 and 180.</summary>
    public GeoPoint ToGeo(double x, double y) => toGeo(x, y);

    /// <summary>The longitude runs on past 180 where the map crosses the date line, so that a line does not jump round the world.</summary>
    public GeoPoint ToUnbrokenGeo(double x, double y)
    {
        var point = toGeo(x, y);
        return point with { Longitude = centreLongitude + Math.IEEERemainder(point.Longitude - centreLongitude, 360) };
    }

    public (double X, double Y) ToMap(GeoPoint point) => toMap(point with { Longitude = Math.IEEERemainder(point.Longitude, 360) });

    /// <summary>Points along the map's four edges, which are curved in any other projection.</summary>
    public IEnumerable<GeoPoint> Outline() => Enumerable.Range(0, StepsPerEdge + 1).SelectMany(n =>
    {
        double x = region.Min.X + (region.Size.X * n / StepsPerEdge), y = region.Min.Y + (region.Size.Y * n / StepsPerEdge);
        return new[] { ToUnbrokenGeo(x, region.Min.Y), ToUnbrokenGeo(x, region.Max.Y), ToUnbrokenGeo(region.Min.X, y), ToUnbrokenGeo(region.Max.X, y) };
    });

    private static SpectrumException NotPlaced() => new(
        "MapNotPlaced",
        "The survey is in bare metres, and this needs its place on Earth. Give -Origin latitude,longitude for where x = y = 0 lies, "
        + "or -Epsg if x and y are UTM.");
}
