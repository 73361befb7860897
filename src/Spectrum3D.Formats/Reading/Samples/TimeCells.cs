using System.Text.RegularExpressions;
using Spectrum3D.Engine;
using Spectrum3D.Formats.Reading.Cells;

namespace Spectrum3D.Formats.Reading.Samples;

/// <summary>Reads each row's time, and gives none for a cell that is no instant or only looks like one.</summary>
internal sealed partial class TimeCells(TableTraits traits, ImportOptions options, Work work)
{
    private readonly SkippedRows untimed = new(traits.RowNoun);
    private bool arranged, keepsUnset, doubtsDashes;

    public TimeReader Reader { get; } = new(options.TimeZone, options.DateStartsWith);

    /// <summary>A date and a time of day as one text. A spreadsheet's date comes with a midnight of its own.</summary>
    public static string Join(ReadOnlySpan<char> date, ReadOnlySpan<char> clock)
    {
        var day = TimeReader.FromSerial(date);
        return string.Concat(day.IndexOf("T00:00:00") is > 0 and var midnight ? day[..midnight] : day, " ", clock);
    }

    public void Arrange(SampleColumns columns, List<Row> firstRows)
    {
        if (columns.Time is null || arranged)
        {
            return;
        }

        arranged = true;
        if ((columns.Time.Name.UtcOffset ?? columns.Date?.Name.UtcOffset) is { } offset)
        {
            Reader.Zone = TimeZoneInfo.CreateCustomTimeZone("Stated", offset, null, null);
        }

        // Five numbers between dashes may lack the seconds or, from some wardriving boards, the day. Those are written with no
        // leading zeros.
        string[] cells = [.. firstRows.Select(row => CellOf(row, columns).ToString())];
        doubtsDashes = traits.IsPhoneLog
            || Array.Exists(cells, cell => FiveNumbers().IsMatch(cell) && cell.Length < "yyyy-MM-dd-HH-mm".Length);

        // A table that is wholly in 1970 counts time from its start, which still orders its rows.
        var trial = new TimeReader(null, DatePart.Day);
        long[] ticks = [.. cells.Select(cell => trial.TryRead(cell, columns.Time.Name.Unit, utc: true, out long read, out _) ? read : 0)
            .Where(read => read != 0)];
        keepsUnset = columns.Layout.IsExported || (!traits.IsPhoneLog && ticks.Length > 0 && Array.TrueForAll(ticks, TimeReader.IsUnset));
        if (keepsUnset && !columns.Layout.IsExported && options.ClockOffset == default)
        {
            work.Warn($"Its times start at {Wording.Time(ticks[0])}, as a clock's do that was never set. "
                + "-ClockOffsetSeconds corrects them.");
        }
    }

    /// <summary>False where the cell holds something, and that is no time.</summary>
    public bool TryRead(Row row, SampleColumns columns, ref Reading reading)
    {
        if (columns.Time is not { } time || (row[time.Index].Length < 13 && NumberReader.IsBlank(row[time.Index])))
        {
            return true;
        }

        var cell = CellOf(row, columns);
        bool utc = time.Name.Utc || columns.Date is { Name.Utc: true } || traits.TimesAreUtc || columns.Layout.IsExported;
        string fault;
        if (doubtsDashes && FiveNumbers().IsMatch(cell))
        {
            fault = "a date and time with one part missing";
        }
        else if (!Reader.TryRead(cell, time.Name.Unit, utc, out long ticks, out long monthFirst))
        {
            bool zoned = WrittenTime.TryRead(cell, out var written) && written.NamesZone;
            fault = zoned ? "a zone's letters, which need -TimeZone" : $"no date and time in '{Wording.Clip(time.Title)}'";
        }
        else if (!keepsUnset && TimeReader.IsUnset(ticks + options.ClockOffset.Ticks))
        {
            fault = "a clock that was not set";
        }
        else
        {
            (reading.UtcTicks, reading.MonthFirstTicks) = (ticks + options.ClockOffset.Ticks, monthFirst + options.ClockOffset.Ticks);
            return true;
        }

        untimed.Add(fault, row.Number, cell);
        return false;
    }

    public void Finish()
    {
        if (untimed.Count > 0)
        {
            work.Warn($"{Wording.Count(untimed.Count, "sample")} got no time: {untimed}.");
        }
    }

    [GeneratedRegex(@"^\d{4}(-\d\d?){4}$")]
    private static partial Regex FiveNumbers();

    private ReadOnlySpan<char> CellOf(Row row, SampleColumns columns)
    {
        var time = columns.Time!;
        if (columns.Date is not { } date)
        {
            bool holdsDates = traits.IsPhoneLog || time.Title.Contains("date", StringComparison.OrdinalIgnoreCase);
            return holdsDates ? TimeReader.FromSerial(row[time.Index]) : row[time.Index];
        }

        return Join(row[date.Index], row[time.Index]);
    }
}
