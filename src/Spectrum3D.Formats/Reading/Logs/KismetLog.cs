using Spectrum3D.Formats.Reading.Cells;

namespace Spectrum3D.Formats.Reading.Logs;

/// <summary>Kismet's table of packets, from its database, from its older .gpsxml, or exported as text.</summary>
internal sealed class KismetLog() : LogTable(Role.Time, Role.Transmitter)
{
    private const string NoAddress = "00:00:00:00:00:00";

    public static LogFormat Format { get; } =
        new(file => file.HasColumns("ts_sec", "sourcemac", "signal"), file => file.ReadRows(new KismetLog()));

    public override bool TimesAreUtc => true;

    protected override ColumnChoice[] Choices =>
        [new(Role.Level, "signal"), new(Role.Frequency, "frequency", "kHz"), new(Role.Receiver, "datasource")];

    protected override void Derive(Row row)
    {
        row.Fault = Number(row, "error") > 0 ? "a damaged packet" : Number(row, "signal") >= 0 ? SkippedRows.NoReading : null;
        double seconds = Whole(row, "ts_sec"), microseconds = Whole(row, "ts_usec") is >= 0 and < 1e6 and var part ? part : 0;
        Set(row, Role.Time, seconds is >= 0 and < 1e10 ? DateTime.UnixEpoch.AddSeconds(seconds).AddMicroseconds(microseconds) : null);

        // A frame that is relayed names its transmitter beside its source.
        string sender = Text(row, "transmac") is not ("" or NoAddress) and var relay ? relay : Text(row, "sourcemac");
        Set(row, Role.Transmitter, sender == NoAddress ? null : sender.ToLowerInvariant());
    }
}
