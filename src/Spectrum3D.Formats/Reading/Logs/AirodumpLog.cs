using Spectrum3D.Formats.Reading.Cells;

namespace Spectrum3D.Formats.Reading.Logs;

/// <summary>airodump-ng's .log.csv, a row for each frame. It has no channel, and a power of -1 is none.</summary>
internal sealed class AirodumpLog(LogFile file) : LogTable
{
    /// <summary>With no GPS, its time is 1900-01-00.</summary>
    private readonly bool hasGpsTimes = file.Preview(1000)
        .Any(row => row[row.Header.IndexOf("GPSTime")] is { Length: > 4 } time && !time.StartsWith("1900"));

    public static LogFormat Format { get; } = new(
        file => file.HasColumns("LocalTime", "GPSTime", "ESSID", "BSSID", "Power"), file => file.ReadRows(new AirodumpLog(file)));

    public override bool TimesAreUtc => hasGpsTimes && !file.Options.Chooses(Role.Time);

    protected override ColumnChoice[] Choices => [new(Role.Level, "Power"), new(Role.Time, hasGpsTimes ? "GPSTime" : "LocalTime")];

    protected override void Mend(Row row)
    {
        if (row.Count - row.Header.Names.Length is > 0 and var commas && !row[row.Count - 1].IsEmpty && IndexOf(row, "ESSID") >= 0)
        {
            var cells = row.ToStrings().ToList();
            Rejoin(cells, IndexOf(row, "ESSID"), commas);
            Replace(row, cells);
        }
    }
}
