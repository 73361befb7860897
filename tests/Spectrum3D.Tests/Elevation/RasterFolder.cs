using System.Buffers.Binary;
using System.IO.Compression;
using System.Text;
using BitMiracle.LibTiff.Classic;
using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Sites;
using Spectrum3D.Formats.Elevation;

namespace Spectrum3D.Tests.Elevation;

/// <summary>A temporary folder, and small rasters of one tilted plane to put in it.</summary>
internal sealed class RasterFolder : IDisposable
{
    public string Path { get; } = Directory.CreateTempSubdirectory().FullName;

    public List<string> Warnings { get; } = [];

    public Work Work => new() { Warn = Warnings.Add };

    /// <summary>Whole metres at every node of <see cref="Hgt"/>.</summary>
    public static double PlaneM(GeoPoint place) => 2000 + (1200 * (place.Latitude - 42)) + (600 * (place.Longitude - 1));

    public static Box Square(double halfM) => new(new Point3(-halfM, -halfM, 0), new Point3(halfM, halfM, 0));

    /// <summary>A tile of 121 by 121 nodes.</summary>
    public static byte[] Hgt(int south, int west, Func<GeoPoint, double>? heightM = null)
    {
        var bytes = new byte[2 * 121 * 121];
        for (int node = 0; node < 121 * 121; node++)
        {
            var place = new GeoPoint(south + 1 - (node / 121 / 120.0), west + (node % 121 / 120.0));
            BinaryPrimitives.WriteInt16BigEndian(bytes.AsSpan(2 * node), (short)Math.Round((heightM ?? PlaneM)(place)));
        }

        return bytes;
    }

    /// <summary>20 by 20 pixels of 0.01°, about 42.5° N, 1.5° E.</summary>
    public static byte[] Ascii()
    {
        static string Row(int j) => string.Join(' ', Enumerable.Range(0, 20).Select(i => Math.Round(PlaneM(Pixel(i, j)))));
        string header = "ncols 20\r\nNROWS 20\r\nxllcenter 1,405\r\nyllcorner 42.4\r\ncellsize 0.01\r\nNODATA_value -1\r\n";
        return Encoding.ASCII.GetBytes(header + string.Join("\r\n", Enumerable.Range(0, 20).Select(Row)));
    }

    /// <summary>The pixels of <see cref="Ascii"/>, as floats in strips.</summary>
    public static byte[] GeoTiff(Compression compression = Compression.LZW, string mode = "wl", short crs = 4326)
    {
        const TiffTag Scale = (TiffTag)33550, TiePoint = (TiffTag)33922, Keys = (TiffTag)34735;
        static TiffFieldInfo List(TiffTag tag, TiffType type) =>
            new(tag, TiffFieldInfo.Variable2, TiffFieldInfo.Variable2, type, FieldBit.Custom, true, true, $"{tag}");

        var stream = new MemoryStream();
        using (var tiff = Tiff.ClientOpen("test", mode, stream, new TiffStream()))
        {
            tiff.MergeFieldInfo([List(Scale, TiffType.DOUBLE), List(TiePoint, TiffType.DOUBLE), List(Keys, TiffType.SHORT)], 3);
            tiff.SetField(TiffTag.IMAGEWIDTH, 20);
            tiff.SetField(TiffTag.IMAGELENGTH, 20);
            tiff.SetField(TiffTag.ROWSPERSTRIP, 8);
            tiff.SetField(TiffTag.BITSPERSAMPLE, 32);
            tiff.SetField(TiffTag.SAMPLEFORMAT, SampleFormat.IEEEFP);
            tiff.SetField(TiffTag.PLANARCONFIG, PlanarConfig.CONTIG);
            tiff.SetField(TiffTag.COMPRESSION, compression);
            if (compression == Compression.ADOBE_DEFLATE)
            {
                tiff.SetField(TiffTag.PREDICTOR, Predictor.FLOATINGPOINT);
            }

            tiff.SetField(Scale, 3, new[] { 0.01, 0.01, 0 });
            tiff.SetField(TiePoint, 6, new[] { 0, 0, 0, 1.405, 42.595, 0 });
            tiff.SetField(Keys, 16, new short[] { 1, 1, 0, 3, 1024, 0, 1, 2, 1025, 0, 1, 2, 2048, 0, 1, crs });
            for (int j = 0; j < 20; j++)
            {
                tiff.WriteScanline([.. Enumerable.Range(0, 20).SelectMany(i => BitConverter.GetBytes((float)PlaneM(Pixel(i, j))))], j);
            }
        }

        return stream.ToArray();
    }

    public static byte[] Zip(string name, byte[] content)
    {
        var stream = new MemoryStream();
        using (var archive = new ZipArchive(stream, ZipArchiveMode.Create))
        {
            using var member = archive.CreateEntry(name).Open();
            member.Write(content);
        }

        return stream.ToArray();
    }

    /// <summary>The kind of file that a name stands for.</summary>
    public static byte[] Named(string name) => name switch
    {
        "N42E001.hgt" => Hgt(42, 1),
        "n42e001.SRTMGL1.hgt.zip" => Zip("L31/n42e001.hgt", Hgt(42, 1)),
        "N42E001.hgt.gz" => Reading.Imported.Gzip(Hgt(42, 1)),
        "grid.asc" => Ascii(),
        "plain.tif" => GeoTiff(Compression.NONE),
        "lzw.tif" => GeoTiff(),
        "predicted.tif" => GeoTiff(Compression.ADOBE_DEFLATE),
        _ => Zip("dem.tif", GeoTiff()),
    };

    public string Put(string name, byte[] content)
    {
        string path = System.IO.Path.Combine(Path, name);
        File.WriteAllBytes(path, content);
        return path;
    }

    public Terrain Read(GeoPoint? origin, double neededM, double wantedM = 0, int mostNodes = 1 << 16) =>
        TerrainReader.Read([Path], origin, Square(neededM), Square(wantedM), Work, mostNodes);

    public void Dispose() => Directory.Delete(Path, recursive: true);

    private static GeoPoint Pixel(int i, int j) => new(42.595 - (0.01 * j), 1.405 + (0.01 * i));
}
