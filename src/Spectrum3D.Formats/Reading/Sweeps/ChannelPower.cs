namespace Spectrum3D.Formats.Reading.Sweeps;

/// <summary>
/// Adds up one channel's bins over one sweep. A channel has the bins whose centres lie in it; one that is narrower than a bin has
/// the nearest.
/// </summary>
internal sealed class ChannelPower(double frequencyMHz, double bandwidthHz)
{
    private const double Rounding = 1e-6;

    /// <summary>Hops need not share one grid of bins, so a wide channel may come a bin or two short.</summary>
    private const double MostMissing = 0.005;

    private readonly double centreHz = Math.Round(frequencyMHz * 1e6, 3);
    private readonly List<Part> parts = [];

    public double FrequencyMHz => frequencyMHz;

    /// <param name="powerOf">A bin's linear power; NaN for an empty one.</param>
    public void Add(Hop hop, Func<int, double> powerOf)
    {
        double centre = (centreHz - hop.FirstCentreHz) / hop.StepHz, half = bandwidthHz / hop.StepHz / 2;
        var (first, end) = (Math.Ceiling(centre - half - Rounding), Math.Ceiling(centre + half - Rounding));
        if (half < 0.5)
        {
            first = Math.Floor(centre + 0.5 + Rounding);
            first = centreHz >= hop.LowHz && centreHz < hop.HighHz ? Math.Clamp(first, 0, hop.Count - 1) : first;
            end = first + 1;
        }

        // A hop that only touches the channel is kept too, since it shows that no bin is missing on its side.
        int from = (int)Math.Clamp(first, 0, hop.Count), to = (int)Math.Clamp(end, 0, hop.Count);
        if (to > from || (half >= 0.5 && end >= 0 && first <= hop.Count))
        {
            double[] powers = [.. Enumerable.Range(from, to - from).Select(powerOf)];
            parts.Add(new Part(hop, from, powers, Below: Math.Max(0, -first), Above: Math.Max(0, end - hop.Count)));
        }
    }

    /// <summary>Ends the sweep. Null if it had no bin in the channel.</summary>
    public Sum? Take()
    {
        // A hop that holds the whole channel is used alone. Its filter is flattest in its middle.
        var best = parts.Where(part => part.Below + part.Above == 0)
            .MinBy(part => Math.Abs(part.Hop.LowEdgeHz + part.Hop.HighEdgeHz - (2 * centreHz)));
        List<Part> all = best is null ? [.. parts.OrderBy(part => part.Hop.FirstCentreHz)] : [best];
        var filled = all.FindAll(part => part.Powers.Length > 0);
        parts.Clear();
        if (filled.Count == 0)
        {
            return null;
        }

        double inGaps = all.Zip(all.Skip(1), (a, b) => Math.Max(0, Math.Round((b.Hop.LowEdgeHz - a.Hop.HighEdgeHz) / a.Hop.StepHz)))
            .Sum();
        double missing = all[0].Below + inGaps + all[^1].Above;
        long earliest = filled.Min(part => part.Hop.UtcTicks), latest = filled.Max(part => part.Hop.UtcTicks);
        return new Sum(
            Enumerable.Range(0, filled.Count).Sum(i => PowerOf(filled, i)),
            IsWhole: missing <= MostMissing * filled.Sum(part => part.Powers.Length),
            HasEmptyBins: filled.Exists(part => Array.Exists(part.Powers, double.IsNaN)),
            earliest + ((latest - earliest) / 2));
    }

    /// <summary>Where two hops overlap, each counts up to the middle of the overlap.</summary>
    private static double PowerOf(List<Part> parts, int index)
    {
        var (hop, from, powers, _, _) = parts[index];
        double lowHz = index > 0 ? (parts[index - 1].Hop.HighEdgeHz + hop.LowEdgeHz) / 2 : double.NegativeInfinity;
        double highHz = index + 1 < parts.Count ? (hop.HighEdgeHz + parts[index + 1].Hop.LowEdgeHz) / 2 : double.PositiveInfinity;
        double total = 0;
        for (int i = 0; i < powers.Length; i++)
        {
            double edgeHz = hop.LowEdgeHz + ((from + i) * hop.StepHz);
            double share = Math.Max(0, Math.Min(edgeHz + hop.StepHz, highHz) - Math.Max(edgeHz, lowHz)) / hop.StepHz;
            total += double.IsNaN(powers[i]) ? 0 : share * powers[i];
        }

        return total;
    }

    public sealed record Sum(double Power, bool IsWhole, bool HasEmptyBins, long UtcTicks);

    /// <summary>A hop's bins in the channel, and how many more of its grid's the channel has below and above it.</summary>
    private sealed record Part(Hop Hop, int From, double[] Powers, double Below, double Above);
}
