using SkiaSharp;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Formats.Writing.BaseMaps;
using static System.FormattableString;

namespace Spectrum3D.Formats.Writing.Pictures;

/// <summary>A sheet for mail and reports: a heading, a body of panels, the sources as a table, and notes.</summary>
/// <param name="Facts">For the line under the heading; those that are null are left out.</param>
internal sealed record Sheet(
    Overview Overview, Placement? Placement, Backdrop Backdrop, string Title, string?[] Facts, IEnumerable<string> Notes)
{
    public const int Margin = 32;

    private const int WidestHeading = 1500, LongestCell = 32;
    private const int HeadingHeight = 92, Gap = 28, LineHeight = 25, TextSize = 15;

    /// <param name="drawBody">Takes the body's top.</param>
    public void Write(Stream stream, int bodyWidth, int bodyHeight, Action<SKCanvas, int> drawBody)
    {
        using SKFont font = Drawing.Font(TextSize), bold = Drawing.Font(TextSize, bold: true), heading = Drawing.Font(26, bold: true);
        string[][] table = Table();
        string? origin = Placement?.Origin is { } place
            ? Invariant($"metres from {place.Latitude:0.######}, {place.Longitude:0.######}")
            : null;
        string subtitle = string.Join("  ·  ", Facts.Append(origin).OfType<string>());
        float[] widths = table.Length == 0 ? [] : [.. table[0].Select((_, c) => table.Max(row => bold.MeasureText(row[c])) + Gap)];
        float widestText = Math.Max(
            Math.Max(widths.Sum(), font.MeasureText(subtitle)), Math.Min(WidestHeading, heading.MeasureText(Title)));
        int width = (int)Math.Max(bodyWidth, Margin + widestText) + Margin;
        string[] notes = [.. Key().Concat(Notes).SelectMany(note => Wrap(MapNames.Printable(note), font, width - (2 * Margin)))];
        int tableTop = HeadingHeight + bodyHeight;
        int notesTop = tableTop + (table.Length * LineHeight) + (table.Length > 0 ? LineHeight / 2 : 0);

        using var bitmap = Drawing.Paint(width, notesTop + (notes.Length * LineHeight) + (Margin / 2), SKColors.White, canvas =>
        {
            canvas.Text(Title, Margin, 48, heading, Drawing.Ink);
            canvas.Text(subtitle, Margin, 76, font, Drawing.FaintInk);
            drawBody(canvas, HeadingHeight);
            for (int r = 0; r < table.Length; r++)
            {
                for (int c = 0; c < widths.Length; c++)
                {
                    var (x, align) = c == 0
                        ? (Margin, SKTextAlign.Left)
                        : (Margin + widths.Take(c + 1).Sum() - Gap, SKTextAlign.Right);
                    canvas.Text(table[r][c], x, tableTop + (r * LineHeight) + 8, r == 0 ? bold : font, Drawing.Ink, align);
                }
            }

            for (int n = 0; n < notes.Length; n++)
            {
                canvas.Text(notes[n], Margin, notesTop + (n * LineHeight) + 8, font, Drawing.FaintInk);
            }
        });
        Drawing.WritePng(stream, bitmap);
    }

    private static List<string> Wrap(string text, SKFont font, float width)
    {
        List<string> lines = [""];
        foreach (string word in text.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            if (lines[^1].Length > 0 && font.MeasureText(lines[^1] + word) > width)
            {
                lines.Add("");
            }

            lines[^1] += word + " ";
        }

        return lines;
    }

    /// <summary>Of many sources, the best placed are listed.</summary>
    private string[][] Table()
    {
        string[][] all = SourceTable.Of(Overview, Placement);
        var order = Enumerable.Range(0, Overview.Sources.Count);
        var listed = order.OrderBy(n => Overview.Sources[n].Source.ErrorRadiusM ?? double.MaxValue).Take(Overview.FewSources).Order()
            .Select(n => all[n + 1]);
        return all.Length == 1
            ? []
            : [all[0], .. listed.Select(row => Array.ConvertAll(row, cell => MapNames.Shortened(cell, LongestCell)))];
    }

    private IEnumerable<string> Key()
    {
        var sources = Overview.Sources.Select(each => each.Source).ToArray();
        int outside = sources.Count(source => !Overview.Extent.Covers(source.Position.X, source.Position.Y));
        bool hasRegions = Array.Exists(sources, source => source.Outline().Length > 0);
        string?[] sentences =
        [
            sources.Length > Overview.FewSources
                ? Invariant($"The table holds the {Overview.FewSources} best placed of {sources.Length:N0} sources.")
                : null,
            outside > 0 && sources.Length > Overview.FewSources ? Invariant($"Off the picture: {outside:N0}.") : null,
            hasRegions ? "A radius, or a red outline, holds its source's true position 95% of the time, and ± is one sigma." : null,
            hasRegions && sources.Length > Overview.MostRegions
                ? Invariant($"A panel of over {Overview.MostRegions} sources has no outlines.")
                : null,
            Overview.WellPlacedM is { } limitM
                ? $"A hollow dot is a source whose 95% radius is over {MapNames.Length(limitM)}."
                : null,
            Array.Exists(sources, source => source.BearingDeg is not null) ? "An arrow points along a beam." : null,
            Overview.Readings?.Bearings.Count > 0 ? "Orange lines are bearings." : null,
            Backdrop.Streets.Count > 0 ? $"Streets {StreetMap.Credit}, openstreetmap.org/copyright." : null,
        ];
        return string.Join(' ', sentences.OfType<string>()) is { Length: > 0 } key ? [key] : [];
    }
}
