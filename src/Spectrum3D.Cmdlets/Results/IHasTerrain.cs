using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Sites;

namespace Spectrum3D;

/// <summary>An object that -Terrain takes in place of files.</summary>
internal interface IHasTerrain
{
    /// <summary>Its terrain, if it has one, and the origin of that terrain's frame.</summary>
    (Terrain? Terrain, GeoPoint? Origin) Ground { get; }
}
