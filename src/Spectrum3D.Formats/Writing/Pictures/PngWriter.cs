using SkiaSharp;
using Spectrum3D.Engine;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Formats.Writing.Geographic;
using static System.FormattableString;
using Box = Spectrum3D.Engine.Geometry.Box;

namespace Spectrum3D.Formats.Writing.Pictures;

/// <summary>A sheet for mail and reports: a heading, slices on one colour scale, the sources as a table, and any warnings.</summary>
internal sealed class PngWriter
{
    private const int DefaultSlices = 6, MostSlices = 48, MostTableRows = 24, WidestHeading = 1500;
    private const int Margin = 32, HeadingHeight = 92, CaptionHeight = 34, Gap = 28, LineHeight = 25, TextSize = 15;

    private readonly LevelMap map;
    private readonly MapSlice[] slices;
    private readonly Placement? placement;
    private readonly Box extent;
    private readonly int columns, rows;

    // Not an SKSizeI: such a field would load Skia whenever the table of formats is read.
    private readonly (int Width, int Height) panel;

    private PngWriter(LevelMap map, ExportOptions options)
    {
        (this.map, slices, placement, extent) = (map, MapSlice.Of(map, options.HeightsM, DefaultSlices), Placement.Find(map, options), MapView.Extent(map));
        if (slices.Length > MostSlices)
        {
            throw new SpectrumException("TooManyHeights", $"A picture takes {MostSlices} heights at most.");
        }

        // Panels keep the ground's proportions, so a wide map gets fewer to a row. Only a sliver is stretched.
        double aspect = Math.Clamp(extent.Size.Y / extent.Size.X, 0.1, 5);
        columns = Math.Min(slices.Length, aspect < 0.3 ? 1 : aspect < 0.6 || slices.Length == 4 ? 2 : 3);
        rows = (slices.Length + columns - 1) / columns;
        double width = Math.Min(columns == 1 ? 960 : 1260 / columns, (rows == 1 ? 800 : 600) / aspect);
        panel = ((int)width, (int)(width * aspect));
    }

    private int BlockHeight => (rows * (CaptionHeight + panel.Height)) + ((rows - 1) * Gap / 2) + SlicePanel.BottomMargin + Gap;

    private int BarLeft => Margin + SlicePanel.LeftMargin - 16 + (columns * (panel.Width + Gap));

    public static void Write(Stream stream, LevelMap map, ExportOptions options, Work work) =>
        new PngWriter(map, options).Write(stream, options.IncludeUncertainty && map.UncertaintyDb is not null, work);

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

    private void Write(Stream stream, bool withUncertainty, Work work)
    {
        using SKFont font = Drawing.Font(TextSize), bold = Drawing.Font(TextSize, bold: true), heading = Drawing.Font(26, bold: true);
        string[][] table = map.Sources.Count == 0 ? [] : [.. SourceTable.Of(map, placement).Take(MostTableRows + 1)];
        float[] widths = table.Length == 0 ? [] : [.. table[0].Select((_, c) => table.Max(row => bold.MeasureText(row[c])) + Gap)];
        float widestText = Math.Max(Math.Max(widths.Sum(), font.MeasureText(Subtitle())), Math.Min(WidestHeading, heading.MeasureText(MapNames.Title(map))));
        int width = (int)Math.Max(BarLeft + ColourBar.Width, Margin + widestText) + Margin;
        string[] notes = [.. Notes().SelectMany(note => Wrap(MapNames.Printable(note), font, width - (2 * Margin)))];
        int tableTop = HeadingHeight + ((withUncertainty ? 2 : 1) * BlockHeight);
        int notesTop = tableTop + (table.Length * LineHeight) + (table.Length > 0 ? LineHeight / 2 : 0);

        using var bitmap = Drawing.Paint(width, notesTop + (notes.Length * LineHeight) + (Margin / 2), SKColors.White, canvas =>
        {
            canvas.Text(MapNames.Title(map), Margin, 48, heading, Drawing.Ink);
            canvas.Text(Subtitle(), Margin, 76, font, Drawing.FaintInk);
            DrawBlock(canvas, HeadingHeight, uncertainty: false, work);
            if (withUncertainty)
            {
                DrawBlock(canvas, HeadingHeight + BlockHeight, uncertainty: true, work);
            }

            for (int r = 0; r < table.Length; r++)
            {
                for (int c = 0; c < widths.Length; c++)
                {
                    float right = Margin + widths.Take(c + 1).Sum() - Gap;
                    canvas.Text(table[r][c], c == 0 ? Margin : right, tableTop + (r * LineHeight) + 8, r == 0 ? bold : font, Drawing.Ink, c == 0 ? SKTextAlign.Left : SKTextAlign.Right);
                }
            }

            for (int n = 0; n < notes.Length; n++)
            {
                canvas.Text(notes[n], Margin, notesTop + (n * LineHeight) + 8, font, Drawing.FaintInk);
            }
        });
        Drawing.WritePng(stream, bitmap);
    }

