using Spectrum3D.Engine;
using Spectrum3D.Formats.Writing.Options;
using static Spectrum3D.Formats.Writing.Data.CsvFields;

namespace Spectrum3D.Formats.Writing.Data;

/// <summary>A row for each source, under the column names that -KnownSource and -Reference read.</summary>
internal static class CsvSourceWriter
{
    public static void Write(Stream stream, Overview overview, ExportOptions options, Work work)
    {
        var placement = Placement.Find(overview, options);
        (string Heading, Func<NamedSource, string?> Field)[] columns =
        [
            ("name", s => Text(s.Channel.Name)),
            ("transmitter", s => Text(s.Channel.Transmitter)),
            ("site", s => Text(s.Channel.Site)),
            ("frequency_mhz", s => Number(s.Channel.FrequencyMHz, 6)),
            ("lat", s => Number(placement?.ToGeo(s.Source.Position.X, s.Source.Position.Y).Latitude, 8)),
            ("lon", s => Number(placement?.ToGeo(s.Source.Position.X, s.Source.Position.Y).Longitude, 8)),
            ("x", s => Number(s.Source.Position.X, 3)),
            ("y", s => Number(s.Source.Position.Y, 3)),
            ("z", s => Number(s.Channel.HasHeights ? s.Source.Position.Z : null, 3)),
            ("floor", s => Number(s.Floor, 0)),
            ("power_dbm", s => Number(s.Source.PowerDbm, 3)),
            ("calibrated", s => s.Channel.Calibrated ? "true" : "false"),
            ("error_radius_m", s => Number(s.Source.ErrorRadiusM, 3)),
            ("height_sigma_m", s => Number(s.Source.HeightSigmaM, 3)),
            ("power_sigma_db", s => Number(s.Source.PowerSigmaDb, 3)),
            ("confidence", s => Number(s.Source.Confidence, 3)),
            ("reading_count", s => Number(s.Source.ReadingCount, 0)),
            ("bearing_deg", s => Number(s.Source.BearingDeg, 3)),
            ("beamwidth_deg", s => Number(s.Source.BeamwidthDeg, 3)),
            ("known", s => s.Source.Known ? "true" : "false"),
            ("window_start", s => Time(s.Channel.WindowStart)),
            ("window_end", s => Time(s.Channel.WindowEnd)),
        ];

        // With no source, every heading is written, so that the file is still a table.
        var filled = Array.FindAll(
            columns, column => overview.Sources.Count == 0 || overview.Sources.Any(source => column.Field(source) is not null));
        using var text = Open(stream);
        text.Write(string.Join(',', filled.Select(column => column.Heading)) + LineEnd);
        foreach (var source in overview.Sources)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            text.Write(string.Join(',', filled.Select(column => column.Field(source))) + LineEnd);
        }
    }
}
