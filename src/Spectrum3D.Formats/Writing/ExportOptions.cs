using Spectrum3D.Engine.Geometry;
using Spectrum3D.Formats.Writing.BaseMaps;

namespace Spectrum3D.Formats.Writing;

/// <summary>What the operator asked of an export. Each format takes what applies to it.</summary>
internal sealed record ExportOptions
{
    /// <summary>
    /// Over a base map the level lets this much through unless told otherwise: streets can be followed, and colours still read.
    /// </summary>
    public const double OpacityOverBaseMap = 0.6;

    /// <summary>The heights to slice at; null for the map's own layers.</summary>
    public IReadOnlyList<double>? HeightsM { get; init; }

    /// <summary>Where X = Y = 0 lies, for a map in bare metres.</summary>
    public GeoPoint? Origin { get; init; }

    /// <summary>The zone of a bare map's X and Y, or the zone to project a placed map's GeoTIFF into.</summary>
    public UtmZone? Zone { get; init; }

    public bool IncludeUncertainty { get; init; }

    public BaseMap? BaseMap { get; init; }

    /// <summary>Null for the default, which a page offers only where it has no base map.</summary>
    public TileServer? TileServer { get; init; }

    /// <summary>From 0 to 1; null for the default.</summary>
    public double? Opacity { get; init; }

    /// <summary>The one level to draw a contour at, with the share of the area above it.</summary>
    public double? ContourDbm { get; init; }

    public double LevelOpacity => Opacity ?? (BaseMap is null ? 1 : OpacityOverBaseMap);
}
