using System.Text.RegularExpressions;
using Spectrum3D.Formats.Reading.Cells;

namespace Spectrum3D.Formats.Reading.Columns;

/// <summary>A column's name as letters and digits, which remembers where its words start. They tell rssi_nw from rss_in_w.</summary>
internal sealed partial record NameKey
{
    private readonly HashSet<int> wordStarts = [];

    public NameKey(string written) => (Written, Text) = (written, Spelling.Key(FootMark().Replace(written, " ft"), wordStarts));

    public string Written { get; }

    public string Text { get; }

    /// <summary>Whether a piece counts only if it ends where a word does.</summary>
    private bool ByWords { get; init; }

    public bool StartsWord(int at) => at == Text.Length || wordStarts.Contains(at);

    public bool Has(int at, string piece) => Text.AsSpan(at).StartsWith(piece) && (!ByWords || StartsWord(at + piece.Length));

    /// <summary>The reading that keeps to the name's words, if there is one; or else any reading.</summary>
    public ColumnName? Read(Func<NameKey, ColumnName?> read) => read(this) is { } any ? read(this with { ByWords = true }) ?? any : null;

    [GeneratedRegex(@"(?<=^|[(\[])'(?=$|[)\]])")]
    private static partial Regex FootMark();
}
