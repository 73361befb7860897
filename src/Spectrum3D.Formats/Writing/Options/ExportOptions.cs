using Spectrum3D.Formats.Writing.BaseMaps;

namespace Spectrum3D.Formats.Writing.Options;

/// <summary>What the operator asked of an export. Each format takes what applies to it.</summary>
internal sealed record ExportOptions : PlacementOptions
{
    /// <summary>
    /// Over a base map the level lets this much through unless told otherwise: streets can be followed, and colours still read.
    /// </summary>
    public const double OpacityOverBaseMap = 0.6;

    /// <summary>The heights to slice at; null for the map's own layers.</summary>
    public IReadOnlyList<double>? HeightsM { get; init; }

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
