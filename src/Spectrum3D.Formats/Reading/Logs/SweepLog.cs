using Spectrum3D.Engine;
using Spectrum3D.Formats.Reading.Cells;
using Spectrum3D.Formats.Reading.Tables;
using Spectrum3D.Formats.Reading.Text;

namespace Spectrum3D.Formats.Reading.Logs;

/// <summary>
/// The logs of rtl_power, hackrf_sweep and soapy_power: rows of date, time, lowest Hz, highest Hz, bin width, sample count and a level for each bin.
/// A sweep ends when a row's range comes round again. It gives a reading for each channel, whose bins are added in linear power.
/// </summary>
internal sealed class SweepLog(ImportOptions options, Work work, SkippedRows skipped, ReadingStep next)
{
    private const int FirstBin = 6;

    private readonly NumberReader numbers = new(options.DecimalSeparator);
    private readonly TimeReader times = new(options.TimeZone, options.DateStartsWith);
    private readonly HashSet<double> rangesInSweep = [];
    private readonly ChannelSum[] channels = [.. options.FrequenciesMHz.Distinct().Select(frequency => new ChannelSum(frequency, (options.BandwidthMHz ?? 0) * 1e6))];
    private double lowestHz = double.MaxValue, highestHz = double.MinValue;
    private long sweepLine;
    private bool localTime, sweptOnce;

    public static LogFormat Format { get; } = new(Starts, file =>
    {
        var skipped = new SkippedRows("line");
        new SweepLog(file.Options, file.Work, skipped, file.StartReadings(skipped)).Read(file.Text);
    });

    private static bool Starts(LogFile file)
    {
        foreach (var line in file.Top.EnumerateLines())
        {
            if (SeparatorOf(line) is not null)
            {
                return true;
            }

            // A table's header or rows above it would make it a table.
            if (!DelimitedTable.IsComment(line) && line.Trim(",;\t ") is var cells && cells.Count(',') + cells.Count(';') + cells.Count('\t') >= 2)
            {
                break;
            }
        }

        return false;
    }

    public void Read(LineReader text)
    {
        if (!options.PositionIsGiven)
        {
            throw new SpectrumException("MissingPosition", "A sweep log has no positions. Give -Position latitude,longitude,height for a fixed sensor, or -Track with a GPS log."
                + (channels.Length == 0 ? " Choose its channels with -FrequencyMHz and -BandwidthMHz." : ""));
        }

        // With no channel chosen, one sweep is enough to show the range in the error.
        char? separator = null;
        for (var row = new Row(); (channels.Length > 0 || !sweptOnce) && text.Next(out var line);)
        {
            if ((separator ??= SeparatorOf(line)) is { } known && !Row.Trim(line.Trim(known)).IsEmpty && !DelimitedTable.IsComment(line))
            {
                row.Clear(text.Number);
                row.Unterminated = !text.Terminated;
                if ((DelimitedTable.TrySplit(line, known, row) ? Add(row) : "not a row of a sweep") is { } fault)
                {
                    skipped.Add(fault, row.Number);
                }
            }
        }

        EndSweep();
        string range = $"It sweeps from {Wording.Number(lowestHz / 1e6)} to {Wording.Number(highestHz / 1e6)} MHz";
        string outside = string.Join(" or ", channels.Where(channel => !channel.EverWhole).Select(channel => Wording.Number(channel.FrequencyMHz)));
        if (lowestHz < highestHz && !Array.Exists(channels, channel => channel.EverWhole))
        {
            throw channels.Length == 0
                ? new SpectrumException("MissingFrequency", $"{range}. Choose its channels with -FrequencyMHz and -BandwidthMHz.")
                : new SpectrumException("FrequencyNotFound", $"{range}, and no sweep covers the whole channel at {outside} MHz. Check -FrequencyMHz and -BandwidthMHz.");
        }

        next.Finish();
        if (lowestHz < highestHz && outside.Length > 0)
        {
            work.Warn($"{range}, and no sweep covers the whole channel at {outside} MHz.");
        }

        if (localTime && options.TimeZone is null && options.TrackPaths.Length > 0)
        {
            work.Warn("Its times are the logging computer's local time, and were taken as UTC. Give -TimeZone, or the readings may be put at the wrong points of the track.");
        }
    }

    /// <summary>The separator, if the line begins as a sweep's row does.</summary>
    private static char? SeparatorOf(ReadOnlySpan<char> line)
    {
        int at = line.IndexOfAny(",;\t");
        if (at is < 6 or > 12 || !char.IsAsciiDigit(line[at - 2]) || !line.Contains(':'))
        {
            return null;
        }

        var (row, numbers) = (new Row(), new NumberReader());
        DelimitedTable.TrySplit(line[..Math.Min(line.Length, 200)], line[at], row);
        return row[1].Contains(':') && WrittenTime.TryRead($"{row[0]} {row[1]}", out _)
            && numbers.TryRead(row[2], false, out double low, out _) && numbers.TryRead(row[3], false, out double high, out _) && numbers.TryRead(row[4], false, out double step, out _)
            && high > Math.Max(low, 1e4) && step > 0 && step <= 1.01 * (high - low) && row.Count > FirstBin ? line[at] : null;
    }

