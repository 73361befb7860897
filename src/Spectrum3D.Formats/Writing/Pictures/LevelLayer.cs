using SkiaSharp;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Formats.Writing.Options;

namespace Spectrum3D.Formats.Writing.Pictures;

/// <summary>One quantity of one slice, as it is laid over a base map.</summary>
internal sealed record LevelLayer(
    LevelMap Map, MapSlice Slice, Quantity Quantity, ColourScale Scale, Hatching? Hatching, ExportOptions Options)
{
    /// <summary>
    /// The hatch's lines repeat every so many pixels along a row. The layer keeps these shares of its opacity on and between
    /// them.
    /// </summary>
    private const int HatchPeriodPx = 9, HatchLinePx = 2;
    private const double OnHatch = 0.35, BetweenHatch = 0.8;

    public void Draw(SKCanvas canvas, Viewport view)
    {
        var (lookup, width) = (new MapLookup(Map), view.Area.Width);
        var pixels = new SKColor[width * view.Area.Height];
        for (int n = 0; n < pixels.Length; n++)
        {
            var (row, column) = Math.DivRem(n, width);
            var (x, y) = (view.Ground.Min.X + ((column + 0.5) * view.PixelM), view.Ground.Max.Y - ((row + 0.5) * view.PixelM));
            var point = new Point3(x, y, Slice.HeightM);
            var (level, sigma) = lookup.At(point);
            var colour = Quantity == Quantity.Transmitter ? ColourScale.OfPart(lookup.PartAt(point))
                : Scale.Colour(Quantity == Quantity.Level ? level : sigma);
            double share = Hatching?.Covers(point, sigma) != true ? 1
                : (row + column) % HatchPeriodPx < HatchLinePx ? OnHatch : BetweenHatch;
            pixels[n] = new SKColor(colour.ARGB).WithAlpha((byte)Math.Round(colour.A * Options.LevelOpacity * share));
        }

        using var bitmap = new SKBitmap(width, view.Area.Height) { Pixels = pixels };
        canvas.DrawBitmap(bitmap, view.Area.Left, view.Area.Top);
    }

    public void DrawContour(SKCanvas canvas, Viewport view, CancellationToken cancellation)
    {
        if (Options.ContourDbm is { } level)
        {
            using var path = view.Path(
                Contours.Trace(Map.Grid, Slice, level, cancellation).Select(line => line.ToArray()), closed: false);
            canvas.Cased(path, new SKColor(Drawing.Ink.ARGB), 1.6f);
        }
    }
}
