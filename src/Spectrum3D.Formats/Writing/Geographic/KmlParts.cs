using System.Net;
using System.Xml.Linq;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Mapping;
using static System.FormattableString;

namespace Spectrum3D.Formats.Writing.Geographic;

/// <summary>Sources, their regions and lines on the ground, as KML.</summary>
internal static class KmlParts
{
    public const string SourceIcon = "files/source.png";

    /// <summary>KML's colours run alpha, blue, green, red.</summary>
    private const string SourceColour = "ff5f3bff", RegionTint = "405f3bff", BearingColour = "ff1a8cff", ContourColour = "ffffffff";

    private static readonly XNamespace Kml = "http://www.opengis.net/kml/2.2";

    public static XElement Element(string name, params object?[] content) => new(Kml + name, content);

    /// <summary>Google Earth reads a description as HTML, so its lines are escaped for that before XML escapes them again.</summary>
    public static XElement Description(IEnumerable<string> lines) => Element("description", string.Join("<br>", lines.Select(Inert)));

    public static IEnumerable<XElement> Styles()
    {
        static XElement Style(string id, string colour, params object[] more) =>
            Element(
                "Style",
                new XAttribute("id", id),
                more.Take(1),
                Element("LineStyle", Element("color", colour), Element("width", 2)),
                more.Skip(1));
        var icon = Element("IconStyle", Element("scale", 0.7), Element("Icon", Element("href", SourceIcon)));
        return
        [
            Style("source", SourceColour, icon, Element("PolyStyle", Element("color", RegionTint))),
            Style("bearing", BearingColour),
            Style("contour", ContourColour),
        ];
    }

    /// <summary>
    /// The sources, and the lines of bearing if there are any. Among many sources, the circles and regions start hidden.
    /// </summary>
    public static IEnumerable<XElement> Folders(Overview overview, Placement placement)
    {
        string[][] table = SourceTable.Of(overview, placement);
        bool few = overview.Sources.Count <= Overview.FewSources;
        var points = overview.Sources.Select((source, n) => Point(source, placement, table[0].Zip(table[n + 1])));
        var outlines = overview.Sources.SelectMany(source => ErrorShapes(source, placement, visible: few));
        yield return Element("Folder", Element("name", "Sources"), points, few ? outlines : null);
        if (!few)
        {
            yield return Element("Folder", Element("name", "95% regions"), Element("visibility", 0), outlines);
        }

        XElement[] bearings =
        [
            .. overview.BearingLines().Select(each => Placemark(
                Invariant($"{each.Line.BearingDeg:0}°"),
                "bearing",
                visible: true,
                Line(placement, [(each.Line.Position.X, each.Line.Position.Y), each.End]))),
        ];
        if (bearings.Length > 0)
        {
            yield return Element("Folder", Element("name", "Bearings"), bearings);
        }
    }

    public static XElement Placemark(string name, string style, bool visible, XElement geometry, XElement? description = null) =>
        Element(
            "Placemark",
            Element("name", Plain(name)),
            visible ? null : Element("visibility", 0),
            description,
            Element("styleUrl", $"#{style}"),
            geometry);

    public static XElement Line(Placement placement, IEnumerable<(double X, double Y)> points) =>
        Element("LineString", Element("tessellate", 1), Coordinates(placement, points));

    private static string Inert(string text) => WebUtility.HtmlEncode(MapNames.Printable(text));

    /// <summary>
    /// A name is plain text in the list, and HTML in the balloon's heading. Look-alikes for the angle brackets serve both.
    /// </summary>
    private static string Plain(string name) => name.Replace('<', '‹').Replace('>', '›');

    private static XElement Point(NamedSource named, Placement placement, IEnumerable<(string Heading, string Cell)> facts)
    {
        var (x, y, z) = named.Source.Position;
        var point = Element(
            "Point",
            Element("extrude", 1),
            Element("altitudeMode", "relativeToGround"),
            Element("coordinates", Coordinate(placement.ToGeo(x, y), named.Channel.HasHeights ? z : 0)));
        var description = Description(
            facts.Skip(1).Where(fact => fact.Cell.Length > 0).Select(fact => $"{fact.Heading}: {fact.Cell}"));
        string name = named.Name == named.Id ? $"{named.Id} {MapNames.Power(named.Source, named.Channel)}".TrimEnd() : named.Name;
        return Placemark(name, "source", visible: true, point, description);
    }

    private static IEnumerable<XElement> ErrorShapes(NamedSource named, Placement placement, bool visible)
    {
        XElement Boundary((double X, double Y)[] ring, int n) =>
            Element(
                n == 0 ? "outerBoundaryIs" : "innerBoundaryIs", Element("LinearRing", Coordinates(placement, [.. ring, ring[0]])));
        if (named.Source.Circle() is { } circle)
        {
            yield return Placemark($"{named.Name} 95% circle", "source", visible, Line(placement, [.. circle, circle[0]]));
        }

        if (Outlines.Polygons(named.Source.TrueRegion()) is { Count: > 0 } polygons)
        {
            var patches = polygons.Select(rings => Element("Polygon", Element("tessellate", 1), rings.Select(Boundary)));
            yield return Placemark($"{named.Name} 95% region", "source", visible, Element("MultiGeometry", patches));
        }
    }

    private static XElement Coordinates(Placement placement, IEnumerable<(double X, double Y)> points) =>
        Element("coordinates", string.Join(' ', points.Select(point => Coordinate(placement.ToUnbrokenGeo(point.X, point.Y), 0))));

    private static string Coordinate(GeoPoint point, double heightM) =>
        Invariant($"{point.Longitude:0.#######},{point.Latitude:0.#######},{heightM:0.##}");
}
