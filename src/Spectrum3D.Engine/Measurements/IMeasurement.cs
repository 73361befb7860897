namespace Spectrum3D.Engine.Measurements;

/// <summary>What some observations say of one source in one draw.</summary>
/// <param name="Share">Its largest share of any of them.</param>
/// <param name="ExcessDb">How far the clearer of the readings nearest to it lie above its level.</param>
internal readonly record struct Attribution(double Share, double ExcessDb);

/// <summary>The likelihood of one kind of observation. It declares its parameters when it is made.</summary>
internal interface IMeasurement
{
    /// <summary>How many observations it has.</summary>
    int Count { get; }

    /// <summary>Whether the posterior's learning rate applies to it. That allows for faults of the path terms, so it does if it rests on them.</summary>
    bool IsTempered { get; }

    /// <summary>The same with a workspace of its own, for another thread.</summary>
    IMeasurement Fork();

    /// <summary>Up to a constant.</summary>
    double LogLikelihood(double[] shared, ReadOnlySpan<Emission> sources);

    /// <summary>
    /// Writes how much of each observation one source accounts for, weighted by how much that says of its place. This tells which source of one
    /// draw is which of another.
    /// </summary>
    Attribution Attribute(double[] shared, ReadOnlySpan<Emission> sources, int source, Span<float> shares);
}
