using System.Text;

namespace Spectrum3D.Formats.Reading.Cells;

/// <summary>Compares names and units whatever their case and punctuation.</summary>
internal static class Spelling
{
    public static bool Same(string? a, string b) => a is not null && a.AsSpan().Trim().Equals(b.AsSpan().Trim(), StringComparison.OrdinalIgnoreCase);

    /// <summary>The letters and digits in lower case, with accents off, µ as u and ° as deg.</summary>
    public static string Key(ReadOnlySpan<char> text)
    {
        const string Marked = "µμäáàöóéèüí", Bare = "uuaaaooeeui";
        var key = new StringBuilder(text.Length);
        foreach (char c in text)
        {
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
