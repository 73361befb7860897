using System.Globalization;
using Spectrum3D.Formats.Reading.Cells;
using Spectrum3D.Formats.Reading.Samples;

namespace Spectrum3D.Formats.Reading.Logs;

/// <summary>
/// A table in which a row is one mobile cell's level, as Network Survey, Tower Collector, SigCap, CellMapper and scanners write
/// them.
/// </summary>
internal sealed class CellLog : LogTable
{
    /// <summary>So many rows are searched for the identities of cells that are first heard as neighbours.</summary>
    private const int Lookahead = 100_000;

    private readonly LogFile file;
    private readonly CellColumns columns;
    private readonly Dictionary<(string Channel, string Code), Cell> byCode = [];
    private RowShape? shape;

    public CellLog(LogFile file, bool isPhoneLog)
        : this(file, new CellColumns(LastHeader(file))) => IsPhoneLog = isPhoneLog;

    private CellLog(LogFile file, CellColumns columns)
        : base(columns.NeedTechnology ? [Role.Transmitter, Role.Site, Role.Frequency] : [Role.Transmitter, Role.Site]) =>
            (this.file, this.columns) = (file, columns);

    public static LogFormat Format { get; } = new(HasCells, file => file.ReadRows(new CellLog(
        file,
            NetworkSurveyLog.Wrote(file) || file.HasColumns("measured_at", "net_type")
                || file.HasColumns(CellColumns.SigCapIdentity))));

    /// <summary>Only for the apps that are known, since such a table may as well be a drone's.</summary>
    public override bool IsPhoneLog { get; }

    protected override ColumnChoice[] Choices => [new(Role.Level, columns.Level)];

    protected override string? ChannelColumn => columns.NeedTechnology ? columns.Channel : null;

    public override IEnumerable<Row> Regroup(IEnumerable<Row> rows)
    {
        var first = file.Preview(Lookahead).Where(row => row.Fault is null).ToList();
        var header = LastHeader(file);
        foreach (var row in first.Where(row => row.Header.Growing))
        {
            row.Header = header;
            row.Pad(header.Names.Length);
        }

        // Of two cells with one code, the first is the one to start with.
        Enumerable.Reverse(first).ToList().ForEach(row => Identify(row));
        shape = new RowShape(header, -1, first);
        return rows;
    }

    /// <summary>Notes at a row's end may be left off, and so may a phone's last numbers.</summary>
    protected override void Mend(Row row)
    {
        bool whole = IsPhoneLog ? !row.Unterminated && row.Count > IndexOf(row, columns.Level) : shape!.Fault(row) is null;
        row.Pad(whole ? row.Header.Names.Length : 0);
    }

    protected override void Derive(Row row)
    {
        var cell = Identify(row);
        Set(row, Role.Transmitter, cell?.Name);
        Set(row, Role.Site, cell?.Site);
        double channel = Whole(row, columns.Channel);

        // NR's numbering takes in LTE's, and a table of RSRP may hold both.
        string technology = TechnologyOf(row) == "LTE" ? "NR" : TechnologyOf(row);
        Set(row, Role.Frequency, RadioChannels.DownlinkMHz(technology, channel, RadioChannels.UsesPcs(Digits(row, "mcc"))));
    }

    /// <summary>A mobile cell is heard all along a route, where a grid's has a row or a few.</summary>
    private static bool HasCells(LogFile file)
    {
        const int Rows = 200, LeastRowsACell = 8;
        var header = file.FirstRow.Header;
        var columns = new CellColumns(header);
        int identity = header.IndexOf(columns.Identity);
        bool Recurs() => header.IndexOfAny("lat", "latitude") >= 0 && file.Preview(Rows) is var rows
            && rows.Select(row => row[identity].ToString()).Distinct().Count() is > 1 and var cells
            && LeastRowsACell * cells <= rows.Count;
        return (columns.AreCellular || (identity >= 0 && Recurs())) && !columns.NameTransmitter;
    }

    /// <summary>Records bring their names with them, so a later header has more.</summary>
    private static Header LastHeader(LogFile file) =>
        file.FirstRow.Header.Growing ? file.Preview(Lookahead).Last(row => row.Header.Growing).Header : file.FirstRow.Header;

    /// <summary>A neighbour's row has only its code, and is of the cell that last had that code on that channel.</summary>
    private Cell? Identify(Row row)
    {
        var key = (Channel: Id(row, columns.Channel), Code: Id(row, columns.Code));
        if (Id(row, columns.Identity) is { Length: > 0 } identity && !(IsPhoneLog && identity == "0"))
        {
            var cell = Describe(row, identity);
            return key.Code.Length > 0 ? byCode[key] = cell : cell;
        }

        return key.Code.Length == 0 ? null
            : byCode.GetValueOrDefault(key) ?? new Cell(columns.Identity.Length > 0 ? $"{columns.Code} {key.Code}" : key.Code, null);
    }

    /// <summary>A short identity is unique only within its node, or in GSM and UMTS within its area.</summary>
    private Cell Describe(Row row, string identity)
    {
        string technology = TechnologyOf(row);
        bool numeric = long.TryParse(identity, CultureInfo.InvariantCulture, out long number), lte = technology == "LTE";
        string within = !numeric ? ""
            : number < 1 << 8 && Id(row, columns.Node) is { Length: > 0 } node ? node
            : number < 1 << 16 && !lte && technology != "NR" ? Id(row, columns.Area)
            : "";
        bool isEci = lte && (IsPhoneLog || Spelling.Same(columns.Identity, "eci"));
        string? site = isEci ? RadioChannels.LteSite(Id(row, "mcc") + Id(row, "mnc"), number) : null;
        return new Cell(within.Length > 0 ? $"{within}-{identity}" : identity, site);
    }

    private string TechnologyOf(Row row) => Spelling.Key(Text(row, columns.Technology)).ToUpperInvariant() switch
    {
        ['L', 'T', 'E', ..] or ['4', 'G', ..] => "LTE",
        ['N', 'R', ..] or ['5', 'G', ..] => "NR",
        "2G" or "GSM" or "EDGE" or "GPRS" => "GSM",
        "3G" or "UMTS" or "WCDMA" or ['H', 'S', ..] => "UMTS",
        "CDMA" => "CDMA",
        _ => columns.ImpliedTechnology,
    };

    /// <summary>Empty for Android's ways to say that it has no number.</summary>
    private string Id(Row row, string column) => (column.Length == 0 ? "" : Text(row, column)) switch
    {
        "-1" or "65535" or "268435455" or "2147483647" or "9223372036854775807" => "",
        [.. var whole, '.', '0'] => whole,
        var text => text,
    };

    private sealed record Cell(string Name, string? Site);
}
