using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Priors;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Propagation;

/// <summary>What buildings take from a path, by the measures of <see cref="Skyline"/>.</summary>
internal sealed class BuildingLoss(ParameterList shared, IReadOnlyList<Building> buildings, double frequencyMHz)
    : MeasuredLoss(shared, DefaultPriors.BuildingLossesDb)
{
    private readonly Skyline skyline = new(buildings, frequencyMHz);

    public override double MeasuringCost { get; } = 8 + (buildings.Count / 4.0);

    public override float[][] Measure(Point3 source, Points points) => skyline.Measure(source, points);
}
