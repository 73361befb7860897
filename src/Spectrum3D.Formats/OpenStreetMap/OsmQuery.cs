using Spectrum3D.Engine.Geometry;

namespace Spectrum3D.Formats.OpenStreetMap;

/// <summary>Latitudes and longitudes round some ground. It may cross the date line.</summary>
internal sealed record GeoWindow(double South, double North, double MiddleLongitude, double HalfWidthDeg)
{
    /// <summary>Round the corners and the middles of the sides of a box, since parallels bow in its frame.</summary>
    public static GeoWindow Around(Box box, Func<double, double, GeoPoint> toGeo)
    {
        GeoPoint[] rim = [.. box.Lattice().Select(node => toGeo(node.X, node.Y))];
        double middle = rim[4].Longitude, halfWidth = rim.Max(point => Math.Abs(Math.IEEERemainder(point.Longitude - middle, 360)));
        return new GeoWindow(rim.Min(point => point.Latitude), rim.Max(point => point.Latitude), middle, halfWidth);
    }

    public bool Holds(GeoPoint point) => point.Latitude >= South && point.Latitude <= North
        && Math.Abs(point.Longitude - MiddleLongitude) is var apart && Math.Min(apart, 360 - apart) <= HalfWidthDeg;
}

/// <summary>What to take from an extract.</summary>
/// <param name="Keys">The keys of the tags to keep.</param>
/// <param name="Rank">
/// From an element's tags: null if it is not wanted. When there is too much, the highest ranks are left out first.
/// </param>
internal sealed record OsmQuery(GeoWindow Window, IReadOnlySet<string> Keys, Func<IReadOnlyDictionary<string, string>, int?> Rank)
{
    /// <summary>Ground whose elements are kept before any others.</summary>
    public IReadOnlyList<GeoWindow> Focus { get; init; } = [];

    /// <summary>The most corners that are kept, which bounds the memory.</summary>
    public int MostCorners { get; init; } = 1_500_000;
}

/// <summary>A node as one line of one point, a way as its lines, or a multipolygon as its rings.</summary>
/// <param name="IsClosed">Whether every line is a ring, which then repeats its first point.</param>
internal sealed record OsmShape(IReadOnlyDictionary<string, string> Tags, GeoPoint[][] Lines, bool IsClosed);
