using Spectrum3D.Engine.Geometry;

namespace Spectrum3D;

/// <summary>An object that -Building takes in place of a file.</summary>
internal interface IHasBuildings
{
    /// <summary>Its buildings, and the origin of the frame that they stand in.</summary>
    (IReadOnlyList<Building> Buildings, GeoPoint? Origin) Town { get; }
}
