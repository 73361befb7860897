using Spectrum3D.Engine;
using Spectrum3D.Formats.Writing.Data;
using Spectrum3D.Formats.Writing.Geographic;
using Spectrum3D.Formats.Writing.Options;
using Spectrum3D.Formats.Writing.Page;
using Spectrum3D.Formats.Writing.Pictures;

namespace Spectrum3D.Formats.Writing.Exporting;

/// <summary>A kind of file that sources alone are exported to.</summary>
internal sealed record SourceFormat(Action<Stream, Overview, ExportOptions, Work> Write)
{
    public static SourceFormat Of(string path) => Find(path) ?? throw new SpectrumException(
        "UnknownFormatArgument",
        $"'{path}' does not end in an extension that names a format for sources. Use .html, .png, .geojson, .kmz or .csv.");

    public static SourceFormat? Find(string path) => Path.GetExtension(path).ToUpperInvariant() switch
    {
        ".HTML" or ".HTM" => new SourceFormat(PageWriter.Write),
        ".PNG" => new SourceFormat(SourcePngWriter.Write),
        ".GEOJSON" => new SourceFormat(GeoJsonWriter.Write),
        ".KMZ" => new SourceFormat(KmzWriter.Write),
        ".CSV" => new SourceFormat(CsvSourceWriter.Write),
        _ => null,
    };
}
