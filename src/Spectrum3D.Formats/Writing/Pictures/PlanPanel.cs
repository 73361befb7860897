using ScottPlot;
using SkiaSharp;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Formats.Writing.BaseMaps;

namespace Spectrum3D.Formats.Writing.Pictures;

/// <summary>The ground from above: base map, level, buildings, readings, bearings and sources, with a scale bar and north.</summary>
/// <param name="Floor">The one floor to show; null for all heights.</param>
/// <param name="Layer">Null for a picture of sources alone.</param>
internal sealed record PlanPanel(Overview Overview, Backdrop Backdrop, SurveyedHeight? Floor, LevelLayer? Layer)
{
    public const int LeftMargin = 84, BottomMargin = 54;

    private const int MostReadings = 20_000, MostBearings = 500;
    private const float LeastDotPx = 1.8f, LargestDotPx = 4;

    private static SKColor RouteColour => SKColor.Parse("#6f8fb3");

    private static SKColor Ink => new(Drawing.Ink.ARGB);

    public IReadOnlyList<NamedSource> Sources => [.. Overview.Sources.Where(each => Floor?.Holds(each.Source.Position.Z) ?? true)];

    /// <summary>The frame with its ticks. Only the panels at a sheet's left and bottom edges label them.</summary>
    public static void DrawAxes(SKCanvas canvas, Viewport view, bool labelEast, bool labelNorth) =>
        canvas.Chart(view.Area, new PixelPadding(LeftMargin, 40, BottomMargin, 12), plot =>
        {
            var (min, max) = view.Ground;
            plot.DataBackground.Color = Colors.Transparent;
            plot.Axes.SetLimits(min.X, max.X, min.Y, max.Y);
            Drawing.Ticks(plot.Axes.Bottom, min.X, max.X, view.Area.Width / 70.0, labelEast);
            Drawing.Ticks(plot.Axes.Left, min.Y, max.Y, view.Area.Height / 60.0, labelNorth);
            (plot.Axes.Bottom.Label.Text, plot.Axes.Left.Label.Text) = (labelEast ? "East (m)" : "", labelNorth ? "North (m)" : "");
        });

    public void Draw(SKCanvas canvas, Viewport view, CancellationToken cancellation)
    {
        using var restore = new SKAutoCanvasRestore(canvas);
        canvas.ClipRect(view.Area);
        canvas.DrawColor(SKColor.Parse("#e9ecf1"));
        BackdropPainter.DrawGround(canvas, view, Backdrop, Floor);
        Layer?.Draw(canvas, view);
        DrawBuildings(canvas, view);
        DrawReadings(canvas, view);
        Layer?.DrawContour(canvas, view, cancellation);
        DrawBearings(canvas, view);
        var scaleRoom = SKRect.Create(view.Area.Left + 6, view.Area.Bottom - 34, Math.Min(190, view.Area.Width - 12), 28);
        view.Reserve(scaleRoom);
        var drawLabels = SourcePainter.Draw(canvas, view, Sources, Overview);
        BackdropPainter.DrawNames(canvas, view, Backdrop);
        drawLabels();
        DrawScale(canvas, view, scaleRoom);
        using var frame = Drawing.Stroke(new SKColor(Drawing.FaintInk.ARGB), 1);
        canvas.DrawRect(view.Area, frame);
    }

    /// <summary>An arrow to the north, and a bar of a round length.</summary>
    private static void DrawScale(SKCanvas canvas, Viewport view, SKRect room)
    {
        const float NorthWidth = 34, LeastBarShare = 0.38f;
        double lengthM = ColourScale.RoundStep(LeastBarShare * (room.Width - NorthWidth) * view.PixelM);
        float left = room.Left + NorthWidth, right = left + (float)(lengthM / view.PixelM), y = room.Bottom - 5;
        using var backing = Drawing.Fill(SKColors.White.WithAlpha(215));
        using var ink = Drawing.Stroke(Ink, 1.5f);
        using var font = Drawing.Font(12);
        using var lines = new SKPath();
        canvas.DrawRoundRect(room with { Right = right + 6 }, 3, 3, backing);
        lines.AddPoly([new(left, y - 5), new(left, y), new(right, y), new(right, y - 5)], close: false);
        lines.AddPoly([new(room.Left + 9, y), new(room.Left + 9, room.Top + 5)], close: false);
        lines.AddPoly(
            [new(room.Left + 5, room.Top + 11), new(room.Left + 9, room.Top + 5), new(room.Left + 13, room.Top + 11)], close: false);
        canvas.DrawPath(lines, ink);
        canvas.Text("N", room.Left + 15, y - 2, font, Drawing.Ink);
        canvas.Text(MapNames.Length(lengthM), (left + right) / 2, y - 6, font, Drawing.Ink, SKTextAlign.Center);
    }

