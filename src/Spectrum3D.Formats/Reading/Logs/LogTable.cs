using Spectrum3D.Engine;

namespace Spectrum3D.Formats.Reading;

/// <summary>A phone's log, whose rows are one transmitter each. It adds the frequency and the transmitter to each row as columns of their own.</summary>
internal abstract class LogTable
{
    /// <summary>Begins the names of added columns, which are no part of the file and so do not stay on the sample.</summary>
    public const string Derived = "log:";

    private const int FewestColumns = 6;
    private const string FrequencyColumn = Derived + "frequency_mhz", TransmitterColumn = Derived + "transmitter", SiteColumn = Derived + "mast";

    private readonly Dictionary<string, int> indexes = [];
    private readonly NumberReader numbers = new();
    private Header? original, extended;

    protected abstract string LevelColumn { get; }

    protected abstract string HeightColumn { get; }

    /// <summary>The log that a table's first row belongs to, told by its column names; null for an ordinary table.</summary>
    public static LogTable? Recognise(Row first, Work work)
    {
        bool Has(params string[] names) => Array.TrueForAll(names, name => IndexOf(first.Header, name) >= 0);
        return first.Header.Names.Length < FewestColumns ? null
            : Has("MAC", "FirstSeen", "RSSI", "CurrentLatitude") ? new WigleLog()
            : Has("Level", "NetworkTech", "CellID", "Longitude") ? new GNetTrackLog(work)
            : null;
    }

    /// <summary>The options with the log's own columns chosen, where the operator chose none.</summary>
    public ImportOptions Apply(ImportOptions options, Header header, Work work)
    {
        if (options is { Datum: Datum.Unstated, GroundElevationM: not null, PositionIsGiven: false })
        {
            work.Warn("A phone's log is read at street level, so -GroundElevation was not used. For a flight, add -AltitudeReference SeaLevel.");
        }

        string? Title(string name) => IndexOf(header, name) is >= 0 and var index ? header.Names[index] : null;
        ColumnChoice[] own = [new(Role.Level, Title(LevelColumn)), new(Role.Height, Title(HeightColumn)), new(Role.Frequency, FrequencyColumn), new(Role.Transmitter, TransmitterColumn)];
        var kept = own.Where(choice => choice.Name is not null && !Array.Exists(options.Columns, given => given.Role == choice.Role && given.Name is not null));
        return options with { Columns = [.. options.Columns, .. kept], Datum = options.Datum == Datum.Unstated ? Datum.StreetLevel : options.Datum };
    }

    public void Complete(Row row)
    {
        if (!ReferenceEquals(row.Header, original))
        {
            indexes.Clear();
            (original, extended) = (row.Header, row.Header with { Names = [.. row.Header.Names, FrequencyColumn, TransmitterColumn, SiteColumn], Growing = false });
        }

        int width = original.Names.Length;
        if (row.Fault is null)
        {
            Mend(row);
            row.Fault = RowShape.Fault(row, width, width);
        }

        if (row.Fault is null)
        {
            var (frequencyMHz, transmitter, site) = Identify(row);
            row.Set(width, frequencyMHz);
            row.Set(width + 1, transmitter);
            row.Set(width + 2, site);
            row.Fault = string.IsNullOrEmpty(transmitter) ? row.Fault ?? "no transmitter's identity" : row.Fault;
        }

        (row.Header, row.Unterminated) = (extended!, false);
    }

    public virtual void Finish()
    {
    }

    /// <summary>The named column's place in the rows now being read; -1 if there is none.</summary>
    protected int IndexOf(string name) => indexes.TryGetValue(name, out int index) ? index : indexes[name] = IndexOf(original!, name);

    protected string Text(Row row, string column) => row[IndexOf(column)] is var cell && NumberReader.IsBlank(cell) ? "" : cell.ToString();

    protected double Number(Row row, string column) => numbers.TryRead(row, IndexOf(column), mayGroup: false, out double value, out _) ? value : double.NaN;

    /// <summary>A channel's or a cell's number, also as a spreadsheet dresses it: 2850.0, 2,850 or 2.850.</summary>
    protected string Digits(Row row, string column) => Text(row, column) is var text && NumberReader.StartsWithNumber(text)
        ? string.Concat((text.LastIndexOfAny(['.', ',']) is > 0 and var mark && text.Length - mark != 4 ? text[..mark] : text).Where(c => c is not ('.' or ',') && !char.IsWhiteSpace(c)))
        : text;

    protected double Whole(Row row, string column) => long.TryParse(Digits(row, column), out long number) ? number : double.NaN;

    /// <summary>Brings a row that its writer laid out differently into line with the header.</summary>
    protected virtual void Mend(Row row)
    {
    }

    /// <summary>May set the row's fault, where its level is no reading.</summary>
    protected abstract (double? FrequencyMHz, string? Transmitter, string? Site) Identify(Row row);

    private static int IndexOf(Header header, string name) => Array.FindIndex(header.Names, title => ColumnName.Key(title) == ColumnName.Key(name));
}
