using Spectrum3D.Formats.Reading.Cells;
using Spectrum3D.Formats.Reading.Columns;

namespace Spectrum3D.Formats.Reading.Tables;

/// <summary>A table whose header is one of its rows. It passes over empty rows, rules and repeated headers, and takes in a row of units.</summary>
internal abstract class GridTable(HeaderSearch search) : Table
{
    private bool underHeader = true;

    protected Header Header { get; set; } = new([]);

    public sealed override bool Read(Row row)
    {
        while (ReadCells(row))
        {
            if (row.Fault is not null || HasNumber(row) || !TakeAsFurniture(row))
            {
                row.Header = Header;
                underHeader = false;
                return true;
            }
        }

        return false;
    }

    public static bool HasNumber(Row row)
    {
        for (int i = 0; i < row.Count; i++)
        {
            if (NumberReader.StartsWithNumber(row[i]))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>The row as a header; for a row of data, the columns' numbers.</summary>
    protected static Header HeaderOf(Row row, bool isData = false)
    {
        int count = row.Count;
        while (count > 0 && row[count - 1].IsEmpty)
        {
            count--;
        }

        var names = count <= Limits.Columns ? new string[count] : throw Limits.TooManyColumns();
        for (int i = 0; i < count; i++)
        {
            names[i] = isData ? $"{i + 1}" : row[i].ToString();
        }

        return new Header(names);
    }

    protected abstract bool ReadCells(Row row);

    private bool TakeAsFurniture(Row row)
    {
        bool blank = true, units = false;
        for (int i = 0; i < row.Count; i++)
        {
            blank &= row[i].Trim("-=:+_ ").IsEmpty;
            units |= underHeader && Unit.IsAny(row[i]);
        }

        if (blank)
        {
            return true;
        }

        // Files joined end to end may order their columns differently, so a later header replaces the first.
        if (row.Count > 1 && search.Score(row) >= HeaderSearch.Convincing && !(units && search.Score(row) < search.Score(Header.Names)))
        {
            var header = HeaderOf(row);
            Header = header.Names.AsSpan().SequenceEqual(Header.Names) ? Header : header;
            return underHeader = true;
        }

        if (units)
        {
            Header = Header with { Units = row.ToStrings() };
        }

        return units;
    }
}
