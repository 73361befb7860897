using System.Globalization;

namespace Spectrum3D.Formats.Reading;

/// <summary>Puts a file's own text and numbers into messages: short, printable, and the same in every culture.</summary>
internal static class Wording
{
    public static string Clip(ReadOnlySpan<char> text)
    {
        const int Longest = 40;
        char[] shown = text[..Math.Min(text.Length, Longest)].ToArray();
        return new string(Array.ConvertAll(shown, c => char.IsControl(c) ? '?' : c)) + (text.Length > Longest ? "..." : "");
    }

    public static string List(IEnumerable<string> names)
    {
        const int Most = 30;
        var all = names.ToList();
        return string.Join(", ", all.Take(Most).Select(name => $"'{Clip(name)}'")) + (all.Count > Most ? $" and {all.Count - Most} more" : "");
    }

    public static string Number(double value) => value.ToString("0.######", CultureInfo.InvariantCulture);

    public static string Time(long utcTicks) => new DateTime(utcTicks).ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);

    public static string Count(long count, string noun) => $"{count} {noun}{(count == 1 ? "" : "s")}";
}
