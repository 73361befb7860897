namespace Spectrum3D.Engine.Propagation;

/// <summary>Anything that can say the level at any point: a model, an interpolator, a simulated scene.</summary>
internal interface ILevelField
{
    /// <summary>
    /// The level at each point, with one sigma of a new reading there (NaN where the method has none).
    /// A point's result does not depend on the other points. Callers pass up to about a million at a time.
    /// </summary>
    (float[] RssDbm, float[] UncertaintyDb) Predict(double[] x, double[] y, double[] z, Work work);
}
