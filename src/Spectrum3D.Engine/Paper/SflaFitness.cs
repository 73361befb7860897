using System.Numerics;
using System.Runtime.CompilerServices;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Numerics;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Paper;

/// <summary>The square of equation 18's fitness, on vectors of single precision. Powers are in units of the strongest reading. Safe on many threads.</summary>
internal sealed class SflaFitness
{
    /// <summary>A frog holds x, y, z and the power in dBm of each source in turn.</summary>
    public const int GenesPerSource = 4;

    /// <summary>Readings between two looks at the limit.</summary>
    private const int BlockReadings = 256;

    private readonly float[] x, y, z, wanted, counts;
    private readonly Point3 centre;
    private readonly double referenceDb;
    private readonly float halfAlpha;
    private readonly bool inDb;

    public SflaFitness(Survey survey, SflaOptions options)
    {
        // Strongest first, since a bad frog shows there soonest. The last vector is filled with readings that do not count.
        int[] order = RowsByStrength = [.. Enumerable.Range(0, survey.Count)];
        Array.Sort(Array.ConvertAll(survey.RssDbm, level => -level), order);
        double strongestDbm = survey.RssDbm[order[0]];
        int length = Simd.Padded(survey.Count);
        float[] Column(Func<int, double> value) => [.. Enumerable.Range(0, length).Select(i => i < order.Length ? (float)value(order[i]) : 0)];

        (centre, halfAlpha, inDb) = (survey.Bounds.Centre, (float)(options.Alpha / 2), options.Cost == SflaCost.Decibel);
        referenceDb = strongestDbm + Decibel.FirstMetreLoss(survey.Channel.FrequencyMHz);
        (x, y, z) = (Column(i => survey.X[i] - centre.X), Column(i => survey.Y[i] - centre.Y), Column(i => survey.Z[i] - centre.Z));
        wanted = Column(i => inDb ? survey.RssDbm[i] - strongestDbm : Math.Pow(10, (survey.RssDbm[i] - strongestDbm) / 10));
        counts = Column(_ => 1);
    }

    /// <summary>The survey's rows, strongest first.</summary>
    public int[] RowsByStrength { get; }

    /// <summary>The sum of squared misses, or some part of it that already reaches <paramref name="limit"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Of(ReadOnlySpan<double> frog, double limit = double.PositiveInfinity)
    {
        Span<float> genes = frog.Length <= 256 ? stackalloc float[frog.Length] : new float[frog.Length];
        for (int j = 0; j < frog.Length; j += GenesPerSource)
        {
            (genes[j], genes[j + 1], genes[j + 2]) = ((float)(frog[j] - centre.X), (float)(frog[j + 1] - centre.Y), (float)(frog[j + 2] - centre.Z));
            genes[j + 3] = (float)Math.Pow(10, (frog[j + 3] - referenceDb) / 10);
        }

        double total = 0;
        for (int start = 0; start < x.Length && total < limit; start += BlockReadings)
        {
            var squares = Vector<float>.Zero;
            for (int i = start; i < Math.Min(x.Length, start + BlockReadings); i += Vector<float>.Count)
            {
                Vector<float> px = new(x, i), py = new(y, i), pz = new(z, i), sum = new(1e-30f);
                for (int j = 0; j < genes.Length; j += GenesPerSource)
                {
                    Vector<float> dx = px - new Vector<float>(genes[j]), dy = py - new Vector<float>(genes[j + 1]), dz = pz - new Vector<float>(genes[j + 2]);
                    var square = Simd.Max((dx * dx) + (dy * dy) + (dz * dz), Vector<float>.One);
                    sum += halfAlpha == 1 ? new Vector<float>(genes[j + 3]) / square : genes[j + 3] * Simd.Exp(-halfAlpha * Simd.Log(square));
                }

                var miss = (new Vector<float>(wanted, i) - (inDb ? (float)Decibel.FromLog * Simd.Log(sum) : sum)) * new Vector<float>(counts, i);
                squares += miss * miss;
            }

            total += Vector.Sum(squares);
        }

        return double.IsNaN(total) ? double.PositiveInfinity : total;
    }
}
