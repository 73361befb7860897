using Spectrum3D.Engine;
using Spectrum3D.Formats.Reading.Cells;

namespace Spectrum3D.Formats.Reading.Logs;

/// <summary>G-NetTrack's text log, in which a row is the serving cell's level.</summary>
internal sealed class GNetTrackLog(Work work) : LogTable(Role.Frequency, Role.Transmitter, Role.Site)
{
    /// <summary>What phones that cannot measure a cell report for as long as they are on it.</summary>
    private const double StuckDbm = -24;

    /// <summary>The lowest level that any cellular standard can report: extended LTE's and NR's RSRP.</summary>
    private const double LowestReportableDbm = -156;

    private int implausible;

    public static LogFormat Format { get; } = new(
        file => file.HasColumns("Level", "NetworkTech", "CellID", "Longitude"), file => file.ReadRows(new GNetTrackLog(file.Work)));

    protected override ColumnChoice[] Choices => [new(Role.Level, "Level"), new(Role.Height, "Altitude")];

    protected override string ChannelColumn => "ARFCN";

    public override void Finish()
    {
        if (implausible > 0)
        {
            work.Warn($"It has {Wording.Count(implausible, "level")} under {LowestReportableDbm} dBm, which no phone can measure. "
                + $"They were kept; Where-Object RssDbm -ge {LowestReportableDbm} leaves them out.");
        }
    }

    /// <summary>The app leaves off the last columns when it has nothing for them.</summary>
    protected override void Mend(Row row) =>
        row.Pad(row.Unterminated || row.Count <= IndexOf(row, "Level") ? 0 : row.Header.Names.Length);

    protected override void Derive(Row row)
    {
        double level = Number(row, "Level");
        row.Fault = level is StuckDbm or >= 0 or <= -200 ? SkippedRows.NoReading : null;
        implausible += level is < LowestReportableDbm and > -200 ? 1 : 0;

        // A cell's number is unique only within its operator, area and node.
        string[] parts = [Digits(row, "Operator"), Digits(row, "LAC"), Digits(row, "Node"), Digits(row, "CellID")];
        string technology = Text(row, "NetworkTech").ToUpperInvariant(), band = Text(row, "BAND");
        bool pcs = band.Length > 0 ? band.Contains("19", StringComparison.Ordinal) : RadioChannels.UsesPcs(parts[0]);
        Set(row, Role.Frequency, RadioChannels.DownlinkMHz(technology, Whole(row, "ARFCN"), pcs));
        Set(row, Role.Transmitter, parts[3].Length == 0 ? null : string.Join('-', parts.Where(part => part.Length > 0)));
        Set(row, Role.Site, technology is "4G" or "LTE" && parts[2].Length > 0 ? $"{parts[0]}-{parts[2]}" : null);
    }
}
