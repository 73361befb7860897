using System.IO.Compression;
using System.Text;
using System.Xml;
using ExcelDataReader;
using Spectrum3D.Engine;
using Spectrum3D.Formats.Reading.Cells;
using Spectrum3D.Formats.Reading.Columns;

namespace Spectrum3D.Formats.Reading.Tables;

/// <summary>The sheet of an Excel workbook that holds the table.</summary>
internal sealed class WorkbookTable : GridTable
{
    private readonly IExcelDataReader workbook;
    private readonly Work work;
    private long number;

    private WorkbookTable(IExcelDataReader workbook, HeaderSearch search, Work work)
        : base(search) => (this.workbook, this.work) = (workbook, work);

    public override string RowNoun => "row";

    public static Table Open(Stream stream, HeaderSearch search, ImportOptions options, Work work) => Guard(() =>
    {
        if (stream.ReadByte() == 'P')
        {
            Inspect(stream, options.Limits, work);
            stream = StrictWorkbook.AsTransitional(stream);
        }

        // The library asks for Windows-1252 whatever the file is. PowerShell has registered the same provider already.
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        stream.Position = 0;
        var table = new WorkbookTable(
            ExcelReaderFactory.CreateReader(stream, new ExcelReaderConfiguration { LeaveOpen = true }), search, work);
        table.Choose(search, options.Worksheet);
        return table;
    });

    public override void Dispose()
    {
        workbook.Dispose();
        base.Dispose();
    }

    protected override bool ReadCells(Row row) => Guard(() =>
    {
        work.Cancellation.ThrowIfCancellationRequested();
        if (!workbook.Read())
        {
            return false;
        }

        row.Clear(++number);
        for (int i = 0, count = Math.Min(workbook.FieldCount, Limits.Columns); i < count; i++)
        {
            // A cell that holds only a time of day comes dated to Excel's day zero.
            object? value = workbook.GetValue(i);
            row.Set(i, value is DateTime { Year: < 1905 } clock ? clock.TimeOfDay : value);
        }

        return true;
    });

    /// <summary>The library reports a damaged file by whatever exception it runs into.</summary>
    private static T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception failure) when (failure is not (SpectrumException or OperationCanceledException))
        {
            throw new SpectrumException("DamagedFile", "It cannot be read as an Excel workbook: it is damaged, has a password, "
                + $"or is another kind of archive. {failure.Message}", failure);
        }
    }

    /// <summary>Holds the archive to the limits before the library, which has none, sees it.</summary>
    private static void Inspect(Stream stream, Limits limits, Work work)
    {
        using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        if (archive.Entries.Sum(entry => (double)entry.Length) > limits.UnpackedBytes)
        {
            throw limits.ArchiveTooLarge();
        }

        if (!archive.Entries.Any(entry => entry.Name.StartsWith("workbook.", StringComparison.OrdinalIgnoreCase)))
        {
            throw new SpectrumException(
                "UnknownFormat", archive.Entries.Any(entry => entry.Name.EndsWith(".kml", StringComparison.OrdinalIgnoreCase))
                ? "It is a KMZ, not a table. A track goes with -Track, beside the log that has the levels."
                : "It is a zip archive but no Excel workbook. Unpack it, or save the sheet as .xlsx or CSV.");
        }

        foreach (var entry in archive.Entries.Where(entry => Path.GetExtension(entry.Name) is ".xml" or ".rels"))
        {
            using var part = entry.Open();
            using var xml = XmlReader.Create(part, new XmlReaderSettings { DtdProcessing = DtdProcessing.Prohibit, XmlResolver = null });
            var chunk = new char[4096];
            while (xml.Read())
            {
                work.Cancellation.ThrowIfCancellationRequested();
                if (xml.Depth >= Limits.Nesting)
                {
                    throw Limits.TooDeep();
                }

                for (int length = 0, read; xml.NodeType == XmlNodeType.Text && (read = xml.ReadValueChunk(chunk, 0, chunk.Length)) > 0;)
                {
                    length = length + read <= limits.LineLength ? length + read : throw limits.LineTooLong("A cell");
                }
            }
        }
    }

    private void Choose(HeaderSearch search, string? wanted)
    {
        List<(string Name, int Score, long Row, Header Header)> sheets = [];
        do
        {
            var (score, row, header) = FindHeader(search);
            sheets.Add((workbook.Name, score, row, header));
        }
        while (workbook.NextResult());

        int best = sheets.Max(sheet => sheet.Score);
        var found = sheets.FindAll(
            sheet =>
                wanted is null ? sheet.Score == best || sheet.Score > HeaderSearch.Convincing : Spelling.Same(sheet.Name, wanted));
        if (found.Count == 0)
        {
            throw new SpectrumException("MissingWorksheet", $"It has no sheet '{wanted}'. "
                + $"Its sheets are {Wording.List(sheets.Select(sheet => sheet.Name))}.");
        }

        if (found.Count > 1 && best >= HeaderSearch.Convincing)
        {
            throw new SpectrumException("AmbiguousWorksheet", $"The sheets {Wording.List(found.Select(sheet => sheet.Name))} each "
                + "hold a table. Choose one with -Worksheet.");
        }

        workbook.Reset();
        for (int i = sheets.IndexOf(found[0]); i > 0; i--)
        {
            workbook.NextResult();
        }

        Header = found[0].Header;
        for (number = 0; number < found[0].Row; number++)
        {
            workbook.Read();
        }
    }

    /// <summary>The sheet's best header; a score of -1 for an empty sheet.</summary>
    private (int Score, long Row, Header Header) FindHeader(HeaderSearch search)
    {
        (int Score, long Row, Header Header) best = (-1, 0, new Header([]));
        var row = new Row();
        for (number = 0; number < HeaderSearch.Depth && ReadCells(row);)
        {
            int score = search.Score(row), width = HeaderOf(row).Names.Length;
            bool data = HasNumber(row);
            if (score >= HeaderSearch.Convincing
                ? score >= best.Score
                : best.Score < HeaderSearch.Convincing && width > best.Header.Names.Length)
            {
                bool headerless = data && score < HeaderSearch.Convincing;
                best = (score, headerless ? number - 1 : number, HeaderOf(row, headerless));
            }
            else if (data && best.Score > HeaderSearch.Convincing)
            {
                break;
            }
        }

        return best;
    }
}
