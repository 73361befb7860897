using ScottPlot;
using SkiaSharp;

namespace Spectrum3D.Formats.Writing.Pictures;

/// <summary>An upright colour scale with its unit.</summary>
internal static class ColourBar
{
    /// <summary>The bar with its labels.</summary>
    public const int Width = 104;

    private const int BarWidth = 18;

    public static void Draw(SKCanvas canvas, float left, float top, float height, ColourScale scale, string label)
    {
        using var paint = new SKPaint();
        for (int row = 0; row < height; row++)
        {
            paint.Color = new SKColor(scale.Palette.GetColor(1 - (row / height)).ARGB);
            canvas.DrawRect(left, top + row, BarWidth, 1, paint);
        }

        canvas.Chart(SKRect.Create(left, top, BarWidth, height), new PixelPadding(2, Width - BarWidth, 12, 12), plot =>
        {
            plot.DataBackground.Color = Colors.Transparent;
            plot.Axes.SetLimits(new AxisLimits(0, 1, scale.Low, scale.High), plot.Axes.Bottom, plot.Axes.Right);
            plot.Axes.Bottom.TickGenerator = plot.Axes.Left.TickGenerator = new ScottPlot.TickGenerators.EmptyTickGenerator();
            plot.Axes.Right.Label.Text = label;
            Drawing.Ticks(plot.Axes.Right, scale.Low, scale.High, Math.Min(10, height / 28));
        });
    }

    /// <summary>The bar alone, as a PNG.</summary>
    public static void WriteLegend(Stream stream, ColourScale scale, string label)
    {
        using var bitmap = Drawing.Paint(Width + 20, 320, SKColors.White, canvas => Draw(canvas, 14, 20, 280, scale, label));
        Drawing.WritePng(stream, bitmap);
    }
}
