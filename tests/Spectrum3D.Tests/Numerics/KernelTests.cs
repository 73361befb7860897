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
            Assert.InRange(Lanes.Exp(Lanes.All(x))[0] / Math.Exp(x), 1 - 2e-5, 1 + 2e-5);
            Assert.InRange(Lanes.Log(Lanes.All(MathF.Exp(x)))[0] - x, -2e-5, 2e-5);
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
        var rows = new float[300 * equations.Stride];
        for (int i = 0; i < rows.Length; i++)
        {
            var (row, column) = Math.DivRem(i, equations.Stride);
            rows[i] = (float)(column < size ? jacobian[row, column] : column == size ? residuals[row] : 0);
        }

        equations.AddRows(rows);

        Assert.All(jacobian.QR().Solve(-residuals).Zip(equations.Step(0)!), pair => Assert.Equal(pair.First, pair.Second, 1e-5));
        Assert.Equal(jacobian.TransposeThisAndMultiply(jacobian).Inverse()[0, size - 1], equations.Covariance()[0][size - 1], 1e-6);
    }

    [Fact]
    public void Each_lane_solves_its_own_system()
    {
        const int Size = 13;
        var random = new SeededRandom(3, 0);
        var matrices = Enumerable.Range(0, Lanes.Width).Select(_ => Matrix<double>.Build.Dense(40, Size, (_, _) => random.Normal())).Select(a => a.TransposeThisAndMultiply(a)).ToArray();
        var packed = (from i in Enumerable.Range(0, Size) from j in Enumerable.Range(0, i + 1) select new System.Numerics.Vector<float>([.. matrices.Select(m => (float)m[i, j])])).ToArray();
        var x = Enumerable.Range(0, Size).Select(i => Lanes.All((float)i)).ToArray();

        LaneCholesky.Factor(packed, Size);
        LaneCholesky.SolveLower(packed, x);
        LaneCholesky.SolveUpper(packed, x);

        for (int lane = 0; lane < Lanes.Width; lane++)
        {
            var expected = matrices[lane].Solve(Vector<double>.Build.Dense(Size, i => i));
            Assert.All(Enumerable.Range(0, Size), i => Assert.Equal(expected[i], x[i][lane], 1e-4));
        }
    }
}
