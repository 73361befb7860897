using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Priors;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Propagation;

/// <summary>The shadows that a calibration mapped round each fixed receiver. They apply to those receivers' readings, and to no other point.</summary>
internal sealed class CalibratedShadow(ParameterList shared, Points receivers, ShadowMap?[] maps)
    : MeasuredLoss(shared, Parameter.Fixed("CalibratedShadowWeight", 1))
{
    public override double MeasuringCost => 4;

    public override float[][] Measure(Point3 source, Points points)
    {
        var lossDb = new float[points.Length];
        for (int i = 0; points == receivers && i < maps.Length; i++)
        {
            lossDb[i] = -maps[i]?.GainDb(source.X - points.X[i], source.Y - points.Y[i]) ?? 0;
        }

        return [lossDb];
    }
}
