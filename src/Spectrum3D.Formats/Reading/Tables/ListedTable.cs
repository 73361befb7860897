using Spectrum3D.Formats.Reading.Cells;

namespace Spectrum3D.Formats.Reading.Tables;

/// <summary>A row that a format has put together, of text and typed values; or why it could not.</summary>
internal readonly record struct ListedRow(long Number, object?[] Cells, string? Fault = null);

/// <summary>The table that a format makes of a file which is none, such as XML or a database.</summary>
internal sealed class ListedTable(string rowNoun, string[] names, IEnumerable<ListedRow> rows) : Table
{
    private readonly Header header = new(names);
    private readonly IEnumerator<ListedRow> listed = rows.GetEnumerator();

    public override string RowNoun => rowNoun;

    public override bool Read(Row row)
    {
        if (!listed.MoveNext())
        {
            return false;
        }

        row.Clear(listed.Current.Number);
        (row.Header, row.Fault) = (header, listed.Current.Fault);
        Array.ForEach(listed.Current.Cells, cell => row.Set(row.Count, cell));
        return true;
    }

    public override void Dispose()
    {
        listed.Dispose();
        base.Dispose();
    }
}
