using ScottPlot;
using SkiaSharp;

namespace Spectrum3D.Formats.Writing.Pictures;

/// <summary>An upright colour scale with its unit.</summary>
internal static class ColourBar
{
    /// <summary>The bar with its labels.</summary>
    public const int Width = 96;

    private const int BarWidth = 18, Shades = 256;

    public static void Draw(SKCanvas canvas, float left, float top, float height, ColourScale scale, string label) =>
        canvas.Chart(SKRect.Create(left, top, BarWidth, height), new PixelPadding(2, Width - BarWidth, 12, 12), plot =>
        {
            var shades = new double[Shades, 1];
            for (int n = 0; n < Shades; n++)
            {
                shades[n, 0] = Shades - n;
            }

            var bar = plot.Add.Heatmap(shades);
            (bar.Colormap, bar.Rectangle, bar.Axes.YAxis) = (scale.Palette, new CoordinateRect(0, 1, scale.Low, scale.High), plot.Axes.Right);
            plot.Axes.SetLimits(new AxisLimits(0, 1, scale.Low, scale.High), plot.Axes.Bottom, plot.Axes.Right);
            plot.Axes.Bottom.TickGenerator = plot.Axes.Left.TickGenerator = new ScottPlot.TickGenerators.EmptyTickGenerator();
            plot.Axes.Right.Label.Text = label;
            Drawing.Ticks(plot.Axes.Right, scale.Low, scale.High, height / 32);
        });

    /// <summary>The bar alone, as a PNG.</summary>
    public static void WriteLegend(Stream stream, ColourScale scale, string label)
    {
        using var bitmap = Drawing.Paint(Width + 20, 320, SKColors.White, canvas => Draw(canvas, 14, 20, 280, scale, label));
        Drawing.WritePng(stream, bitmap);
    }
}
