using System.Management.Automation;
using Spectrum3D.Engine.Geometry;

namespace Spectrum3D;

/// <summary>Where X = Y = 0 lies, as the Origin property of every object shows it.</summary>
internal static class GeoOrigin
{
    /// <summary>
    /// The text "latitude,longitude", which -Origin takes, with Latitude and Longitude properties.
    /// Being text, it fits a CSV cell and does not push a model's sources past the depth at which ConvertTo-Json cuts.
    /// </summary>
    public static PSObject? From(GeoPoint? point)
    {
        if (point is not var (latitude, longitude))
        {
            return null;
        }

        var origin = new PSObject(FormattableString.Invariant($"{latitude},{longitude}"));
        origin.Properties.Add(new PSNoteProperty("Latitude", latitude));
        origin.Properties.Add(new PSNoteProperty("Longitude", longitude));
        return origin;
    }
}
