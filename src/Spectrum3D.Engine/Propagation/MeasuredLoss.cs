using System.Runtime.CompilerServices;
using Spectrum3D.Engine.Numerics;
using Spectrum3D.Engine.Priors;

namespace Spectrum3D.Engine.Propagation;

/// <summary>A loss that is a weighted sum of what is measured along each path. The weights are learned, so poor data does no harm.</summary>
internal abstract class MeasuredLoss(ParameterList shared, params Parameter[] weights) : PathTerm
{
    private readonly int[] slots = Array.ConvertAll(weights, shared.Declare);

    [MethodImpl(Simd.Hot)]
    public sealed override void AddGain(Paths paths, float[][] measures, double[] shared, double[] own, float[] gainDb)
    {
        var gains = gainDb.Vectors();
        for (int m = 0; m < measures.Length; m++)
        {
            var weight = Simd.All(shared[slots[m]]);
            var measure = measures[m].Vectors();
            for (int v = 0; v < gains.Length; v++)
            {
                gains[v] -= weight * measure[v];
            }
        }
    }
}
