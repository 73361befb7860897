using System.Globalization;
using System.Text.RegularExpressions;

namespace Spectrum3D.Formats.Reading.Cells;

/// <summary>A floor's number as people write it: 2, 2.0, 2F, L2, 2nd, Floor 2, G or B1.</summary>
internal static partial class Storey
{
    /// <summary>No building goes beyond these, so a column named floor that does is a noise floor.</summary>
    private const int Deepest = -9, Highest = 170;

    public static int? Read(string? text)
    {
        var match = Pattern().Match(text ?? "");
        if (!match.Success)
        {
            return null;
        }

        int number = match.Groups["n"].Success ? int.Parse(match.Groups["n"].ValueSpan, CultureInfo.InvariantCulture) : 0;
        number = match.Groups["below"].Success ? -number : number;
        return number is >= Deepest and <= Highest ? number : null;
    }

    [GeneratedRegex(
        @"^(g|gf|eg|ground( floor)?|((?<below>[-−b]|ug)|f|l|og|floor|level)?[ _]?(?<n>[0-9]{1,3})([.,]0+)?(f|st|nd|rd|th|\.? ?og)?( floor)?)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant | RegexOptions.ExplicitCapture)]
    private static partial Regex Pattern();
}
