using Spectrum3D.Formats.Reading.Cells;
using Spectrum3D.Formats.Reading.Sweeps;
using Spectrum3D.Formats.Reading.Tables;

namespace Spectrum3D.Formats.Reading.Logs;

/// <summary>
/// The logs of rtl_power, hackrf_sweep and soapy_power: rows of date, time, lowest Hz, highest Hz, bin width, sample count and a
/// level for
/// each bin. Each writer places its bins differently, and is told by how it prints a row.
/// </summary>
internal sealed class RtlPowerLog(LogFile file, SweepReader sweeps)
{
    private const int FirstBin = 6;

    /// <summary>The width of every row of hackrf_sweep's, which no RTL-SDR can take in at once.</summary>
    private const double HackRfRowHz = 5e6;

    private readonly NumberReader numbers = new(file.Options.DecimalSeparator);
    private readonly TimeReader times = new(file.Options.TimeZone, file.Options.DateStartsWith);
    private bool? linear;
    private int lastWritten;

    public static LogFormat Format { get; } = new(Starts, Read);

    private static bool Starts(LogFile file)
    {
        foreach (var line in file.Top.EnumerateLines())
        {
            if (SeparatorOf(line) is not null)
            {
                return true;
            }

            // A table's header or rows above it would make it a table.
            if (!DelimitedTable.IsComment(line) && line.Trim(",;\t ") is var cells
                && cells.Count(',') + cells.Count(';') + cells.Count('\t') >= 2)
            {
                break;
            }
        }

        return false;
    }

    private static void Read(LogFile file)
    {
        var (skipped, text) = (new SkippedRows("line"), file.Text);
        var sweeps = new SweepReader(file.Options, file.Work, skipped, file.StartReadings(skipped));
        var log = new RtlPowerLog(file, sweeps);
        char? separator = null;
        for (var row = new Row(); sweeps.WantsMore && text.Next(out var line);)
        {
            if ((separator ??= SeparatorOf(line)) is { } known && !Row.Trim(line.Trim(known)).IsEmpty && !DelimitedTable.IsComment(line))
            {
                row.Clear(text.Number);
                row.Unterminated = !text.Terminated;
                if ((DelimitedTable.TrySplit(line, known, row) ? log.Add(row) : "not a row of a sweep") is { } fault)
                {
                    skipped.Add(fault, row.Number);
                }
            }
        }

        sweeps.Finish();
    }

    /// <summary>The separator, if the line begins as a sweep's row does.</summary>
    private static char? SeparatorOf(ReadOnlySpan<char> line)
    {
        int at = line.IndexOfAny(",;\t");
        if (at is < 6 or > 12 || !char.IsAsciiDigit(line[at - 2]))
        {
            return null;
        }

        var (row, numbers) = (new Row(), new NumberReader());
        DelimitedTable.TrySplit(line[..Math.Min(line.Length, 200)], line[at], row);
        bool ranged = row.Count > FirstBin && RangeOf(row, numbers) is var (low, high, step) && high > 1e4 && step <= 1.01 * (high - low);
        return ranged && (HasUnixTime(row) || (row[1].Contains(':') && WrittenTime.TryRead($"{row[0]} {row[1]}", out _)))
            ? line[at]
            : null;
    }

    /// <summary>With -E, keenerd's rtl_power writes Unix time and a counter in the place of the date and the time.</summary>
    private static bool HasUnixTime(Row row) =>
        row[0].Length == 10 && !row[0].ContainsAnyExceptInRange('0', '9') && !row[1].IsEmpty
            && !row[1].ContainsAnyExceptInRange('0', '9');

    private static (double Low, double High, double Step)? RangeOf(Row row, NumberReader numbers) =>
        numbers.TryRead(row[2], false, out double low, out _) && numbers.TryRead(row[3], false, out double high, out _)
        && numbers.TryRead(row[4], false, out double step, out _) && low > -1e9 && high > low && high < 1e12 && step > 1e-3
            ? (low, high, step)
            : null;

    /// <summary>
    /// rtl_power tunes to the middle of the range, on which its bin n/2 is centred. Cropped rows have more bins than their range holds.
    /// keenerd's fork writes an odd number, from the lowest frequency on. A row of one bin is the power of its whole range.
    /// </summary>
    private static Hop RtlHop(double low, double high, double step, int bins, double samples, long ticks)
    {
        // A range under 1 MHz is decimated from up to 2.8 MHz, and one bin is measured on blocks of 8,192 samples.
        double middle = (low + high) / 2, decimation = high - low < 1e6 ? Math.Floor(2.8e6 / (high - low)) : 1;
        double firstCentre = bins == 1 ? middle : bins % 2 == 1 ? low : middle - (bins / 2 * step);
        return new Hop(low, high, firstCentre, step, bins, ticks)
        {
            Stamp = Stamp.EndOfSweep,
            DwellS = samples * (bins == 1 ? 8192 : 1 / decimation) / step,
        };
    }

