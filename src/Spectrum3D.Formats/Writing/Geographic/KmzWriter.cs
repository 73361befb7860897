using System.IO.Compression;
using System.Net;
using System.Xml.Linq;
using SkiaSharp;
using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Formats.Writing.Pictures;
using static System.FormattableString;

namespace Spectrum3D.Formats.Writing.Geographic;

/// <summary>For Google Earth: an overlay for each height, the sources and a colour bar.</summary>
/// <remarks>Overlays lie on the ground, one shown at a time, because KML can raise one only to a height above the sea.</remarks>
internal static class KmzWriter
{
    /// <summary>An overlay is resampled to latitude and longitude, and finer pixels keep the cells' edges in place.</summary>
    private const int PixelsPerCell = 4, LargestSide = 2048;

    /// <summary>KML's colours run alpha, blue, green, red.</summary>
    private const string OverlayTint = "c8ffffff", SourceColour = "ff5f3bff";

    private static readonly XNamespace Kml = "http://www.opengis.net/kml/2.2";

    public static void Write(Stream stream, LevelMap map, ExportOptions options, Work work)
    {
        var placement = Placement.Require(map, options);
        var slices = MapSlice.Of(map, options.HeightsM);
        var scale = ColourScale.ForLevels(slices.SelectMany(slice => slice.Spread(uncertainty: false)));
        GeoPoint[] outline = [.. placement.Outline()];
        var box = Box.Around([.. outline.Select(point => point.Longitude)], [.. outline.Select(point => point.Latitude)], [0]);

        using var archive = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        void Add(string name, Action<Stream> write)
        {
            using var entry = archive.CreateEntry(name).Open();
            write(entry);
        }

        // Readers take the first .kml in the archive.
        Add("doc.kml", new XDocument(Element("kml", Document(map, slices, placement, box))).Save);
        Add("files/legend.png", entry => ColourBar.WriteLegend(entry, scale, MapNames.LevelLabel(map.Channel)));
        Add("files/source.png", WriteSourceIcon);

        int width = Math.Min(LargestSide, PixelsPerCell * map.Grid.CountX), height = Math.Min(LargestSide, PixelsPerCell * map.Grid.CountY);
        var places = new (double X, double Y)[width * height];
        work.For(height, row =>
        {
            for (int column = 0; column < width; column++)
            {
                var point = new GeoPoint(box.Max.Y - (box.Size.Y * (row + 0.5) / height), box.Min.X + (box.Size.X * (column + 0.5) / width));
                places[(row * width) + column] = placement.ToMap(point);
            }
        });
        for (int k = 0; k < slices.Length; k++)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            work.Progress("Drawing overlays", (double)k / slices.Length);
            using var bitmap = new SKBitmap(width, height, SKColorType.Bgra8888, SKAlphaType.Premul);
            bitmap.Pixels = Array.ConvertAll(places, place => new SKColor(scale.Colour(slices[k].At(place.X, place.Y, uncertainty: false)).ARGB));
            Add(OverlayFile(k), entry => Drawing.WritePng(entry, bitmap));
        }
    }

    private static XElement Document(LevelMap map, MapSlice[] slices, Placement placement, Box box)
    {
        var channel = map.Channel;
        string[][] table = SourceTable.Of(map, placement);
        return Element(
            "Document",
            Element("name", $"{MapNames.Frequency(channel)} {MapNames.Window(channel)}".TrimEnd()),
            Description([MapNames.Title(map), $"Method: {MapNames.Method(map)}", .. map.Warnings]),
            Element(
                "Style",
                new XAttribute("id", "source"),
                Element("IconStyle", Element("scale", 0.7), Element("Icon", Element("href", "files/source.png"))),
                Element("LineStyle", Element("color", SourceColour), Element("width", 2))),
            Element(
                "Folder",
                Element("name", "Levels"),
                Element("open", 1),
                Element("Style", Element("ListStyle", Element("listItemType", "radioFolder"))),
                slices.Select((slice, k) => Overlay(channel.HasHeights ? $"{slice.Name} above ground" : "Level", k, box))),
            Element("Folder", Element("name", "Sources"), map.Sources.Select((_, n) => Placemarks(map, n, placement, table))),
            Element(
                "ScreenOverlay",
                Element("name", "Colour scale"),
                Element("Icon", Element("href", "files/legend.png")),
                ScreenPoint("overlayXY", 0, 0.5),
                ScreenPoint("screenXY", 0.01, 0.5)));
    }

    private static XElement Overlay(string name, int k, Box box) => Element(
        "GroundOverlay",
        Element("name", name),
        Element("visibility", k == 0 ? 1 : 0),
        Element("color", OverlayTint),
        Element("Icon", Element("href", OverlayFile(k))),
        Element("LatLonBox", Element("north", box.Max.Y), Element("south", box.Min.Y), Element("east", box.Max.X), Element("west", box.Min.X)));

    private static IEnumerable<XElement> Placemarks(LevelMap map, int n, Placement placement, string[][] table)
    {
        var source = map.Sources[n];
        var (x, y, z) = source.Position;
        yield return Element(
            "Placemark",
            Element("name", $"{MapNames.SourceName(n)} {MapNames.Power(source, map.Channel)}"),
            Description(table[0].Zip(table[n + 1]).Skip(1).Where(cell => cell.Second.Length > 0).Select(cell => $"{cell.First}: {cell.Second}")),
            Element("styleUrl", "#source"),
            Element(
                "Point",
                Element("extrude", 1),
                Element("altitudeMode", "relativeToGround"),
                Element("coordinates", Coordinates(placement.ToGeo(x, y), map.Channel.HasHeights ? z : 0))));
        if (placement.ErrorCircle(source) is { Length: > 0 } ring)
        {
            yield return Element(
                "Placemark",
                Element("name", $"{MapNames.SourceName(n)} 95% circle"),
                Element("styleUrl", "#source"),
                Element("LineString", Element("tessellate", 1), Element("coordinates", string.Join(' ', ring.Select(point => Coordinates(point, 0))))));
        }
    }

    /// <summary>Google Earth reads a description as HTML, so its lines are escaped for that before XML escapes them again.</summary>
    private static XElement Description(IEnumerable<string> lines) =>
        Element("description", string.Join("<br>", lines.Select(line => WebUtility.HtmlEncode(MapNames.Printable(line)))));

    private static void WriteSourceIcon(Stream stream)
    {
        using var bitmap = Drawing.Paint(48, 48, SKColors.Transparent, canvas =>
        {
            using var paint = new SKPaint { IsAntialias = true, Color = SKColors.White };
            canvas.DrawCircle(24, 24, 22, paint);
            paint.Color = new SKColor(Drawing.SourceColour.ARGB);
            canvas.DrawCircle(24, 24, 16, paint);
        });
        Drawing.WritePng(stream, bitmap);
    }

    private static XElement ScreenPoint(string name, double x, double y) =>
        Element(name, new XAttribute("x", x), new XAttribute("y", y), new XAttribute("xunits", "fraction"), new XAttribute("yunits", "fraction"));

    private static string Coordinates(GeoPoint point, double heightM) => Invariant($"{point.Longitude:0.#######},{point.Latitude:0.#######},{heightM:0.##}");

    private static string OverlayFile(int k) => Invariant($"files/level-{k + 1}.png");

    private static XElement Element(string name, params object[] content) => new(Kml + name, content);
}
