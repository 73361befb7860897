using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;
using System.Xml.Linq;
using BitMiracle.LibTiff.Classic;
using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Formats.Writing.Options;
using static System.FormattableString;

namespace Spectrum3D.Formats.Writing.Geographic;

/// <summary>A float GeoTIFF with a band for each height. It is in the map's own projection, so a pixel is a cell, unless a placed map is given a zone.</summary>
internal static class GeoTiffWriter
{
    private const float NoData = -9999;
    private const int StripBytes = 1 << 16;

    // The tags of OGC GeoTIFF 1.1, and GDAL's two.
    private const TiffTag PixelScale = (TiffTag)33550, TiePoint = (TiffTag)33922, KeyDirectory = (TiffTag)34735, KeyDoubles = (TiffTag)34736;
    private const TiffTag GdalMetadata = (TiffTag)42112, GdalNoData = (TiffTag)42113;

    public static void Write(Stream stream, LevelMap map, ExportOptions options, Work work)
    {
        var placement = Placement.Require(map, options);
        var slices = MapSlice.Of(map, options.HeightsM);
        bool withUncertainty = options.IncludeUncertainty && map.UncertaintyDb is not null;
        Quantity[] quantities =
        [
            Quantity.Level,
            .. withUncertainty ? [Quantity.Uncertainty] : (Quantity[])[],
            .. map.Merge is null ? [] : (Quantity[])[Quantity.Transmitter],
        ];
        Band[] bands = [.. quantities.SelectMany(_ => slices, (quantity, slice) => new Band(slice, quantity))];
        if (bands.Length > short.MaxValue)
        {
            throw new SpectrumException("TooManyBands", $"A GeoTIFF takes {short.MaxValue} bands at most. Choose some with -Height.");
        }

        var warpTo = placement.Origin is null ? null : options.Zone;
        var raster = warpTo is null ? map.Grid : Cover(map.Grid, placement, warpTo);
        float Pixel(Band band, int i, int j)
        {
            if (warpTo is null)
            {
                return band.Slice.Value(i, j, band.Quantity);
            }

            var (easting, northing, _) = raster.Centre(i, j, 0);
            var (x, y) = placement.ToMap(warpTo.ToGeo(easting, northing));
            return band.Slice.At(x, y, band.Quantity);
        }

        var sink = new Sink();
        using (var tiff = Tiff.ClientOpen("map", "w", stream, sink))
        {
            Describe(tiff, raster, bands.Length);
            Place(tiff, raster, options.Zone, placement.Origin);
            tiff.SetField(GdalMetadata, Metadata(map, bands));
            tiff.SetField(GdalNoData, Invariant($"{NoData}"));
            var row = new byte[sizeof(float) * raster.CountX];
            for (int b = 0; b < bands.Length; b++)
            {
                work.Progress("Writing bands", (double)b / bands.Length);
                for (int line = 0; line < raster.CountY; line++)
                {
                    work.Cancellation.ThrowIfCancellationRequested();
                    var pixels = MemoryMarshal.Cast<byte, float>(row.AsSpan());
                    for (int i = 0; i < pixels.Length; i++)
                    {
                        pixels[i] = Pixel(bands[b], i, raster.CountY - 1 - line) is var value && float.IsFinite(value) ? value : NoData;
                    }

                    sink.Check(tiff.WriteScanline(row, line, (short)b));
                }
            }

            sink.Check(tiff.Flush());
        }

        sink.Check(succeeded: true);
    }

    /// <summary>A grid of the same cells in the zone, that holds the whole map.</summary>
    private static Grid Cover(Grid grid, Placement placement, UtmZone zone)
    {
        var outline = placement.Outline().Select(zone.ToGrid).ToArray();
        var box = Box.Around([.. outline.Select(point => point.Easting)], [.. outline.Select(point => point.Northing)], [0]);
        double widthM = grid.Region.Size.X + grid.Region.Size.Y;
        return box.Centre.X is >= -200_000 and <= 1_200_000 && box.Size.X + box.Size.Y < 2 * widthM
            ? new Grid(box.Min, grid.CellSize, (int)Math.Ceiling(box.Size.X / grid.CellSize.X), (int)Math.Ceiling(box.Size.Y / grid.CellSize.Y), 1)
            : throw new SpectrumException(
                "InvalidEpsgArgument", $"The map lies far outside EPSG:{zone.Epsg}. Its own zone is EPSG:{UtmZone.Containing(placement.Outline().First()).Epsg}.");
    }

