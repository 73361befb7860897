using Spectrum3D.Formats.Reading.Cells;

namespace Spectrum3D.Formats.Reading.Samples;

/// <summary>What a whole row of one table looks like, learned from its first rows, to tell those that are shifted or cut.</summary>
internal sealed class RowShape
{
    /// <summary>If more of the first rows than this begin with a word such as Average, it is data: a detector's mode, say.</summary>
    private const int MostSummaries = 2;

    private readonly int width, required;
    private readonly int summaries;
    private readonly int leastDecimals = int.MaxValue, leastDigits = int.MaxValue;

    /// <param name="lastUsed">The last column that has a role.</param>
    public RowShape(Header header, int lastUsed, IReadOnlyList<Row> firstRows)
    {
        // Trailing notes may be left off a row. A number may not, since the field that is missing could as well be an earlier one.
        (width, required) = (header.Names.Length, lastUsed + 1);
        foreach (var row in firstRows)
        {
            for (int i = required; i < Math.Min(width, row.Count); i++)
            {
                required = NumberReader.StartsWithNumber(row[i]) ? i + 1 : required;
            }

            summaries += IsSummary(row) ? (ReferenceEquals(row, firstRows[0]) ? MostSummaries + 1 : 1) : 0;
            if (!row.Unterminated && row.Count == width && NumberReader.StartsWithNumber(row[width - 1]))
            {
                var (digits, decimals) = Measure(row[width - 1]);
                (leastDigits, leastDecimals) = (Math.Min(leastDigits, digits), Math.Min(leastDecimals, decimals));
            }
        }
    }

    public string? Fault(Row row) => summaries <= MostSummaries && IsSummary(row) ? "a row of totals" : Fault(row, width, required);

    /// <summary>What is wrong with a row that may have <paramref name="width"/> fields and must have <paramref name="required"/>.</summary>
    public static string? Fault(Row row, int width, int required)
    {
        for (int i = width; i < row.Count; i++)
        {
            if (!row[i].IsEmpty)
            {
                return "more fields than the header has";
            }
        }

        return row.Count < (row.Unterminated ? width : required) ? SkippedRows.MissingFields : null;
    }

    /// <summary>Whether the row ends the file, with no line end, in a number that is shorter than those above it.</summary>
    public bool LooksCut(Row row)
    {
        if (!row.Unterminated || row.Count != width || !NumberReader.StartsWithNumber(row[width - 1]))
        {
            return false;
        }

        var (digits, decimals) = Measure(row[width - 1]);
        return row[width - 1][^1] is '.' or ',' || (leastDigits != int.MaxValue && (decimals < leastDecimals || (decimals == 0 && digits < leastDigits)));
    }

    private static bool IsSummary(Row row) =>
        row[0] is ['T' or 't' or 'S' or 's' or 'A' or 'a' or 'M' or 'm', _, _, ..] and { Length: < 12 } label && char.IsLetter(label[^2])
        && Spelling.Key(label) is "total" or "totals" or "sum" or "summe" or "average" or "avg" or "mean" or "median" or "mittelwert";

    private static (int Digits, int Decimals) Measure(ReadOnlySpan<char> number)
    {
        number = number.TrimStart('-');
        int mark = number.IndexOfAny('.', ',');
        return mark < 0 ? (number.Length, 0) : (mark, number.Length - mark - 1);
    }
}
