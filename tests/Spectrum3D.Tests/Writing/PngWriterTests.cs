using SkiaSharp;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Formats.Writing.Options;

namespace Spectrum3D.Tests.Writing;

public class PngWriterTests
{
    // The two ends of viridis, and the sources' red.
    private static readonly SKColor Lowest = new(68, 1, 84), Highest = new(253, 231, 37), SourceRed = new(255, 59, 95);

    [Fact]
    public void Draws_north_up_with_the_source_in_its_place_a_colour_bar_and_a_heading()
    {
        var map = TestMaps.Ramp(40, 40, 1, point => point is { X: > 200, Y: > 200 } ? -50 : -90) with { Sources = [new Source(new(100, 300, 5), 20)] };
        using var picture = SKBitmap.Decode(TestMaps.Bytes(".png", map));
        int barLeft = picture.Width - 140;
        var (whole, bright, source) = (Bounds(picture, Lowest, 0, barLeft), Bounds(picture, Highest, 0, barLeft), Bounds(picture, SourceRed, 0, barLeft));

        Assert.Equal(whole.Width, whole.Height, tolerance: 3);
        Assert.Equal((0.75, 0.25), Share(bright, whole));
        Assert.Equal((0.25, 0.25), Share(source, whole));
        Assert.True(Bounds(picture, Highest, barLeft, picture.Width).Bottom < Bounds(picture, Lowest, barLeft, picture.Width).Top);
        Assert.InRange(Bounds(picture, new SKColor(28, 36, 48), 0, barLeft).Top, 20, 40);
    }

    [Theory]
    [InlineData(40, 1)]
    [InlineData(1, 40)]
    public void A_map_one_cell_wide_is_drawn(int countX, int countY)
    {
        using var picture = SKBitmap.Decode(TestMaps.Bytes(".png", TestMaps.Ramp(countX, countY, 1, point => point.X + point.Y > 200 ? -50 : -90)));

        // The colour bar has few pixels as yellow as its very end.
        Assert.InRange(picture.Pixels.Count(pixel => pixel is { Red: > 245, Green: > 220, Blue: < 50 }), 5000, int.MaxValue);
    }

    [Fact]
    public void Uncertainty_on_request_adds_a_second_set_of_slices()
    {
        using SKBitmap plain = SKBitmap.Decode(TestMaps.Bytes(".png", TestMaps.Ramp())),
            both = SKBitmap.Decode(TestMaps.Bytes(".png", TestMaps.Ramp(), new ExportOptions { IncludeUncertainty = true }));
        Assert.InRange(both.Height, 1.7 * plain.Height, 2 * plain.Height);
    }

    private static (double X, double Y) Share(SKRect part, SKRect whole) =>
        (Math.Round((part.MidX - whole.Left) / whole.Width * 40) / 40, Math.Round((part.MidY - whole.Top) / whole.Height * 40) / 40);

    /// <summary>The rectangle round the pixels of a colour, between two columns.</summary>
    private static SKRect Bounds(SKBitmap picture, SKColor colour, int left, int right)
    {
        var (pixels, width) = (picture.Pixels, picture.Width);
        int[] found = [.. Enumerable.Range(0, pixels.Length).Where(n => n % width >= left && n % width < right
            && Math.Abs(pixels[n].Red - colour.Red) + Math.Abs(pixels[n].Green - colour.Green) + Math.Abs(pixels[n].Blue - colour.Blue) < 8)];
        Assert.NotEmpty(found);
        return new SKRect(found.Min(n => n % width), found[0] / width, found.Max(n => n % width) + 1, (found[^1] / width) + 1);
    }
}