    private string? Add(Row row)
    {
        if (row.Count <= FirstBin)
        {
            return SkippedRows.MissingFields;
        }

        if (!numbers.TryRead(row[2], false, out double low, out _) || !numbers.TryRead(row[3], false, out double high, out _) || !numbers.TryRead(row[4], false, out double step, out _)
            || !(high > low && step > 0))
        {
            return "not a row of a sweep";
        }

        // The width is printed rounded, and rtl_power repeats its last bin, so the range says how many bins count.
        int written = row.Count - FirstBin - (row[row.Count - 1].IsEmpty ? 1 : 0);
        double expected = Math.Max(1, Math.Round((high - low) / step)), slack = Math.Floor(expected * 0.005 / step);
        if (written < expected - slack || written < 1)
        {
            return SkippedRows.MissingFields;
        }

        // soapy_power alone writes its frequencies with a decimal point. Its times are UTC, and its levels are per hertz.
        bool soapy = row[2].ContainsAny('.', ',') && !row[2].ContainsAny('E', 'e');
        localTime |= !soapy;
        if (!times.TryRead($"{row[0]} {row[1]}", null, utc: soapy, out long ticks, out long monthFirst))
        {
            return "no date and time";
        }

        if (ticks != monthFirst)
        {
            throw TimeReader.AmbiguousDate(row[0].ToString());
        }

        if (!rangesInSweep.Add(low))
        {
            EndSweep();
            rangesInSweep.Add(low);
            sweptOnce = true;
        }

        sweepLine = rangesInSweep.Count == 1 ? row.Number : sweepLine;
        (lowestHz, highestHz) = (Math.Min(lowestHz, low), Math.Max(highestHz, high));
        int bins = (int)Math.Min(expected, written);
        foreach (var channel in channels)
        {
            AddBins(row, channel, low, (high - low) / bins, bins, soapy, ticks);
        }

        return null;
    }

    /// <summary>A channel has the bins whose centres lie in it; one that is narrower than a bin has the bin that holds its centre.</summary>
    private void AddBins(Row row, ChannelSum channel, double lowHz, double widthHz, int bins, bool perHertz, long ticks)
    {
        const double Rounding = 1e-6;
        double centre = (Math.Round(channel.FrequencyMHz * 1e6, 3) - lowHz) / widthHz, half = channel.BandwidthHz / widthHz / 2;
        var (first, end) = half < 0.5
            ? (Math.Floor(centre + Rounding), Math.Floor(centre + Rounding) + 1)
            : (Math.Ceiling(centre - half - 0.5 - Rounding), Math.Ceiling(centre + half - 0.5 - Rounding));
        int from = (int)Math.Clamp(first, 0, bins), to = (int)Math.Clamp(end, 0, bins);
        for (int bin = from; bin < to; bin++)
        {
            var cell = row[FirstBin + bin];
            if (numbers.TryRead(cell, false, out double level, out string? unit) && unit is null && Math.Abs(level) < 300)
            {
                channel.Power += Math.Pow(10, level / 10) * (perHertz ? widthHz : 1);
            }

            if (row.Unterminated && FirstBin + bin == row.Count - 1 && (cell.IndexOf('.') is < 0 || cell.Length - cell.IndexOf('.') < 3))
            {
                work.Warn($"The last line, {row.Number}, has no line end, and its last number, {Wording.Clip(cell)}, may have been cut. It was kept.");
            }
        }

        if (to > from)
        {
            (channel.Bins, channel.WholeBins) = (channel.Bins + to - from, end - first);
            (channel.FirstTicks, channel.LastTicks) = (channel.FirstTicks == 0 ? ticks : channel.FirstTicks, ticks);
        }
    }

    private void EndSweep()
    {
        foreach (var channel in channels)
        {
            // Hops need not share one grid of bins, so a wide channel may come a bin or two short.
            bool whole = channel.Bins > 0 && channel.Bins >= 0.995 * channel.WholeBins;
            channel.EverWhole |= whole;
            if (whole && channel.Power > 0)
            {
                var reading = Reading.Empty(sweepLine);
                (reading.RssDbm, reading.FrequencyMHz, reading.Relative) = (10 * Math.Log10(channel.Power), channel.FrequencyMHz, true);
                reading.UtcTicks = channel.FirstTicks + ((channel.LastTicks - channel.FirstTicks) / 2) + options.ClockOffset.Ticks;
                next.Add(ref reading);
            }
            else if (whole || (channel.EverWhole && channel.Bins > 0))
            {
                skipped.Add(whole ? "a sweep with no reading in the channel" : "a sweep that covers only part of the channel", sweepLine);
            }

            (channel.Power, channel.Bins, channel.FirstTicks) = (0, 0, 0);
        }

        rangesInSweep.Clear();
    }

    private sealed record ChannelSum(double FrequencyMHz, double BandwidthHz)
    {
        public double Power { get; set; }

        public int Bins { get; set; }

        /// <summary>How many bins a sweep that covers the channel gives it.</summary>
        public double WholeBins { get; set; }

        public long FirstTicks { get; set; }

        public long LastTicks { get; set; }

        public bool EverWhole { get; set; }
    }
}
