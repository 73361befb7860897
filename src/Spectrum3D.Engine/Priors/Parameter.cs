using MathNet.Numerics;
using Spectrum3D.Engine.Numerics;

namespace Spectrum3D.Engine.Priors;

/// <summary>
/// A named unknown and its prior. The prior is given as the rising function that turns a standard normal score into a value,
/// so the sampler treats continuous, bounded and discrete parameters alike.
/// </summary>
internal sealed record Parameter(string Name, Func<double, double> ValueAt)
{
    public bool IsFixed { get; private init; }

    /// <summary>Whether transmitters of one log are alike in it, so that its prior can be learned from them.</summary>
    public bool IsPooled { get; init; } = true;

    public static Parameter Fixed(string name, double value) => new(name, _ => value) { IsFixed = true, IsPooled = false };

    public static Parameter Normal(string name, double mean, double sigma) => new(name, score => mean + (sigma * score));

    public static Parameter LogNormal(string name, double median, double logSigma) => new(name, score => median * Math.Exp(logSigma * score));

    /// <summary>A prior through the given values at the given cumulative probabilities, straight between them in the score.</summary>
    public static Parameter Through(string name, params (double Probability, double Value)[] knots)
    {
        double[] scores = Array.ConvertAll(knots, knot => -Math.Sqrt(2) * SpecialFunctions.ErfcInv(2 * knot.Probability));
        return new Parameter(name, score =>
        {
            int upper = 1;
            while (upper < scores.Length - 1 && score > scores[upper])
            {
                upper++;
            }

            double share = Math.Clamp((score - scores[upper - 1]) / (scores[upper] - scores[upper - 1]), 0, 1);
            return knots[upper - 1].Value + (share * (knots[upper].Value - knots[upper - 1].Value));
        });
    }

    /// <summary>The distribution of the given values.</summary>
    public static Parameter Empirical(string name, IEnumerable<double> values)
    {
        double[] sorted = [.. values.Order()];
        return new Parameter(name, score => Quantile.OfSorted(sorted, Probability(score)));
    }

    /// <summary>The standard normal distribution function.</summary>
    public static double Probability(double score) => SpecialFunctions.Erfc(-score / Math.Sqrt(2)) / 2;

    /// <summary>This parameter where the survey can show it, and otherwise a constant.</summary>
    public Parameter If(bool identifiable, double otherwise = 0) => identifiable ? this : Fixed(Name, otherwise);
}
