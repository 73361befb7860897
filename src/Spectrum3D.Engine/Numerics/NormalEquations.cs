using System.Numerics;
using System.Runtime.CompilerServices;

namespace Spectrum3D.Engine.Numerics;

/// <summary>
/// A cost's gradient and Gauss-Newton curvature at one point. A fit solves thousands of these with a few dozen unknowns each,
/// on threads of its own, which is why they do not go through a general matrix library.
/// </summary>
internal sealed class NormalEquations(int size)
{
    public int Size { get; } = size;

    public double[] Gradient { get; } = new double[size];

    /// <summary>Row by row; only the lower triangle is kept.</summary>
    public double[] Curvature { get; } = new double[size * size];

    /// <summary>The floats that <see cref="AddRows"/> wants for a row: the derivatives, then the residual, then zeros.</summary>
    public int Stride => Lanes.Padded((Size + 4) / 4 * 4);

    /// <summary>Adds the least-squares terms of the given rows.</summary>
    [MethodImpl(Lanes.Hot)]
    public unsafe void AddRows(ReadOnlySpan<float> rows)
    {
        // Rows go in runs that fit the first-level cache, which also keeps single-precision sums short.
        const int Run = 128;
        int stride = Stride, count = rows.Length / stride, width = Lanes.Width;
        var sums = stackalloc Vector<float>[4];
        fixed (float* start = rows)
        {
            for (int first = 0; first < count; first += Run)
            {
                float* end = start + (Math.Min(count, first + Run) * stride);
                for (int i = 0; i <= Size; i += 4)
                {
                    for (int j = 0; j < i + 4; j += width)
                    {
                        Vector<float> a = default, b = default, c = default, d = default;
                        for (float* row = start + (first * stride); row < end; row += stride)
                        {
                            var v = Vector.Load(row + j);
                            a += v * new Vector<float>(row[i]);
                            b += v * new Vector<float>(row[i + 1]);
                            c += v * new Vector<float>(row[i + 2]);
                            d += v * new Vector<float>(row[i + 3]);
                        }

                        (sums[0], sums[1], sums[2], sums[3]) = (a, b, c, d);
                        for (int r = i; r < i + 4 && r <= Size; r++)
                        {
                            var target = r == Size ? Gradient.AsSpan() : Curvature.AsSpan(r * Size, r + 1);
                            float* sum = (float*)(sums + (r - i));
                            for (int column = j; column < j + width && column < target.Length; column++)
                            {
                                target[column] += sum[column - j];
                            }
                        }
                    }
                }
            }
        }
    }

    public void Add(NormalEquations other)
    {
        for (int i = 0; i < Curvature.Length; i++)
        {
            Curvature[i] += other.Curvature[i];
        }

        for (int i = 0; i < Size; i++)
        {
            Gradient[i] += other.Gradient[i];
        }
    }

    /// <summary>The Levenberg-Marquardt step; null if rounding has left the curvature with no Cholesky factor.</summary>
    public double[]? Step(double damping) => Factor(damping) is { } factor ? Solve(factor, Array.ConvertAll(Gradient, g => -g)) : null;

    /// <summary>The inverse of the curvature, by rows.</summary>
    public double[][] Covariance()
    {
        double[]? factor = null;
        for (double damping = 1e-7; factor is null && damping < 1e3; damping *= 10)
        {
            factor = Factor(damping);
        }

        var rows = new double[Size][];
        for (int i = 0; i < Size; i++)
        {
            rows[i] = new double[Size];
            rows[i][i] = 1;
            Solve(factor ?? throw new InvalidOperationException("The curvature is not finite."), rows[i]);
        }

        return rows;
    }

    [MethodImpl(Lanes.Hot)]
    private double[]? Factor(double damping)
    {
        var factor = new double[Size * Size];
        for (int i = 0; i < Size; i++)
        {
            var row = factor.AsSpan(i * Size, i + 1);
            for (int j = 0; j <= i; j++)
            {
                var other = factor.AsSpan(j * Size, j + 1);
                double sum = i == j ? (Curvature[(i * Size) + i] * (1 + damping)) + 1e-12 : Curvature[(i * Size) + j];
                for (int k = 0; k < j; k++)
                {
                    sum -= row[k] * other[k];
                }

                if (i == j && !(sum > 0))
                {
                    return null;
                }

                row[j] = i == j ? Math.Sqrt(sum) : sum / other[j];
            }
        }

        return factor;
    }

    [MethodImpl(Lanes.Hot)]
    private double[] Solve(double[] factor, double[] x)
    {
        for (int i = 0; i < Size; i++)
        {
            for (int k = 0; k < i; k++)
            {
                x[i] -= factor[(i * Size) + k] * x[k];
            }

            x[i] /= factor[(i * Size) + i];
        }

        for (int i = Size - 1; i >= 0; i--)
        {
            x[i] /= factor[(i * Size) + i];
            for (int k = 0; k < i; k++)
            {
                x[k] -= factor[(i * Size) + k] * x[i];
            }
        }

        return x;
    }
}