    private string? Add(Row row)
    {
        if (row.Count <= FirstBin)
        {
            return SkippedRows.MissingFields;
        }

        if (RangeOf(row, numbers) is not var (low, high, step))
        {
            return "not a row of a sweep";
        }

        // The width is printed rounded, so the range says how many bins there must be.
        int written = row.Count - FirstBin - (row[row.Count - 1].IsEmpty ? 1 : 0);
        double expected = Math.Max(1, Math.Round((high - low) / step)), slack = Math.Floor(expected * 0.005 / step);
        if (written < Math.Max(1, expected - slack) || (row.Unterminated && written < lastWritten))
        {
            return SkippedRows.MissingFields;
        }

        // soapy_power alone writes its frequencies with a decimal point. Its times are UTC, and its levels are per hertz.
        bool soapy = row[2].ContainsAny('.', ',') && !row[2].ContainsAny('E', 'e'), unix = HasUnixTime(row);
        if (!times.TryRead(unix ? row[0] : $"{row[0]} {row[1]}", null, utc: soapy, out long ticks, out long monthFirst))
        {
            return "no date and time";
        }

        if (ticks != monthFirst)
        {
            throw TimeReader.AmbiguousDate(row[0].ToString());
        }

        bool repeatsLast = written > Math.Max(1, expected - slack)
            && row[FirstBin + written - 1].SequenceEqual(row[FirstBin + written - 2]);
        bool hackRf = !soapy && (row[1].ContainsAny('.', ',') || (high - low == HackRfRowHz && written == expected));
        int bins = soapy || hackRf ? (int)Math.Min(expected, written) : written - (repeatsLast ? 1 : 0);
        step = Math.Abs(bins - expected) <= slack ? (high - low) / bins : step;
        double samples = numbers.TryRead(row[5], false, out double count, out _) ? Math.Max(0, count) : 0;
        var hop = soapy ? new Hop(low, high, low, step, bins, ticks) { Stamp = Stamp.EndOfHop, DwellS = samples / (high - low) }
            : hackRf ? new Hop(low, high, low + (step / 2), step, bins, ticks)
            : RtlHop(low, high, step, bins, samples, ticks);

        (lastWritten, sweeps.HasLocalTimes) = (written, !soapy && !unix);
        linear ??= IsLinear(row, bins, soapy);
        sweeps.Add(hop, row.Number, bin => PowerOf(row, FirstBin + bin) * (soapy ? hop.StepHz : 1));
        return null;
    }

    /// <summary>
    /// Linear levels are never negative. soapy_power's decibels always are, and rtl_power prints its own with two decimals.
    /// Null for a row with no level to go by.
    /// </summary>
    private bool? IsLinear(Row row, int bins, bool soapy)
    {
        var cells = row.ToStrings().Skip(FirstBin).Take(bins)
            .Where(cell => numbers.TryRead(cell, false, out _, out string? unit) && unit is null).ToList();
        static bool Precise(string cell) =>
            cell.AsSpan().ContainsAny('e', 'E') || (cell.IndexOfAny(['.', ',']) is >= 0 and var mark && cell.Length - mark > 3);
        bool found = cells.Count > 0 && cells.TrueForAll(cell => char.IsAsciiDigit(cell[0])) && (soapy || cells.Exists(Precise));
        if (found)
        {
            file.Work.Warn("Its levels are linear powers, and were turned into decibels.");
        }

        return cells.Count == 0 ? null : found;
    }

    private double PowerOf(Row row, int column)
    {
        var cell = row[column];
        if (row.Unterminated && column == row.Count - 1 && (cell.IndexOf('.') is < 0 || cell.Length - cell.IndexOf('.') < 3))
        {
            file.Work.Warn($"The last line, {row.Number}, has no line end, and its last number, {Wording.Clip(cell)}, "
                + "may have been cut. It was kept.");
        }

        double power = !numbers.TryRead(cell, false, out double level, out string? unit) || unit is not null ? double.NaN
            : linear == true ? level
            : Math.Pow(10, level / 10);
        return power is > 1e-30 and < 1e30 ? power : double.NaN;
    }
}
