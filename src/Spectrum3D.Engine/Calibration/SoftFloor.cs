using Spectrum3D.Engine.Numerics;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Calibration;

/// <summary>Finds a receiver's floor from readings at known distances, even where few of them reach it.</summary>
internal static class SoftFloor
{
    /// <summary>The nats by which a floor must beat none.</summary>
    private const double ComplexityPenalty = 2;

    /// <summary>More readings than this add nothing to a floor's estimate but time.</summary>
    private const int MostReadings = 400;

    /// <summary>The floor under which the readings are likeliest as a log-normal signal plus noise; null if they do as well without one.</summary>
    public static NoiseFloor? Fit(double[] distancesDb, double[] levels)
    {
        int step = ((levels.Length - 1) / MostReadings) + 1;
        double[] x = [.. distancesDb.Where((_, i) => i % step == 0)], y = [.. levels.Where((_, i) => i % step == 0)];
        double lowest = Quantile.Of(y, 0.01), middle = x.Average(), mean = y.Average();
        double Cost(double[] p) => p[1] < 1.5 || p[2] < 0 || p[4] < Math.Log(0.2) || p[4] > Math.Log(2) ? double.MaxValue
            : Math.Pow(p[1] - 3, 2) / 2 + x.Select((distance, i) => -Math.Log(Density(y[i], p[0] - (p[1] * (distance - middle)), Math.Exp(p[2]), p[3], Math.Exp(p[4])) + 1e-5)).Sum();

        double[] with = [mean, 3, Math.Log(6), lowest + 0.5, Math.Log(0.8)], without = [mean, 3, Math.Log(6), lowest - 100, Math.Log(0.8)];
        double gain = PatternSearch.Minimise(Cost, without, [2, 0.5, 0.3, 0, 0], 4) - PatternSearch.Minimise(Cost, with, [2, 0.5, 0.3, 0.6, 0.3], 4);
        return gain > ComplexityPenalty ? new NoiseFloor(with[3], Math.Exp(with[4])) : null;
    }

    /// <summary>The density of a reading, by summing over the noise's own scatter, or over the signal's where the noise dominates.</summary>
    private static double Density(double reading, double signal, double sigma, double floor, double floorSigma)
    {
        static double Normal(double value, double width) => Math.Exp(-value * value / (2 * width * width)) / (width * Math.Sqrt(2 * Math.PI));

        // Either part may be the greater. Summing over the lesser keeps the integrand smooth.
        double Half(double lesser, double lesserSigma, double greater, double greaterSigma)
        {
            const int Steps = 12;
            double from = lesser - (4 * lesserSigma), width = (Math.Min(lesser + (4 * lesserSigma), reading - 3.0103) - from) / Steps, sum = 0;
            for (int s = 0; s < Steps && width > 0; s++)
            {
                double part = from + ((s + 0.5) * width), rest = 1 - Math.Exp(Decibel.ToLog * (part - reading));
                sum += width * Normal(part - lesser, lesserSigma) * Normal(reading + (Decibel.FromLog * Math.Log(rest)) - greater, greaterSigma) / rest;
            }

            return sum;
        }

        return Half(signal, sigma, floor, floorSigma) + Half(floor, floorSigma, signal, sigma);
    }
}
