using Spectrum3D.Formats.Reading.Cells;
using Spectrum3D.Formats.Reading.Columns;
using Spectrum3D.Formats.Reading.Text;

namespace Spectrum3D.Formats.Reading.Tables;

/// <summary>Text with a comma, semicolon, tab, bar or spaces between its fields. The header shows which.</summary>
internal sealed class DelimitedTable : GridTable
{
    private const char Spaces = ' ', WideSpaces = '\0';
    private const string Separators = ",;\t| \0";

    /// <summary>How many characters of titles and comments may stand above the header.</summary>
    private const int MostHeld = 1 << 20;

    private readonly LineReader text;
    private readonly Limits limits;
    private readonly List<TopLine> top = [];
    private readonly char separator = ',';
    private readonly AlignedColumns? aligned;
    private QuotedRecords? quoted;
    private int nextTop;

    public DelimitedTable(LineReader text, HeaderSearch search, Limits limits)
        : base(search)
    {
        (this.text, this.limits) = (text, limits);
        var row = new Row();
        string separators = Separators;
        int best = 0, headerAt = -1, held = 0;
        for (int content = 0; content < HeaderSearch.Depth && held < MostHeld && text.Next(out var line);)
        {
            if (Row.Trim(line).IsEmpty)
            {
                continue;
            }

            top.Add(new TopLine(line.ToString(), text.Number, text.Terminated));
            held += line.Length;
            content += IsComment(line) ? 0 : 1;
            if (line.Trim("\",;") is ['s' or 'S', 'e', 'p', '=', ..] && line.IndexOf('=') + 1 < line.Length)
            {
                separators = line[line.IndexOf('=') + 1].ToString();
                continue;
            }

            if (best >= HeaderSearch.Convincing && !IsComment(line) && IsDataUnder(top[headerAt].Text, line, separator, row))
            {
                break;
            }

            // Of equal lines the lowest wins, since a comment on the columns stands above their header.
            int bestHere = 0;
            foreach (char candidate in headerAt >= 0 && line.SequenceEqual(top[headerAt].Text) ? "" : separators)
            {
                // Spaces would find more names inside those of a header that a separator explains already.
                if (candidate == Spaces && bestHere > HeaderSearch.Convincing)
                {
                    break;
                }

                SplitAlone(Uncomment(line), candidate, row);
                int score = row.Count < 2 ? 0 : search.Score(row);
                if (score > bestHere && (score > best || (score == best && score >= HeaderSearch.Convincing)))
                {
                    (best, bestHere, headerAt, separator) = (score, score, top.Count - 1, candidate);
                }
            }
        }

        if (best < HeaderSearch.Convincing)
        {
            (headerAt, separator) = GuessByShape(separators, row);
        }

        if (headerAt < 0)
        {
            return;
        }

        string header = Uncomment(top[headerAt].Text);
        if (separator is Spaces or WideSpaces)
        {
            aligned = AlignedColumns.Under(header, top[^1].Text, separator == WideSpaces);
            separator = aligned.Wide ? WideSpaces : Spaces;
        }

        SplitAlone(header, separator, row);
        bool isData = best < HeaderSearch.Convincing && HasNumber(row);
        Header = HeaderOf(row, isData);
        nextTop = isData ? headerAt : headerAt + 1;
    }

    public override string RowNoun => "line";

    /// <summary>
    /// Some writers of WiGLE's format escape nothing, and a network's name may hold a quote. Its records never span lines.
    /// </summary>
    private bool QuotesMayStray => top[0].Text.StartsWith("WigleWifi", StringComparison.Ordinal);

    /// <summary>Splits a line whose quotes, if any, simply wrap whole fields; false for any other.</summary>
    public static bool TrySplit(ReadOnlySpan<char> line, char separator, Row row)
    {
        for (int at = 0; ; at++)
        {
            while (at < line.Length && line[at] == ' ')
            {
                at++;
            }

            int first = at;
            if (at < line.Length && line[at] == '"')
            {
                int length = line[(at + 1)..].IndexOf('"');
                for (at += length + 2; length >= 0 && at < line.Length && line[at] == ' ';)
                {
                    at++;
                }

                if (length < 0 || (at < line.Length && line[at] != separator))
                {
                    return false;
                }

                row.Add(line.Slice(first + 1, length));
            }
            else
            {
                while (at < line.Length && line[at] != separator)
                {
                    at++;
                }

                row.Add(line[first..at]);
            }

            if (at >= line.Length)
            {
                return true;
            }
        }
    }

