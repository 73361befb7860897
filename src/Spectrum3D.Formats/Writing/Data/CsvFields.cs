using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;

namespace Spectrum3D.Formats.Writing.Data;

/// <summary>The fields of a CSV file, the same in every culture.</summary>
internal static class CsvFields
{
    public const string LineEnd = "\r\n";

    public static StreamWriter Open(Stream stream) => new(stream, new UTF8Encoding(false), bufferSize: 1 << 16, leaveOpen: true);

    /// <summary>Quoted, and led by an apostrophe where a spreadsheet would take it for a formula.</summary>
    public static string? Text(string? value)
    {
        if (value is null)
        {
            return null;
        }

        bool formula = value.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..];
        using var field = new StringWriter(CultureInfo.InvariantCulture);
        using (var csv = new CsvWriter(field, new CsvConfiguration(CultureInfo.InvariantCulture), leaveOpen: true))
        {
            csv.WriteField(formula ? "'" + value : value, shouldQuote: true);
        }

        return field.ToString();
    }

    public static string? Time(DateTime? utc) => utc?.ToString("s", CultureInfo.InvariantCulture) is { } text ? text + "Z" : null;

    public static string? Number(double? value, int decimals) =>
        value is { } number && double.IsFinite(number)
            ? (Math.Round(number, decimals) + 0.0).ToString(CultureInfo.InvariantCulture)
            : null;
}
