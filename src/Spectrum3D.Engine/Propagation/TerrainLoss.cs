using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Priors;
using Spectrum3D.Engine.Sites;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Propagation;

/// <summary>Diffraction over the terrain, by <see cref="DeltaBullington"/>. Each of its two parts has a learned weight.</summary>
internal sealed class TerrainLoss(ParameterList shared, Terrain terrain, double frequencyMHz)
    : MeasuredLoss(shared, DefaultPriors.BullingtonWeight, DefaultPriors.SmoothEarthWeight)
{
    public override double MeasuringCost => 16;

    public override float[][] Measure(Point3 source, Points points)
    {
        float[] bullingtonDb = new float[points.Length], deltaDb = new float[points.Length];
        var from = points.Datum.FromLocal(source);
        for (int i = 0; i < points.Count; i++)
        {
            var loss = DeltaBullington.Over(terrain, from, points.Datum.FromLocal(points[i]), frequencyMHz, Tuning.ProfilePoints);
            (bullingtonDb[i], deltaDb[i]) = ((float)loss.BullingtonDb, (float)loss.DeltaDb);
        }

        return [bullingtonDb, deltaDb];
    }
}
