namespace Spectrum3D.Engine.Numerics;

/// <summary>Order statistics.</summary>
internal static class Quantile
{
    /// <summary>The value below which the given share of <paramref name="sorted"/> lies, interpolated.</summary>
    public static double OfSorted(ReadOnlySpan<double> sorted, double share)
    {
        double place = share * (sorted.Length - 1);
        int below = (int)place;
        return sorted[below] + ((place - below) * (sorted[Math.Min(below + 1, sorted.Length - 1)] - sorted[below]));
    }

    public static double Of(IEnumerable<double> values, double share)
    {
        double[] sorted = [.. values];
        Array.Sort(sorted);
        return OfSorted(sorted, share);
    }
}
