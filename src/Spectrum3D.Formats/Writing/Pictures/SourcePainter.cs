using SkiaSharp;
using Spectrum3D.Engine.Mapping;

namespace Spectrum3D.Formats.Writing.Pictures;

/// <summary>Draws sources with their regions, beams and labels.</summary>
internal static class SourcePainter
{
    private const float BeamPx = 48, BarbPx = 10;
    private const int LongestLabel = 24;

    /// <summary>Up to this many sources, each may get a label, which keeps off the others' dots.</summary>
    private const int Crowd = 100;

    private static SKColor Red => new(Drawing.SourceColour.ARGB);

    /// <summary>Regions are drawn for a few sources only. Of more, the best placed get labels for as long as there is room.</summary>
    /// <returns>What draws the labels, which must come after the streets' names and yet have first choice of the room.</returns>
    public static Action Draw(SKCanvas canvas, Viewport view, IReadOnlyList<NamedSource> sources, Overview overview)
    {
        bool few = sources.Count <= Overview.FewSources;
        using SKPaint tint = Drawing.Fill(
            Red.WithAlpha((byte)(sources.Count <= 3 ? 36 : 0))), white = Drawing.Fill(SKColors.White), red = Drawing.Fill(Red);
        foreach (var source in sources.Count <= overview.MostRegions ? sources.Select(each => each.Source) : [])
        {
            using var region = view.Path(source.Outline(), closed: true);
            canvas.DrawPath(region, tint);
            canvas.Cased(region, Red, sources.Count <= 3 ? 1.6f : 1);
        }

        float radius = few ? 4.5f : sources.Count <= 500 ? 3 : 2;
        NamedSource[] shown = [.. sources.Where(each => view.Ground.Covers(each.Source.Position.X, each.Source.Position.Y))];
        foreach (var source in shown.Select(each => each.Source))
        {
            var at = view.ToPixel(source.Position.X, source.Position.Y);
            if (source.BearingDeg is { } bearing)
            {
                DrawBeam(canvas, at, bearing, few ? BeamPx : BeamPx / 2);
            }

            if (shown.Length <= Crowd)
            {
                view.Reserve(SKRect.Create(at.X - 4, at.Y - 4, 8, 8));
            }

            canvas.DrawCircle(at, 1.4f * radius, white);
            canvas.DrawCircle(at, radius, red);
            canvas.DrawCircle(at, source.ErrorRadiusM > overview.WellPlacedM ? 0.6f * radius : 0, white);
        }

        var labels = PlaceLabels(
            view, few ? shown : shown.OrderBy(each => each.Source.ErrorRadiusM ?? double.MaxValue).Take(MostLabels(shown.Length)));
        return () => labels.ForEach(label => DrawLabel(canvas, label.Text, label.Room));
    }

    /// <summary>Among hundreds of dots, only those that the table lists are labelled.</summary>
    private static int MostLabels(int shown) => shown <= Crowd ? shown : Overview.FewSources;

    private static SKFont LabelFont() => Drawing.Font(12.5f, bold: true);

    private static List<(string Text, SKRect Room)> PlaceLabels(Viewport view, IEnumerable<NamedSource> sources)
    {
        using var font = LabelFont();
        List<(string, SKRect)> labels = [];
        foreach (var each in sources)
        {
            string text = font.ContainsGlyphs(each.Label) ? MapNames.Shortened(each.Label, LongestLabel) : each.Id;
            var (at, width) = (view.ToPixel(each.Source.Position.X, each.Source.Position.Y), font.MeasureText(text) + 8);
            SKPoint[] corners = [new(7, -25), new(7, 7), new(-7 - width, -25), new(-7 - width, 7)];
            labels.AddRange(
                corners.Select(corner => SKRect.Create(at + corner, new SKSize(width, 18))).Where(view.Reserve).Take(1)
                    .Select(room => (text, room)));
        }

        return labels;
    }

    private static void DrawLabel(SKCanvas canvas, string text, SKRect room)
    {
        using var font = LabelFont();
        using var backing = Drawing.Fill(new SKColor(Drawing.Ink.ARGB).WithAlpha(200));
        canvas.DrawRoundRect(room, 3, 3, backing);
        canvas.Text(text, room.MidX, room.Bottom - 4.5f, font, ScottPlot.Colors.White, SKTextAlign.Center);
    }

    private static void DrawBeam(SKCanvas canvas, SKPoint from, double bearingDeg, float lengthPx)
    {
        static SKPoint Towards(SKPoint start, double degrees, float distance) =>
            start + new SKPoint(distance * (float)double.SinPi(degrees / 180), -distance * (float)double.CosPi(degrees / 180));
        var tip = Towards(from, bearingDeg, lengthPx);
        using var arrow = new SKPath();
        arrow.AddPoly([from, tip], close: false);
        arrow.AddPoly([Towards(tip, bearingDeg + 155, BarbPx), tip, Towards(tip, bearingDeg - 155, BarbPx)], close: false);
        canvas.Cased(arrow, Red, 2);
    }
}
