using Spectrum3D.Engine;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Engine.Surveys;
using Spectrum3D.Formats.S3d;
using Spectrum3D.Formats.Writing.Data;
using Spectrum3D.Formats.Writing.Geographic;
using Spectrum3D.Formats.Writing.Options;
using Spectrum3D.Formats.Writing.Page;
using Spectrum3D.Formats.Writing.Pictures;

namespace Spectrum3D.Formats.Writing.Exporting;

/// <summary>A kind of file that maps are exported to.</summary>
/// <param name="HoldsSeveral">Whether one file takes any number of maps. If not, <paramref name="Write"/> is given exactly one.</param>
internal sealed record MapFormat(bool HoldsSeveral, Action<Stream, IReadOnlyList<LevelMap>, ExportOptions, Work> Write)
{
    /// <summary>Past this many named transmitters, a log is shown in this format as its sources and not as a map for each.</summary>
    public int MostTransmitters { get; init; } = int.MaxValue;

    /// <summary>The format that the path's extension names. A format's libraries load only when it writes.</summary>
    public static MapFormat Of(string path) => Find(path) ?? throw new SpectrumException(
        "UnknownFormatArgument",
        $"'{path}' does not end in an extension that names a format. Use .html, .png, .tif, .kmz, .geojson, .csv, .vti or .s3d.");

    public static MapFormat? Find(string path) => Path.GetExtension(path).ToUpperInvariant() switch
    {
        ".HTML" or ".HTM" => new MapFormat(HoldsSeveral: true, PageWriter.Write) { MostTransmitters = Overview.FewSources },
        ".PNG" => OneMap(PngWriter.Write) with { MostTransmitters = 100 },
        ".TIF" or ".TIFF" => OneMap(GeoTiffWriter.Write),
        ".KMZ" => OneMap(KmzWriter.Write),
        ".GEOJSON" => OneMap(GeoJsonWriter.Write),
        ".CSV" => OneMap(CsvMapWriter.Write),
        ".VTI" => OneMap(VtiWriter.Write),
        ".S3D" => OneMap((stream, map, _, work) => S3dCodec.Write(stream, map, work.Cancellation)),
        _ => null,
    };

    /// <summary>The files that the maps come to at this path: the path itself, or one telling name for each map.</summary>
    /// <param name="failed">Channels that gave no map. They count in the naming, so that a map's file does not change when another fails.</param>
    public IReadOnlyList<(string Path, IReadOnlyList<LevelMap> Maps)> Files(string path, IReadOnlyList<LevelMap> maps, IReadOnlyList<Channel> failed)
    {
        if (HoldsSeveral || maps.Count + failed.Count == 1)
        {
            return [(path, maps)];
        }

        string extension = Path.GetExtension(path);
        string[] suffixes = MapNames.FileSuffixes([.. maps.Select(map => (map.Channel, MapNames.Method(map))), .. failed.Select(channel => (channel, MapNames.Method(maps[0])))]);
        return [.. maps.Select((map, n) => ($"{path[..^extension.Length]}-{suffixes[n]}{extension}", (IReadOnlyList<LevelMap>)[map]))];
    }

    private static MapFormat OneMap(Action<Stream, LevelMap, ExportOptions, Work> write) =>
        new(HoldsSeveral: false, (stream, maps, options, work) => write(stream, maps[0], options, work));
}
