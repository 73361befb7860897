using ScottPlot;
using SkiaSharp;

namespace Spectrum3D.Formats.Writing.Pictures;

/// <summary>An upright colour scale with its unit.</summary>
internal static class ColourBar
{
    /// <summary>The bar with its labels.</summary>
    public const int Width = 104;

    /// <summary>A key of names with their colours.</summary>
    public const int KeyWidth = 200;

    private const int BarWidth = 18, KeyLineHeight = 22, LongestKeyName = 22;

    /// <summary>Its left half is as pale as the level is drawn, and its right half as strong as the readings.</summary>
    public static void Draw(SKCanvas canvas, SKRect room, ColourScale scale, string label, double opacity)
    {
        var (left, top, height) = (room.Left, room.Top, room.Height);
        using var paint = new SKPaint();
        for (int row = 0; row < height; row++)
        {
            paint.Color = new SKColor(scale.Palette.GetColor(1 - (row / height)).ARGB);
            canvas.DrawRect(left, top + row, BarWidth, 1, paint);
        }

        paint.Color = SKColors.White.WithAlpha((byte)Math.Round(255 * (1 - opacity)));
        canvas.DrawRect(left, top, BarWidth / 2, height, paint);
        canvas.Chart(SKRect.Create(left, top, BarWidth, height), new PixelPadding(2, Width - BarWidth, 12, 12), plot =>
        {
            plot.DataBackground.Color = Colors.Transparent;
            plot.Axes.SetLimits(new AxisLimits(0, 1, scale.Low, scale.High), plot.Axes.Bottom, plot.Axes.Right);
            plot.Axes.Bottom.TickGenerator = plot.Axes.Left.TickGenerator = new ScottPlot.TickGenerators.EmptyTickGenerator();
            plot.Axes.Right.Label.Text = label;
            Drawing.Ticks(plot.Axes.Right, scale.Low, scale.High, Math.Min(10, height / 28));
        });
    }

    /// <summary>As many of the entries as there is room for.</summary>
    public static void DrawKey(SKCanvas canvas, SKRect room, IReadOnlyList<(string Name, Color Colour)> entries)
    {
        using var font = Drawing.Font(14);
        int count = Math.Min(entries.Count, (int)(room.Height / KeyLineHeight) - 1);
        for (int n = 0; n < count; n++)
        {
            using var swatch = Drawing.Fill(new SKColor(entries[n].Colour.ARGB));
            float top = room.Top + (n * KeyLineHeight);
            canvas.DrawRect(room.Left, top, BarWidth, 15, swatch);
            canvas.Text(MapNames.Shortened(entries[n].Name, LongestKeyName), room.Left + BarWidth + 6, top + 13, font, Drawing.Ink);
        }

        string rest = count < entries.Count ? FormattableString.Invariant($"and {entries.Count - count} more") : "";
        canvas.Text(rest, room.Left, room.Top + (count * KeyLineHeight) + 13, font, Drawing.FaintInk);
    }

    /// <summary>The bar alone, as a PNG.</summary>
    public static void WriteLegend(Stream stream, ColourScale scale, string label)
    {
        var room = SKRect.Create(14, 20, 0, 280);
        using var bitmap = Drawing.Paint(Width + 20, 320, SKColors.White, canvas => Draw(canvas, room, scale, label, opacity: 1));
        Drawing.WritePng(stream, bitmap);
    }
}
