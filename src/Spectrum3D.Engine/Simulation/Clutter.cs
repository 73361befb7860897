namespace Spectrum3D.Engine.Simulation;

/// <summary>The mean loss by houses and trees that a scene does not draw: beyond a breakpoint, the level falls with a steeper exponent.</summary>
internal sealed record Clutter(double Exponent, double BreakpointM)
{
    /// <summary>The power ratio to free space.</summary>
    public double Gain(double distanceM) => distanceM > BreakpointM ? Math.Pow(BreakpointM / distanceM, Exponent - 2) : 1;

    /// <summary>Where a signal has fallen as far as it would in free space at a distance.</summary>
    public double Shorten(double freeSpaceM) => freeSpaceM > BreakpointM ? BreakpointM * Math.Pow(freeSpaceM / BreakpointM, 2 / Exponent) : freeSpaceM;
}
