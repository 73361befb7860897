using System.Globalization;
using System.Management.Automation;

namespace Spectrum3D.Hosting;

/// <summary>Binds a positive <see cref="TimeSpan"/> from one, from "00:05:00" or from "5min". A bare number would bind as ticks or days, so it is refused.</summary>
[AttributeUsage(AttributeTargets.Property)]
internal sealed class DurationAttribute : ArgumentTransformationAttribute
{
    public override object? Transform(EngineIntrinsics engineIntrinsics, object? inputData)
    {
        object? value = inputData is PSObject wrapped ? wrapped.BaseObject : inputData;

        // PowerShell reads an unquoted 30s or 1d as a number with a type suffix, but its wrapper remembers what was typed.
        var duration = value as TimeSpan? ?? Parse(inputData?.ToString() ?? "") ?? throw new ArgumentTransformationMetadataException(
            $"'{value}' does not say how long. Give a unit, as in '30s', '5min', '2h' or '1day', or hours, minutes and seconds, as in '00:05:00'.");
        return duration > TimeSpan.Zero ? duration : throw new ArgumentTransformationMetadataException("It must be longer than zero.");
    }

    private static TimeSpan? Parse(string text)
    {
        if (text.Contains(':', StringComparison.Ordinal))
        {
            // TimeSpan reads "24:00:00" as 24 days.
            string[] parts = text.Split(':');
            return parts.Length == 3 && int.TryParse(parts[0], NumberStyles.None, CultureInfo.InvariantCulture, out int hours) && hours < 1_000_000
                ? Clock($"0:{parts[1]}:{parts[2]}") + TimeSpan.FromHours(hours)
                : Clock(text);
        }

        string number = text.TrimEnd([.. text.Where(char.IsLetter)]);
        double unitS = text[number.Length..].ToLowerInvariant() switch
        {
            "ms" => 0.001,
            "s" or "sec" or "second" or "seconds" => 1,
            "m" or "min" or "minute" or "minutes" => 60,
            "h" or "hour" or "hours" => 3600,
            "d" or "day" or "days" => 86400,
            _ => double.NaN,
        };
        return double.TryParse(number, NumberStyles.Float, CultureInfo.InvariantCulture, out double count) && Math.Abs(count * unitS) < 1e10
            ? TimeSpan.FromSeconds(count * unitS)
            : null;
    }

    private static TimeSpan? Clock(string text) => TimeSpan.TryParse(text, CultureInfo.InvariantCulture, out var span) ? span : null;
}
