using SkiaSharp;
using Spectrum3D.Engine;
using Spectrum3D.Formats.Elevation;

namespace Spectrum3D.Formats.Writing.BaseMaps;

/// <summary>An open picture, of which any part can be drawn.</summary>
internal abstract class PictureFile : IDisposable
{
    /// <summary>The most pixels that are decoded at once: 600 MB of them.</summary>
    protected const long MostPixels = 150_000_000;

    public static SKSamplingOptions Smooth => new(SKFilterMode.Linear, SKMipmapMode.Linear);

    public int Width { get; protected init; }

    public int Height { get; protected init; }

    /// <summary>Null unless the file itself says where it lies.</summary>
    public Georeference? Georeference { get; protected init; }

    public static PictureFile Open(string path)
    {
        var head = new byte[4];
        using (var stream = File.OpenRead(path))
        {
            stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        }

        return TiffFile.Starts(head) ? TiffFile.Call(() => new TiffPicture(path)) : new Plain(path);
    }

    /// <summary>Draws at least the part, at its own pixels' coordinates.</summary>
    public abstract void Draw(SKCanvas canvas, SKRectI part, Work work);

    public abstract void Dispose();

    /// <summary>
    /// A PNG, JPEG, WebP, GIF or BMP, which is decoded whole. A photograph is turned upright, as every viewer shows it.
    /// </summary>
    private sealed class Plain : PictureFile
    {
        private readonly SKData data;

        public Plain(string path)
        {
            data = SKData.CreateCopy(File.ReadAllBytes(path));
            using var codec = SKCodec.Create(data) ?? throw new SpectrumException(
                "UnknownFormat", "It is not an .osm.pbf, a TIFF, a PNG, a JPEG or a WebP. Save a PDF or a drawing as a PNG first.");
            bool sideways = codec.EncodedOrigin >= SKEncodedOrigin.LeftTop;
            (Width, Height) = sideways ? (codec.Info.Height, codec.Info.Width) : (codec.Info.Width, codec.Info.Height);
            if ((long)Width * Height > MostPixels)
            {
                throw new SpectrumException(
                    "PictureTooLarge", $"It has {Width} by {Height} pixels. Shrink it, or convert it to a tiled GeoTIFF.");
            }

            using var whole = new SKBitmap(codec.Info.Width, codec.Info.Height);
            if (codec.GetPixels(whole.Info, whole.GetPixels()) != SKCodecResult.Success)
            {
                throw new InvalidDataException("Its pixels cannot be decoded.");
            }
        }

        public override void Draw(SKCanvas canvas, SKRectI part, Work work)
        {
            using var image = SKImage.FromEncodedData(data);
            canvas.DrawImage(image, 0, 0, Smooth);
        }

        public override void Dispose() => data.Dispose();
    }
}
