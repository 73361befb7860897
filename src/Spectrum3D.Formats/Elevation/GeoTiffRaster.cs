using System.Globalization;
using System.Numerics;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.RegularExpressions;
using BitMiracle.LibTiff.Classic;
using Spectrum3D.Engine;

namespace Spectrum3D.Formats.Elevation;

/// <summary>A GeoTIFF of one band, in strips or tiles, with GDAL's tags for no data, scale, offset and unit.</summary>
internal sealed class GeoTiffRaster : Raster
{
    private const TiffTag GdalMetadata = (TiffTag)42112, GdalNoData = (TiffTag)42113;
    private const double FootM = 0.3048;

    private readonly int bytesPerPixel;
    private readonly Action<byte[], float[]> convert;
    private readonly float noData;
    private readonly double scaleM, offsetM;
    private Tiff? tiff;

    /// <summary>Call it through <see cref="TiffFile.Call"/>.</summary>
    public GeoTiffRaster(RasterFile file)
        : base(file)
    {
        using var header = TiffFile.Open(file.Open());
        (Columns, Rows) = (Number(header, TiffTag.IMAGEWIDTH), Number(header, TiffTag.IMAGELENGTH));
        int rowsPerStrip = (int)Math.Min((uint)Number(header, TiffTag.ROWSPERSTRIP, Rows), (uint)Rows);
        (BlockColumns, BlockRows) = header.IsTiled()
            ? (Number(header, TiffTag.TILEWIDTH), Number(header, TiffTag.TILELENGTH))
            : (Columns, rowsPerStrip);
        if (Columns < 1 || Rows < 1 || BlockColumns < 1 || BlockRows < 1)
        {
            throw new InvalidDataException("It has no pixels.");
        }

        int bits = Number(header, TiffTag.BITSPERSAMPLE);
        RequireHeights(header, bits);
        RequireKnownEncoding(header, bits);
        bytesPerPixel = bits / 8;
        convert = ((SampleFormat)Number(header, TiffTag.SAMPLEFORMAT, (int)SampleFormat.UINT), bits) switch
        {
            (SampleFormat.INT, 16) => Convert<short>,
            (SampleFormat.UINT, 16) => Convert<ushort>,
            (SampleFormat.INT, 32) => Convert<int>,
            (SampleFormat.UINT, 32) => Convert<uint>,
            (SampleFormat.IEEEFP, 32) => Convert<float>,
            (SampleFormat.IEEEFP, 64) => Convert<double>,
            _ => throw new UnsupportedRasterException($"Its kind of {bits}-bit number is not one that is read."),
        };

        var tags = new GeoTiffTags(header);
        Georeference = tags.ReadGeoreference() ?? throw new UnsupportedRasterException("It does not say where it lies.", lacksProjection: true);
        string metadata = Text(header, GdalMetadata);
        double unitM = MetresIn(Item(metadata, "unittype"), tags.HeightsAreFeet);
        (scaleM, offsetM) = (unitM * Parse(Item(metadata, "scale"), 1), unitM * Parse(Item(metadata, "offset"), 0));
        noData = (float)Parse(Text(header, GdalNoData), double.NaN);
    }

    public override void Dispose()
    {
        tiff?.Dispose();
        tiff = null;
        base.Dispose();
    }

    protected override void ReadBlock(int firstColumn, int firstRow, float[] heightsM)
    {
        var bytes = new byte[heightsM.Length * bytesPerPixel];
        if (TiffFile.Call(() => Decode(tiff ??= TiffFile.Open(Stream), firstColumn, firstRow, bytes)))
        {
            convert(bytes, heightsM);
        }
        else
        {
            Array.Fill(heightsM, float.NaN);
        }
    }

    private static int Number(Tiff tiff, TiffTag tag, int otherwise = 0) => tiff.GetField(tag) is [var value, ..] ? value.ToInt() : otherwise;

    private static string Text(Tiff tiff, TiffTag tag) => tiff.GetField(tag) is [.., var text] ? Encoding.UTF8.GetString(text.GetBytes()).Trim('\0') : "";

