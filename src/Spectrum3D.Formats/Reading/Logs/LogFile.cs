using Spectrum3D.Engine;
using Spectrum3D.Formats.Reading.Cells;
using Spectrum3D.Formats.Reading.Columns;
using Spectrum3D.Formats.Reading.Samples;
using Spectrum3D.Formats.Reading.Tables;
using Spectrum3D.Formats.Reading.Text;

namespace Spectrum3D.Formats.Reading.Logs;

/// <summary>One file of an import, as its format sees it: bytes, text or a table, and the steps that its readings go on to.</summary>
/// <param name="start">Gives the first of those steps.</param>
internal sealed class LogFile(InputFile input, ImportOptions options, Work work, Func<TableTraits, ImportOptions, SkippedRows, ReadingStep> start)
    : IDisposable
{
    private readonly List<Row> previewed = [];
    private LineReader? text;
    private Table? table;
    private Header? renamed;
    private bool ended;

    public InputFile Input => input;

    public ImportOptions Options => options;

    public Work Work => work;

    public LineReader Text => text ??= input.OpenText();

    /// <summary>The first few thousand characters, from the first line that is not blank; none for a workbook.</summary>
    public ReadOnlySpan<char> Top => input.IsWorkbook || Text.SkipToContent() == '\0' ? default : Text.Ahead(8192);

    /// <summary>A workbook, JSON or delimited text, unless the format has set a table of its own.</summary>
    public Table Table
    {
        get
        {
            var search = new HeaderSearch(Vocabulary.Of(options), options.Columns);
            return table ??= input.IsWorkbook ? Table.Open(input, search, options, work) : Table.Open(Text, search, options);
        }

        set => table = value;
    }

    public Row FirstRow =>
        Preview(1) is [var first, ..] ? first : throw new SpectrumException("NoSamples", "It has no rows of readings.");

    /// <summary>Whether the table has all these columns, whatever their case and punctuation.</summary>
    public bool HasColumns(params string[] names) => Array.TrueForAll(names, name => FirstRow.Header.IndexOf(name) >= 0);

    /// <summary>At least so many of the table's first rows, if it has them. They are still to be read.</summary>
    public IReadOnlyList<Row> Preview(int count)
    {
        for (var row = new Row(); previewed.Count < count && ReadRow(row);)
        {
            previewed.Add(row.Copy());
        }

        return previewed;
    }

    /// <summary>Gives names to the columns of a table that has no header.</summary>
    public void Rename(Header header)
    {
        renamed = header;
        previewed.ForEach(row => row.Header = header);
    }

    /// <summary>For a format that makes its readings itself. It adds them to the step, and then finishes it.</summary>
    public ReadingStep StartReadings(SkippedRows skipped) => start(new TableTraits(skipped.Noun), options, skipped);

    /// <summary>The table's rows, for one pass. Each is valid until the next.</summary>
    public IEnumerable<Row> Rows()
    {
        foreach (var row in previewed)
        {
            yield return row;
        }

        previewed.Clear();
        for (var row = new Row(); ReadRow(row);)
        {
            yield return row;
        }
    }

    /// <summary>Reads the table by its columns' names, with whatever the logger's own rules add.</summary>
    public void ReadRows(LogTable? log = null)
    {
        _ = FirstRow;
        RowReader? reader = null;
        foreach (var row in log?.Regroup(Rows()) ?? Rows())
        {
            reader ??= StartRows(log, row.Header);
            log?.Complete(row);
            reader.Add(row);
        }

        reader!.Finish();
        log?.Finish();
    }

    public void Dispose() => table?.Dispose();

    private bool ReadRow(Row row)
    {
        ended = ended || !Table.Read(row);
        row.Header = renamed ?? row.Header;
        return !ended;
    }

    private RowReader StartRows(LogTable? log, Header header)
    {
        var traits = new TableTraits(Table.RowNoun)
        {
            Epsg = Table.Epsg,
            LeastRows = Table is DelimitedTable ? input.Lines : 0,
            IsPhoneLog = log is { IsPhoneLog: true },
            TimesAreUtc = log is { TimesAreUtc: true },
        };
        var own = log?.Apply(options, header) ?? options;
        var skipped = new SkippedRows(traits.RowNoun);
        return new RowReader(traits, own, work, skipped, start(traits, own, skipped));
    }
}
