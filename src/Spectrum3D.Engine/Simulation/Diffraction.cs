using System.Runtime.CompilerServices;
using Spectrum3D.Engine.Propagation;

namespace Spectrum3D.Engine.Simulation;

/// <summary>Where a ray's ground track crosses a wall, or a ridge, which has no owner.</summary>
internal readonly record struct RoofEdge(double AlongM, double HeightM, Footprint? Owner);

/// <summary>Diffraction over a row of edges. Gains are power ratios to free space.</summary>
internal static class Diffraction
{
    /// <summary>
    /// Deygout's construction: the edge that obstructs most, and, if it cuts the line of sight, the worst on each side of it.
    /// The edges are in order along the path.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double OverRoofsGain(ReadOnlySpan<RoofEdge> edges, double lengthM, double fromZ, double toZ, double wavelengthM)
    {
        var (main, nu) = Worst(edges, (0, fromZ), (lengthM, toZ), wavelengthM);
        if (nu <= 0)
        {
            return KnifeEdge.Gain(nu);
        }

        var top = (edges[main].AlongM, edges[main].HeightM);
        double sides = KnifeEdge.Gain(Worst(edges[..main], (0, fromZ), top, wavelengthM).Nu) * KnifeEdge.Gain(Worst(edges[(main + 1)..], top, (lengthM, toZ), wavelengthM).Nu);

        // The lesser edges fade in as the main one's shadow deepens, so that the level does not jump at its border.
        double mainGain = KnifeEdge.Gain(nu);
        return nu >= 1 ? mainGain * sides : mainGain * Math.Pow(sides, nu);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (int Index, double Nu) Worst(ReadOnlySpan<RoofEdge> edges, (double AlongM, double Z) from, (double AlongM, double Z) to, double wavelengthM)
    {
        double spanM = to.AlongM - from.AlongM, riseM = to.Z - from.Z;
        double straightM = Math.Sqrt((spanM * spanM) + (riseM * riseM));
        var worst = (Index: -1, DetourM: double.NegativeInfinity);
        for (int i = 0; i < edges.Length; i++)
        {
            double before = edges[i].AlongM - from.AlongM, after = spanM - before, up = edges[i].HeightM - from.Z, down = up - riseM;
            double detourM = Math.Sqrt((before * before) + (up * up)) + Math.Sqrt((after * after) + (down * down)) - straightM;
            detourM = Math.CopySign(detourM, (up * spanM) - (riseM * before));
            worst = detourM > worst.DetourM ? (i, detourM) : worst;
        }

        return (worst.Index, KnifeEdge.Nu(worst.DetourM, wavelengthM));
    }
}
