using Spectrum3D.Formats.Reading.Cells;
using Spectrum3D.Formats.Reading.Columns;

namespace Spectrum3D.Formats.Reading.Logs;

/// <summary>
/// AbracaDABra's log of DAB transmitters. A scan has a row for each one's TII code, with the whole ensemble's level and its own
/// relative to
/// the strongest. The ensemble's level is shared out among them.
/// </summary>
internal sealed class AbracaDabraLog(bool hasRfLevel) : LogTable(Role.Level, Role.Transmitter)
{
    private const string RfLevel = "RF Level [dBm]", RelativeLevel = "Level [dB]";

    /// <summary>There are 70 main and 24 sub identifiers.</summary>
    private const int MostCodes = 70 * 24;

    private double scanTotalDb;

    public static LogFormat Format { get; } = new(
        file => file.HasColumns("UEID", "Main", "Sub", "SNR [dB]", RelativeLevel),
        file => file.ReadRows(
            new AbracaDabraLog(file.Preview(1000).Any(row => !NumberReader.IsBlank(row[row.Header.IndexOf(RfLevel)])))));

    protected override ColumnChoice[] Choices => [new(Role.Name, "Location")];

    public override IEnumerable<Row> Regroup(IEnumerable<Row> rows)
    {
        List<Row> scan = [];
        foreach (var row in rows.Select(row => row.Copy()).Append(null))
        {
            if (scan.Count > 0 && (row is null || scan.Count == MostCodes || ScanOf(row) != ScanOf(scan[0])))
            {
                scanTotalDb =
                    10 * Math.Log10(scan.Select(code => Math.Pow(10, Number(code, RelativeLevel) / 10)).Where(double.IsFinite).Sum());
                foreach (var code in scan)
                {
                    yield return code;
                }

                scan.Clear();
            }

            scan.AddRange(row is null ? [] : [row]);
        }
    }

    protected override void Mend(Row row) => row.Pad(row.Unterminated ? 0 : row.Header.Names.Length);

    /// <summary>A row with no code is the ensemble as a whole.</summary>
    protected override void Derive(Row row)
    {
        bool coded = Text(row, "Main").Length > 0;
        double level = Number(row, hasRfLevel ? RfLevel : "SNR [dB]") + (coded ? Number(row, RelativeLevel) - scanTotalDb : 0);
        Set(row, Role.Level, double.IsFinite(level) ? Math.Round(level, 2) : null);
        Set(row, Role.Transmitter, coded ? $"{Text(row, "UEID")}-{Digits(row, "Main")}-{Digits(row, "Sub")}" : Text(row, "UEID"));
    }

    protected override string TitleOf(Role role) => role == Role.Level && !hasRfLevel ? ColumnName.Derived + "SNR" : base.TitleOf(role);

    /// <summary>The time is in the first column, under a name that says its zone.</summary>
    private (string, string, string) ScanOf(Row row) => (row[0].ToString(), Text(row, "UEID"), Text(row, "Channel"));
}
