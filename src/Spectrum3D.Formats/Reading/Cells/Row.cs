using System.Globalization;

namespace Spectrum3D.Formats.Reading.Cells;

/// <summary>A table's column names, with the units of a row beneath them. Rows that share one are laid out alike.</summary>
/// <param name="Growing">Whether a later header of the same table has these columns and more.</param>
internal sealed record Header(string[] Names, string[]? Units = null, bool Growing = false)
{
    /// <summary>The column of that name, whatever its case and punctuation; -1 if there is none.</summary>
    public int IndexOf(string name)
    {
        string key = Spelling.Key(name);
        return key.Length == 0 ? -1 : Array.FindIndex(Names, title => Spelling.Key(title) == key);
    }

    /// <summary>The column of the first of these names that it has; -1 if it has none.</summary>
    public int IndexOfAny(params string[] names)
    {
        string[] keys = Array.ConvertAll(Names, title => Spelling.Key(title));
        return names.Select(name => Array.IndexOf(keys, Spelling.Key(name))).FirstOrDefault(index => index >= 0, -1);
    }
}

/// <summary>
/// One row's cells as trimmed text, with the typed values of formats that have them. A reader fills one again and again.
/// </summary>
internal sealed class Row
{
    private static readonly Header NoHeader = new([]);

    private char[] text = new char[256];
    private int[] bounds = new int[32];
    private object?[]? values;
    private int used;

    public Header Header { get; set; } = NoHeader;

    /// <summary>Its line, row or record, from 1.</summary>
    public long Number { get; private set; }

    public int Count { get; private set; }

    /// <summary>How many characters its cells hold.</summary>
    public int Length => used;

    /// <summary>Whether it is a last line with no line end, which may have been cut.</summary>
    public bool Unterminated { get; set; }

    /// <summary>Why it could not be split into cells.</summary>
    public string? Fault { get; set; }

    /// <summary>Empty past the row's end.</summary>
    public ReadOnlySpan<char> this[int column] =>
        (uint)column < (uint)Count ? new ReadOnlySpan<char>(text, bounds[2 * column], bounds[(2 * column) + 1]) : default;

    public object? Value(int column) => values is not null && (uint)column < (uint)Math.Min(Count, values.Length) ? values[column] : null;

    public void Clear(long number)
    {
        if (values is not null)
        {
            Array.Clear(values, 0, Math.Min(Count, values.Length));
        }

        (Number, Count, used, Unterminated, Fault) = (number, 0, 0, false, null);
    }

    public void Add(ReadOnlySpan<char> cell) => Put(Count, cell);

    /// <summary>Sets a cell to a typed value, whose text does not depend on the machine's culture or zone.</summary>
    public void Set(int column, object? value)
    {
        Put(column, value switch
        {
            null or DBNull => "",
            string plain => plain,
            DateTime { Kind: DateTimeKind.Local } local => local.ToUniversalTime().ToString("o", CultureInfo.InvariantCulture),
            DateTime time => time.ToString("o", CultureInfo.InvariantCulture),
            DateTimeOffset time => time.ToString("o", CultureInfo.InvariantCulture),
            DateOnly date => date.ToString("o", CultureInfo.InvariantCulture),
            TimeOnly clock => clock.ToString("o", CultureInfo.InvariantCulture),
            IFormattable formattable => formattable.ToString(null, CultureInfo.InvariantCulture),
            _ => value.ToString(),
        });
        if (values is null || values.Length <= column)
        {
            Array.Resize(ref values, (2 * column) + 8);
        }

        values[column] = value is string or DBNull ? null : value;
    }

    /// <summary>Adds empty cells until it has so many.</summary>
    public void Pad(int count)
    {
        if (2 * count > bounds.Length)
        {
            Array.Resize(ref bounds, 4 * count);
        }

        for (; Count < count; Count++)
        {
            bounds[2 * Count] = bounds[(2 * Count) + 1] = 0;
        }
    }

    public string[] ToStrings()
    {
        var cells = new string[Count];
        for (int i = 0; i < Count; i++)
        {
            cells[i] = this[i].ToString();
        }

        return cells;
    }

    public Row Copy()
    {
        var copy = (Row)MemberwiseClone();
        (copy.text, copy.bounds, copy.values) =
            (text.AsSpan(0, used).ToArray(), bounds.AsSpan(0, 2 * Count).ToArray(), (object?[]?)values?.Clone());
        return copy;
    }

    /// <summary>Takes off white space, and the NULs that fixed-width exports and lost power leave.</summary>
    public static ReadOnlySpan<char> Trim(ReadOnlySpan<char> cell)
    {
        int first = 0, last = cell.Length - 1;
        while (first <= last && IsPadding(cell[first]))
        {
            first++;
        }

        while (last > first && IsPadding(cell[last]))
        {
            last--;
        }

        return cell[first..(last + 1)];
    }

    private static bool IsPadding(char c) => c <= ' ' || (c > '~' && (char.IsWhiteSpace(c) || c is '\u200B' or '\uFEFF'));

    private void Put(int column, ReadOnlySpan<char> cell)
    {
        cell = Trim(cell);
        Pad(column + 1);
        if (used + cell.Length > text.Length)
        {
            Array.Resize(ref text, 2 * (used + cell.Length));
        }

        cell.CopyTo(text.AsSpan(used));
        (bounds[2 * column], bounds[(2 * column) + 1]) = (used, cell.Length);
        used += cell.Length;
    }
}
