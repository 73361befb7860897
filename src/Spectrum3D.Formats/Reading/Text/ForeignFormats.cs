using System.Text;
using Spectrum3D.Engine;

namespace Spectrum3D.Formats.Reading.Text;

/// <summary>Formats that people bring and that are not read, each with the way to convert it.</summary>
internal static class ForeignFormats
{
    private const int Anywhere = -1;

    private const string ToGeoJson = "ogr2ogr -f GeoJSON -t_srs EPSG:4326 out.geojson FILE";

    private const string Capture =
        "a packet capture. Make a table of it with: tshark -r FILE -T fields -E header=y -e frame.time_epoch -e wlan.ta "
        + "-e wlan_radio.signal_dbm -e wlan_radio.frequency. Then give the positions with -Track";

    private const string Archive = "an archive, of which only .gz is read. Unpack it first";

    /// <summary>A mark is bytes, written as Latin-1, at an offset in the file's head.</summary>
    private static readonly (int Offset, string Mark, string What)[] All =
    [
        (68, "GPKG", $"a GeoPackage. Convert it with: {ToGeoJson}"),
        (0, "SQLite format 3", "an SQLite database, and no Kismet log. Export its readings as CSV, "
            + "from the app that wrote it or with sqlite3 -csv -header"),
        (0, "\0\0\u0027\n", $"a shapefile. Convert it with: {ToGeoJson}"),
        (0, "fgb\u0003", $"a FlatGeobuf file. Convert it with: {ToGeoJson}"),
        (Anywhere, "<osm version=", $"OpenStreetMap XML. Convert its buildings with: {ToGeoJson} multipolygons"),
        (0, "PAR1", "a Parquet file. Write it as CSV with pandas or DuckDB, or as GeoJSON with ogr2ogr"),
        (0, "\u0089HDF", "an HDF5 file. Write its readings as CSV with the program that made it"),
        (0, "MATLAB ", "a MATLAB file. Write its readings as CSV with writetable"),
        (0, "\u00D4\u00C3\u00B2\u00A1", Capture),
        (0, "\u00A1\u00B2\u00C3\u00D4", Capture),
        (0, "\u004D\u003C\u00B2\u00A1", Capture),
        (8, "\u004D\u003C\u002B\u001A", Capture),
        (Anywhere, "<detection-run", "Kismet's .netxml, which sums up each network. The readings are in the .gpsxml beside it"),
        (0, "SDRFF", "soapy_power's binary format. Log with -F rtl_power"),
        (0, "# soapy_power output", "in rtl_power_fftw's format. Log with soapy_power -F rtl_power"),
        (0, "# rtl-power-fftw output", "in rtl_power_fftw's format. Log with rtl_power, or with soapy_power -F rtl_power"),
        (Anywhere, "\"core:datatype\"", "a SigMF recording, which holds I/Q samples and no levels. Log levels with rtl_power, "
            + "hackrf_sweep or soapy_power"),
        (0, "ULog\u0001", "a PX4 ULog. Convert it with ulog2csv, from pyulog"),
        (0, "\u00A3\u0095\u0080", "an ArduPilot log. Make a GPX track of it with mavtogpx.py, from pymavlink"),
        (8, ".FIT", "a Garmin FIT file. Convert it with: gpsbabel -i garmin_fit -f FILE -o gpx -F track.gpx"),
        (Anywhere, "<TrainingCenterDatabase", "a Garmin TCX file. Convert it with: gpsbabel -i gtrnctr -f FILE -o gpx -F track.gpx"),
        (0, "7z\u00BC\u00AF", Archive),
        (0, "\u00FD7zXZ", Archive),
        (4, "1AY&SY", Archive),
        (0, "(\u00B5/\u00FD", Archive),
        (0, "Rar!\u001A", Archive),
    ];

    public static void Refuse(ReadOnlySpan<byte> head)
    {
        string text = Encoding.Latin1.GetString(head);
        foreach (var (offset, mark, what) in All)
        {
            if (offset == Anywhere ? text.Contains(mark, StringComparison.Ordinal)
                : string.CompareOrdinal(text, Math.Min(offset, text.Length), mark, 0, mark.Length) == 0)
            {
                throw new SpectrumException("UnknownFormat", $"It is {what}.");
            }
        }
    }
}
