using System.Text.RegularExpressions;
using Spectrum3D.Engine;

namespace Spectrum3D.Formats.Elevation;

/// <summary>Finds the rasters in files, archives and folders, and reads their headers.</summary>
internal static partial class ElevationFiles
{
    private const string Kinds = "SRTM .hgt, GeoTIFF and ESRI ASCII grids are read, also zipped";

    /// <summary>At least one raster. A file that was named must be readable; one in a folder is passed over with a warning.</summary>
    public static List<Raster> Open(IEnumerable<string> paths, Work work)
    {
        List<Raster> rasters = [];
        foreach (string path in paths.Distinct())
        {
            var found = Directory.Exists(path) ? InFolder(path, work) : InFile(path);
            rasters.AddRange(found.Count > 0 ? found : throw new SpectrumException("NoTerrain", $"{path}: It holds no elevation file. {Kinds}."));
        }

        return rasters.Count > 0 ? rasters : throw new SpectrumException("NoTerrain", $"No elevation file was given. {Kinds}.");
    }

    private static List<Raster> InFolder(string folder, Work work)
    {
        List<Raster> rasters = [];
        List<SpectrumException> faults = [];
        string[] paths = new RasterFile(folder, null, false, 0).Guard(() => Directory.GetFiles(folder));
        foreach (string path in paths.Where(path => IsRasterName(Path.GetFileName(path))).Order(StringComparer.Ordinal))
        {
            work.Cancellation.ThrowIfCancellationRequested();
            try
            {
                rasters.AddRange(InFile(path));
            }
            catch (SpectrumException fault)
            {
                faults.Add(fault);
            }
        }

        if (faults.Count > 0 && rasters.Count == 0)
        {
            throw faults[0];
        }

        if (faults.Count > 0)
        {
            work.Warn($"{faults.Count} of the terrain folder's files cannot be used. The first is {faults[0].Message}");
        }

        return rasters;
    }

    private static List<Raster> InFile(string path) => [.. RasterFile.In(path, IsRasterName).Select(file => file.Guard(() => ReadHeader(file)))];

    private static Raster ReadHeader(RasterFile file)
    {
        var raster = file.Name.EndsWith(".hgt", StringComparison.OrdinalIgnoreCase) ? new HgtRaster(file) : ByContent(file);
        return raster.Georeference.IsSound ? raster : throw new InvalidDataException("Its pixels have no size or no place.");
    }

    private static Raster ByContent(RasterFile file)
    {
        using var stream = file.Open();
        Span<byte> head = stackalloc byte[4];
        stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        if (TiffFile.Starts(head))
        {
            return TiffFile.Call(() => new GeoTiffRaster(file));
        }

        return AsciiGridRaster.Starts(stream)
            ? new AsciiGridRaster(file)
            : throw new UnsupportedRasterException($"It is not in a known format: {Kinds}.");
    }

    private static bool IsRasterName(string name) => RasterName().IsMatch(name) && !CompanionName().IsMatch(name);

    [GeneratedRegex(@"^[^.].*\.((hgt|tiff?|asc)(\.gz)?|zip)$", RegexOptions.IgnoreCase)]
    private static partial Regex RasterName();

    /// <summary>The masks, error maps and counts that ASTER, ALOS and Copernicus tiles come with.</summary>
    [GeneratedRegex(@"_(num|msk|stk|edm|flm|hem|wbm)\.tiff?$", RegexOptions.IgnoreCase)]
    private static partial Regex CompanionName();
}
