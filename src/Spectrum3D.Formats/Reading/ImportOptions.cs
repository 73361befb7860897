using System.Text;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Formats.Elevation;

namespace Spectrum3D.Formats.Reading;

/// <summary>What heights are measured from.</summary>
internal enum Datum : byte
{
    Unstated,

    /// <summary>Unstated, under a name that is as often used for the one as for the other.</summary>
    BareAltitude,
    Ground,
    SeaLevel,

    /// <summary>WGS 84's, which lies up to 107 m from sea level.</summary>
    Ellipsoid,

    /// <summary>A GeoJSON point's third number: above the ellipsoid by RFC 7946, and above ground in many files.</summary>
    GeoJson,

    /// <summary>The receiver was carried along the ground, whatever altitudes it logged.</summary>
    StreetLevel,
}

/// <summary>A finer <see cref="Datum"/>, which matters only where the terrain is known.</summary>
internal enum Surface : byte
{
    Plain,

    /// <summary>The ground at a flight's first fix.</summary>
    TakeOff,

    /// <summary>Sea level, to which it was brought from the ellipsoid.</summary>
    Ellipsoid,
}

/// <summary>What a bearing or a heading is measured from.</summary>
internal enum North : byte
{
    Unstated,
    True,
    Magnetic,

    /// <summary>The receiver's own heading.</summary>
    Relative,
}

/// <summary>Which part comes first in a date such as 03/04/05.</summary>
internal enum DatePart
{
    Unknown,
    Day,
    Month,
    Year,
}

/// <summary>What the operator says about the input, beyond what it says of itself.</summary>
internal sealed record ImportOptions
{
    public double[] FrequenciesMHz { get; init; } = [];

    public double? BandwidthMHz { get; init; }

    public double GainDb { get; init; }

    public Calibration? Calibration { get; init; }

    public Datum Datum { get; init; }

    public double? GroundElevationM { get; init; }

    /// <summary>The terrain under the readings, by which altitudes become heights above ground.</summary>
    public GroundHeights? Terrain { get; init; }

    public Surface Surface { get; init; }

    /// <summary>How far sea level lies above the ellipsoid, in place of the geoid model.</summary>
    public double? GeoidHeightM { get; init; }

    /// <summary>Null where the input holds levels.</summary>
    public BearingOptions? Bearings { get; init; }

    /// <summary>From one floor to the next; 0 keeps a survey with floors flat.</summary>
    public double? FloorHeightM { get; init; }

    public GeoPoint? Origin { get; init; }

    public int? Epsg { get; init; }

    public ColumnChoice[] Columns { get; init; } = [];

    public string[] TrackPaths { get; init; } = [];

    /// <summary>Where a fixed sensor stands.</summary>
    public GeoPoint? Position { get; init; }

    public double? PositionHeightM { get; init; }

    /// <summary>The zone of times that name none; UTC if null.</summary>
    public TimeZoneInfo? TimeZone { get; init; }

    /// <summary>Added to the readings' times, and not to a track's.</summary>
    public TimeSpan ClockOffset { get; init; }

    public TimeSpan? MaximumGap { get; init; }

    public DatePart DateStartsWith { get; init; }

    public char? DecimalSeparator { get; init; }

    public Encoding? Encoding { get; init; }

    public string? Worksheet { get; init; }

    public Limits Limits { get; init; } = Limits.Default;

    public bool PositionIsGiven => Position is not null || TrackPaths.Length > 0;

    /// <summary>Whether a column is named for the role.</summary>
    public bool Chooses(Role role) => Array.Exists(Columns, choice => choice.Role == role && choice.Name is not null);
}

/// <summary>What the operator says about bearings.</summary>
/// <param name="DeclinationDeg">How far magnetic north lies east of true north.</param>
/// <param name="SigmaDeg">For bearings that state no error of their own.</param>
internal sealed record BearingOptions(North North = North.Unstated, double? DeclinationDeg = null, double? SigmaDeg = null);

/// <summary>The column, the unit or both that the operator gave for a role.</summary>
internal sealed record ColumnChoice(Role Role, string? Name, string? Unit = null);
