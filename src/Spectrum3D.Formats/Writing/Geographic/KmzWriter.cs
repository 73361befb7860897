using System.IO.Compression;
using System.Xml.Linq;
using SkiaSharp;
using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Formats.Writing.Options;
using Spectrum3D.Formats.Writing.Pictures;
using static System.FormattableString;
using static Spectrum3D.Formats.Writing.Geographic.KmlParts;

namespace Spectrum3D.Formats.Writing.Geographic;

/// <summary>For Google Earth: an overlay for each height, the sources and a colour bar.</summary>
/// <remarks>Overlays lie on the ground, one shown at a time, because KML can raise one only to a height above the sea.</remarks>
internal static class KmzWriter
{
    /// <summary>An overlay is resampled to latitude and longitude, and finer pixels keep the cells' edges in place.</summary>
    private const int PixelsPerCell = 4, LargestSide = 2048;

    private const double DefaultOpacity = 0.78;

    public static void Write(Stream stream, Overview overview, ExportOptions options, Work work)
    {
        using var archive = Start(
            stream, Element("name", overview.Title), Styles(), Folders(overview, Placement.Require(overview, options)));
        work.Cancellation.ThrowIfCancellationRequested();
    }

    public static void Write(Stream stream, LevelMap map, ExportOptions options, Work work)
    {
        var placement = Placement.Require(map, options);
        var slices = Overview.Of(map).Floors.Length > 0
            ? MapSlice.ToLookAt(map, options.HeightsM, int.MaxValue)
            : MapSlice.Of(map, options.HeightsM);
        var scale = ColourScale.ForLevels(slices.SelectMany(slice => slice.Spread(Quantity.Level)));
        GeoPoint[] outline = [.. placement.Outline()];
        var box = Box.Around([.. outline.Select(point => point.Longitude)], [.. outline.Select(point => point.Latitude)], [0]);
        using var archive = Start(stream, Document(map, slices, placement, box, options, work));
        Add(archive, "files/legend.png", entry => ColourBar.WriteLegend(entry, scale, MapNames.LevelLabel(map.Channel)));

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
            bitmap.Pixels = Array.ConvertAll(
                places, place => new SKColor(scale.Colour(slices[k].At(place.X, place.Y, Quantity.Level)).ARGB));
            Add(archive, OverlayFile(k), entry => Drawing.WritePng(entry, bitmap));
        }
    }

    /// <summary>Readers take the first .kml in the archive.</summary>
    private static ZipArchive Start(Stream stream, params object?[] document)
    {
        var kml = new XDocument(Element("kml", Element("Document", document)));
        var archive = new ZipArchive(stream, ZipArchiveMode.Create, leaveOpen: true);
        Add(archive, "doc.kml", kml.Save);
        Add(archive, SourceIcon, WriteSourceIcon);
        return archive;
    }

    private static void Add(ZipArchive archive, string name, Action<Stream> write)
    {
        using var entry = archive.CreateEntry(name).Open();
        write(entry);
    }

    private static object?[] Document(LevelMap map, MapSlice[] slices, Placement placement, Box box, ExportOptions options, Work work)
    {
        var channel = map.Channel;
        string Name(MapSlice slice) => !channel.HasHeights ? "Level"
            : slice.Floor?.Floor is { } floor ? Invariant($"Floor {floor}, {slice.Name} above ground")
            : $"{slice.Name} above ground";
        XElement Contour(MapSlice slice, double level) => Placemark(
            $"{Name(slice)}: {MapNames.ShareAbove(slice, level, channel)}",
            "contour",
            visible: slice == slices[0],
            Element(
                "MultiGeometry", Contours.Trace(map.Grid, slice, level, work.Cancellation).Select(line => Line(placement, line))));
        static XElement OneAtATime(string name, IEnumerable<XElement> items) =>
            Element(
                "Folder",
                Element("name", name),
                Element("open", 1),
                Element("Style", Element("ListStyle", Element("listItemType", "radioFolder"))),
                items);

        return
        [
            Element("name", $"{MapNames.Frequencies(map)} {MapNames.Window(channel)}".TrimEnd()),
            Description([MapNames.Title(map), $"Method: {MapNames.Method(map)}", .. map.Warnings]),
            Styles(),
            OneAtATime("Levels", slices.Select((slice, k) => Overlay(Name(slice), k, box, options.Opacity ?? DefaultOpacity))),
            options.ContourDbm is { } asked ? OneAtATime("Contours", slices.Select(slice => Contour(slice, asked))) : null,
            Folders(Overview.Of(map), placement),
            Element(
                "ScreenOverlay",
                Element("name", "Colour scale"),
                Element("Icon", Element("href", "files/legend.png")),
                ScreenPoint("overlayXY", 0, 0.5),
                ScreenPoint("screenXY", 0.01, 0.5)),
        ];
    }

    private static XElement Overlay(string name, int k, Box box, double opacity) => Element(
        "GroundOverlay",
        Element("name", name),
        Element("visibility", k == 0 ? 1 : 0),
        Element("color", Invariant($"{(int)Math.Round(255 * opacity):x2}ffffff")),
        Element("Icon", Element("href", OverlayFile(k))),
        Element("LatLonBox", Element("north", box.Max.Y), Element("south", box.Min.Y), Element("east", box.Max.X), Element("west", box.Min.X)));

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

    private static string OverlayFile(int k) => Invariant($"files/level-{k + 1}.png");
}
