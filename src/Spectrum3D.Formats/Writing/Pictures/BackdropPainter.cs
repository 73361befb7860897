using SkiaSharp;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Formats.Writing.BaseMaps;

namespace Spectrum3D.Formats.Writing.Pictures;

/// <summary>Draws a base map: its ground under the level, and its names over it.</summary>
internal static class BackdropPainter
{
    /// <summary>
    /// A name is written on a stretch that is at least this share of its length, and not again within this many pixels.
    /// </summary>
    private const float LeastStretch = 0.6f, RepeatPx = 280;

    public static void DrawGround(SKCanvas canvas, Viewport view, Backdrop backdrop, SurveyedHeight? floor)
    {
        if (backdrop.Streets.Count > 0)
        {
            canvas.DrawColor(SKColor.Parse(StreetStyle.LandColour));
        }

        foreach (var (picture, _) in backdrop.Pictures.Where(each => each.Floor is null || each.Floor == floor))
        {
            picture.Draw(canvas, view.Area, view.Ground);
        }

        var shown = backdrop.Streets.Where(feature => Shows(view, feature)).ToLookup(feature => feature.Style);
        foreach (var style in StreetStyle.Drawn)
        {
            double widthPx = Math.Clamp(style.WidthM / view.PixelM, style.LeastWidthPx, style.MostWidthPx);
            using var stroke = Drawing.Stroke(SKColor.Parse(style.Stroke), (float)widthPx);
            using var fill = style.Fill is null ? null : Drawing.Fill(SKColor.Parse(style.Fill));
            foreach (var feature in shown[style])
            {
                using var path = view.Path(feature.Lines, closed: false);
                if (fill is not null)
                {
                    canvas.DrawPath(path, fill);
                }

                canvas.DrawPath(path, stroke);
            }
        }
    }

    public static void DrawNames(SKCanvas canvas, Viewport view, Backdrop backdrop)
    {
        using SKFont street = Drawing.Font(11.5f), town = Drawing.Font(13, bold: true);
        List<(string Text, SKPoint At)> written = [];
        foreach (var label in StreetLabel.InOrder(backdrop.Streets.Where(feature => Shows(view, feature))))
        {
            var (font, at) = (label.LengthM is null ? town : street, view.ToPixel(label.X, label.Y));
            float width = font.MeasureText(label.Text);
            var (sin, cos) = MathF.SinCos((float)Math.Abs(label.Angle));
            var half = new SKSize((((width * cos) + (font.Size * sin)) / 2) + 4, (((width * sin) + (font.Size * cos)) / 2) + 4);
            bool fits = !(label.LengthM / view.PixelM < LeastStretch * width) && font.ContainsGlyphs(label.Text);
            if (fits && !written.Exists(other => other.Text == label.Text && SKPoint.Distance(other.At, at) < RepeatPx)
                && view.Reserve(new SKRect(at.X - half.Width, at.Y - half.Height, at.X + half.Width, at.Y + half.Height)))
            {
                written.Add((label.Text, at));
                using var restore = new SKAutoCanvasRestore(canvas);
                canvas.Translate(at);
                canvas.RotateRadians((float)-label.Angle);
                canvas.HaloText(label.Text, 0, font.Size / 3, font, SKTextAlign.Center);
            }
        }
    }

    private static bool Shows(Viewport view, StreetFeature feature) =>
        view.PixelM <= feature.Style.CoarsestM && feature.Bounds.Meets(view.Ground);
}
