using System.Runtime.InteropServices;
using BitMiracle.LibTiff.Classic;
using SkiaSharp;
using Spectrum3D.Engine;
using Spectrum3D.Formats.Elevation;

namespace Spectrum3D.Formats.Writing.BaseMaps;

/// <summary>A TIFF in grey, a palette or colour. Only the strips or tiles that are drawn are decoded.</summary>
internal sealed class TiffPicture : PictureFile
{
    /// <summary>Thin strips are drawn at least this many rows at a time, so that shrinking can average across them.</summary>
    private const int LeastBandRows = 256;

    private readonly Tiff tiff;
    private readonly int blockWidth, blockHeight;

    /// <summary>Call it through <see cref="TiffFile.Call"/>.</summary>
    public TiffPicture(string path)
    {
        tiff = TiffFile.Open(File.OpenRead(path));
        try
        {
            (Width, Height) = (Number(TiffTag.IMAGEWIDTH), Number(TiffTag.IMAGELENGTH));
            (blockWidth, blockHeight) = tiff.IsTiled()
                ? (Number(TiffTag.TILEWIDTH), Number(TiffTag.TILELENGTH))
                : (Width, (int)Math.Min((uint)Number(TiffTag.ROWSPERSTRIP), (uint)Height));
            RequirePicture();
            Georeference = new GeoTiffTags(tiff).ReadGeoreference();
        }
        catch
        {
            tiff.Dispose();
            throw;
        }
    }

    public override void Draw(SKCanvas canvas, SKRectI part, Work work)
    {
        var block = new int[blockWidth * blockHeight];
        int bandRows = (LeastBandRows + blockHeight - 1) / blockHeight * blockHeight;
        for (int top = part.Top / blockHeight * blockHeight; top < part.Bottom; top += bandRows)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            work.Progress("Reading the base map", (double)Math.Max(0, top - part.Top) / part.Height);
            var band = new SKRectI(part.Left, top, part.Right, Math.Min(top + bandRows, Height));
            var pixels = new int[band.Width * band.Height];
            for (int row = band.Top; row < band.Bottom; row += blockHeight)
            {
                for (int column = band.Left / blockWidth * blockWidth; column < band.Right; column += blockWidth)
                {
                    CopyBlock(column, row, block, band, pixels);
                }
            }

            var format = new SKImageInfo(band.Width, band.Height, SKColorType.Rgba8888, SKAlphaType.Premul);
            using var image = SKImage.FromPixelCopy(format, MemoryMarshal.AsBytes(pixels.AsSpan()));
            canvas.DrawImage(image, band.Left, band.Top, Smooth);
        }
    }

    public override void Dispose() => tiff.Dispose();

    private int Number(TiffTag tag) => tiff.GetFieldDefaulted(tag) is [var value, ..] ? value.ToInt() : 0;

    private void RequirePicture()
    {
        if (Width < 1 || Height < 1 || blockWidth < 1 || blockHeight < 1)
        {
            throw new InvalidDataException("It has no pixels.");
        }

        if (Number(TiffTag.BITSPERSAMPLE) > 8)
        {
            throw new SpectrumException(
                "NotAPicture",
                "Its values have more than 8 bits, as heights or measurements do. Make a picture of it with gdaldem hillshade, "
                + "or gdal_translate -ot Byte -scale.");
        }

        if (!tiff.IsCodecConfigured((Compression)Number(TiffTag.COMPRESSION)) || !tiff.RGBAImageOK(out _)
            || Number(TiffTag.ORIENTATION) != (int)Orientation.TOPLEFT)
        {
            throw new UnsupportedRasterException("Its compression or its layout of colours is not one that is read.");
        }

        if ((long)Math.Max(blockWidth, Width) * Math.Max(blockHeight, Math.Min(Height, LeastBandRows)) > MostPixels)
        {
            throw new UnsupportedRasterException("It is stored in pieces too large to read one at a time.");
        }
    }

    /// <summary>
    /// LibTiff gives a block's rows from the bottom up. A tile at the edge keeps its full size, and the last strip does not.
    /// </summary>
    private void CopyBlock(int column, int row, int[] block, SKRectI band, int[] pixels)
    {
        if (!TiffFile.Call(() => tiff.IsTiled() ? tiff.ReadRGBATile(column, row, block) : tiff.ReadRGBAStrip(row, block)))
        {
            throw TiffFile.Failure();
        }

        int rows = tiff.IsTiled() ? blockHeight : Math.Min(blockHeight, Height - row);
        var shared = SKRectI.Intersect(band, SKRectI.Create(column, row, blockWidth, rows));
        for (int y = shared.Top; y < shared.Bottom; y++)
        {
            int from = ((rows - 1 - (y - row)) * blockWidth) + shared.Left - column;
            Array.Copy(block, from, pixels, ((y - band.Top) * band.Width) + shared.Left - band.Left, shared.Width);
        }
    }
}
