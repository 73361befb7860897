namespace Spectrum3D.Engine.Measurements;

/// <summary>The likelihood of one kind of observation. It declares its parameters when it is made.</summary>
internal interface IMeasurement
{
    /// <summary>How many observations it has.</summary>
    int Count { get; }

    /// <summary>The same with a workspace of its own, for another thread.</summary>
    IMeasurement Fork();

    /// <summary>Up to a constant.</summary>
    double LogLikelihood(double[] shared, ReadOnlySpan<Emission> sources);

    /// <summary>
    /// Writes how much of each observation one source accounts for, weighted by how much that says of its place. This tells which source of one
    /// draw is which of another. It returns the source's largest share of any observation.
    /// </summary>
    double Attribute(double[] shared, ReadOnlySpan<Emission> sources, int source, Span<float> shares);
}
