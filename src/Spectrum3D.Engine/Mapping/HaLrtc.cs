using System.Runtime.CompilerServices;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Mapping;

internal sealed record HaLrtcOptions
{
    /// <summary>The most iterations.</summary>
    public int IterationCount { get; init; } = 500;

    /// <summary>It has converged when every unfolding's answer is within this share of the tensor's norm.</summary>
    public double Tolerance { get; init; } = 1e-4;
}

/// <summary>
/// High accuracy low-rank tensor completion, HaLRTC: of the tensors that agree with the readings, finds the one whose unfoldings have the least
/// mean nuclear norm, by the alternating direction method of multipliers.
/// </summary>
internal static class HaLrtc
{
    /// <summary>Each iteration takes time in the cube of a side: beyond this, hours in all.</summary>
    private const int LongestSide = 1024;

    /// <summary>ρ's growth in each iteration. Faster growth ends sooner, further from the minimum.</summary>
    private const double RhoGrowth = 1.05;

    /// <summary>The level in every cell. One with readings keeps their mean.</summary>
    public static float[] Complete(Survey survey, Grid grid, HaLrtcOptions options, Work work)
    {
        (string Name, int Side, int Stride)[] axes = [("columns", grid.CountX, 1), ("rows", grid.CountY, grid.CountX), ("heights", grid.CountZ, grid.CountX * grid.CountY)];
        if (axes.Max(axis => axis.Side) > LongestSide)
        {
            throw new SpectrumException("GridTooLarge", $"HaLrtc takes at most {LongestSide} cells along a side, and the grid has {axes.Max(axis => axis.Side)}. Use larger cells.");
        }

        var (tensor, counts) = Bin(survey, grid, work);
        int[] known = [.. Enumerable.Range(0, tensor.Length).Where(cell => counts[cell] > 0)];
        if (known.Length == 0)
        {
            throw new SpectrumException("NoSampleInRegion", "HaLrtc uses only the readings inside the map's region, and there are none. Widen the region, or use another method.");
        }

        // Low rank pulls the gaps toward 0, which must be the mean level, not 0 dBm.
        double meanDbm = known.Average(cell => tensor[cell] / counts[cell]);
        foreach (int cell in known)
        {
            tensor[cell] = (tensor[cell] / counts[cell]) - meanDbm;
        }

        foreach (var (name, side, stride) in axes)
        {
            int empty = side - known.Select(cell => cell / stride % side).Distinct().Count();
            if (empty > 0)
            {
                work.Warn($"HaLrtc cannot fill a slice that has no reading: {empty} of the map's {side} {name} hold only the mean level. Use larger cells, or another method.");
            }
        }

        // An axis one cell long has rank 1 whatever the cells hold, so a flat map is completed as a matrix.
        Unfolding[] unfoldings = [.. axes.Where(axis => axis.Side > 1).Select(axis => new Unfolding(tensor.Length, axis.Side, axis.Stride))];
        if (known.Length < tensor.Length && Array.Exists(tensor, value => value != 0) && !Iterate(tensor, counts, unfoldings, options, work))
        {
            work.Warn($"HaLrtc's unfoldings did not agree within {options.IterationCount} iterations, so the map is unfinished. Allow more iterations.");
        }

        return Array.ConvertAll(tensor, value => (float)(value + meanDbm));
    }

    /// <summary>The sum and the number of the readings in each cell. The region's far faces belong to its last cells.</summary>
    private static (double[] Sums, int[] Counts) Bin(Survey survey, Grid grid, Work work)
    {
        static int Slot(double offsetM, double cellM, int count) =>
            offsetM < -1e-6 || offsetM > (count * cellM) + 1e-6 ? -1 : count == 1 ? 0 : Math.Min(count - 1, (int)(offsetM / cellM));

        var (sums, counts) = (new double[grid.CellCount], new int[grid.CellCount]);
        for (int n = 0; n < survey.Count; n++)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            int i = Slot(survey.X[n] - grid.Min.X, grid.CellSize.X, grid.CountX), j = Slot(survey.Y[n] - grid.Min.Y, grid.CellSize.Y, grid.CountY);
            int k = survey.Channel.HasHeights ? Slot(survey.Z[n] - grid.Min.Z, grid.CellSize.Z, grid.CountZ) : 0;
            if (i >= 0 && j >= 0 && k >= 0)
            {
                sums[grid.Index(i, j, k)] += survey.RssDbm[n];
                counts[grid.Index(i, j, k)]++;
            }
        }

        return (sums, counts);
    }

    /// <summary>Fills the cells that have no reading, and says whether it converged. The multipliers Y are kept as Y/ρ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool Iterate(double[] tensor, int[] counts, Unfolding[] unfoldings, HaLrtcOptions options, Work work)
    {
        int modes = unfoldings.Length;
        double[][] lowRank = Array.ConvertAll(unfoldings, _ => new double[tensor.Length]), multipliers = Array.ConvertAll(unfoldings, _ => new double[tensor.Length]);

        // The threshold is weight / ρ. It starts at the largest singular value, so that the strongest patterns come in first.
        double threshold = unfoldings.Max(unfolding => unfolding.LargestSingularValue(tensor, work));
        for (int iteration = 0; iteration < options.IterationCount; iteration++, threshold /= RhoGrowth)
        {
            work.For(modes, mode =>
            {
                for (int cell = 0; cell < tensor.Length; cell++)
                {
                    lowRank[mode][cell] = tensor[cell] + multipliers[mode][cell];
                }

                unfoldings[mode].Shrink(lowRank[mode], threshold, work);
            });

            double norm = 0;
            var gaps = new double[modes];
            for (int cell = 0; cell < tensor.Length; cell++)
            {
                if (counts[cell] == 0)
                {
                    double sum = 0;
                    for (int mode = 0; mode < modes; mode++)
                    {
                        sum += lowRank[mode][cell] - multipliers[mode][cell];
                    }

                    tensor[cell] = sum / modes;
                }

                norm += tensor[cell] * tensor[cell];
                for (int mode = 0; mode < modes; mode++)
                {
                    double gap = lowRank[mode][cell] - tensor[cell];
                    multipliers[mode][cell] = (multipliers[mode][cell] - gap) / RhoGrowth;
                    gaps[mode] += gap * gap;
                }
            }

            double disagreement = Math.Sqrt(gaps.Max() / norm);
            if (disagreement <= options.Tolerance)
            {
                return true;
            }

            work.Progress("Completing the tensor", Math.Clamp(Math.Log(disagreement) / Math.Log(options.Tolerance), 0, 1));
        }

        return false;
    }
}