    private static void Describe(Tiff tiff, Grid raster, int bandCount)
    {
        TiffFieldInfo List(TiffTag tag, TiffType type) => new(tag, TiffFieldInfo.Variable2, TiffFieldInfo.Variable2, type, FieldBit.Custom, true, true, tag.ToString());
        TiffFieldInfo Text(TiffTag tag) => new(tag, TiffFieldInfo.Variable, TiffFieldInfo.Variable, TiffType.ASCII, FieldBit.Custom, true, false, tag.ToString());
        TiffFieldInfo[] tags =
        [
            List(PixelScale, TiffType.DOUBLE), List(TiePoint, TiffType.DOUBLE), List(KeyDirectory, TiffType.SHORT), List(KeyDoubles, TiffType.DOUBLE),
            Text(GdalMetadata), Text(GdalNoData),
        ];
        tiff.MergeFieldInfo(tags, tags.Length);
        tiff.SetField(TiffTag.IMAGEWIDTH, raster.CountX);
        tiff.SetField(TiffTag.IMAGELENGTH, raster.CountY);
        tiff.SetField(TiffTag.SAMPLESPERPIXEL, bandCount);
        tiff.SetField(TiffTag.BITSPERSAMPLE, 32);
        tiff.SetField(TiffTag.SAMPLEFORMAT, SampleFormat.IEEEFP);
        tiff.SetField(TiffTag.PLANARCONFIG, PlanarConfig.SEPARATE);
        tiff.SetField(TiffTag.PHOTOMETRIC, Photometric.MINISBLACK);
        tiff.SetField(TiffTag.COMPRESSION, Compression.ADOBE_DEFLATE);
        tiff.SetField(TiffTag.ROWSPERSTRIP, Math.Clamp(StripBytes / (sizeof(float) * raster.CountX), 1, raster.CountY));
        if (bandCount > 1)
        {
            tiff.SetField(TiffTag.EXTRASAMPLES, bandCount - 1, new short[bandCount - 1]);
        }
    }

    private static void Place(Tiff tiff, Grid raster, UtmZone? zone, GeoPoint? origin)
    {
        const int UserDefined = 32767, InDoubles = (int)KeyDoubles;
        tiff.SetField(PixelScale, 3, new[] { raster.CellSize.X, raster.CellSize.Y, 0 });
        tiff.SetField(TiePoint, 6, new[] { 0, 0, 0, raster.Min.X, raster.Region.Max.Y, 0 });

        // Each key is its number, the tag that holds its value (0 for here), and the value or its index.
        List<(int Key, int Tag, int Value)> keys = [(1024, 0, 1), (1025, 0, 1)]; // A projected model whose pixels are areas.
        if (zone is not null)
        {
            keys.Add((3072, 0, zone.Epsg));
        }
        else if (origin is { } centre)
        {
            // WGS 84; transverse Mercator in metres; its origin, no false easting or northing, and unit scale.
            keys.AddRange([(2048, 0, 4326), (3072, 0, UserDefined), (3074, 0, UserDefined), (3075, 0, 1), (3076, 0, 9001)]);
            keys.AddRange([(3080, InDoubles, 0), (3081, InDoubles, 1), (3082, InDoubles, 2), (3083, InDoubles, 3), (3092, InDoubles, 4)]);
            tiff.SetField(KeyDoubles, 5, new[] { centre.Longitude, centre.Latitude, 0, 0, 1 });
        }

        int[] directory = [1, 1, 0, keys.Count, .. keys.SelectMany(key => new[] { key.Key, key.Tag, 1, key.Value })];
        tiff.SetField(KeyDirectory, directory.Length, Array.ConvertAll(directory, value => unchecked((short)value)));
    }

    private static string Metadata(LevelMap map, Band[] bands)
    {
        static XElement Item(string name, object value, int? band = null, string? role = null) => new(
            "Item", new XAttribute("name", name), band is null ? null : new XAttribute("sample", band), role is null ? null : new XAttribute("role", role), value);

        var channel = map.Channel;
        var root = new XElement("GDALMetadata", Item("FREQUENCY_MHZ", channel.FrequencyMHz));

        // GDAL unescapes an item's text twice.
        string[] parts = map.Merge is null ? [] : MapNames.Parts(map.Merge);
        root.Add(parts.Select((name, n) => Item(Invariant($"TRANSMITTER_{n + 1}"), Ascii(name))));
        for (int b = 0; b < bands.Length; b++)
        {
            var (slice, quantity) = bands[b];
            var (field, unit) = quantity switch
            {
                Quantity.Level => (MapNames.LevelField(channel), MapNames.LevelUnit(channel)),
                Quantity.Uncertainty => ("uncertainty_db", "dB"),
                _ => ("transmitter", ""),
            };
            root.Add(Item("DESCRIPTION", channel.HasHeights ? $"{field} at {slice.Name}" : field, b, "description"));
            root.Add(Item("UNITTYPE", unit, b, "unittype"));
            root.Add(channel.HasHeights ? Item("HEIGHT_M", slice.HeightM, b) : null);
        }

        return root.ToString();
    }

    /// <summary>A TIFF's text is ASCII, so markup and other letters become character references.</summary>
    private static string Ascii(string text) =>
        string.Concat(
            text.EnumerateRunes()
                .Select(rune => rune.Value is > 126 or '<' or '>' or '&' or '"' ? Invariant($"&#{rune.Value};") : rune.ToString()));

    private sealed record Band(MapSlice Slice, Quantity Quantity);

    /// <summary>Keeps a stream's failure, which LibTiff would swallow and print, and leaves the stream open.</summary>
    private sealed class Sink : TiffStream
    {
        private ExceptionDispatchInfo? failure;

        public void Check(bool succeeded)
        {
            failure?.Throw();
            if (!succeeded)
            {
                throw new IOException("The TIFF encoder failed.");
            }
        }

        public override void Write(object clientData, byte[] buffer, int offset, int count) => Guard(() => base.Write(clientData, buffer, offset, count));

        public override long Seek(object clientData, long offset, SeekOrigin origin)
        {
            long position = offset;
            Guard(() => position = base.Seek(clientData, offset, origin));
            return position;
        }

        public override void Close(object clientData)
        {
        }

        private void Guard(Action step)
        {
            try
            {
                step();
            }
            catch (IOException fault)
            {
                failure ??= ExceptionDispatchInfo.Capture(fault);
            }
        }
    }
}
