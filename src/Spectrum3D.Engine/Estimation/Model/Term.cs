namespace Spectrum3D.Engine.Estimation;

/// <summary>
/// Where each unknown that all sources share stands in a <see cref="Hypothesis"/>. Receivers' offsets follow them, then the sources.
/// Stored models hold values in this order.
/// </summary>
internal static class Term
{
    /// <summary>ln of the path-loss exponent at the survey's typical height.</summary>
    public const int Exponent = 0;

    /// <summary>Equation 25's B.</summary>
    public const int HeightPower = 1;

    /// <summary>The power of cos² of the elevation in the antennas' gain: 0 for none, about 1.2 for one upright dipole.</summary>
    public const int Null = 2;

    /// <summary>The level, in dB, of noise and of all sources too far to place.</summary>
    public const int Background = 3;

    /// <summary>The strength about which the sources' own are spread.</summary>
    public const int TypicalStrength = 4;

    // The warp of the residuals, each as a logarithm: see ShadowWarp.
    public const int Slope = 5;
    public const int Skew = 6;
    public const int Kink = 7;

    // The mean of the warped residuals: how likely a shadow is overall, near the ground, and where the signal is weak.
    public const int Shade = 8;
    public const int ShadeByLowness = 9;
    public const int ShadeByLevel = 10;

    /// <summary>The gain, in dB, of a steep path over a level one, which skims the ground and all that stands on it.</summary>
    public const int Rise = 11;

    /// <summary>The first of the losses per unit of each measure in <see cref="Skyline"/>.</summary>
    public const int Wall = 12;

    public const int Offset = Wall + Skyline.Measures;
}

/// <summary>Where each of a source's unknowns stands among its own.</summary>
internal static class SourceTerm
{
    public const int X = 0;
    public const int Y = 1;

    /// <summary>ln of the height.</summary>
    public const int Height = 2;

    /// <summary>Its level at the reference distance, which, unlike its power, hardly trades against the exponent.</summary>
    public const int Strength = 3;

    /// <summary>Radians clockwise from north.</summary>
    public const int Bearing = 4;

    /// <summary>ln κ, where the main lobe's gain is exp(κ (cos(off axis) - 1)).</summary>
    public const int Sharpness = 5;

    /// <summary>ln of the gain outside the main lobe.</summary>
    public const int BackLobe = 6;

    /// <summary>ln of how much a path's rise counts towards being off axis: 0 for a pencil beam, far below for an upright fan.</summary>
    public const int Squash = 7;

    // The gain, in dB, towards the east and the north: surroundings and mountings favour one side of nearly every antenna.
    public const int LeanEast = 8;
    public const int LeanNorth = 9;

    public const int Count = 10;
}
