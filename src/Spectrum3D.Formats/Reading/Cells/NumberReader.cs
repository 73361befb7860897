using System.Globalization;
using System.Text;
using Spectrum3D.Engine;

namespace Spectrum3D.Formats.Reading.Cells;

/// <summary>Reads one table's numbers as people write them. It learns the decimal separator from the cells that can be read only one way.</summary>
internal sealed class NumberReader(char? given = null)
{
    private static readonly double[] PowersOfTen = [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15];

    private bool seenPoint = given == '.', seenComma = given == ',';

    public static bool StartsWithNumber(ReadOnlySpan<char> cell)
    {
        int at = cell is ['-' or '+' or '−' or '–' or '(', ..] ? 1 : 0;
        at += at < cell.Length && cell[at] is '.' or ',' ? 1 : 0;
        return at < cell.Length && char.IsDigit(cell[at]);
    }

    /// <summary>Whether the cell is one of the ways to write that there is no value.</summary>
    public static bool IsBlank(ReadOnlySpan<char> cell) => cell.IsEmpty || (cell.Length <= 12 && cell.Trim("-+−–—?.").ToString().ToLowerInvariant()
        is "" or "na" or "n/a" or "nan" or "nan(ind)" or "null" or "none" or "nil" or "inf" or "infinity" or "∞" or "\\n" or ['#', ..] or ['1', '.', '#', ..]);

    /// <summary>Takes note of the cell's decimal separator, before any cell is read.</summary>
    public void Observe(Row row, int column, bool mayGroup)
    {
        if (row.Value(column) is null && !TryPlain(row[column], mayGroup, out _, trustMark: false))
        {
            TryWritten(row[column], mayGroup, observing: true, out _, out _);
        }
    }

    /// <param name="mayGroup">Whether the quantity can pass a thousand, so that 1,234 has two meanings.</param>
    /// <param name="unit">What follows the number, if anything.</param>
    public bool TryRead(Row row, int column, bool mayGroup, out double value, out string? unit)
    {
        unit = null;
        return row.Value(column) is null
            ? TryRead(row[column], mayGroup, out value, out unit)
            : double.TryParse(row[column], NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);
    }

    public bool TryRead(ReadOnlySpan<char> cell, bool mayGroup, out double value, out string? unit)
    {
        unit = null;
        return TryPlain(cell, mayGroup, out value, trustMark: true) || TryWritten(cell, mayGroup, observing: false, out value, out unit);
    }

    /// <summary>Digits with a sign and one separator. Up to 15 digits are exact in a double, so one division rounds correctly.</summary>
    private bool TryPlain(ReadOnlySpan<char> cell, bool mayGroup, out double value, bool trustMark)
    {
        value = 0;
        long digits = 0;
        int first = cell is ['-', ..] ? 1 : 0, mark = -1;
        for (int i = first; i < cell.Length; i++)
        {
            uint digit = (uint)(cell[i] - '0');
            if (digit <= 9)
            {
                digits = (digits * 10) + digit;
            }
            else if (mark < 0 && cell[i] is '.' or ',')
            {
                mark = i;
            }
            else
            {
                return false;
            }
        }

        int count = cell.Length - first - (mark < 0 ? 0 : 1), decimals = mark < 0 ? 0 : cell.Length - mark - 1;
        if (count is <= 0 or > 15)
        {
            return false;
        }

        if (mark >= 0)
        {
            bool point = cell[mark] == '.';
            if (!(mayGroup && decimals == 3 && mark - first is >= 1 and <= 3 && cell[first] != '0'))
            {
                Note(cell[mark]);
            }
            else if (!trustMark || (point ? seenComma : seenPoint || !seenComma))
            {
                return false;
            }
        }

        value = (first == 0 ? digits : -digits) / PowersOfTen[decimals];
        return true;
    }

