namespace Spectrum3D.Engine.Propagation;

/// <summary>Diffraction by one sharp edge, as a function of its Fresnel parameter ν (ITU-R P.526, and equation 12 of P.1812).</summary>
internal static class KnifeEdge
{
    /// <summary>Below this Fresnel parameter an edge takes nothing away.</summary>
    public const double ClearNu = -0.78;

    /// <summary>The formula's 6.9 dB as a power ratio.</summary>
    private const double OffsetGain = 0.20417379;

    /// <summary>J(ν) = 6.9 + 20 log10(√((ν - 0.1)² + 1) + ν - 0.1).</summary>
    public static double LossDb(double nu) => nu <= ClearNu ? 0 : -10 * Math.Log10(Gain(nu));

    /// <summary>J(ν) as a power ratio to free space.</summary>
    public static double Gain(double nu)
    {
        if (nu <= ClearNu)
        {
            return 1;
        }

        double root = Math.Sqrt(((nu - 0.1) * (nu - 0.1)) + 1) + nu - 0.1;
        return OffsetGain / (root * root);
    }

    /// <summary>ν = 2√(detour / λ), which holds at steep angles too.</summary>
    /// <param name="detourM">How much longer the way over the edge is than the straight line; negative for an edge below the line.</param>
    public static double Nu(double detourM, double wavelengthM) => Math.CopySign(2 * Math.Sqrt(Math.Abs(detourM) / wavelengthM), detourM);
}
