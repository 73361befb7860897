using Spectrum3D.Engine.Geometry;

namespace Spectrum3D.Engine.Inference;

/// <summary>One sample of the posterior.</summary>
internal sealed record Draw(double[] Shared, double TypicalLevelDb, DrawnSource[] Sources, double LogLikelihood);

/// <param name="Position">In the datum.</param>
/// <param name="LevelDb">At 1 m, in the datum.</param>
/// <param name="Shares">How much of each observation it accounts for.</param>
internal sealed record DrawnSource(SourcePrior Prior, Point3 Position, double LevelDb, double[] Own, float[] Shares)
{
    /// <summary>Whether it is the greater part of any observation. One that is not is the prior's alone.</summary>
    public bool IsHeard { get; init; }

    /// <summary>How far the clearer of the readings nearest to it lie above its level.</summary>
    public double ExcessDb { get; init; }
}
