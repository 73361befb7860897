using Spectrum3D.Engine.Geometry;

namespace Spectrum3D.Formats.Writing;

/// <summary>What the operator said of a map's place on Earth.</summary>
internal record PlacementOptions
{
    /// <summary>Where X = Y = 0 lies, for a map in bare metres.</summary>
    public GeoPoint? Origin { get; init; }

    /// <summary>The zone of a bare map's X and Y, or the zone to project a placed map's GeoTIFF into.</summary>
    public UtmZone? Zone { get; init; }
}
