using System.Buffers;
using System.Numerics;
using System.Runtime.CompilerServices;
using Spectrum3D.Engine.Numerics;
using static Spectrum3D.Engine.Numerics.Lanes;

namespace Spectrum3D.Engine.Estimation;

/// <summary>
/// How improbable the readings are under a hypothesis, in nats: residuals from the <see cref="SignalLaw"/> go through the
/// <see cref="ShadowWarp"/> and the <see cref="Whitener"/>, and what is left is scored as Student's t.
/// </summary>
internal sealed class Likelihood(Readings readings, Whitener whitener)
{
    /// <summary>Student's degrees of freedom. Fewer forgive outliers more, and see less in a peak that few readings show.</summary>
    private const float Freedom = 8;

    /// <summary>The logistic curve of this steepness stands in for that t's distribution function.</summary>
    private const float LimitSteepness = 1.6f;

    private readonly int length = readings.Points.Length;

    public Readings Readings => readings;

    public Whitener Whitener => whitener;

    public double Cost(Hypothesis h)
    {
        float[] rented = ArrayPool<float>.Shared.Rent(length);
        var total = rented.AsSpan(0, length);
        SignalLaw.Power(h, readings.Points, total, default);
        double cost = Cost(h, total);
        ArrayPool<float>.Shared.Return(rented);
        return cost;
    }

    /// <summary>The cost with the given power at each reading in place of the hypothesis's own. Fills <paramref name="each"/> unless it is empty.</summary>
    [MethodImpl(Hot)]
    public double Cost(Hypothesis h, Span<float> total, Span<float> each = default)
    {
        float[] rented = ArrayPool<float>.Shared.Rent(4 * length);
        Span<float> residuals = rented.AsSpan(0, length), costs = rented.AsSpan(length, length);
        Span<float> scores = rented.AsSpan(2 * length, length), surprises = rented.AsSpan(3 * length, length);
        Score(h, total, residuals, scores, costs);
        whitener.Apply(scores, surprises);
        double sum = AddSurprises(surprises, costs);
        if (!each.IsEmpty)
        {
            costs.CopyTo(each);
        }

        ArrayPool<float>.Shared.Return(rented);
        return sum;
    }

    /// <summary>Each reading's residual in dB, and its score.</summary>
    public (float[] ResidualsDb, float[] Scores) Residuals(Hypothesis h)
    {
        float[] total = new float[length], residuals = new float[length], scores = new float[length];
        SignalLaw.Power(h, readings.Points, total, default);
        Score(h, total, residuals, scores, total);
        return (residuals, scores);
    }

    /// <summary>Adds to <paramref name="costs"/> what each surprise costs, and returns their sum.</summary>
    [MethodImpl(Hot)]
    public double AddSurprises(Span<float> surprises, Span<float> costs)
    {
        Span<Vector<float>> e = surprises.Vectors(), c = costs.Vectors(), exact = readings.IsExact.Vectors(), limit = readings.IsLimit.Vectors();
        int firstLimit = readings.ExactCount == readings.Count ? e.Length : readings.ExactCount / Width;
        double sum = 0;
        for (int v = 0; v < e.Length; v++)
        {
            c[v] += exact[v] * All((Freedom + 1) / 2) * Log(All(1f) + (e[v] * e[v] * All(1 / Freedom)));
            if (v >= firstLimit)
            {
                var t = All(-LimitSteepness) * e[v];
                c[v] += limit[v] * (Max(t, default) + Log(All(1f) + Exp(-Vector.Abs(t))));
            }

            sum += Vector.Sum(c[v]);
        }

        return sum;
    }

    /// <summary>The cost's gradient and curvature by the values in <paramref name="free"/>.</summary>
    [MethodImpl(Hot)]
    public NormalEquations Linearise(Hypothesis h, int[] free, Work work)
    {
        var equations = new NormalEquations(free.Length);
        int stride = equations.Stride, block = length * stride;
        float[] rented = ArrayPool<float>.Shared.Rent(((4 + h.Count + h.Values.Length) * length) + (2 * block));
        Span<float> total = rented.AsSpan(0, length), residuals = rented.AsSpan(length, length);
        Span<float> scores = rented.AsSpan(2 * length, length), surprises = rented.AsSpan(3 * length, length);
        var each = rented.AsSpan(4 * length, h.Count * length);
        var columns = rented.AsSpan((4 + h.Count) * length, h.Values.Length * length);
        SignalLaw.Power(h, readings.Points, total, each);
        SignalLaw.Derivatives(h, readings.Points, total, each, columns);
        for (int i = 0; i < readings.Count; i++)
        {
            if (readings.OffsetSlot[i] >= 0)
            {
                columns[((Term.Offset + readings.OffsetSlot[i]) * length) + i] = 1;
            }
        }

        Score(h, total, residuals, scores, surprises);
        whitener.Apply(scores, surprises);

        // The parts are the same at any thread count, and so are the sums.
        int first = (4 + h.Count + h.Values.Length) * length, vectors = length / Width;
        var ofWarp = new NormalEquations(free.Length);
        work.For(2, half => FillRows(
            h,
            free,
            (half * vectors / 2)..((half + 1) * vectors / 2),
            rented.AsSpan(0, length),
            rented.AsSpan(length, length),
            rented.AsSpan((4 + h.Count) * length),
            rented.AsSpan(first, block),
            rented.AsSpan(first + block, block)));
        work.All(
            () =>
            {
                WhitenRows(rented.AsSpan(first, block), rented.AsSpan(3 * length, length), stride, free.Length);
                equations.AddRows(rented.AsSpan(first, readings.Count * stride));
            },
            () => ofWarp.AddRows(rented.AsSpan(first + block, readings.ExactCount * stride)));
        equations.Add(ofWarp);
        ArrayPool<float>.Shared.Return(rented);
        return equations;
    }

