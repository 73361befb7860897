using Spectrum3D.Engine.Priors;

namespace Spectrum3D.Engine.Inference;

/// <summary>What is believed of one source before the readings. Places and levels are in the datum.</summary>
/// <param name="Own">Its own parameters, which start with its height and its blur.</param>
internal sealed record SourcePrior(Parameter[] Own)
{
    public const int Height = 0;

    /// <summary>How far off a pinned position may be.</summary>
    public const int Blur = 1;

    /// <summary>Those of its own parameters that are not fixed.</summary>
    public int[] Free { get; } = [.. Enumerable.Range(0, Own.Length).Where(p => !Own[p].IsFixed)];

    /// <summary>Where it starts; null to start from the readings.</summary>
    public (double X, double Y)? Start { get; init; }

    /// <summary>Whether it stays where it starts.</summary>
    public bool IsPinned { get; init; }

    /// <summary>Its level at 1 m; null where it is one of a population about the typical level.</summary>
    public StudentPrior? LevelDb { get; init; }

    /// <summary>Whether it is in every draw.</summary>
    public bool IsPermanent { get; init; }

    /// <summary>1 for the bins that can hear it and 0 for the rest; null for all.</summary>
    public float[]? Reach { get; init; }
}
