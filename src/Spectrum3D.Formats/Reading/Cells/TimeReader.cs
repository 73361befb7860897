using System.Globalization;
using Spectrum3D.Engine;

namespace Spectrum3D.Formats.Reading.Cells;

/// <summary>
/// Turns one table's times into UTC ticks, the same on any machine. It learns whether day or month comes first from the first date
/// that shows it.
/// </summary>
internal sealed class TimeReader(TimeZoneInfo? zone, DatePart first)
{
    // Numbers count as times between 2000 and 2100, which keeps every unit's range apart from the others' and from stopwatches.
    private const double EarliestUnixS = 946_684_800, LatestUnixS = 4_102_444_800;

    private long previous;

    /// <summary>The zone of times that name none; UTC if null.</summary>
    public TimeZoneInfo? Zone { get; set; } = zone;

    public DatePart First { get; private set; } = first;

    /// <summary>The first date that could be read both ways.</summary>
    public string? Ambiguous { get; private set; }

    /// <summary>A zone by its IANA or Windows name, or a fixed offset such as +02:00 or UTC-5.</summary>
    public static TimeZoneInfo FindZone(string name)
    {
        string offset = name.Trim().ToUpperInvariant().Replace("UTC", "", StringComparison.Ordinal)
            .Replace("GMT", "", StringComparison.Ordinal);
        if (offset is "" or "Z")
        {
            return TimeZoneInfo.Utc;
        }

        if (WrittenTime.TryReadOffset(char.IsAsciiDigit(offset[0]) ? "+" + offset : offset, out var fixedOffset))
        {
            return TimeZoneInfo.CreateCustomTimeZone(name, fixedOffset, name, name);
        }

        return name.Equals("Local", StringComparison.OrdinalIgnoreCase) ? TimeZoneInfo.Local
            : TimeZoneInfo.TryFindSystemTimeZoneById(name, out var found) ? found
            : throw new SpectrumException("UnknownTimeZone", $"'{Wording.Clip(name)}' is not a time zone. "
                + "Give a name such as Europe/Berlin, an offset such as +02:00, or Local.");
    }

    /// <summary>
    /// Spells out a spreadsheet's count of days, if it lies between 2000 and 2100. Only a column known to hold dates may be taken
    /// so: it could as well be seconds.
    /// </summary>
    public static ReadOnlySpan<char> FromSerial(ReadOnlySpan<char> cell) =>
        cell is ['3' or '4' or '5' or '6' or '7', _, _, _, _, ..]
            && double.TryParse(cell.ToString().Replace(',', '.'), NumberStyles.AllowDecimalPoint, CultureInfo.InvariantCulture, out double days)
            && days is >= 36_526 and < 73_051
            ? DateTime.FromOADate(days).ToString("o", CultureInfo.InvariantCulture)
            : cell;

    /// <summary>
    /// Whether it is where a clock starts that nothing has set: 1900, Unix's 1970, GPS's 1980 (or 2080), or a clock chip's 2000.
    /// </summary>
    public static bool IsUnset(long ticks) => new DateTime(ticks) is { Year: <= 1980 }
        or { Year: 1999, Month: 12, Day: 31 } or { Year: 2000, DayOfYear: <= 2 } or { Year: 2080, Month: 1 };

    public static SpectrumException AmbiguousDate(string date) => new(
        "AmbiguousDate",
        $"Its dates, such as '{Wording.Clip(date)}', do not show whether the day or the month comes first. "
            + "Say which with -DateOrder DayFirst, MonthFirst or YearFirst.");

    /// <param name="ticks">The time; with the day first, while <see cref="First"/> is unknown.</param>
    /// <param name="monthFirstTicks">The same, but with the month first while <see cref="First"/> is unknown.</param>
    public bool TryRead(ReadOnlySpan<char> cell, Unit? unit, bool utc, out long ticks, out long monthFirstTicks)
    {
        ticks = monthFirstTicks = 0;
        if (cell.StartsWith("/Date(") && cell[6..].IndexOfAny("+-)") is > 0 and var length)
        {
            cell = cell.Slice(6, length);
        }

        if (TryReadCount(cell, unit, out ticks))
        {
            monthFirstTicks = ticks;
            return true;
        }

        if (!WrittenTime.TryRead(cell, out var time) || (time.NamesZone && Zone is null))
        {
            return false;
        }

        var order = time.Order != DatePart.Unknown ? time.Order : First;
        if (time.MayStartWithYear && First == DatePart.Unknown)
        {
            throw AmbiguousDate(cell.ToString());
        }

        if (time.Dotted && First != DatePart.Month && order != DatePart.Year)
        {
            order = DatePart.Day;
        }

        if (order != DatePart.Unknown)
        {
            ticks = monthFirstTicks = ToUtc(time, order, utc);
            return ticks != 0;
        }

        (ticks, monthFirstTicks) = (ToUtc(time, DatePart.Day, utc), ToUtc(time, DatePart.Month, utc));
        if ((ticks == 0) != (monthFirstTicks == 0))
        {
            First = ticks == 0 ? DatePart.Month : DatePart.Day;
            ticks = monthFirstTicks = Math.Max(ticks, monthFirstTicks);
        }

        Ambiguous ??= ticks == monthFirstTicks ? null : cell.ToString();
        return ticks != 0;
    }

    /// <summary>Unix time in seconds down to nanoseconds, or .NET's ticks.</summary>
    private static bool TryReadCount(ReadOnlySpan<char> cell, Unit? unit, out long ticks)
    {
        ticks = 0;
        if (cell.Length is < 5 or > 40 || cell.IndexOfAny(':', '/') >= 0
            || !decimal.TryParse(
                cell.Count(',') == 1 ? cell.ToString().Replace(',', '.') : cell, NumberStyles.Float, CultureInfo.InvariantCulture,
                out decimal count))
        {
            return false;
        }

        for (decimal scale = 1; scale >= 1e-9m; scale /= 1000)
        {
            if ((double)(count * scale) is >= EarliestUnixS and < LatestUnixS && (unit is null || (decimal)unit.Scale == scale))
            {
                ticks = DateTime.UnixEpoch.Ticks + (long)Math.Round(count * scale * TimeSpan.TicksPerSecond);
                return true;
            }
        }

        bool isTicks = unit is null
            && ((double)count - DateTime.UnixEpoch.Ticks) / TimeSpan.TicksPerSecond is >= EarliestUnixS and < LatestUnixS;
        ticks = isTicks ? (long)count : 0;
        return isTicks;
    }

    private long ToUtc(in WrittenTime time, DatePart order, bool utc)
    {
        if (time.On(order) is not { } clock)
        {
            return 0;
        }

        if (time.Offset is not null || Zone is not { } zone || utc)
        {
            return clock.Ticks - (time.Offset?.Ticks ?? 0);
        }

        // The hour that autumn repeats is its first occurrence, until that would send the log back in time.
        long ticks = clock.Ticks - zone.GetUtcOffset(clock).Ticks;
        if (zone.IsAmbiguousTime(clock))
        {
            long early = clock.Ticks - zone.GetAmbiguousTimeOffsets(clock).Max().Ticks;
            ticks = early >= previous - TimeSpan.TicksPerMinute ? early : clock.Ticks - zone.GetAmbiguousTimeOffsets(clock).Min().Ticks;
        }

        return previous = ticks;
    }
}
