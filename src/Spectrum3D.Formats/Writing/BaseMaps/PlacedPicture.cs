using SkiaSharp;
using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Formats.Elevation;

namespace Spectrum3D.Formats.Writing.BaseMaps;

/// <summary>The part of a picture that lies round a map, and its place there.</summary>
internal sealed class PlacedPicture
{
    /// <summary>A larger part is shrunk by a whole factor as it is read.</summary>
    private const int LargestSide = 4096;

    /// <summary>A picture is drawn in patches of this many pixels, within which any projection is as good as linear.</summary>
    private const int PatchPx = 64;

    private readonly SKImage image;
    private readonly PixelFrame frame;
    private readonly SKRectI part;
    private readonly int shrink;

    private PlacedPicture(SKImage image, PixelFrame frame, SKRectI part, int shrink)
    {
        (this.image, this.frame, this.part, this.shrink) = (image, frame, part, shrink);
        var pixels = Box.Around([(part.Left, part.Top), (part.Right, part.Bottom)]);
        Bounds = Box.Around([.. pixels.Lattice().Select(node => frame.ToMap(node.X, node.Y))]);
        PixelM = Math.Sqrt(Bounds.Size.X * Bounds.Size.Y / image.Width / image.Height);
    }

    public Box Bounds { get; }

    /// <summary>About how much ground one of its pixels spans.</summary>
    public double PixelM { get; }

    /// <summary>Null if it lies outside the site's window.</summary>
    public static PlacedPicture? Read(string path, PictureSite site, Work work)
    {
        Drawing.RequireLibrary();
        try
        {
            using var file = PictureFile.Open(path);
            var frame = site.Locate(
                path, file.Georeference, file.Width, file.Height, work with { Warn = warning => work.Warn($"{path}: {warning}") });
            var wanted = site.Pixels(frame).Widened(1).Within(new Box(default, new Point3(file.Width, file.Height, 0)));
            if (!(wanted.Size.X >= 1 && wanted.Size.Y >= 1))
            {
                return null;
            }

            var part = new SKRectI(
                (int)wanted.Min.X, (int)wanted.Min.Y, (int)Math.Ceiling(wanted.Max.X), (int)Math.Ceiling(wanted.Max.Y));
            int shrink = (Math.Max(part.Width, part.Height) + LargestSide - 1) / LargestSide;
            using var surface = SKSurface.Create(
                new SKImageInfo((part.Width + shrink - 1) / shrink, (part.Height + shrink - 1) / shrink));
            surface.Canvas.Scale(1f / shrink);
            surface.Canvas.Translate(-part.Left, -part.Top);
            file.Draw(surface.Canvas, part, work);
            return new PlacedPicture(surface.Snapshot(), frame, part, shrink);
        }
        catch (UnsupportedRasterException refusal)
        {
            string source = refusal.LacksProjection ? "-s_srs EPSG:CODE " : "";
            string command = $"gdalwarp {source}-t_srs EPSG:3857 -dstalpha -co TILED=YES -co COMPRESS=DEFLATE FILE base.tif";
            throw new SpectrumException("UnsupportedRaster", $"{path}: {refusal.Message} Convert it: {command}", refusal);
        }
        catch (Exception fault) when (new RasterFile(path, null, false, 0).Explain(fault) is { } explained)
        {
            throw explained;
        }
    }

    /// <summary>Draws it north up, so that the ground of <paramref name="view"/> fills the area.</summary>
    public void Draw(SKCanvas canvas, SKRectI area, Box view)
    {
        SKPoint InImage(int x, int y)
        {
            var (column, row) = frame.ToPixel(
                view.Min.X + (view.Size.X * (x - area.Left) / area.Width), view.Max.Y - (view.Size.Y * (y - area.Top) / area.Height));
            return new SKPoint((float)((column - part.Left) / shrink), (float)((row - part.Top) / shrink));
        }

        for (int top = area.Top; top < area.Bottom; top += PatchPx)
        {
            for (int left = area.Left; left < area.Right; left += PatchPx)
            {
                var corner = InImage(left, top);
                var (across, down) = (InImage(left + PatchPx, top) - corner, InImage(left, top + PatchPx) - corner);
                var toImage = new SKMatrix(
                    across.X / PatchPx, down.X / PatchPx, corner.X, across.Y / PatchPx, down.Y / PatchPx, corner.Y, 0, 0, 1);
                using var restore = new SKAutoCanvasRestore(canvas);
                canvas.ClipRect(SKRectI.Intersect(area, SKRectI.Create(left, top, PatchPx, PatchPx)));
                canvas.Translate(left, top);
                canvas.Concat(toImage.Invert());
                canvas.DrawImage(image, 0, 0, PictureFile.Smooth);
            }
        }
    }

    /// <summary>The ground of <paramref name="view"/> as a WebP, north up, with pixels of about the given size.</summary>
    public byte[] Encode(Box view, double pixelM)
    {
        const int Quality = 85;
        int Side(double lengthM) => (int)Math.Clamp(Math.Round(lengthM / pixelM), 1, LargestSide);
        var area = SKRectI.Create(Side(view.Size.X), Side(view.Size.Y));
        using var bitmap = Drawing.Paint(area.Width, area.Height, SKColors.Transparent, canvas => Draw(canvas, area, view));
        using var encoded = bitmap.Encode(SKEncodedImageFormat.Webp, Quality);
        return encoded.ToArray();
    }
}
