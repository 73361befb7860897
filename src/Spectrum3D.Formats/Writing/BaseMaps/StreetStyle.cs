namespace Spectrum3D.Formats.Writing.BaseMaps;

/// <summary>How one kind of OpenStreetMap feature is drawn, on the page and in a picture alike.</summary>
/// <param name="Rank">When there is too much to draw, the highest ranks go first. Labels of low ranks are placed first.</param>
/// <param name="Fill">Null for a line.</param>
/// <param name="WidthM">A line's width on the ground.</param>
/// <param name="LeastWidthPx">Its width when seen from far away.</param>
/// <param name="CoarsestM">It is drawn while a pixel is at most this many metres.</param>
internal sealed record StreetStyle(int Rank, string? Fill, string Stroke, double WidthM, double LeastWidthPx, double CoarsestM)
{
    public const string LandColour = "#f4f3ef";

    private const double Always = 1e9;

    /// <summary>Close up, a line stops growing at this width, so that a road never outweighs what is drawn on it.</summary>
    public double MostWidthPx => 5 * LeastWidthPx;

    public static StreetStyle Water { get; } = new(2, "#b9d4e8", "#9dc0dc", 0, 0.6, Always);

    public static StreetStyle Stream { get; } = new(7, null, "#9dc0dc", 1.5, 0.6, 12);

    public static StreetStyle River { get; } = new(2, null, "#8ab4d6", 5, 1.3, Always);

    public static StreetStyle Building { get; } = new(6, "#cfccc4", "#a5a197", 0, 0.5, 12);

    public static StreetStyle Path { get; } = new(8, null, "#aaa69c", 1, 0.7, 6);

    public static StreetStyle Railway { get; } = new(3, null, "#7d7f88", 1.5, 0.8, 100);

    public static StreetStyle Street { get; } = new(4, null, "#94949a", 4, 0.7, 60);

    public static StreetStyle Road { get; } = new(3, null, "#7c7c84", 5, 1.1, 250);

    public static StreetStyle MainRoad { get; } = new(1, null, "#65656e", 6, 1.7, Always);

    // These are points, of which only the name is drawn.
    public static StreetStyle Town { get; } = new(0, null, "", 0, 0, Always);

    public static StreetStyle Village { get; } = new(1, null, "", 0, 0, 80);

    /// <summary>From the bottom up.</summary>
    public static IReadOnlyList<StreetStyle> Drawn { get; } = [Stream, River, Water, Building, Path, Railway, Street, Road, MainRoad];

    /// <summary>The keys that <see cref="Of"/> reads, with the name and a relation's type.</summary>
    public static IReadOnlySet<string> Keys { get; } =
        new HashSet<string> { "name", "type", "place", "highway", "railway", "waterway", "natural", "landuse", "building", "area" };

    /// <summary>Null for what is not drawn.</summary>
    public static StreetStyle? Of(IReadOnlyDictionary<string, string> tags)
    {
        string? Tag(string key) => tags.GetValueOrDefault(key);
        return Tag("building") is not (null or "no") ? Building
            : Tag("natural") == "water" || Tag("waterway") == "riverbank" || Tag("landuse") == "reservoir" ? Water
            : Tag("highway") is { } highway ? (Tag("area") == "yes" || Tag("type") is "multipolygon" ? null : OfHighway(highway))
            : Tag("waterway") is "river" or "canal" || Tag("natural") == "coastline" ? River
            : Tag("waterway") == "stream" ? Stream
            : Tag("railway") is "rail" or "light_rail" or "narrow_gauge" ? Railway
            : Tag("place") is "city" or "town" ? Town
            : Tag("place") is "village" or "suburb" or "hamlet" ? Village
            : null;
    }

    private static StreetStyle? OfHighway(string highway) => highway.Replace("_link", "", StringComparison.Ordinal) switch
    {
        "motorway" or "trunk" or "primary" => MainRoad,
        "secondary" or "tertiary" => Road,
        "residential" or "unclassified" or "living_street" or "pedestrian" or "road" => Street,
        "service" or "track" or "path" or "footway" or "cycleway" or "steps" or "bridleway" => Path,
        _ => null,
    };
}
