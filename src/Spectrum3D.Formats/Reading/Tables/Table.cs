using Spectrum3D.Engine;
using Spectrum3D.Formats.Reading.Cells;
using Spectrum3D.Formats.Reading.Columns;
using Spectrum3D.Formats.Reading.Text;

namespace Spectrum3D.Formats.Reading.Tables;

/// <summary>Rows of data under named columns, from any format.</summary>
internal abstract class Table : IDisposable
{
    /// <summary>What <see cref="Row.Number"/> counts, for messages.</summary>
    public abstract string RowNoun { get; }

    /// <summary>The coordinate system that the file names for its positions.</summary>
    public virtual int? Epsg => null;

    /// <summary>Opens a workbook, JSON or delimited text, whichever the content is.</summary>
    public static Table Open(InputFile file, HeaderSearch search, ImportOptions options, Work work) =>
        file.IsWorkbook ? WorkbookTable.Open(file.OpenWorkbook(), search, options, work) : Open(file.OpenText(), search, options);

    public static Table Open(LineReader text, HeaderSearch search, ImportOptions options) => text.SkipToContent() switch
    {
        '\0' when text.Ahead(4097).Length <= 4096 => throw new SpectrumException("EmptyFile", "The file is empty."),
        '<' => throw new SpectrumException("UnknownFormat", "It holds XML or HTML, not a table. "
            + "A GPX or KML track goes with -Track, beside the log that has the levels."),
        '{' or '[' or '`' or '/' or '#' when JsonTokens.Starts(text) => new JsonTable(text, options.Limits),
        _ => new DelimitedTable(text, search, options.Limits),
    };

    /// <summary>Fills the row with the next one that holds data.</summary>
    public abstract bool Read(Row row);

    public virtual void Dispose()
    {
    }
}
