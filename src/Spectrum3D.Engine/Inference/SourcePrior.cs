using Spectrum3D.Engine.Priors;

namespace Spectrum3D.Engine.Inference;

/// <summary>What is believed of one source before the readings. Places and levels are in the datum.</summary>
internal sealed record SourcePrior
{
    public const int Height = 0;

    /// <summary>How far off a pinned position may be.</summary>
    public const int Blur = 1;

    private readonly Parameter[] own = [];

    /// <summary>Its own parameters, which start with its height and its blur.</summary>
    public required Parameter[] Own
    {
        get => own;
        init => (own, Free) = (value, [.. Enumerable.Range(0, value.Length).Where(p => !value[p].IsFixed)]);
    }

    /// <summary>Those of them that are not fixed.</summary>
    public int[] Free { get; private init; } = [];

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
