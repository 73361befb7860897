using System.Globalization;
using System.Text.RegularExpressions;

namespace Spectrum3D.Formats.Reading.Cells;

/// <summary>
/// Puts a culture's own words in a time, as Export-Csv writes them, into English: Greek's μ.μ., Bulgarian's г., Québec's 14 h 05
/// min.
/// </summary>
internal static partial class LocalTimeWords
{
    /// <summary>
    /// Morning and afternoon in every culture that the system knows, so that the current one does not matter. The longest come
    /// first.
    /// </summary>
    private static readonly Lazy<(string Word, string Meaning)[]> HalfDays = new(Gather);

    public static string Translate(ReadOnlySpan<char> cell)
    {
        string text = YearOrClockWord().Replace(SpelledClock().Replace(NumberReader.Plain(cell), "$1:$2:$3"), " ");
        foreach (var (word, meaning) in DateClockAndWord().IsMatch(text) ? HalfDays.Value : [])
        {
            int at = text.IndexOf(word, StringComparison.Ordinal), end = at + word.Length;
            if (at >= 0 && !(at > 0 && char.IsLetter(text[at - 1])) && !(end < text.Length && char.IsLetter(text[end])))
            {
                return $"{text[..at]} {meaning} {text[end..]}";
            }
        }

        return text;
    }

    /// <summary>A word that is morning in one language and afternoon in another is left out, and so its time is not read.</summary>
    private static (string, string)[] Gather() => [.. CultureInfo.GetCultures(CultureTypes.AllCultures)
        .SelectMany(
            culture =>
                new[] { (Word: culture.DateTimeFormat.AMDesignator, Meaning: "AM"), (Word: culture.DateTimeFormat.PMDesignator, Meaning: "PM") })
        .Select(entry => entry with { Word = NumberReader.Plain(entry.Word).Trim() })
        .Distinct()
        .GroupBy(entry => entry.Word)
        .Where(meanings => meanings.Key.Length > 0 && meanings.Count() == 1)
        .Select(meanings => meanings.First())
        .OrderByDescending(entry => entry.Word.Length)
        .ThenBy(entry => entry.Word, StringComparer.Ordinal)];

    [GeneratedRegex(@"(\d+) ?h ?(\d+) ?min ?(\d+) ?s\b")]
    private static partial Regex SpelledClock();

    [GeneratedRegex(@"(?<!\p{L})(г|ч|ж|р|ý|kl|น)\.")]
    private static partial Regex YearOrClockWord();

    /// <summary>Asking every culture is slow, so it is done only for six numbers and a word.</summary>
    [GeneratedRegex(@"^(?=.*[\p{L}\p{Cs}])\D*(\d{1,4}\D+){5}\d\d(\D|$)")]
    private static partial Regex DateClockAndWord();
}
