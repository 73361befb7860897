using Spectrum3D.Engine;

namespace Spectrum3D.Formats.Reading.Sweeps;

/// <summary>Turns hops into a reading for each sweep and channel. A sweep ends when a hop's range comes round again.</summary>
internal sealed class SweepReader
{
    private const string ChooseChannels = "Choose its channels with -FrequencyMHz and -BandwidthMHz.";

    private readonly ImportOptions options;
    private readonly Work work;
    private readonly SkippedRows skipped, weakened;
    private readonly ReadingStep next;
    private readonly ChannelPower[] channels;
    private readonly HashSet<ChannelPower> covered = [];
    private readonly HashSet<double> rangesInSweep = [];
    private double lowestHz = double.MaxValue, highestHz = double.MinValue;
    private long sweepLine;
    private bool sweptOnce;

    public SweepReader(ImportOptions options, Work work, SkippedRows skipped, ReadingStep next)
    {
        (this.options, this.work, this.skipped, weakened) = (options, work, skipped, new SkippedRows(skipped.Noun));
        this.next = options.TrackPaths.Length > 0 ? new IntegrationLag(next) : next;
        channels = [.. options.FrequenciesMHz.Distinct().Select(frequency => new ChannelPower(frequency, (options.BandwidthMHz ?? 0) * 1e6))];
        if (!options.PositionIsGiven)
        {
            throw new SpectrumException(
                "MissingPosition",
                "A sweep log has no positions. Give -Position latitude,longitude,height for a fixed sensor, or -Track with a GPS log."
                + (channels.Length == 0 ? $" {ChooseChannels}" : ""));
        }
    }

    /// <summary>Whether the powers are in mW, and not on a scale of the receiver's own.</summary>
    public bool Calibrated { get; init; }

    /// <summary>Whether the times are the logging computer's.</summary>
    public bool HasLocalTimes { get; set; }

    /// <summary>With no channel chosen, one sweep is enough to show the range in the error.</summary>
    public bool WantsMore => channels.Length > 0 || !sweptOnce;

    /// <inheritdoc cref="ChannelPower.Add"/>
    public void Add(Hop hop, long line, Func<int, double> powerOf)
    {
        if (!rangesInSweep.Add(hop.LowHz))
        {
            EndSweep();
            rangesInSweep.Add(hop.LowHz);
            sweptOnce = true;
        }

        sweepLine = rangesInSweep.Count == 1 ? line : sweepLine;
        (next as IntegrationLag)?.AddHop(hop, startsSweep: rangesInSweep.Count == 1);
        (lowestHz, highestHz) = (Math.Min(lowestHz, hop.LowHz), Math.Max(highestHz, hop.HighHz));
        Array.ForEach(channels, channel => channel.Add(hop, powerOf));
    }

    public void Finish()
    {
        EndSweep();
        string range = $"It sweeps from {Wording.Number(lowestHz / 1e6)} to {Wording.Number(highestHz / 1e6)} MHz";
        string outside = string.Join(" or ", channels.Except(covered).Select(channel => Wording.Number(channel.FrequencyMHz)));
        string uncovered = $"{range}, and no sweep covers the whole channel at {outside} MHz.";
        if (lowestHz < highestHz && covered.Count == 0)
        {
            throw channels.Length == 0
                ? new SpectrumException("MissingFrequency", $"{range}. {ChooseChannels}")
                : new SpectrumException("FrequencyNotFound", $"{uncovered} Check -FrequencyMHz and -BandwidthMHz.");
        }

        next.Finish();
        if (lowestHz < highestHz && outside.Length > 0)
        {
            work.Warn(uncovered);
        }

        if (weakened.Count > 0)
        {
            work.Warn($"{Wording.Count(weakened.Count, "sample")} may read low, for lack of bins: {weakened}.");
        }

        if (HasLocalTimes && options.TimeZone is null && options.TrackPaths.Length > 0)
        {
            work.Warn("Its times are the logging computer's local time, and were taken as UTC. "
                + "Give -TimeZone, or the readings may be put at the wrong points of the track.");
        }
    }

    private void EndSweep()
    {
        foreach (var channel in channels)
        {
            var sum = channel.Take();
            if (sum is { IsWhole: true })
            {
                covered.Add(channel);
            }

            if (sum is { IsWhole: true, Power: > 0 })
            {
                Give(channel, sum);
            }
            else if (sum is not null && covered.Contains(channel))
            {
                skipped.Add(
                    sum.IsWhole ? "a sweep with no reading in the channel" : "a sweep that covers only part of the channel",
                    sweepLine);
            }
        }

        rangesInSweep.Clear();
    }

    private void Give(ChannelPower channel, ChannelPower.Sum sum)
    {
        if (sum.HasEmptyBins)
        {
            weakened.Add("empty bins in the channel", sweepLine);
        }

        var reading = Reading.Empty(sweepLine);
        (reading.RssDbm, reading.FrequencyMHz) = (10 * Math.Log10(sum.Power), channel.FrequencyMHz);
        (reading.Calibrated, reading.Relative) = (Calibrated, !Calibrated);
        reading.UtcTicks = sum.UtcTicks + options.ClockOffset.Ticks;
        next.Add(ref reading);
    }
}
