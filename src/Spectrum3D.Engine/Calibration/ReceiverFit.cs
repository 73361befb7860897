using MathNet.Numerics;
using Spectrum3D.Engine.Numerics;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Calibration;

/// <summary>One receiver's line of level against distance, fitted with readings at its floor taken as upper limits (Tobit regression).</summary>
/// <param name="distancesDb">10 log10 of each distance in metres.</param>
internal sealed class ReceiverFit(double[] distancesDb, double[] levels)
{
    /// <summary>The scatter is drawn towards this with the weight of a few readings, so that a receiver with very few has a sane one.</summary>
    private const double UsualSigmaDb = 6;

    private const double UsualSigmaWeight = 8;

    private double meanSignal;

    public int Count => levels.Length;

    /// <summary>Each signal less the line; for a reading at the floor, the value to expect.</summary>
    public double[] ResidualsDb { get; } = new double[levels.Length];

    public NoiseFloor? Floor { get; } = FindFloor(distancesDb, levels);

    /// <summary>The level at 1 m.</summary>
    public double InterceptDb { get; private set; } = double.NaN;

    public double SigmaDb { get; private set; } = UsualSigmaDb;

    /// <summary>This receiver's part of the numerator of the exponent's least-squares estimate.</summary>
    public double Fall { get; private set; }

    /// <summary>Its part of the denominator.</summary>
    public double Leverage { get; private set; }

    public void Refit(double exponent)
    {
        double middle = distancesDb.Average(), squares = 0;
        InterceptDb = double.IsNaN(InterceptDb) ? levels.Average() + (exponent * middle) : meanSignal + (exponent * middle);
        var signals = new double[Count];
        for (int i = 0; i < Count; i++)
        {
            double expected = InterceptDb - (exponent * distancesDb[i]);
            var (level, atMost) = Floor?.Signal(levels[i]) ?? (levels[i], false);
            double t = Math.Max((level - expected) / SigmaDb, -8);
            double mills = Math.Exp(-t * t / 2) / Constants.Sqrt2Pi / (SpecialFunctions.Erfc(-t / Constants.Sqrt2) / 2);
            signals[i] = atMost ? expected - (SigmaDb * mills) : level;
            ResidualsDb[i] = signals[i] - expected;
            squares += atMost ? SigmaDb * SigmaDb * (1 - (t * mills)) : Math.Pow(level - expected, 2);
        }

        meanSignal = signals.Average();
        SigmaDb = Math.Sqrt((squares + (UsualSigmaWeight * UsualSigmaDb * UsualSigmaDb)) / (Count + UsualSigmaWeight));
        Fall = signals.Select((signal, i) => (meanSignal - signal) * (distancesDb[i] - middle)).Sum() / (SigmaDb * SigmaDb);
        Leverage = distancesDb.Sum(distance => Math.Pow(distance - middle, 2)) / (SigmaDb * SigmaDb);
    }

    private static NoiseFloor? FindFloor(double[] distancesDb, double[] levels)
    {
        double[] sorted = [.. levels.Order()];
        return NoiseFloor.Detect(sorted) is { SigmaDb: 0 } clip ? clip : SoftFloor.Fit(distancesDb, levels);
    }
}
