using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Formats.OpenStreetMap;

namespace Spectrum3D.Formats.Writing.BaseMaps;

/// <summary>A road, a water, a building or a place's name, in the map's metres.</summary>
internal sealed record StreetFeature(StreetStyle Style, string? Name, (double X, double Y)[][] Lines)
{
    /// <summary>A long street has a place for its name on every stretch of about this length.</summary>
    private const double StretchM = 200;

    public Box Bounds { get; } = Box.Around([.. Lines.SelectMany(line => line)]);

    /// <summary>Where its name may be written: on the whole line, on each half of it, and so on.</summary>
    public IEnumerable<StreetLabel> Labels() => Name is null || Style.Fill is not null ? []
        : Lines[0] is [var (x, y)] ? [new StreetLabel(Name, Style, x, y, 0, null)]
        : Lines.SelectMany(line => Labels(line, 0, line.Length - 1));

    private StreetLabel[] Labels((double X, double Y)[] line, int first, int last)
    {
        var (from, to) = (line[first], line[last]);
        int middle = (first + last) / 2;
        var (before, after) = (line[middle], line[Math.Min(last, middle + 1)]);
        double lengthM = double.Hypot(to.X - from.X, to.Y - from.Y), angle = Math.Atan((to.Y - from.Y) / (to.X - from.X));
        StreetLabel[] own = lengthM > 0
            ? [new(Name!, Style, (before.X + after.X) / 2, (before.Y + after.Y) / 2, angle, lengthM)]
            : [];
        return lengthM > 2 * StretchM && last - first > 1
            ? [.. own, .. Labels(line, first, middle), .. Labels(line, middle, last)]
            : own;
    }
}

/// <summary>A place where a name may be written.</summary>
/// <param name="Angle">Radians anticlockwise from east, so that the text is never upside down.</param>
/// <param name="LengthM">Of the stretch that it names; null for a town.</param>
internal sealed record StreetLabel(string Text, StreetStyle Style, double X, double Y, double Angle, double? LengthM)
{
    /// <summary>Towns first, then main roads, and the longer stretch before the shorter.</summary>
    public static IEnumerable<StreetLabel> InOrder(IEnumerable<StreetFeature> features) =>
        features.SelectMany(feature => feature.Labels())
        .OrderBy(label => label.LengthM is not null).ThenBy(label => label.Style.Rank).ThenByDescending(label => label.LengthM);
}

/// <summary>Reads the features of an .osm.pbf that are drawn.</summary>
internal static class StreetMap
{
    public const string Credit = "© OpenStreetMap contributors";

    /// <summary>A straight road's nodes may be this far apart, so that one can cross a small window with none inside it.</summary>
    private const double MarginM = 400;

    /// <param name="focus">Ground whose detail is kept when there is too much.</param>
    public static List<StreetFeature> Read(string path, Placement placement, Box window, IEnumerable<Box> focus, Work work)
    {
        var query = new OsmQuery(
            GeoWindow.Around(window.Widened(MarginM), placement.ToGeo), StreetStyle.Keys, tags => StreetStyle.Of(tags)?.Rank)
        {
            Focus = [.. focus.Select(box => GeoWindow.Around(box, placement.ToGeo))],
        };
        List<StreetFeature> features = [];
        foreach (var (tags, lines, closed) in OsmExtract.Read(path, query, work).Shapes)
        {
            var style = StreetStyle.Of(tags)!;
            bool isPoint = !StreetStyle.Drawn.Contains(style);
            if (isPoint == (lines[0].Length == 1) && (closed || style.Fill is null))
            {
                string? name = tags.GetValueOrDefault("name") is { } text ? MapNames.Printable(text) : null;
                features.Add(
                    new StreetFeature(style, name, Array.ConvertAll(lines, line => Array.ConvertAll(line, placement.ToMap))));
            }
        }

        return features;
    }
}