    private bool TryWritten(ReadOnlySpan<char> cell, bool mayGroup, bool observing, out double value, out string? unit)
    {
        const int Longest = 64;
        (value, unit) = (0, null);
        if (cell.Length is 0 or > Longest)
        {
            return false;
        }

        var text = Plain(cell).AsSpan().TrimStart('\'').Trim();
        bool negative = text is ['(', .., ')'] or ['-', ..] or [_, .., '-'];
        text = text switch
        {
            ['(', .. var inner, ')'] => inner,
            ['-' or '+', .. var after] => after.TrimStart(),
            [.. var before, '-'] => before,
            _ => text,
        };

        int end = 0;
        while (end < text.Length && (char.IsAsciiDigit(text[end]) || text[end] is '.' or ','
            || (text[end] is ' ' or '\'' && end > 0 && end + 1 < text.Length && char.IsAsciiDigit(text[end + 1]))))
        {
            end++;
        }

        int last = end;
        if (text[end..] is ['e' or 'E', >= '0' and <= '9', ..] or ['e' or 'E', '-' or '+', >= '0' and <= '9', ..])
        {
            for (last += 2; last < text.Length && char.IsAsciiDigit(text[last]);)
            {
                last++;
            }
        }

        var rest = text[last..].Trim();
        if (rest.IndexOfAnyInRange('0', '9') >= 0 || Ungroup(text[..end], mayGroup && last == end, observing) is not { } mantissa)
        {
            return false;
        }

        unit = rest.IsEmpty ? null : rest.ToString();
        return double.TryParse(string.Concat(negative ? "-" : "", mantissa, text[end..last]), NumberStyles.Float, CultureInfo.InvariantCulture, out value) && double.IsFinite(value);
    }

    /// <summary>Turns typographic and full-width signs, spaces and digits into the keyboard's.</summary>
    public static string Plain(ReadOnlySpan<char> cell)
    {
        var text = new StringBuilder(cell.Length);
        foreach (char c in cell)
        {
            if (c is not ('\u200E' or '\u200F' or '\u061C'))
            {
                text.Append(c switch
                {
                    '−' or '–' or '‐' or '‑' => '-',
                    '’' or '′' => '\'',
                    '”' or '″' => '"',
                    '٫' => '.',
                    >= '！' and <= '～' => (char)(c - '！' + '!'),
                    _ => char.IsWhiteSpace(c) ? ' ' : c,
                });
            }
        }

        return text.ToString();
    }

    /// <summary>The digits with a decimal point and no grouping; null where the groups are not of three.</summary>
    private string? Ungroup(ReadOnlySpan<char> text, bool mayGroup, bool observing)
    {
        int mark = text.LastIndexOfAny('.', ',');
        bool certain = true;
        if (mark >= 0 && text.Count(text[mark]) > 1)
        {
            mark = -1;
        }
        else if (mayGroup && mark is >= 1 and <= 3 && text.Length - mark == 4 && text[0] != '0' && text[..mark].IndexOfAnyExceptInRange('0', '9') < 0)
        {
            if (observing)
            {
                return null;
            }

            if (seenPoint == seenComma && (seenPoint || text[mark] == ','))
            {
                throw new SpectrumException("AmbiguousNumber", $"'{text}' may have a decimal separator or a thousands separator. Say which sign is the decimal one with -DecimalSeparator.");
            }

            certain = false;
            mark = (text[mark] == ',') == seenComma ? mark : -1;
        }

        string[] groups = (mark < 0 ? text : text[..mark]).ToString().Split('.', ',', ' ', '\'');
        if (groups.Length > 1 && (groups[0].Length is 0 or > 3 || Array.FindLastIndex(groups, group => group.Length != 3) > 0))
        {
            return null;
        }

        if (mark >= 0 && certain)
        {
            Note(text[mark]);
        }

        return string.Concat(string.Concat(groups), mark < 0 ? "" : ".", mark < 0 ? "" : text[(mark + 1)..]);
    }

    private void Note(char mark)
    {
        seenPoint |= given is null && mark == '.';
        seenComma |= given is null && mark == ',';
    }
}
