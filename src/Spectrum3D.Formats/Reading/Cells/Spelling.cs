using System.Text;

namespace Spectrum3D.Formats.Reading.Cells;

/// <summary>Compares names and units whatever their case and punctuation.</summary>
internal static class Spelling
{
    public static bool Same(string? a, string b) =>
        a is not null && a.AsSpan().Trim().Equals(b.AsSpan().Trim(), StringComparison.OrdinalIgnoreCase);

    /// <summary>The letters and digits in lower case, with accents off, µ as u and ° as deg.</summary>
    /// <param name="wordStarts">Gets the places in the key where a word starts: after punctuation, or at a capital that follows a
    /// small letter.</param>
    public static string Key(ReadOnlySpan<char> text, HashSet<int>? wordStarts = null)
    {
        const string Marked = "µμäáàöóéèüí", Bare = "uuaaaooeeui";
        var key = new StringBuilder(text.Length);
        char previous = ' ';
        foreach (char c in text)
        {
            if (!char.IsLetterOrDigit(previous) || !char.IsLetterOrDigit(c) || (char.IsUpper(c) && char.IsLower(previous)))
            {
                wordStarts?.Add(key.Length);
            }

            previous = c;
            char lower = char.ToLowerInvariant(c);
            if (c == '°')
            {
                key.Append("deg");
            }
            else if (char.IsLetterOrDigit(c) || c == '%')
            {
                key.Append(c > '~' && Marked.IndexOf(lower) is >= 0 and var at ? Bare[at] : lower);
            }
        }

        return key.ToString();
    }
}
