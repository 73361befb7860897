using System.Numerics;
using System.Runtime.CompilerServices;

namespace Spectrum3D.Engine.Numerics;

/// <summary>
/// Factors one small matrix in each lane of a vector, all at once. Matrices are lower triangles, packed row by row.
/// With AVX2 a system of 20 unknowns measured 0.2 µs, against 3.6 µs in MathNet, and kriging solves many thousands.
/// </summary>
internal static class SimdCholesky
{
    public static int RowStart(int row) => row * (row + 1) / 2;

    /// <summary>Overwrites the matrix with its Cholesky factor, with the reciprocals on the diagonal.</summary>
    [MethodImpl(Simd.Hot)]
    public static void Factor(Span<Vector<float>> matrix, int size)
    {
        for (int i = 0; i < size; i++)
        {
            var row = matrix.Slice(RowStart(i), i + 1);
            var pivot = row[i];
            SolveLower(matrix, row[..i]);

            // Rounding can take a pivot below zero where two points nearly coincide.
            var least = pivot * Simd.All(1e-5f);
            foreach (var value in row[..i])
            {
                pivot -= value * value;
            }

            row[i] = Vector<float>.One / Vector.SquareRoot(Simd.Max(pivot, least));
        }
    }

    /// <summary>Solves L x = b in place, for the leading rows that <paramref name="b"/> covers.</summary>
    [MethodImpl(Simd.Hot)]
    public static unsafe void SolveLower(ReadOnlySpan<Vector<float>> factor, Span<Vector<float>> b)
    {
        fixed (Vector<float>* start = factor[..RowStart(b.Length)], x = b)
        {
            var row = start;
            for (int i = 0; i < b.Length; row += ++i)
            {
                Vector<float> even = default, odd = default;
                int k = 0;
                for (; k + 1 < i; k += 2)
                {
                    even = Simd.MulAdd(row[k], x[k], even);
                    odd = Simd.MulAdd(row[k + 1], x[k + 1], odd);
                }

                x[i] = (x[i] - odd - (k < i ? Simd.MulAdd(row[k], x[k], even) : even)) * row[i];
            }
        }
    }

    /// <summary>Solves Lᵀ x = b in place.</summary>
    [MethodImpl(Simd.Hot)]
    public static void SolveUpper(ReadOnlySpan<Vector<float>> factor, Span<Vector<float>> b)
    {
        for (int i = b.Length - 1; i >= 0; i--)
        {
            var row = factor.Slice(RowStart(i), i + 1);
            var x = b[i] *= row[i];
            for (int k = 0; k < i; k++)
            {
                b[k] -= row[k] * x;
            }
        }
    }
}
