using System.Text;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Formats.Writing.Options;
using static System.FormattableString;
using Box = Spectrum3D.Engine.Geometry.Box;

namespace Spectrum3D.Formats.Writing.Pictures;

internal enum TerminalColours
{
    None,
    Indexed,
    Full,
}

/// <summary>A slice as lines of text. In colour a character is two pixels, one above the other; without, it is ASCII of rising weight.</summary>
internal sealed class TerminalPicture
{
    private const string Weights = ".,:;-=+*#@", Marks = "123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ";
    private const string Reset = "\u001b[0m", WhiteOnRed = "\u001b[38;5;231m\u001b[48;5;161m";

    /// <summary>Lines for the heading, the axis, the scale and the prompt. A picture gives up no more than its least height to them.</summary>
    private const int OtherLines = 6, LeastRows = 14;

    private readonly LevelMap map;
    private readonly MapSlice slice;
    private readonly ColourScale scale;
    private readonly TerminalColours colours;
    private readonly Box extent;
    private readonly int gutter, columns, rows;

    private TerminalPicture(LevelMap map, MapSlice slice, int width, int height, TerminalColours colours)
    {
        (this.map, this.slice, this.colours, extent) = (map, slice, colours, MapView.Extent(map));
        scale = ColourScale.ForLevels(slice.Spread(Quantity.Level));
        gutter = Math.Max(Metres(extent.Min.Y).Length, Metres(extent.Max.Y).Length) + 1;

        // A character is about twice as tall as it is wide.
        int mostRows = Math.Max(LeastRows, height - OtherLines - Math.Min(map.Sources.Count, Listed + 1));
        double columnM = Math.Max(extent.Size.X / Math.Max(1, width - gutter - 1), extent.Size.Y / (2 * mostRows));
        (columns, rows) = (Math.Max(1, (int)Math.Round(extent.Size.X / columnM)), Math.Max(1, (int)Math.Round(extent.Size.Y / columnM / 2)));
    }

    /// <summary>Purple to yellow in the 256 indexed colours, each lighter than the last. Those nearest to viridis are muddy, and out of order.</summary>
    private static ReadOnlySpan<byte> IndexedRamp => [53, 54, 55, 25, 30, 31, 36, 41, 77, 149, 184, 226];

    /// <summary>The picture for a terminal of this many characters, north up.</summary>
    public static List<string> Lines(LevelMap map, MapSlice slice, int width, int height, TerminalColours colours) =>
        new TerminalPicture(map, slice, width, height, colours).Lines(width);

    private static int Step(double share, int count) => Math.Min(count - 1, (int)(share * count));

    /// <summary>How many sources are marked. A merged map may have thousands, and has those that a digit can stand for.</summary>
    private int Listed => map.Merge is null ? map.Sources.Count : Math.Min(map.Sources.Count, 9);

    private static string Metres(double value) => Invariant($"{Math.Round(value) + 0.0:0}");

    private static char Mark(int source) => source < Marks.Length ? Marks[source] : '?';

    private List<string> Lines(int width)
    {
        List<string> lines = [$"{MapNames.Title(map)}{(map.Channel.HasHeights ? $", {slice.Name} above ground" : "")} ({MapNames.Method(map)})"];
        var marks = SourceMarks();
        for (int row = 0; row < rows; row++)
        {
            var line = new StringBuilder((row == 0 ? Metres(extent.Max.Y) : row == rows - 1 ? Metres(extent.Min.Y) : "").PadLeft(gutter - 1) + " ");
            for (int column = 0; column < columns; column++)
            {
                line.Append(marks.TryGetValue((column, row), out char mark) ? Highlight(mark) : Cell(column, row));
            }

            lines.Add(colours == TerminalColours.None ? line.ToString().TrimEnd() : line + Reset);
        }

        string west = Metres(extent.Min.X), east = Metres(extent.Max.X) + " m";
        lines.Add(new string(' ', gutter) + west + " " + east.PadLeft(Math.Max(0, columns - west.Length - 1)));
        lines.Add(new string(' ', gutter) + Legend(width - gutter));
        lines.AddRange(Enumerable.Range(0, Listed).Select(Describe));
        lines.AddRange(Listed < map.Sources.Count ? [Invariant($"and {map.Sources.Count - Listed} more")] : []);
        return lines;
    }

