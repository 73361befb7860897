using System.Numerics;
using System.Runtime.CompilerServices;
using Spectrum3D.Engine.Numerics;
using static Spectrum3D.Engine.Numerics.Lanes;

namespace Spectrum3D.Engine.Estimation;

/// <summary>
/// The rising curve that turns residuals in dB into normal scores. Shadows subtract far more than reflections add, so it is steep
/// above zero and shallow below: with u = r / kink, its slope is slope × (1 + skew × (1 + u / √(1 + u²)) / 2).
/// With no skew it is a straight line, and the residuals are log-normal as in equation 25.
/// </summary>
internal readonly struct ShadowWarp(Hypothesis h)
{
    private readonly float slope = (float)Math.Exp(h[Term.Slope]);
    private readonly float skew = (float)Math.Exp(h[Term.Slope] + h[Term.Skew]);
    private readonly float kink = (float)Math.Exp(h[Term.Kink]);
    private readonly float shade = (float)h[Term.Shade];
    private readonly float byLowness = (float)h[Term.ShadeByLowness];

    /// <summary>The change in the scores' mean for each dB of level.</summary>
    public float ByLevel { get; } = (float)h[Term.ShadeByLevel] / 10;

    /// <summary>A start for a fit that runs along the top of the readings: the sources raised, and most readings in deep shadows below them.</summary>
    public static Hypothesis AlongTheTop(Hypothesis h, double liftDb)
    {
        h = h.Copy();
        (h[Term.Slope], h[Term.Skew], h[Term.Kink], h[Term.Shade]) = (-Math.Log(8), Math.Log(6), Math.Log(1.3), -1);
        for (int k = 0; k < h.Count; k++)
        {
            h[k, SourceTerm.Strength] += h.Traits[k].FixedPower ? 0 : liftDb;
        }

        return h;
    }

    /// <summary>The scores' mean at points of the given lowness and unshadowed level.</summary>
    [MethodImpl(Inline)]
    public Vector<float> Mean(Vector<float> lowness, Vector<float> levelDb) => All(shade) + (All(byLowness) * lowness) + (All(ByLevel) * levelDb);

    [MethodImpl(Inline)]
    public Vector<float> Score(Vector<float> residualDb, out Vector<float> steepness)
    {
        var u = residualDb * All(1 / kink);
        var root = Vector.SquareRoot(All(1f) + (u * u));
        steepness = All(slope + (skew / 2)) + (All(skew / 2) * u / root);
        return (All(slope) * residualDb) + (All(skew * kink / 2) * (u + root - All(1f)));
    }

    /// <summary>The residual that has the given score, by bisection.</summary>
    public float Residual(float score)
    {
        float low = -Math.Abs(score) / slope, high = -low;
        for (int step = 0; step < 24; step++)
        {
            float middle = (low + high) / 2;
            (low, high) = Score(All(middle), out _)[0] < score ? (middle, high) : (low, middle);
        }

        return low;
    }

    /// <summary>
    /// The derivatives of the score and of the logarithm of its steepness by Slope, Skew and Kink, and last by the residual.
    /// </summary>
    [MethodImpl(Inline)]
    public void Derivatives(Vector<float> residualDb, Span<Vector<float>> ofScore, Span<Vector<float>> ofLogSteepness)
    {
        var score = Score(residualDb, out var steepness);
        var u = residualDb * All(1 / kink);
        var root = Vector.SquareRoot(All(1f) + (u * u));
        var bend = All(skew / 2) / (root * root * root * steepness);
        ofScore[0] = score;
        ofScore[1] = All(skew * kink / 2) * (u + root - All(1f));
        ofScore[2] = score - (residualDb * steepness);
        ofScore[3] = steepness;
        ofLogSteepness[0] = All(1f);
        ofLogSteepness[1] = All(skew / 2) * (All(1f) + (u / root)) / steepness;
        ofLogSteepness[2] = -u * bend;
        ofLogSteepness[3] = bend * All(1 / kink);
    }
}
