using System.Runtime.CompilerServices;
using Spectrum3D.Engine.Numerics;

namespace Spectrum3D.Engine.Mapping.ResidualKriging;

/// <summary>Kriges the formula's misses to any points.</summary>
internal sealed class KrigedField(ITrend trend, Residuals residuals, Covariance covariance)
{
    /// <summary>Bins in each system. More average noise better; time grows with the square.</summary>
    private const int Neighbours = 48;

    /// <summary>Bins are too fine for a patch if the last neighbour is not this many times as far as the first: they would all be one clump.</summary>
    private const double LeastBreadth = 2;

    /// <summary>The residual to expect at each point, and the variance of a new reading about it.</summary>
    public (float[] MeanDb, float[] Variance) At(TrendValues values)
    {
        var layout = new Patches(residuals, values.Points);
        var patches = layout.Cover();
        int count = values.Points.Count, size = Math.Min(Neighbours, residuals.Count);
        float[] mean = new float[count], variance = new float[count], total = new float[count];

        // Simd work in step, so patches with about as many points go together.
        var order = patches.OrderByDescending(patch => patch.Members.Length).ToArray();
        var batch = new Neighbourhoods(trend, size);
        var factored = new Neighbourhoods.Factored(size);
        for (int first = 0; first < order.Length; first += Simd.Width)
        {
            var group = order.AsSpan(first, Math.Min(Simd.Width, order.Length - first));
            for (int lane = 0; lane < Simd.Width; lane++)
            {
                Load(batch, lane, group[Math.Min(lane, group.Length - 1)], size);
            }

            batch.Complete();
            batch.Factor(covariance, factored);
            Accumulate(group, layout, batch, factored, values, mean, variance, total);
        }

        for (int i = 0; i < count; i++)
        {
            (mean[i], variance[i]) = (mean[i] / total[i], variance[i] / total[i]);
        }

        return (mean, variance);
    }

    private void Load(Neighbourhoods batch, int lane, Patch patch, int size)
    {
        Span<int> rows = stackalloc int[size];
        Span<double> squares = stackalloc double[size];
        var level = residuals;
        int found = level.Nearest(patch.Centre, rows, squares);
        while (squares[found - 1] < LeastBreadth * LeastBreadth * squares[0] && squares[0] > Math.Pow(4 * level.SideM, 2) && level.Coarser is { } coarser)
        {
            level = coarser;
            found = level.Nearest(patch.Centre, rows, squares);
        }

        batch.Load(lane, level, rows[..found], squares[..found]);
    }

    [MethodImpl(Simd.Hot)]
    private void Accumulate(ReadOnlySpan<Patch> group, Patches layout, Neighbourhoods batch, Neighbourhoods.Factored factored, TrendValues values, float[] mean, float[] variance, float[] total)
    {
        Location location = default;
        for (int m = 0; m < group[0].Members.Length; m++)
        {
            for (int lane = 0; lane < group.Length && m < group[lane].Members.Length; lane++)
            {
                batch.Place(ref location, lane, values, group[lane].Members[m]);
            }

            batch.Complete(ref location);
            var (means, variances) = factored.Predict(covariance, location);
            for (int lane = 0; lane < group.Length && m < group[lane].Members.Length; lane++)
            {
                int point = group[lane].Members[m];
                float weight = layout.Weight(group[lane], point);
                mean[point] += weight * means[lane];
                variance[point] += weight * variances[lane];
                total[point] += weight;
            }
        }
    }
}
