namespace Spectrum3D.Formats.Reading.Sweeps;

/// <summary>
/// Moves readings from the end of their integration, which is stamped, to its middle, where the receiver was on average.
/// No row states the interval, so a sweep waits for the next to show it.
/// </summary>
internal sealed class IntegrationLag(ReadingStep next) : ReadingStep
{
    /// <summary>
    /// A longer interval counts only if the receiver listened for a fair share of it. Otherwise it was idle, as between scheduled
    /// runs.
    /// </summary>
    private const double LongestTrustedS = 60, LeastListening = 0.1;

    private readonly List<Reading> held = [];
    private double gapBeforeS = double.PositiveInfinity, dwellS;
    private int hops;
    private Hop? first;

    public void AddHop(Hop hop, bool startsSweep)
    {
        if (startsSweep && first is not null)
        {
            Release(
                hop.UtcTicks < first.UtcTicks
                    ? double.PositiveInfinity
                    : (double)(hop.UtcTicks - first.UtcTicks) / TimeSpan.TicksPerSecond);
        }

        (first, hops, dwellS) = startsSweep ? (hop, 1, hop.DwellS) : (first, hops + 1, dwellS + hop.DwellS);
    }

    public override void Add(ref Reading reading) => held.Add(reading);

    public override void Finish()
    {
        Release(double.PositiveInfinity);
        next.Finish();
    }

    private void Release(double gapAfterS)
    {
        double gapS = Math.Min(gapBeforeS, gapAfterS);
        double sweepS = gapS <= LongestTrustedS || dwellS >= LeastListening * gapS ? gapS : dwellS;
        double lagS = first?.Stamp switch { Stamp.EndOfSweep => sweepS / 2, Stamp.EndOfHop => sweepS / hops / 2, _ => 0 };
        held.ForEach(reading =>
        {
            reading.UtcTicks -= (long)(Math.Min(lagS, TimeSpan.FromDays(1).TotalSeconds) * TimeSpan.TicksPerSecond);
            next.Add(ref reading);
        });
        held.Clear();
        gapBeforeS = gapAfterS;
    }
}
