using System.Globalization;

namespace Spectrum3D.Formats.Reading.Cells;

/// <summary>
/// Reads a latitude or longitude that has a hemisphere or minutes: 35.7 N, S35°43.6', 35 43 36.3 N, or NMEA's 3543.605N.
/// </summary>
internal static class Degrees
{
    public static bool TryRead(ReadOnlySpan<char> cell, bool latitude, out double degrees)
    {
        degrees = 0;
        string text = cell.Length < 50 ? NumberReader.Plain(cell).Trim() : "";
        if (text.Length == 0)
        {
            return false;
        }

        // In 35d43m36s the last letter is the seconds', not the south's.
        bool lettered = text.Contains('m', StringComparison.Ordinal) && text[^1] == 's';
        int at = IsHemisphere(text[0]) ? 0 : IsHemisphere(text[^1]) && !lettered ? text.Length - 1 : -1;
        char hemisphere = at < 0 ? ' ' : char.ToUpperInvariant(text[at]);
        text = (at < 0 ? text : text.Remove(at, 1)).Trim();
        bool minus = text.StartsWith('-');
        if (hemisphere != ' ' && (latitude != hemisphere is 'N' or 'S' || (minus && hemisphere is 'N' or 'E')))
        {
            return false;
        }

        string[] parts = text.TrimStart('-', '+').Replace("deg", " ", StringComparison.OrdinalIgnoreCase).Replace(',', '.')
            .Split([' ', '°', 'º', '˚', '\'', '"', ':', '-', 'd', 'm', 's'], StringSplitOptions.RemoveEmptyEntries);
        if (parts.Length is 0 or > 3)
        {
            return false;
        }

        int whole = parts[0].IndexOf('.') is >= 0 and var point ? point : parts[0].Length;
        if (parts.Length == 1 && hemisphere != ' ' && whole is 4 or 5)
        {
            parts = [parts[0][..(whole - 2)], parts[0][(whole - 2)..]];
        }

        for (int i = 0; i < parts.Length; i++)
        {
            var style = i == parts.Length - 1 ? NumberStyles.AllowDecimalPoint : NumberStyles.None;
            if (!double.TryParse(parts[i], style, CultureInfo.InvariantCulture, out double part) || !double.IsFinite(part)
                || (i > 0 && part > 60))
            {
                return false;
            }

            degrees += part / Math.Pow(60, i);
        }

        degrees = minus || hemisphere is 'S' or 'W' ? -degrees : degrees;
        return true;
    }

    private static bool IsHemisphere(char c) => char.ToUpperInvariant(c) is 'N' or 'S' or 'E' or 'W';
}
