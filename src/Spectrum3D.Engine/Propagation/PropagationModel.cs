using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Propagation;

/// <summary>Sources and the law by which their signal fades, learned from a survey. Immutable, and safe on many threads.</summary>
internal abstract class PropagationModel(ModelState state) : ILevelField
{
    /// <summary>All that there is to the model: one restored from it predicts the same, bit for bit.</summary>
    public ModelState State { get; } = state;

    public Survey Survey => State.Survey;

    public IReadOnlyList<Source> Sources => State.Sources;

    public IReadOnlyList<Building> Buildings => State.Site.Buildings;

    /// <summary>Equation 25's A: the path-loss exponent is A·h^B.</summary>
    public abstract double A { get; }

    public abstract double B { get; }

    /// <summary>The readings' standard deviation about <see cref="Formula"/>.</summary>
    public abstract double SigmaDb { get; }

    /// <summary>Null where the readings show no floor.</summary>
    public abstract double? NoiseFloorDbm { get; }

    /// <summary>The bare formula, with no kriged correction.</summary>
    public abstract ILevelField Formula { get; }

    public abstract (float[] RssDbm, float[] UncertaintyDb) Predict(double[] x, double[] y, double[] z, Work work);
}
