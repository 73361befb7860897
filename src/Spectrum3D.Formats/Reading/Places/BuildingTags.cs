using Spectrum3D.Formats.Reading.Cells;

namespace Spectrum3D.Formats.Reading.Places;

/// <summary>What a footprint's properties say, in the words of OpenStreetMap's Simple 3D Buildings, Overture and Microsoft.</summary>
/// <param name="tag">A property's text by its name; null or empty where there is none.</param>
internal sealed class BuildingTags(Func<string, string?> tag)
{
    public const double StoreyM = 3;

    /// <summary>What else an OpenStreetMap area can be.</summary>
    private static readonly string[] OtherAreas =
        ["leisure", "landuse", "natural", "amenity", "highway", "railway", "aeroway", "waterway", "water", "boundary", "place",
            "tourism", "power"];

    /// <summary>The top above ground; NaN where neither a height nor storeys are stated.</summary>
    public double HeightM =>
        Length("height", "building:height", "height_m", "render_height", "est_height")
        ?? Storeys("building:levels", "building_levels", "levels", "num_floors", "floors", "storeys") + RoofM
        ?? double.NaN;

    /// <summary>The underside of a part that does not reach the ground, such as a bridge between two blocks.</summary>
    public double? BaseM =>
        (Length("min_height", "render_min_height") ?? Storeys("building:min_level", "min_floor")) is > 0 and var baseM ? baseM : null;

    /// <summary>Why it stands in no signal's way; null if it does.</summary>
    public string? Exclusion => tag("building") switch
    {
        _ when IsUnderground => "underground",
        "roof" or "carport" => "a roof with no walls",
        _ when tag("class") is "roof" or "carport" => "a roof with no walls",
        _ when HeightM == 0 => "a height of zero",
        "no" when !IsPart => "not a building",
        null or "" when !IsPart && double.IsNaN(HeightM) && Array.Exists(OtherAreas, Has) => "not a building",
        _ => null,
    };

    private double RoofM => Length("roof:height", "roof_height") ?? Storeys("roof:levels", "roof_levels") ?? 0;

    private bool IsPart => tag("building:part") is not (null or "" or "no");

    private bool IsUnderground => tag("location") == "underground"
        || Spelling.Same(tag("is_underground"), "true") || tag("is_underground") == "1"
        || (double.IsNaN(HeightM) && (tag("parking") == "underground" || tag("layer") is ['-', ..]));

    /// <summary>Reads 12, "12 m" and 40'6". Of a list such as "3;5" it takes the most. Microsoft's -1 is no value.</summary>
    private static double? Measure(string? text, double bareScale) => text?.Split(';').Max(item =>
    {
        var numbers = new NumberReader();
        double inches = 0;
        if (item.Split('\'') is [var feet, [.. var rest, '"']] && numbers.TryRead(rest.Trim(), mayGroup: false, out inches, out _))
        {
            item = feet + "'";
        }

        bool read = numbers.TryRead(item.Trim(), mayGroup: false, out double value, out string? unit) && value is >= 0 and < 1e4;
        return read ? (value + (inches / 12)) * (unit is null ? bareScale : Unit.Find(Quantity.Length, unit)?.Scale) : null;
    });

    private bool Has(string name) => !string.IsNullOrEmpty(tag(name));

    private double? Length(params string[] names) =>
        names.Select(name => Measure(tag(name), 1)).FirstOrDefault(metres => metres is not null);

    private double? Storeys(params string[] names) =>
        names.Select(name => Measure(tag(name), StoreyM)).FirstOrDefault(metres => metres is not null);
}
