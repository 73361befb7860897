using MathNet.Numerics;

namespace Spectrum3D.Engine.Priors;

/// <summary>What is expected of one unknown before any reading: a bell about a centre, within hard limits.</summary>
/// <param name="Freedom">Student's degrees of freedom; few let the readings overrule the belief cheaply.</param>
/// <param name="Plateau">How far either side of the centre all values are equally likely.</param>
internal readonly record struct StudentPrior(double Centre, double Width, double Least = -1e9, double Most = 1e9, double Freedom = 30, double Plateau = 0)
{
    private readonly double logPeak = SpecialFunctions.GammaLn((Freedom + 1) / 2) - SpecialFunctions.GammaLn(Freedom / 2) - Math.Log(Width * Math.Sqrt(Math.PI * Freedom));

    public static StudentPrior Fixed(double value) => new(value, 0, value, value);

    public bool IsFixed => Width == 0;

    /// <summary>Minus the logarithm of the density, less its least.</summary>
    public double Cost(double value)
    {
        double t = Excess(value) / Width;
        return IsFixed ? 0 : (Freedom + 1) / 2 * Math.Log(1 + (t * t / Freedom));
    }

    public double LogDensity(double value) => logPeak - Cost(value);

    public (double Gradient, double Curvature) Linearise(double value)
    {
        double excess = Excess(value), curvature = (Freedom + 1) / ((Freedom * Width * Width) + (excess * excess));
        return (curvature * excess, excess == 0 && Plateau > 0 ? 1 / ((Plateau + Width) * (Plateau + Width)) : curvature);
    }

    public double Draw(SeededRandom random)
    {
        double flat = 2 * Plateau / ((2 * Plateau) + (Width * Math.Sqrt(2 * Math.PI)));
        if (random.Uniform() < flat)
        {
            return Centre + (Plateau * ((2 * random.Uniform()) - 1));
        }

        // Bailey's polar form of Student's t.
        double t = Math.Cos(2 * Math.PI * random.Uniform()) * Math.Sqrt(Freedom * (Math.Pow(1 - random.Uniform(), -2 / Freedom) - 1));
        return Centre + (Math.Sign(t) * Plateau) + (Width * t);
    }

    private double Excess(double value) => value - Math.Clamp(value, Centre - Plateau, Centre + Plateau);
}