    /// <summary>Buildings that reach the slice are outlined in full, and lower ones faintly.</summary>
    private void DrawBuildings(SKCanvas canvas, Viewport view)
    {
        var colour = Layer is null ? new SKColor(Drawing.FaintInk.ARGB) : SKColors.White;
        using SKPaint reaching = Drawing.Stroke(colour.WithAlpha(240), 1.2f), lower = Drawing.Stroke(colour.WithAlpha(80), 1.2f);
        foreach (var building in MapView.Buildings(Overview.Buildings, view.Ground))
        {
            using var path = view.Path(building.Rings, closed: true);
            canvas.DrawPath(path, building.HeightM < Layer?.Slice.HeightM ? lower : reaching);
        }
    }

    /// <summary>
    /// All the rims go down before any colour, so that a dense track is a line with an edge. The strongest readings lie on top.
    /// </summary>
    private void DrawReadings(SKCanvas canvas, Viewport view)
    {
        if (Overview.Readings is not { } survey)
        {
            return;
        }

        bool IsNear(double z) => Layer?.Slice.IsNear(z) ?? Floor?.Holds(z) ?? true;
        int[] near =
        [
            .. Enumerable.Range(0, survey.Count)
            .Where(row => view.Ground.Covers(survey.X[row], survey.Y[row]) && IsNear(survey.Z[row])),
        ];
        int[] rows =
        [
            .. ColourScale.SpreadIndexes(near.Length, MostReadings).Select(n => near[n]).OrderBy(row => survey.RssDbm[row]),
        ];
        SKPoint[] pixels = Array.ConvertAll(rows, row => view.ToPixel(survey.X[row], survey.Y[row]));
        void Dots(float radius, Func<int, SKColor> colourOf)
        {
            using var paint = Drawing.Fill(Ink);
            for (int n = 0; n < rows.Length; n++)
            {
                paint.Color = colourOf(rows[n]);
                canvas.DrawCircle(pixels[n], radius, paint);
            }
        }

        if (Layer is not { Quantity: Quantity.Level })
        {
            Dots(1.5f, _ => Layer is null ? RouteColour : Ink);
            return;
        }

        // Dots that stand apart get a pale ring too, since a reading is often the very colour of the map under it.
        int places = pixels.DistinctBy(SKPointI.Round).Count();
        float radius = Math.Clamp(MathF.Sqrt(view.Area.Width * view.Area.Height / (float)places) / 9, LeastDotPx, LargestDotPx);
        Dots(radius < LargestDotPx ? 0 : radius + 1.8f, _ => SKColors.White.WithAlpha(204));
        Dots(radius + 0.7f, _ => Ink);
        Dots(radius, row => new SKColor(Layer.Scale.Colour(survey.RssDbm[row]).ARGB));
    }

    private void DrawBearings(SKCanvas canvas, Viewport view)
    {
        var lines = Overview.BearingLines().ToArray();
        var orange = new SKColor(Drawing.BearingColour.ARGB);
        using SKPaint stroke = Drawing.Stroke(
            orange.WithAlpha((byte)(lines.Length <= 30 ? 255 : 90)), 1.5f), fill = Drawing.Fill(orange);
        foreach (var (line, end) in ColourScale.SpreadIndexes(lines.Length, MostBearings).Select(n => lines[n]))
        {
            var from = view.ToPixel(line.Position.X, line.Position.Y);
            canvas.DrawLine(from, view.ToPixel(end.X, end.Y), stroke);
            canvas.DrawCircle(from, 3, fill);
        }
    }
}
