using System.Runtime.CompilerServices;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Double;
using Doubles = System.Numerics.Vector<double>;

namespace Spectrum3D.Engine.Mapping;

/// <summary>A tensor laid out as a matrix, with a row for each slice along one axis. One serves one thread.</summary>
internal sealed class Unfolding
{
    /// <summary>Above this side a decomposition may outlast the second within which Ctrl+C must act.</summary>
    private const int QuickSide = 200;

    private const int BlockRows = 4;

    private readonly int side, stride, others, paddedSide, paddedOthers;
    private readonly double[] matrix, spare, square;

    /// <param name="side">The tensor's length along the axis.</param>
    /// <param name="stride">The step between cells that are neighbours along it.</param>
    public Unfolding(int cellCount, int side, int stride)
    {
        static int Padded(int length) => (length + (4 * Doubles.Count) - 1) / (4 * Doubles.Count) * (4 * Doubles.Count);
        (this.side, this.stride, others) = (side, stride, cellCount / side);
        (paddedSide, paddedOthers) = (Padded(side), Padded(others));
        (matrix, spare, square) = (new double[paddedSide * paddedOthers], new double[paddedSide * paddedOthers], new double[paddedSide * paddedSide]);
    }

    public double LargestSingularValue(double[] tensor, Work work) => Math.Sqrt(Decompose(tensor, work).Values.Max());

    /// <summary>
    /// Lowers each singular value by the threshold, to no less than 0, in place. With A·Aᵀ = U·Σ²·Uᵀ that is U·max(0, 1 - τ/Σ)·Uᵀ·A,
    /// which needs only the small side's decomposition.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Shrink(double[] tensor, double threshold, Work work)
    {
        var (values, vectors) = Decompose(tensor, work);
        Array.Clear(square);
        for (int k = 0; k < side; k++)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            double kept = values[k] > threshold * threshold ? 1 - (threshold / Math.Sqrt(values[k])) : 0;
            var vector = vectors.AsSpan(k * side, side);
            for (int i = 0; i < side && kept > 0; i++)
            {
                var row = square.AsSpan(i * paddedSide, side);
                double scale = kept * vector[i];
                for (int j = 0; j < row.Length; j++)
                {
                    row[j] += scale * vector[j];
                }
            }
        }

        Multiply(square, matrix, spare, side, side, paddedSide, paddedOthers, lowerOnly: false, work);
        for (int cell = 0, first = 0; first < others; first += stride)
        {
            for (int row = 0; row < side; row++)
            {
                for (int column = first; column < first + stride; column++)
                {
                    tensor[cell++] = spare[(row * paddedOthers) + column];
                }
            }
        }
    }

    /// <summary>product = left·right, in blocks that stay in registers. The row lengths are padded, and the product's is the right's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Multiply(double[] left, double[] right, double[] product, int rows, int depth, int leftWidth, int width, bool lowerOnly, Work work)
    {
        int lanes = Doubles.Count;
        for (int j = 0; j < width; j += 2 * lanes)
        {
            for (int i = lowerOnly ? j / BlockRows * BlockRows : 0; i < rows; i += BlockRows)
            {
                work.Cancellation.ThrowIfCancellationRequested();
                Doubles s00 = default, s01 = default, s10 = default, s11 = default, s20 = default, s21 = default, s30 = default, s31 = default;
                ReadOnlySpan<double> a0 = left.AsSpan(i * leftWidth, depth), a1 = left.AsSpan((i + 1) * leftWidth, depth);
                ReadOnlySpan<double> a2 = left.AsSpan((i + 2) * leftWidth, depth), a3 = left.AsSpan((i + 3) * leftWidth, depth);
                for (int k = 0; k < depth; k++)
                {
                    Doubles b0 = new(right, (k * width) + j), b1 = new(right, (k * width) + j + lanes);
                    s00 += b0 * a0[k];
                    s01 += b1 * a0[k];
                    s10 += b0 * a1[k];
                    s11 += b1 * a1[k];
                    s20 += b0 * a2[k];
                    s21 += b1 * a2[k];
                    s30 += b0 * a3[k];
                    s31 += b1 * a3[k];
                }

                Store(product, (i * width) + j, s00, s01);
                Store(product, ((i + 1) * width) + j, s10, s11);
                Store(product, ((i + 2) * width) + j, s20, s21);
                Store(product, ((i + 3) * width) + j, s30, s31);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store(double[] target, int at, Doubles first, Doubles second)
    {
        first.CopyTo(target, at);
        second.CopyTo(target, at + Doubles.Count);
    }

    /// <summary>Unfolds the tensor, and gives the eigenvalues of A·Aᵀ, with their vectors end to end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double[] Values, double[] Vectors) Decompose(double[] tensor, Work work)
    {
        for (int cell = 0, first = 0; first < others; first += stride)
        {
            for (int row = 0; row < side; row++)
            {
                for (int column = first; column < first + stride; column++)
                {
                    matrix[(row * paddedOthers) + column] = spare[(column * paddedSide) + row] = tensor[cell++];
                }
            }
        }

        Multiply(matrix, spare, square, side, others, paddedOthers, paddedSide, lowerOnly: true, work);
        var gram = DenseMatrix.Create(side, side, 0);
        for (int i = 0; i < side; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                gram.Values[(i * side) + j] = gram.Values[(j * side) + i] = square[(i * paddedSide) + j];
            }
        }

        // MathNet takes no cancellation token, so a long decomposition is left to finish alone.
        var eigen = side <= QuickSide ? gram.Evd(Symmetricity.Symmetric) : Task.Run(() => gram.Evd(Symmetricity.Symmetric)).WaitAsync(work.Cancellation).GetAwaiter().GetResult();
        return ([.. eigen.EigenValues.Select(value => Math.Max(0, value.Real))], eigen.EigenVectors.ToColumnMajorArray());
    }
}
