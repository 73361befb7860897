namespace Spectrum3D.Engine.Paper;

/// <summary>The unit in which SFLA compares the readings with its prediction.</summary>
internal enum SflaCost
{
    /// <summary>Equation 17 as printed, in which the strongest few readings decide.</summary>
    Watt,

    /// <summary>Every reading counts alike.</summary>
    Decibel,
}

/// <summary>SFLA's settings. The paper gives none of the sizes: larger ones find the best fit more often, and take longer in proportion.</summary>
internal sealed record SflaOptions
{
    /// <summary>M, the number of subgroups.</summary>
    public int MemeplexCount { get; init; } = 20;

    /// <summary>Frogs in each memeplex.</summary>
    public int FrogCount { get; init; } = 10;

    /// <summary>Q, the leaps in each memeplex between two shuffles.</summary>
    public int LocalStepCount { get; init; } = 10;

    /// <summary>The most shuffles. The search ends sooner once it has stalled.</summary>
    public int ShuffleCount { get; init; } = 500;

    /// <summary>λ runs from 0 to this. At the paper's 1 no frog ever passes its leader, and the population shrinks onto a poor point.</summary>
    public double StepFactor { get; init; } = 2;

    /// <summary>ε max: the longest leap in any one parameter, as a share of that parameter's range.</summary>
    public double MaximumStep { get; init; } = 1;

    /// <summary>α, equation 15's path-loss exponent.</summary>
    public double Alpha { get; init; } = 2;

    public SflaCost Cost { get; init; } = SflaCost.Watt;
}