    private static string Item(string metadata, string role) => Regex.Match(metadata, $"role=\"{role}\"[^<>]*>([^<]*)<").Groups[1].Value.Trim();

    private static double Parse(string text, double otherwise) => double.TryParse(text, CultureInfo.InvariantCulture, out double value) ? value : otherwise;

    private static double MetresIn(string unit, bool keysSayFeet) => unit.ToLowerInvariant() switch
    {
        "" or "unknown" => keysSayFeet ? FootM : 1,
        "m" or "metre" or "metres" or "meter" or "meters" => 1,
        "ft" or "foot" or "feet" or "us survey foot" or "us-ft" or "ftus" => FootM,
        "dm" => 0.1,
        "cm" => 0.01,
        _ => throw new SpectrumException("NotElevation", "Its values are in a unit that is neither metres nor feet, so they are not heights."),
    };

    private static void RequireHeights(Tiff tiff, int bits)
    {
        int bands = Number(tiff, TiffTag.SAMPLESPERPIXEL, 1);
        if (bands != 1 || bits <= 8)
        {
            throw new SpectrumException(
                "NotElevation",
                $"It has {bands} band(s) of {bits} bits, as a picture or a mask has. Elevation is one band of 16 bits or more. "
                + "If its first band does hold heights, take that out with gdal_translate -b 1 -ot Float32.");
        }
    }

    private void RequireKnownEncoding(Tiff tiff, int bits)
    {
        var compression = (Compression)Number(tiff, TiffTag.COMPRESSION, (int)Compression.NONE);
        if (compression is not (Compression.NONE or Compression.LZW or Compression.DEFLATE or Compression.ADOBE_DEFLATE or Compression.PACKBITS))
        {
            string name = (int)compression switch { 50000 => "ZSTD", 34887 => "LERC", 34925 => "LZMA", _ => $"method {(int)compression}" };
            throw new UnsupportedRasterException($"It is compressed with {name}, which is not read.");
        }

        // LibTiff.NET gives wrong values for the first of these, with no error.
        var predictor = (Predictor)Number(tiff, TiffTag.PREDICTOR);
        if ((predictor == Predictor.FLOATINGPOINT && tiff.IsBigEndian()) || (predictor == Predictor.HORIZONTAL && bits == 64))
        {
            string order = tiff.IsBigEndian() ? "big-endian" : "little-endian";
            throw new UnsupportedRasterException($"It has predictor {(int)predictor} on {order} {bits}-bit numbers, which is not read.");
        }

        if ((long)BlockColumns * BlockRows > MostPixels)
        {
            throw new UnsupportedRasterException("It is stored in pieces too large to read one at a time.");
        }
    }

    /// <summary>False for a block that a sparse file leaves out.</summary>
    private bool Decode(Tiff image, int firstColumn, int firstRow, byte[] bytes)
    {
        bool tiled = image.IsTiled();
        int block = tiled ? image.ComputeTile(firstColumn, firstRow, 0, 0) : image.ComputeStrip(firstRow, 0);
        long stored = image.GetField(tiled ? TiffTag.TILEBYTECOUNTS : TiffTag.STRIPBYTECOUNTS)[0].TolongArray()[block];
        if (stored == 0)
        {
            return false;
        }

        if (stored > File.Length)
        {
            throw new EndOfStreamException();
        }

        int wanted = tiled ? bytes.Length : Math.Min(BlockRows, Rows - firstRow) * Columns * bytesPerPixel;
        int read = tiled ? image.ReadEncodedTile(block, bytes, 0, wanted) : image.ReadEncodedStrip(block, bytes, 0, wanted);
        return read == wanted ? true : throw TiffFile.Failure();
    }

    private void Convert<T>(byte[] bytes, float[] heightsM)
        where T : struct, INumber<T>
    {
        var values = MemoryMarshal.Cast<byte, T>(bytes);
        for (int i = 0; i < heightsM.Length; i++)
        {
            float value = float.CreateTruncating(values[i]);
            heightsM[i] = value == noData ? float.NaN : (float)(offsetM + (scaleM * value));
        }
    }
}
