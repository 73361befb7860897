using Spectrum3D.Engine.Geometry;

namespace Spectrum3D.Formats.Writing;

/// <summary>What the operator asked of an export. Each format takes what applies to it.</summary>
internal sealed record ExportOptions
{
    /// <summary>The heights to slice at; null for the map's own layers.</summary>
    public IReadOnlyList<double>? HeightsM { get; init; }

    /// <summary>Where X = Y = 0 lies, for a map in bare metres.</summary>
    public GeoPoint? Origin { get; init; }

    /// <summary>The zone of a bare map's X and Y, or the zone to project a placed map's GeoTIFF into.</summary>
    public UtmZone? Zone { get; init; }

    public bool IncludeUncertainty { get; init; }
}
