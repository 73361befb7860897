using System.Numerics;
using System.Runtime.CompilerServices;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Numerics;

namespace Spectrum3D.Engine.Estimation;

/// <summary>
/// Takes from each reading's score what its nearest earlier readings foretell (Vecchia's approximation of a Gaussian process), and leaves
/// surprises that are independent. So a shadow or a bright street counts as one piece of evidence, however many readings fall in it.
/// </summary>
internal sealed class Whitener
{
    public const int Neighbours = 6;

    /// <summary>Shadows change about this much faster with height than along the ground.</summary>
    private const double HeightStretch = 2;

    /// <summary>The wide part's range, as a share of the survey's extent.</summary>
    private const double WideRange = 0.3;

    private const int Pairs = (Neighbours + 1) * (Neighbours + 2) / 2;

    private readonly int count;
    private readonly int exactCount;
    private readonly double wideRangeM;

    // For each vector of readings, the packed distances among its neighbours and itself, which comes last.
    private readonly float[] distances;

    /// <summary>One that takes the readings to be independent.</summary>
    public Whitener(Readings readings, Work work)
    {
        var points = readings.Points;
        (count, exactCount, wideRangeM) = (points.Count, readings.ExactCount, points.Datum.ExtentM * WideRange);
        (Rows, Weights, Scales) = (new int[points.Length * Neighbours], new float[points.Length * Neighbours], new float[points.Length]);
        Array.Fill(Scales, 1);
        distances = new float[points.Length * Pairs];
        Array.Fill(distances, (float)wideRangeM * 300);
        double[] x = Array.ConvertAll(points.X, v => (double)v), y = Array.ConvertAll(points.Y, v => (double)v), z = Array.ConvertAll(points.Z, v => v * HeightStretch);
        var tree = new KdTree(x.AsSpan(0, exactCount), y.AsSpan(0, exactCount), z.AsSpan(0, exactCount));
        work.For(count, i =>
        {
            Span<double> squares = stackalloc double[Neighbours];
            Point3 At(int row) => new(x[row], y[row], z[row]);
            var rows = Rows.AsSpan(i * Neighbours, Neighbours);
            int found = tree.Nearest(At(i), rows, squares, i);
            int first = (i / Lanes.Width * Pairs * Lanes.Width) + (i % Lanes.Width);
            for (int a = 0; a < found; a++)
            {
                distances[first + ((LaneCholesky.RowStart(Neighbours) + a) * Lanes.Width)] = (float)Math.Sqrt(squares[a]);
                for (int b = 0; b < a; b++)
                {
                    distances[first + ((LaneCholesky.RowStart(a) + b) * Lanes.Width)] = (float)At(rows[a]).DistanceTo(At(rows[b]));
                }
            }
        });
    }

    private Whitener(Whitener other, double rangeM, double share, double wideShare, Whitener? spare)
    {
        (wideRangeM, WideShare) = (other.wideRangeM, wideShare);
        (count, exactCount, distances, Rows, RangeM, Share) = (other.count, other.exactCount, other.distances, other.Rows, rangeM, share);
        (Weights, Scales) = (spare?.Weights ?? new float[other.Weights.Length], spare?.Scales ?? new float[other.Scales.Length]);
        Solve();
    }

    /// <summary>The distance over which the correlation falls by a factor of e.</summary>
    public double RangeM { get; }

    /// <summary>The share of the scores' variance that is correlated.</summary>
    public double Share { get; }

    /// <summary>The part of that share that is correlated across much of the survey, whatever the range.</summary>
    public double WideShare { get; }

    /// <summary>Each reading's neighbours, and what it takes from each.</summary>
    public int[] Rows { get; }

    public float[] Weights { get; }

    /// <summary>One over each surprise's deviation. Their product is held at 1, so that the warp alone sets the scale, and no determinant is needed.</summary>
    public float[] Scales { get; }

    /// <summary>The scores' own deviation, in the units of the surprises.</summary>
    public double Spread { get; private set; } = 1;

    /// <param name="spare">One of the same readings that is no longer used, to save allocating.</param>
    public Whitener With(double rangeM, double share, double wideShare, Whitener? spare = null) => new(this, rangeM, share, wideShare, spare);

    [MethodImpl(Lanes.Hot)]
    public unsafe void Apply(ReadOnlySpan<float> scores, Span<float> surprises)
    {
        if (Share == 0)
        {
            scores.CopyTo(surprises);
            return;
        }

        fixed (float* z = scores[..Scales.Length], weights = Weights)
        fixed (int* rows = Rows)
        {
            for (int i = 0; i < Scales.Length; i++)
            {
                float* w = weights + (i * Neighbours);
                int* r = rows + (i * Neighbours);
                float foretold = (w[0] * z[r[0]]) + (w[1] * z[r[1]]) + (w[2] * z[r[2]]) + ((w[3] * z[r[3]]) + (w[4] * z[r[4]]) + (w[5] * z[r[5]]));
                surprises[i] = (z[i] - foretold) * Scales[i];
            }
        }
    }

    [MethodImpl(Lanes.Hot)]
    private void Solve()
    {
        Span<Vector<float>> matrix = stackalloc Vector<float>[Pairs];
        Vector<float> decay = Lanes.All(-1 / RangeM), near = Lanes.All(Share * (1 - WideShare)), wide = Lanes.All(Share * WideShare), spread = Lanes.All(1 / wideRangeM);
        var all = distances.Vectors();
        double logScales = 0;
        for (int v = 0; v < Scales.Length / Lanes.Width; v++)
        {
            for (int pair = 0; pair < Pairs; pair++)
            {
                var distance = all[(v * Pairs) + pair];
                var far = Lanes.All(1f) + (distance * spread);
                matrix[pair] = (near * Lanes.ExpWithin(Lanes.Max(decay * distance, Lanes.All(-12f)))) + (wide / (far * far));
            }

            for (int a = 0; a <= Neighbours; a++)
            {
                matrix[LaneCholesky.RowStart(a) + a] = Vector<float>.One;
            }

            LaneCholesky.Factor(matrix, Neighbours + 1);
            var weights = matrix.Slice(LaneCholesky.RowStart(Neighbours), Neighbours);
            LaneCholesky.SolveUpper(matrix, weights);
            Scales.Vectors()[v] = matrix[^1];
            var logs = Lanes.Log(matrix[^1]);
            for (int lane = 0, i = v * Lanes.Width; lane < Lanes.Width; lane++, i++)
            {
                logScales += i < exactCount ? logs[lane] : 0;
                for (int a = 0; a < Neighbours; a++)
                {
                    Weights[(i * Neighbours) + a] = weights[a][lane];
                }
            }
        }

        Spread = Math.Exp(logScales / Math.Max(exactCount, 1));
        foreach (ref var scale in Scales.Vectors())
        {
            scale *= Lanes.All(1 / Spread);
        }
    }
}
