using System.Numerics;
using System.Runtime.CompilerServices;
using Spectrum3D.Engine.Numerics;
using static Spectrum3D.Engine.Numerics.Simd;

namespace Spectrum3D.Engine.Inference;

/// <summary>A density on the ground: a weighted sum of bivariate Student's t kernels with two degrees of freedom, s² / π(d² + s²)².</summary>
internal sealed class KernelMixture
{
    private readonly float[] x, y, squaredScale, weight;
    private readonly double[] cumulative;

    public KernelMixture(IReadOnlyList<(double X, double Y, double ScaleM, double Weight)> kernels)
    {
        int length = Padded(kernels.Count);
        (x, y, squaredScale, weight, cumulative) = (new float[length], new float[length], new float[length], new float[length], new double[kernels.Count]);
        Array.Fill(squaredScale, 1);
        double total = kernels.Sum(kernel => kernel.Weight), sum = 0;
        for (int i = 0; i < kernels.Count; i++)
        {
            var kernel = kernels[i];
            (x[i], y[i], squaredScale[i]) = ((float)kernel.X, (float)kernel.Y, (float)(kernel.ScaleM * kernel.ScaleM));
            weight[i] = (float)(kernel.Weight / total / Math.PI);
            sum += kernel.Weight / total;
            cumulative[i] = sum;
        }
    }

    [MethodImpl(Hot)]
    public double LogDensity(double atX, double atY)
    {
        Vector<float> sum = default, east = All(atX), north = All(atY);
        ReadOnlySpan<Vector<float>> xs = x.Vectors(), ys = y.Vectors(), scales = squaredScale.Vectors(), weights = weight.Vectors();
        for (int v = 0; v < xs.Length; v++)
        {
            Vector<float> dx = xs[v] - east, dy = ys[v] - north;
            var inverse = All(1f) / ((dx * dx) + (dy * dy) + scales[v]);
            sum += weights[v] * scales[v] * inverse * inverse;
        }

        return Math.Log(Vector.Sum(sum));
    }

    public (double X, double Y) Draw(SeededRandom random)
    {
        int found = Array.BinarySearch(cumulative, random.Uniform());
        int i = Math.Min(found < 0 ? ~found : found, cumulative.Length - 1);
        double inside = random.Uniform(), radius = Math.Sqrt(squaredScale[i] * inside / (1 - inside));
        var (sin, cos) = Math.SinCos(2 * Math.PI * random.Uniform());
        return (x[i] + (radius * sin), y[i] + (radius * cos));
    }
}
