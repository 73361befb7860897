using Spectrum3D.Formats.Reading.Cells;

namespace Spectrum3D.Formats.Reading.Tables;

/// <summary>Splits rows that have only spaces between their fields: by counting words, and where that fails by where they stand under the header.</summary>
internal sealed class AlignedColumns
{
    private readonly List<(int Start, int End)> columns = [], words = [];
    private readonly bool padded;

    private AlignedColumns(string header, bool wide)
    {
        Wide = wide;
        FindNames(header, wide, columns);
        padded = columns.Skip(1).Where((name, i) => name.Start - columns[i].End > 1).Any();
    }

    /// <summary>Whether names are parted by two spaces or more, and may have single ones inside.</summary>
    public bool Wide { get; }

    /// <summary>Reads the header in whichever way suits the row of data better.</summary>
    public static AlignedColumns Under(string header, string data, bool wide)
    {
        var (first, second) = (new AlignedColumns(header, wide), new AlignedColumns(header, !wide));
        return !first.Fits(data) && second.Fits(data) ? second : first;
    }

    public static void SplitHeader(ReadOnlySpan<char> line, bool wide, Row row)
    {
        List<(int Start, int End)> names = [];
        FindNames(line, wide, names);
        Fill(line, names, row);
    }

    public void Split(ReadOnlySpan<char> line, Row row)
    {
        bool fits = Fits(line);
        if (!(padded && TryAlign(line, row, fits)))
        {
            Fill(line, words, row);

            // With nothing to mark an empty field, a short row does not say which one it lacks.
            row.Fault = words.Count < columns.Count && GridTable.HasNumber(row) ? SkippedRows.MissingFields : null;
        }
    }

    private static void Fill(ReadOnlySpan<char> line, List<(int Start, int End)> cells, Row row)
    {
        foreach (var (start, end) in cells)
        {
            row.Add(line[start..end] is ['"', .. var inner, '"'] ? inner : line[start..end]);
        }
    }

    private static void FindWords(ReadOnlySpan<char> line, List<(int Start, int End)> words)
    {
        words.Clear();
        for (int at = 0; at < line.Length; at++)
        {
            if (!char.IsWhiteSpace(line[at]))
            {
                int start = at;
                at += line[at] == '"' ? line[(at + 1)..].IndexOf('"') + 1 : 0;
                while (at < line.Length && !char.IsWhiteSpace(line[at]))
                {
                    at++;
                }

                words.Add((start, at));
            }
        }
    }

    private static void FindNames(ReadOnlySpan<char> line, bool wide, List<(int Start, int End)> names)
    {
        FindWords(line, names);
        int kept = 0;
        for (int i = 1; i < names.Count; i++)
        {
            var before = line[names[kept].Start..names[kept].End];
            bool joins = line[names[i].Start] is '(' or '['
                || (names[i].Start - names[kept].End == 1 && (wide || (before.Length < 100 && before.LastIndexOfAny('(', '[') > before.LastIndexOfAny(')', ']'))));
            names[joins ? kept : ++kept] = (joins ? names[kept].Start : names[i].Start, names[i].End);
        }

        names.RemoveRange(Math.Min(kept + 1, names.Count), Math.Max(0, names.Count - kept - 1));
    }

    /// <summary>Whether the word belongs to the one before: a clock after its date, or a zone, hemisphere or unit after its number.</summary>
    private static bool Continues(ReadOnlySpan<char> before, ReadOnlySpan<char> word) =>
        before.Length < 50 && NumberReader.StartsWithNumber(before) && (
            (word.Contains(':') && char.IsAsciiDigit(word[0]) && !before.Contains(':') && before[1..].Count('-') + before.Count('/') + before.Count('.') == 2)
            || (before.Contains(':') && (word is "AM" or "PM" or "am" or "pm" or "Z" or "UTC" or "GMT" or ['+' or '-', _, _, ':', _, _]))
            || word is "N" or "S" or "E" or "W"
            || (char.IsLetter(word[0]) && Unit.IsAny(word)));

    private bool Fits(ReadOnlySpan<char> line)
    {
        FindWords(line, words);
        int kept = 0, surplus = words.Count - columns.Count;
        if (surplus > 0)
        {
            for (int i = 1; i < words.Count; i++)
            {
                bool joins = i - kept <= surplus && Continues(line[words[kept].Start..words[kept].End], line[words[i].Start..words[i].End]);
                words[joins ? kept : ++kept] = (joins ? words[kept].Start : words[i].Start, words[i].End);
            }

            words.RemoveRange(kept + 1, words.Count - kept - 1);
        }

        return words.Count == columns.Count;
    }

    /// <summary>Gives each word to the name that it stands under. Every cell must share an edge with its name, as padded columns do.</summary>
    private bool TryAlign(ReadOnlySpan<char> line, Row row, bool countFits)
    {
        List<(int Start, int End)> cells = [];
        int next = 0;
        foreach (var name in columns)
        {
            int first = next;
            while (first < words.Count && words[first].End <= name.Start && first + 1 < words.Count && words[first + 1].Start - words[first].End == 1)
            {
                first++;
            }

            if (first == words.Count || words[first].Start >= name.End)
            {
                cells.Add((0, 0));
                continue;
            }

            int limit = cells.Count + 1 < columns.Count ? columns[cells.Count + 1].Start : int.MaxValue, last = first;
            bool leftAligned = words[next].Start == name.Start;
            while (last + 1 < words.Count && words[last + 1].Start - words[last].End == 1 && words[last + 1].End < (leftAligned ? limit : name.End + 1))
            {
                last++;
            }

            if (!leftAligned && words[last].End != name.End)
            {
                return false;
            }

            cells.Add((words[next].Start, words[last].End));
            next = last + 1;
        }

        // Where counting works too, it is overruled only by an empty cell that the alignment shows.
        if (next < words.Count || (countFits && !cells.Contains((0, 0))))
        {
            return false;
        }

        Fill(line, cells, row);
        return true;
    }
}
