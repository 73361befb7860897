using Spectrum3D.Engine.Sources;

namespace Spectrum3D.Engine.Monitoring;

/// <summary>A source's stated error as a normal distribution.</summary>
internal static class SourceError
{
    /// <summary>The radius, in sigmas, that a round two-dimensional normal exceeds with this probability: Rayleigh's distribution.</summary>
    public static double RadiusInSigmas(double probability) => Math.Sqrt(-2 * Math.Log(probability));

    /// <summary>One sigma along either horizontal axis; null where the method states no error.</summary>
    public static double? PositionSigmaM(this Source source) => source.ErrorRadiusM / RadiusInSigmas(0.05);
}
