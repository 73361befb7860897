using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;

namespace Spectrum3D.Engine.Numerics;

/// <summary>A cost's gradient and Gauss-Newton curvature at one point. They are summed row by row, so that no Jacobian is kept.</summary>
internal sealed class NormalEquations(int size)
{
    /// <summary>Added to the diagonal, so that an unknown which nothing depends on stays where it is.</summary>
    private const double Ridge = 1e-12;

    public double[] Gradient { get; } = new double[size];

    /// <summary>Only the lower triangle is kept.</summary>
    public double[,] Curvature { get; } = new double[size, size];

    /// <summary>Adds the terms of half a residual's square.</summary>
    [MethodImpl(Simd.Hot)]
    public void AddRow(ReadOnlySpan<double> derivatives, double residual)
    {
        for (int i = 0; i < size; i++)
        {
            Gradient[i] += derivatives[i] * residual;
            for (int j = 0; j <= i; j++)
            {
                Curvature[i, j] += derivatives[i] * derivatives[j];
            }
        }
    }

    public void Add(NormalEquations other)
    {
        for (int i = 0; i < size; i++)
        {
            Gradient[i] += other.Gradient[i];
            for (int j = 0; j <= i; j++)
            {
                Curvature[i, j] += other.Curvature[i, j];
            }
        }
    }

    /// <summary>The step with the diagonal raised by this share; null if rounding has left the curvature with no Cholesky factor.</summary>
    public double[]? Step(double damping)
    {
        var damped = Matrix<double>.Build.Dense(size, size, (i, j) =>
            i == j ? (Curvature[i, i] * (1 + damping)) + Ridge : Curvature[Math.Max(i, j), Math.Min(i, j)]);
        try
        {
            return damped.Cholesky().Solve(-Vector<double>.Build.Dense(Gradient)).ToArray();
        }
        catch (ArgumentException)
        {
            return null;
        }
    }
}
