using MathNet.Numerics.LinearAlgebra;
using Spectrum3D.Engine;
using Spectrum3D.Engine.Numerics;

namespace Spectrum3D.Tests.Numerics;

public class KernelTests
{
    [Fact]
    public void Exp_and_Log_match_the_plain_functions()
    {
        for (float x = -59.9f; x < 60; x += 0.0137f)
        {
            Assert.InRange(Simd.Exp(Simd.All(x))[0] / Math.Exp(x), 1 - 2e-5, 1 + 2e-5);
            Assert.InRange(Simd.Log(Simd.All(MathF.Exp(x)))[0] - x, -2e-5, 2e-5);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(7)]
    [InlineData(8)]
    [InlineData(23)]
    public void Normal_equations_give_the_least_squares_step(int size)
    {
        var random = new SeededRandom(size, 0);
        var jacobian = Matrix<double>.Build.Dense(300, size, (_, _) => random.Normal());
        var residuals = Vector<double>.Build.Dense(300, _ => random.Normal());
        var equations = new NormalEquations(size);
        for (int row = 0; row < jacobian.RowCount; row++)
        {
            equations.AddRow(jacobian.Row(row).ToArray(), residuals[row]);
        }

        Assert.All(jacobian.QR().Solve(-residuals).Zip(equations.Step(0)!), pair => Assert.Equal(pair.First, pair.Second, 1e-9));
    }

    [Theory]
    [InlineData(double.PositiveInfinity, 1)]
    [InlineData(0.5, 0.5)]
    public void Levenberg_Marquardt_follows_Rosenbrocks_valley_as_far_as_a_limit_allows(double mostX, double expectedX)
    {
        static (double, NormalEquations) Evaluate(double[] at)
        {
            double across = 10 * (at[1] - (at[0] * at[0])), along = 1 - at[0];
            var equations = new NormalEquations(2);
            equations.AddRow([-20 * at[0], 10], across);
            equations.AddRow([-1, 0], along);
            return ((across * across) + (along * along), equations);
        }

        var solver = new LevenbergMarquardt(200, 1e-14) { Move = (i, value, step) => i == 0 ? Math.Min(value + step, mostX) : value + step };

        var (values, _) = solver.Minimise([-1.2, 1], Evaluate, (_, equations) => equations);

        Assert.Equal(expectedX, values[0], 1e-5);
        Assert.Equal(expectedX * expectedX, values[1], 0.03);
    }

    [Fact]
    public void Curvature_with_no_factor_gives_no_step()
    {
        var equations = new NormalEquations(2);
        equations.Curvature[1, 0] = 1;

        Assert.Null(equations.Step(0));
    }

    [Fact]
    public void Each_lane_solves_its_own_system()
    {
        const int Size = 13;
        var random = new SeededRandom(3, 0);
        var matrices = Enumerable.Range(0, Simd.Width).Select(_ => Matrix<double>.Build.Dense(40, Size, (_, _) => random.Normal())).Select(a => a.TransposeThisAndMultiply(a)).ToArray();
        var packed = (from i in Enumerable.Range(0, Size) from j in Enumerable.Range(0, i + 1) select new System.Numerics.Vector<float>([.. matrices.Select(m => (float)m[i, j])])).ToArray();
        var x = Enumerable.Range(0, Size).Select(i => Simd.All((float)i)).ToArray();

        SimdCholesky.Factor(packed, Size);
        SimdCholesky.SolveLower(packed, x);
        SimdCholesky.SolveUpper(packed, x);

        for (int lane = 0; lane < Simd.Width; lane++)
        {
            var expected = matrices[lane].Solve(Vector<double>.Build.Dense(Size, i => i));
            Assert.All(Enumerable.Range(0, Size), i => Assert.Equal(expected[i], x[i][lane], 1e-4));
        }
    }
}
