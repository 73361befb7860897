using Spectrum3D.Engine.Numerics;

namespace Spectrum3D.Engine.Surveys;

/// <summary>The level at which a receiver stops following the signal, so that a reading there says only "at most this".</summary>
/// <param name="SigmaDb">The scatter of readings at the floor. Zero means that they are clipped; otherwise the floor adds to the signal.</param>
internal readonly record struct NoiseFloor(double LevelDbm, double SigmaDb)
{
    /// <summary>How many sigmas above the floor a reading must be to show a signal.</summary>
    private const double ClearSigmas = 2.5;

    /// <summary>The widths tried for a pile of readings at the bottom. A wider floor is left to the model's background term.</summary>
    private static readonly double[] PileWidthsDb = [0.6, 1.2, 2.4];

    /// <summary>The signal in a reading, or, if it is at the floor, the most that the signal can be.</summary>
    public (double LevelDbm, bool AtMost) Signal(double readingDbm)
    {
        double limit = LevelDbm + (ClearSigmas * SigmaDb);
        double level = Math.Max(readingDbm, limit);
        return (SigmaDb > 0 ? Decibel.Subtract(level, LevelDbm) : level, readingDbm <= limit);
    }

    /// <summary>Looks for a floor: readings thin out towards their lowest unless something stops them, and then they pile up.</summary>
    public static NoiseFloor? Detect(ReadOnlySpan<double> sorted)
    {
        double lowest = sorted[0];
        int ties = CountUpTo(sorted, lowest);
        if (ties == sorted.Length)
        {
            return null;
        }

        // Rounded readings tie as well, but then the next value is as common.
        if (ties >= 3 && ties > 2 * (CountUpTo(sorted, sorted[ties]) - ties) && IsPile(sorted, ties, lowest, 0.1))
        {
            return new NoiseFloor(lowest, 0);
        }

        double bottom = sorted[sorted.Length / 200];
        foreach (double width in PileWidthsDb)
        {
            int count = CountUpTo(sorted, bottom + width);
            if (count >= Math.Max(4, sorted.Length / 10) && sorted[^1] > bottom + (4 * width) + 3 && IsPile(sorted, count, bottom, width))
            {
                // Weak signals widen the pile's upper side, so its lower side gives the scatter.
                double level = Quantile.OfSorted(sorted[..count], 0.5);
                return new NoiseFloor(level, Math.Max(level - Quantile.OfSorted(sorted[..count], 0.16), width / 4));
            }
        }

        return null;
    }

    /// <summary>Whether the lowest readings lie several times as densely as those just above them.</summary>
    private static bool IsPile(ReadOnlySpan<double> sorted, int count, double bottom, double width) =>
        count > 0.8 * (CountUpTo(sorted, bottom + (4 * width)) - count);

    private static int CountUpTo(ReadOnlySpan<double> sorted, double level)
    {
        int count = 0;
        while (count < sorted.Length && sorted[count] <= level)
        {
            count++;
        }

        return count;
    }
}
