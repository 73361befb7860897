using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Propagation;

/// <summary>One part of the gain, in dB, from a source's first metre to a point. It declares its parameters when it is made, and is immutable.</summary>
internal abstract class PathTerm
{
    /// <summary>What measuring one path costs, in evaluations of a path by all the plain terms. The sampler's budget follows it.</summary>
    public virtual double MeasuringCost => 0;

    /// <summary>What the term must know of each path whatever its parameters, such as what obstructs it. It is kept until the source moves.</summary>
    /// <param name="source">In the datum.</param>
    public virtual float[][] Measure(Point3 source, Points points) => [];

    /// <param name="measures">What <see cref="Measure"/> gave for this source and these points.</param>
    /// <param name="shared">The values of the parameters that all sources share.</param>
    /// <param name="own">The values of the source's own parameters.</param>
    public abstract void AddGain(Paths paths, float[][] measures, double[] shared, double[] own, float[] gainDb);
}