    public static bool IsComment(ReadOnlySpan<char> line) =>
        line.TrimStart() is ['#', ..] or ['%', ..] or ['/', '/', ..] or ['`', '`', '`', ..];

    public override void Dispose()
    {
        quoted?.Dispose();
        base.Dispose();
    }

    protected override bool ReadCells(Row row)
    {
        while (NextLine(out var line, out long number, out bool terminated))
        {
            row.Clear(number);
            bool comment = IsComment(line);
            if (aligned is not null)
            {
                aligned.Split(line, row);
            }
            else if (!TrySplit(line, separator, row) && !comment)
            {
                row.Clear(number);
                (quoted ??= new QuotedRecords(separator, limits, QuotesMayStray ? null : Continuation)).Split(line, row);
                terminated = nextTop < top.Count || text.Terminated;
            }

            if (!comment || IsRowAfterAll(row))
            {
                row.Unterminated = !terminated;
                return true;
            }
        }

        return false;
    }

    private static string Uncomment(ReadOnlySpan<char> line)
    {
        int marks = line.Length - line.TrimStart("#%/ ").Length;
        return IsComment(line) ? string.Concat(new string(' ', marks), line[marks..]) : line.ToString();
    }

    private static void SplitAlone(ReadOnlySpan<char> line, char separator, Row row)
    {
        row.Clear(0);
        if (separator is Spaces or WideSpaces)
        {
            AlignedColumns.SplitHeader(line, separator == WideSpaces, row);
        }
        else if (!TrySplit(line, separator, row))
        {
            row.Clear(0);
            foreach (string cell in line.ToString().Split(separator))
            {
                row.Add(cell.AsSpan().Trim().Trim('"'));
            }
        }
    }

    private static bool IsDataUnder(string header, ReadOnlySpan<char> line, char separator, Row row)
    {
        SplitAlone(Uncomment(header), separator, row);
        int columns = HeaderOf(row).Names.Length, numbers = 0;
        SplitAlone(line, separator == WideSpaces ? Spaces : separator, row);
        for (int i = 0; i < row.Count; i++)
        {
            numbers += NumberReader.StartsWithNumber(row[i]) ? 1 : 0;
        }

        return numbers >= 2 && row.Count >= Math.Min(columns, 3);
    }

    /// <summary>
    /// A whole row that begins with a spreadsheet's #N/A, or with #7 for a label, is no comment. One whose measurement is struck
    /// out by # is.
    /// </summary>
    private bool IsRowAfterAll(Row row) => row.Count == Header.Names.Length && (row[0] is "#N/A" or ['#', .., '!' or '?']
        || (row[0] is ['#', >= '0' and <= '9', ..] and { Length: < 6 }
            && ColumnName.Parse(Header.Names[0], Vocabulary.Samples)?.Role is null or Role.Receiver or Role.Transmitter));

    /// <summary>
    /// With no known names to go by, the table starts at the first line that has as many fields as the lines at the bottom.
    /// </summary>
    private (int Line, char Separator) GuessByShape(string separators, Row row)
    {
        var lines = top.FindAll(line => !IsComment(line.Text));
        foreach (char candidate in lines.Count == 0 ? "" : separators == Separators ? "\t;|, " : separators)
        {
            int Fields(TopLine line)
            {
                SplitAlone(line.Text, candidate, row);
                return row.Count;
            }

            int fields = Fields(lines[Math.Max(0, lines.Count - 2)]);
            if (fields > 1)
            {
                return (top.IndexOf(lines.Find(line => Fields(line) == fields)!), candidate);
            }
        }

        return (lines.Count == 0 ? -1 : top.IndexOf(lines[0]), ',');
    }

    private string? Continuation() => NextLine(out var line, out _, out _) ? line.ToString() : null;

    private bool NextLine(out ReadOnlySpan<char> line, out long number, out bool terminated)
    {
        if (nextTop < top.Count)
        {
            var held = top[nextTop++];
            line = held.Text;
            (number, terminated) = (held.Number, held.Terminated);
            return true;
        }

        bool more = text.Next(out line);
        (number, terminated) = (text.Number, text.Terminated);
        return more;
    }

    private sealed record TopLine(string Text, long Number, bool Terminated);
}
