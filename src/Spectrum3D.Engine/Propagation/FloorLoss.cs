using System.Numerics;
using System.Runtime.CompilerServices;
using Spectrum3D.Engine.Numerics;
using Spectrum3D.Engine.Priors;
using Spectrum3D.Engine.Surveys;
using static Spectrum3D.Engine.Numerics.Simd;

namespace Spectrum3D.Engine.Propagation;

/// <summary>The loss through floors. Those after the first cost less, since the signal also goes round by stairs and windows.</summary>
internal sealed class FloorLoss(ParameterList shared, Storeys storeys, double groundM) : PathTerm
{
    private readonly int first = shared.Declare(DefaultPriors.FloorLossDb);
    private readonly int further = shared.Declare(DefaultPriors.FurtherFloorShare);

    [MethodImpl(Hot)]
    public override void AddGain(Paths paths, float[][] measures, double[] shared, double[] own, float[] gainDb)
    {
        Vector<float> floor = All(Math.Floor((paths.Source.Z - groundM) / storeys.HeightM)), perMetre = All(1 / storeys.HeightM), ground = All(groundM);
        Vector<float> firstDb = All(shared[first]), furtherDb = All(shared[first] * shared[further]);
        var heights = paths.Points.Z.Vectors();
        var gains = gainDb.Vectors();
        for (int v = 0; v < gains.Length; v++)
        {
            var crossed = Vector.Abs(Vector.Floor((heights[v] - ground) * perMetre) - floor);
            var one = Min(crossed, All(1f));
            gains[v] -= (firstDb * one) + (furtherDb * (crossed - one));
        }
    }
}
