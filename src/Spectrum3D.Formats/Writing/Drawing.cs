using ScottPlot;
using SkiaSharp;
using Spectrum3D.Engine;

namespace Spectrum3D.Formats.Writing;

/// <summary>Bitmaps, plots and text in the font that the module ships, so that a picture is the same on a machine with none.</summary>
internal static class Drawing
{
    public const string FontName = "Spectrum3D Inter";

    // ScottPlot keeps its fonts in an unguarded global list, so they are added exactly once.
    private static readonly Lazy<(SKTypeface Regular, SKTypeface Bold)> Typefaces = new(LoadFonts);

    public static Color SourceColour => Color.FromHex("#ff3b5f");

    public static Color BearingColour => Color.FromHex("#ff8c1a");

    public static Color Ink => Color.FromHex("#1c2430");

    public static Color FaintInk => Color.FromHex("#5a6577");

    public static SKFont Font(float size, bool bold = false) => new(bold ? Typefaces.Value.Bold : Typefaces.Value.Regular, size) { Subpixel = true };

    public static SKPaint Fill(SKColor colour) => new() { IsAntialias = true, Color = colour };

    public static SKPaint Stroke(SKColor colour, float width) =>
        new()
        {
            IsAntialias = true,
            Color = colour,
            IsStroke = true,
            StrokeWidth = width,
            StrokeCap = SKStrokeCap.Round,
            StrokeJoin = SKStrokeJoin.Round,
        };

    /// <summary>Refuses, with the cause, a platform on which nothing can be drawn.</summary>
    public static void RequireLibrary() => _ = Typefaces.Value;

    /// <summary>A line with a pale edge, which shows on any colour.</summary>
    public static void Cased(this SKCanvas canvas, SKPath path, SKColor colour, float width)
    {
        using SKPaint edge = Stroke(SKColors.White.WithAlpha(215), width + 1.8f), line = Stroke(colour, width);
        canvas.DrawPath(path, edge);
        canvas.DrawPath(path, line);
    }

    /// <summary>Dark text with a pale edge.</summary>
    public static void HaloText(this SKCanvas canvas, string text, float x, float baseline, SKFont font, SKTextAlign align)
    {
        using var halo = Stroke(SKColors.White.WithAlpha(220), 3);
        canvas.DrawText(text, x, baseline, align, font, halo);
        canvas.Text(text, x, baseline, font, Ink, align);
    }

    public static SKBitmap Paint(int width, int height, SKColor background, Action<SKCanvas> draw)
    {
        RequireLibrary();
        var bitmap = new SKBitmap(width, height);
        using var canvas = new SKCanvas(bitmap);
        canvas.Clear(background);
        draw(canvas);
        return bitmap;
    }

    /// <summary>Encodes in memory first: a stream that failed inside native code could not raise its error.</summary>
    public static void WritePng(Stream stream, SKBitmap bitmap)
    {
        using var png = bitmap.Encode(SKEncodedImageFormat.Png, 100);
        stream.Write(png.AsSpan());
    }

    public static void Text(this SKCanvas canvas, string text, float x, float baseline, SKFont font, Color colour, SKTextAlign align = SKTextAlign.Left)
    {
        using var paint = new SKPaint { IsAntialias = true, Color = new SKColor(colour.ARGB) };
        canvas.DrawText(text, x, baseline, align, font, paint);
    }

    /// <summary>Draws a plot whose data area is exactly <paramref name="area"/>. Its axes' labels fall in the <paramref name="margins"/> around that.</summary>
    public static void Chart(this SKCanvas canvas, SKRect area, PixelPadding margins, Action<Plot> fill)
    {
        using var plot = new Plot();
        plot.HideGrid();
        plot.FigureBackground.Color = Colors.Transparent;
        plot.Layout.Fixed(margins);
        plot.Axes.Color(FaintInk);
        foreach (var axis in plot.Axes.GetAxes())
        {
            (axis.Label.FontName, axis.Label.FontSize, axis.Label.Bold) = (FontName, 15, false);
            (axis.TickLabelStyle.FontName, axis.TickLabelStyle.FontSize) = (FontName, 14);
            axis.MinorTickStyle.Length = 0;
        }

        fill(plot);
        var size = new SKSize(area.Width + margins.Left + margins.Right, area.Height + margins.Top + margins.Bottom).ToSizeI();
        using var layer = Paint(size.Width, size.Height, SKColors.Transparent, inner => plot.Render(inner, size.Width, size.Height));
        canvas.DrawBitmap(layer, area.Left - margins.Left, area.Top - margins.Top);
    }

    /// <summary>Puts at most <paramref name="most"/> round ticks on the axis, written the same in every culture.</summary>
    public static void Ticks(IAxis axis, double low, double high, double most, bool labelled = true)
    {
        double step = ColourScale.RoundStep((high - low) / Math.Max(1, most));
        var ticks = new ScottPlot.TickGenerators.NumericManual();
        for (double n = Math.Ceiling(low / step); n * step <= high + (step * 1e-9); n++)
        {
            ticks.AddMajor(n * step, labelled ? FormattableString.Invariant($"{(n * step) + 0.0:0.###}") : "");
        }

        axis.TickGenerator = ticks;
    }

    private static (SKTypeface, SKTypeface) LoadFonts()
    {
        string folder = Path.Join(Path.GetDirectoryName(typeof(Drawing).Assembly.Location), "fonts");
        try
        {
            Fonts.AddFontFile(FontName, Path.Join(folder, "Inter-Regular.ttf"));
            Fonts.AddFontFile(FontName, Path.Join(folder, "Inter-SemiBold.ttf"), bold: true);
            return (Fonts.GetTypeface(FontName, bold: false, italic: false), Fonts.GetTypeface(FontName, bold: true, italic: false));
        }
        catch (Exception fault) when (fault is TypeInitializationException or DllNotFoundException && SystemLibraries.Missing() is { } missing)
        {
            throw new SpectrumException(
                "DrawingUnavailable",
                $"The drawing library needs {missing}, which this Windows lacks. Export .html or .tif here, or save a .s3d and draw it on another machine.",
                fault);
        }
        catch (Exception fault) when (fault is TypeInitializationException or DllNotFoundException)
        {
            throw new SpectrumException(
                "DrawingUnavailable",
                "The drawing library does not load on this platform. It is shipped for Windows, macOS and Linux with glibc, "
                + "on x64 and Arm64; .html needs it only for a picture as base map.",
                fault);
        }
    }
}
