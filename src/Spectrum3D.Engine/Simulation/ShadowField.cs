using Spectrum3D.Engine.Geometry;

namespace Spectrum3D.Engine.Simulation;

/// <summary>Shadowing in dB whose correlation falls as exp(-distance / range), as a sum of random plane waves.</summary>
internal sealed class ShadowField
{
    /// <summary>More waves come closer to a Gaussian field, at a cosine each per point.</summary>
    private const int WaveCount = 96;

    private readonly (double X, double Y, double Z, double Phase)[] waves = new (double, double, double, double)[WaveCount];
    private readonly double amplitudeDb;

    public ShadowField(double sigmaDb, double rangeM, SeededRandom random)
    {
        amplitudeDb = sigmaDb * Math.Sqrt(2.0 / WaveCount);
        foreach (ref var wave in waves.AsSpan())
        {
            // The exponential covariance's spectrum is the Cauchy distribution: a normal vector over a normal scalar.
            double scale = 1 / (rangeM * Math.Max(Math.Abs(random.Normal()), 1e-6));
            wave = (random.Normal() * scale, random.Normal() * scale, random.Normal() * scale, random.Uniform(0, 2 * Math.PI));
        }
    }

    public double Db(Point3 point)
    {
        double sum = 0;
        foreach (var (x, y, z, phase) in waves)
        {
            sum += MathF.Cos((float)((x * point.X) + (y * point.Y) + (z * point.Z) + phase));
        }

        return amplitudeDb * sum;
    }
}
