using System.Globalization;
using System.Text.RegularExpressions;
using Spectrum3D.Engine.Geometry;

namespace Spectrum3D.Formats.Elevation;

/// <summary>The .prj file beside a grid, in well-known text of version 1: degrees, or a transverse Mercator projection such as UTM.</summary>
internal static class PrjFile
{
    public static Projection Parse(string text)
    {
        // The last number that follows a name, as in PARAMETER["False_Easting",500000.0]. A projection's unit comes after its datum's.
        double Number(string keyword, string name = "[^\"]*")
        {
            var match = Regex.Match(text, $"\\b{keyword}\\[\"{name}\",\\s*([-+.0-9eE]+)", RegexOptions.IgnoreCase | RegexOptions.RightToLeft);
            return double.TryParse(match.Groups[1].Value, CultureInfo.InvariantCulture, out double value) ? value : double.NaN;
        }

        bool Has(string part) => text.Contains(part, StringComparison.OrdinalIgnoreCase);
        if (!Projection.IsModernEllipsoid(Number("SPHEROID")) || Number("PRIMEM") != 0)
        {
            throw new UnsupportedRasterException("Its .prj file gives no datum that is known to agree with WGS 84.");
        }

        if (!Has("PROJCS["))
        {
            return Projection.Degrees;
        }

        var origin = new GeoPoint(Number("PARAMETER", "Latitude_Of_Origin"), Number("PARAMETER", "Central_Meridian"));
        double scale = Number("PARAMETER", "Scale_Factor");
        double eastM = Number("PARAMETER", "False_Easting"), northM = Number("PARAMETER", "False_Northing");
        bool complete = double.IsFinite(origin.Latitude + origin.Longitude + scale + eastM + northM);
        return complete && Has("PROJECTION[\"Transverse_Mercator\"") && Number("UNIT") == 1 && !Has("VERTCS[")
            ? Projection.TransverseMercator(origin, scale, eastM, northM)
            : throw new UnsupportedRasterException("The projection in its .prj file is not one that is read.");
    }
}
