using System.Runtime.CompilerServices;

namespace Spectrum3D.Engine.Simulation;

/// <summary>Where a ray's ground track crosses a wall.</summary>
internal readonly record struct RoofEdge(double AlongM, double HeightM, Footprint Owner);

/// <summary>Knife-edge diffraction. Gains are power ratios to free space.</summary>
internal static class Diffraction
{
    /// <summary>Below this Fresnel parameter an edge takes nothing away.</summary>
    private const double ClearNu = -0.78;

    /// <summary>ITU-R P.526's approximation, J = 6.9 + 20 log10(√((ν - 0.1)² + 1) + ν - 0.1) dB.</summary>
    public static double KnifeEdgeGain(double nu)
    {
        if (nu <= ClearNu)
        {
            return 1;
        }

        double root = Math.Sqrt(((nu - 0.1) * (nu - 0.1)) + 1) + nu - 0.1;
        return 0.20417379 / (root * root);
    }

    /// <summary>
    /// The Fresnel parameter of an edge that stands <paramref name="offsetM"/> beyond the straight line: 2√(detour / λ), which holds at steep angles too.
    /// </summary>
    public static double Nu(double detourM, double offsetM, double wavelengthM) => Math.CopySign(2 * Math.Sqrt(Math.Max(0, detourM) / wavelengthM), offsetM);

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
            return KnifeEdgeGain(nu);
        }

        var top = (edges[main].AlongM, edges[main].HeightM);
        double sides = KnifeEdgeGain(Worst(edges[..main], (0, fromZ), top, wavelengthM).Nu) * KnifeEdgeGain(Worst(edges[(main + 1)..], top, (lengthM, toZ), wavelengthM).Nu);

        // The lesser edges fade in as the main one's shadow deepens, so that the level does not jump at its border.
        double mainGain = KnifeEdgeGain(nu);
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

        return (worst.Index, Nu(Math.Abs(worst.DetourM), worst.DetourM, wavelengthM));
    }
}