    /// <summary>Each source's character by its place. With no colour to pick it out, it stands in brackets.</summary>
    private Dictionary<(int Column, int Row), char> SourceMarks()
    {
        var marks = new Dictionary<(int Column, int Row), char>();
        for (int n = 0; n < Listed; n++)
        {
            var (x, y, _) = map.Sources[n].Position;
            if (extent.Covers(x, y))
            {
                int column = (int)((x - extent.Min.X) / extent.Size.X * columns), row = (int)((extent.Max.Y - y) / extent.Size.Y * rows);
                marks.TryAdd((Math.Min(columns - 1, column), Math.Min(rows - 1, row)), Mark(n));
            }
        }

        foreach (var (column, row) in colours == TerminalColours.None ? marks.Keys.ToArray() : [])
        {
            marks.TryAdd((column - 1, row), '[');
            marks.TryAdd((column + 1, row), ']');
        }

        return marks;
    }

    private float Pixel(int column, double row) =>
        slice.At(
            extent.Min.X + (extent.Size.X * (column + 0.5) / columns), extent.Max.Y - (extent.Size.Y * row / rows), Quantity.Level);

    private string Cell(int column, int row)
    {
        if (colours == TerminalColours.None)
        {
            return Pixel(column, row + 0.5) is var level && float.IsFinite(level) ? Weights[Step(scale.Share(level), Weights.Length)].ToString() : " ";
        }

        float upper = Pixel(column, row + 0.25), lower = Pixel(column, row + 0.75);
        return (float.IsFinite(upper), float.IsFinite(lower)) switch
        {
            (true, true) => Paint(scale.Share(upper), back: false) + Paint(scale.Share(lower), back: true) + "▀",
            (true, false) => Reset + Paint(scale.Share(upper), back: false) + "▀",
            (false, true) => Reset + Paint(scale.Share(lower), back: false) + "▄",
            _ => Reset + " ",
        };
    }

    private string Highlight(char mark) =>
        colours == TerminalColours.None ? mark.ToString() : WhiteOnRed + mark + Reset;

    private string Legend(int width)
    {
        int length = Math.Clamp(width - 20, 4, 30);
        string bar = colours == TerminalColours.None
            ? Weights
            : string.Concat(Enumerable.Range(0, length).Select(n => Paint(n / (length - 1.0), back: true) + " ")) + Reset;
        return Invariant($"{scale.Low} {bar} {scale.High} {MapNames.LevelUnit(map.Channel)}");
    }

    private string Describe(int n)
    {
        var source = map.Sources[n];
        var (x, y, z) = source.Position;
        string?[] facts =
        [
            $"{Highlight(Mark(n))} {MapNames.Power(source, map.Channel)} at " + (Placement.Find(map, new ExportOptions())?.ToGeo(x, y) is { } place
                ? Invariant($"{place.Latitude:0.00000}, {place.Longitude:0.00000}")
                : $"x {Metres(x)}, y {Metres(y)}"),
            map.Channel.HasHeights ? $"{Metres(z)} m up" : null,
            source.ErrorRadiusM is { } radius ? Invariant($"within {Math.Ceiling(radius):0} m") : null,
            extent.Covers(x, y) ? null : "off the picture",
            map.Merge is null ? null : MapNames.Parts(map.Merge)[map.Merge.SourceParts[n]],
        ];
        return string.Join(", ", facts.OfType<string>());
    }

    /// <summary>The code that sets the text's or the background's colour to a share of the scale.</summary>
    private string Paint(double share, bool back)
    {
        var colour = scale.Palette.GetColor(share);
        return colours == TerminalColours.Full
            ? Invariant($"\u001b[{(back ? 48 : 38)};2;{colour.R};{colour.G};{colour.B}m")
            : Invariant($"\u001b[{(back ? 48 : 38)};5;{IndexedRamp[Step(share, IndexedRamp.Length)]}m");
    }
}
