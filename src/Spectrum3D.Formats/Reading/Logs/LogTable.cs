using Spectrum3D.Engine;

namespace Spectrum3D.Formats.Reading;

/// <summary>A phone's log, whose rows are one transmitter each. It adds the frequency and the transmitter to each row as columns of their own.</summary>
internal abstract class LogTable
{
    /// <summary>Begins the names of added columns, which are no part of the file and so do not stay on the sample.</summary>
    public const string Derived = "log:";

    private const string FrequencyColumn = Derived + "frequency_mhz", TransmitterColumn = Derived + "transmitter";

    private Header? original, extended;

    protected abstract string LevelColumn { get; }

    protected abstract string HeightColumn { get; }

    /// <summary>The log that a table's first row belongs to, told by its column names; null for an ordinary table.</summary>
    public static LogTable? Recognise(Table table, Row first, Work work)
    {
        bool Has(params string[] names) => Array.TrueForAll(names, name => IndexOf(first.Header, name) >= 0);
        if (Has("MAC", "FirstSeen", "RSSI", "CurrentLatitude"))
        {
            if (table is DelimitedTable text)
            {
                text.QuotesMayStray = true;
            }

            return new WigleLog();
        }

        return Has("Level", "NetworkTech", "CellID", "Longitude") ? new GNetTrackLog(work) : null;
    }

    /// <summary>The options with the log's own columns chosen, where the operator chose none.</summary>
    public ImportOptions Apply(ImportOptions options, Header header)
    {
        ColumnChoice[] own = [new(Role.Level, LevelColumn), new(Role.Height, HeightColumn), new(Role.Frequency, FrequencyColumn), new(Role.Transmitter, TransmitterColumn)];
        var kept = own.Where(choice => (choice.Role != Role.Height || IndexOf(header, HeightColumn) >= 0) && !Array.Exists(options.Columns, given => given.Role == choice.Role && given.Name is not null));
        return options with { Columns = [.. options.Columns, .. kept] };
    }

    public void Complete(Row row)
    {
        if (!ReferenceEquals(row.Header, original))
        {
            (original, extended) = (row.Header, row.Header with { Names = [.. row.Header.Names, FrequencyColumn, TransmitterColumn], Growing = false });
        }

        int width = original.Names.Length;
        if (row.Fault is null)
        {
            Mend(row);
            row.Fault = RowShape.Fault(row, width, width);
        }

        if (row.Fault is null)
        {
            var (frequencyMHz, transmitter) = Identify(row);
            row.Set(width, frequencyMHz);
            row.Set(width + 1, transmitter);
            row.Fault = string.IsNullOrEmpty(transmitter) ? row.Fault ?? "no transmitter's identity" : row.Fault;
        }

        (row.Header, row.Unterminated) = (extended!, false);
    }

    public virtual void Finish()
    {
    }

    protected static int IndexOf(Header header, string name) => Array.FindIndex(header.Names, title => ColumnName.Same(title, name));

    protected static string Text(Row row, string column) => row[IndexOf(row.Header, column)] is var cell && NumberReader.IsBlank(cell) ? "" : cell.ToString();

    protected static double Number(Row row, string column) => new NumberReader().TryRead(row, IndexOf(row.Header, column), mayGroup: false, out double value, out _) ? value : double.NaN;

    /// <summary>Brings a row that its writer laid out differently into line with the header.</summary>
    protected virtual void Mend(Row row)
    {
    }

    /// <summary>May set the row's fault, where its level is no reading.</summary>
    protected abstract (double? FrequencyMHz, string? Transmitter) Identify(Row row);
}
