using System.Numerics;
using System.Runtime.CompilerServices;
using Spectrum3D.Engine.Numerics;
using Spectrum3D.Engine.Priors;
using static Spectrum3D.Engine.Numerics.Simd;

namespace Spectrum3D.Engine.Propagation;

/// <summary>
/// The dual-slope law: free space out to a breakpoint, and beyond it an exponent that may change with the receiver's height, as in equation 25.
/// Where no reading is near enough to show the breakpoint, its prior is what makes a source's power unsure.
/// </summary>
internal sealed class DistanceLoss(ParameterList shared, DefaultPriors priors) : PathTerm
{
    private readonly int exponent = shared.Declare(priors.Exponent);
    private readonly int heightPower = shared.Declare(priors.HeightPower);
    private readonly int breakpoint = shared.Declare(priors.BreakpointM);

    /// <summary>The law's slope at the given distance and the survey's typical height, and equation 25's B.</summary>
    public (double Exponent, double HeightPower) At(double distanceM, double[] shared)
    {
        double beyond = 1 / (1 + Math.Pow(shared[breakpoint] / distanceM, 2));
        return (2 + (beyond * (shared[exponent] - 2)), shared[heightPower]);
    }

    /// <summary>The loss beyond the first metre, at the survey's typical height.</summary>
    public double LossDb(double distanceM, double[] shared)
    {
        double square = (distanceM * distanceM) + 1, knee = shared[breakpoint] * shared[breakpoint];
        return 10 * (Math.Log10(square) + ((shared[exponent] - 2) / 2 * Math.Log10((square + knee) / (1 + knee))));
    }

    [MethodImpl(Hot)]
    public override void AddGain(Paths paths, float[][] measures, double[] shared, double[] own, float[] gainDb)
    {
        double knee = shared[breakpoint] * shared[breakpoint];
        Vector<float> far = All(shared[exponent]), byHeight = All(shared[heightPower]), kneeSquare = All(knee), firstMetre = All(1 / (1 + knee));
        ReadOnlySpan<Vector<float>> squares = paths.SquaredLength.Vectors(), logHeights = paths.Points.LogHeight.Vectors();
        var gains = gainDb.Vectors();
        bool level = shared[heightPower] == 0;
        for (int v = 0; v < gains.Length; v++)
        {
            var excess = (level ? far : far * ExpWithin(byHeight * logHeights[v])) - All(2f);
            gains[v] -= All(Decibel.FromLog) * (Log(squares[v]) + (All(0.5f) * excess * Log((squares[v] + kneeSquare) * firstMetre)));
        }
    }
}