    /// <summary>Fills the residuals and scores, and starts each cost with what the warp's stretching adds to it.</summary>
    [MethodImpl(Hot)]
    private void Score(Hypothesis h, Span<float> total, Span<float> residuals, Span<float> scores, Span<float> costs)
    {
        readings.Correct(h, residuals);
        var warp = new ShadowWarp(h);
        Span<Vector<float>> power = total.Vectors(), r = residuals.Vectors(), z = scores.Vectors(), c = costs.Vectors();
        Span<Vector<float>> precision = readings.Precision.Vectors(), lowness = readings.Points.Lowness.Vectors(), exact = readings.IsExact.Vectors();
        for (int v = 0; v < power.Length; v++)
        {
            var level = All(Decibel.FromLog) * Log(power[v]);
            r[v] = (r[v] - level) * precision[v];
            z[v] = warp.Score(r[v], out var steepness) - warp.Mean(lowness[v], level);
            c[v] = -exact[v] * Log(steepness);
        }
    }

    /// <summary>Writes, a row for each reading, the derivatives of its score, and of the logarithm of the warp's steepness there.</summary>
    [MethodImpl(Hot)]
    private unsafe void FillRows(Hypothesis h, int[] free, Range vectors, Span<float> total, Span<float> residuals, Span<float> columns, Span<float> scoreRows, Span<float> warpRows)
    {
        var warp = new ShadowWarp(h);
        Span<Vector<float>> ofScore = stackalloc Vector<float>[4], ofWarp = stackalloc Vector<float>[4];
        var pair = stackalloc Vector<float>[2];
        var d = columns.Vectors();
        int n = length / Width, shared = h.SharedCount, stride = scoreRows.Length / length;
        var own = (vectors.Start.Value * Width * stride)..(vectors.End.Value * Width * stride);
        scoreRows[own].Clear();
        warpRows[own].Clear();
        fixed (float* scoreStart = scoreRows, warpStart = warpRows)
        {
            for (int v = vectors.Start.Value; v < vectors.End.Value; v++)
            {
                warp.Derivatives(residuals.Vectors()[v], ofScore, ofWarp);
                var precision = readings.Precision.Vectors()[v];
                Vector<float> byOffset = -ofScore[3] * precision, byLevel = byOffset - All(warp.ByLevel), warpByLevel = -ofWarp[3] * precision;
                for (int p = 0; p <= free.Length; p++)
                {
                    // The last column holds the residual of a least-squares row with the gradient of -ln(steepness).
                    int term = p < free.Length ? free[p] : -1;
                    (pair[0], pair[1]) = term switch
                    {
                        -1 => (default, All(-1f)),
                        >= Term.Slope and <= Term.Kink => (ofScore[term - Term.Slope], ofWarp[term - Term.Slope]),
                        Term.Shade => (All(-1f), default),
                        Term.ShadeByLowness => (-readings.Points.Lowness.Vectors()[v], default),
                        Term.ShadeByLevel => (All(-Decibel.FromLog / 10) * Log(total.Vectors()[v]), default),
                        _ => ((term >= Term.Offset && term < shared ? byOffset : byLevel) * d[(term * n) + v], warpByLevel * d[(term * n) + v]),
                    };
                    for (int lane = 0, at = (v * Width * stride) + p; lane < Width; lane++, at += stride)
                    {
                        scoreStart[at] = ((float*)pair)[lane];
                        warpStart[at] = ((float*)pair)[Width + lane];
                    }
                }
            }
        }
    }

    /// <summary>Turns rows of scores into reweighted least-squares rows of surprises. It runs backwards, as a row needs earlier ones unchanged.</summary>
    [MethodImpl(Hot)]
    private unsafe void WhitenRows(Span<float> rows, Span<float> surprises, int stride, int last)
    {
        fixed (float* start = rows, weights = whitener.Weights)
        fixed (int* neighbours = whitener.Rows)
        {
            for (int i = readings.Count - 1; i >= 0; i--)
            {
                float e = surprises[i], weight, pull;
                if (i < readings.ExactCount)
                {
                    weight = (Freedom + 1) / (Freedom + (e * e));
                    pull = weight * e;
                }
                else
                {
                    float over = 1 / (1 + MathF.Exp(Math.Min(LimitSteepness * e, 20)));
                    weight = LimitSteepness * LimitSteepness * over * Math.Max(1 - over, 0.2f);
                    pull = -LimitSteepness * over;
                }

                float root = MathF.Sqrt(weight);
                float* row = start + (i * stride), w = weights + (i * Whitener.Neighbours);
                int* r = neighbours + (i * Whitener.Neighbours);
                for (int j = 0; j < last; j += Width)
                {
                    var sum = Vector.Load(row + j);
                    for (int a = 0; a < Whitener.Neighbours; a++)
                    {
                        sum -= All(w[a]) * Vector.Load(start + (r[a] * stride) + j);
                    }

                    (sum * All(root * whitener.Scales[i])).Store(row + j);
                }

                row[last] = pull / root;
            }
        }
    }
}
