using Spectrum3D.Engine.Numerics;

namespace Spectrum3D.Engine.Propagation;

/// <summary>The paper's path-loss formulas, with d in metres and f in GHz. Distances and heights count as no less than 1 m.</summary>
internal static class PaperLaw
{
    /// <summary>Equation 1.</summary>
    public static double FreeSpaceLossDb(double frequencyMHz, double distanceM) => Decibel.FirstMetreLoss(frequencyMHz) + (20 * Math.Log10(Math.Max(1, distanceM)));

    /// <summary>Equation 25's path-loss exponent, A·h^B, for a receiver at height h.</summary>
    public static double Exponent(double a, double b, double heightM) => a * Math.Pow(Math.Max(1, heightM), b);
}