    private void DrawBlock(SKCanvas canvas, int top, bool uncertainty, Work work)
    {
        var values = slices.SelectMany(slice => slice.Spread(uncertainty));
        var scale = uncertainty ? ColourScale.ForUncertainty(values) : ColourScale.ForLevels(values);
        using var font = Drawing.Font(17, bold: true);
        int rowHeight = CaptionHeight + panel.Height + (Gap / 2);
        for (int n = 0; n < slices.Length; n++)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            var (row, column) = Math.DivRem(n, columns);
            var area = SKRect.Create(BarLeft - ((columns - column) * (panel.Width + Gap)), top + CaptionHeight + (row * rowHeight), panel.Width, panel.Height);
            new SlicePanel(map, extent, slices[n], scale, uncertainty).Draw(canvas, area, labelEast: n + columns >= slices.Length, labelNorth: column == 0);
            string quantity = uncertainty ? "Uncertainty" : "Level";
            canvas.Text(map.Channel.HasHeights ? $"{quantity} at {slices[n].Name}" : quantity, area.Left, area.Top - 9, font, Drawing.Ink);
        }

        float barHeight = Math.Clamp(((rows - 1) * rowHeight) + panel.Height, 160, 560);
        ColourBar.Draw(canvas, BarLeft, top + CaptionHeight, barHeight, scale, uncertainty ? "Uncertainty, 1 sigma (dB)" : MapNames.LevelLabel(map.Channel));
    }

    private string Subtitle()
    {
        var size = map.Grid.CellSize;
        string?[] facts =
        [
            $"Method: {MapNames.Method(map)}",
            map.Survey is { } survey ? Invariant($"{survey.Count:N0} reading{(survey.Count == 1 ? "" : "s")}") : null,
            map.Channel.HasHeights ? Invariant($"cells of {size.X:0.##} × {size.Y:0.##} × {size.Z:0.##} m") : Invariant($"cells of {size.X:0.##} × {size.Y:0.##} m"),
            map.Channel.HasHeights ? "heights above ground" : "no heights",
            placement?.Origin is { } origin ? Invariant($"metres from {origin.Latitude:0.######}, {origin.Longitude:0.######}") : null,
        ];
        return string.Join("  ·  ", facts.OfType<string>());
    }

    private IEnumerable<string> Notes()
    {
        if (map.Sources.Count == 0)
        {
            yield return map.Model is null ? "This map names no sources." : "No source was found.";
        }
        else if (map.Sources.Count > MostTableRows)
        {
            yield return Invariant($"The table holds the first {MostTableRows} of {map.Sources.Count} sources.");
        }

        if (map.Sources.Any(source => source.ErrorRadiusM > 0))
        {
            yield return "A circle holds its source's true position 95% of the time, and ± is one sigma."
                + (map.Sources.Any(source => source.BearingDeg is not null) ? " An arrow points along a beam." : "");
        }

        foreach (string warning in map.Warnings)
        {
            yield return "Warning: " + warning;
        }
    }
}
