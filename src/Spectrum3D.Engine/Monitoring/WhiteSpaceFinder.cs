using MathNet.Numerics.Distributions;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Mapping;

namespace Spectrum3D.Engine.Monitoring;

/// <summary>Quiet cells that join face to face. A cell's margin is how far its level, at the stated confidence, lies below the threshold.</summary>
/// <param name="Bounds">The outer edges of its cells.</param>
/// <param name="AreaM2">The ground under it.</param>
/// <param name="Quietest">The centre of the cell with the largest margin.</param>
internal sealed record QuietVolume(
    Box Bounds, int CellCount, double VolumeM3, double AreaM2, double MeanMarginDb, double MinimumMarginDb, double MaximumMarginDb, Point3 Quietest);

/// <summary>Finds where a map lies below a level.</summary>
internal static class WhiteSpaceFinder
{
    private const int CellsBetweenChecks = 1 << 16;

    public static void Validate(double thresholdDbm, double confidence)
    {
        if (!double.IsFinite(thresholdDbm))
        {
            throw new SpectrumException("InvalidThresholdArgument", "-ThresholdDbm must be a finite number.");
        }

        if (confidence is not (>= 0.5 and < 1))
        {
            throw new SpectrumException("InvalidConfidenceArgument", "-Confidence must be at least 0.5 and less than 1, such as 0.95.");
        }
    }

    /// <summary>The volumes in which each cell's next reading is at most the threshold with the given probability, largest first.</summary>
    public static IReadOnlyList<QuietVolume> Find(LevelMap map, double thresholdDbm, double confidence, Work work)
    {
        Validate(thresholdDbm, confidence);
        if (map.UncertaintyDb is null && confidence > 0.5)
        {
            throw new SpectrumException(
                "NoUncertainty",
                $"A map made by {map.Method} has no uncertainty, so no confidence can be stated. Make it with -Method Auto, or take its levels as they stand with -Confidence 0.5.");
        }

        double sigmas = confidence > 0.5 ? Normal.InvCDF(0, 1, confidence) : 0;
        double MarginDb(int cell) => thresholdDbm - map.RssDbm[cell] - (sigmas > 0 ? sigmas * map.UncertaintyDb![cell] : 0);

        var grid = map.Grid;
        int layer = grid.CountX * grid.CountY, seen = 0;
        var taken = new bool[grid.CellCount];
        var lastVolumeOverColumn = new int[layer];
        var front = new Queue<int>();
        var volumes = new List<QuietVolume>();

        void Visit(int cell)
        {
            if (++seen == CellsBetweenChecks)
            {
                seen = 0;
                work.Cancellation.ThrowIfCancellationRequested();
            }

            // A cell with no value has a NaN margin, and is never quiet.
            if (!taken[cell] && MarginDb(cell) >= 0)
            {
                taken[cell] = true;
                front.Enqueue(cell);
            }
        }

        void VisitNeighbours(int cell, int place, int count, int stride)
        {
            Visit(place > 0 ? cell - stride : cell);
            Visit(place < count - 1 ? cell + stride : cell);
        }

        QuietVolume Flood()
        {
            int count = 0, columns = 0, quietest = front.Peek();
            double sum = 0, least = double.PositiveInfinity;
            (int I, int J, int K) low = (int.MaxValue, int.MaxValue, int.MaxValue), high = (0, 0, 0);
            while (front.TryDequeue(out int cell))
            {
                int column = cell % layer, i = column % grid.CountX, j = column / grid.CountX, k = cell / layer;
                double margin = MarginDb(cell);
                (count, sum, least) = (count + 1, sum + margin, Math.Min(least, margin));
                quietest = margin > MarginDb(quietest) ? cell : quietest;
                low = (Math.Min(low.I, i), Math.Min(low.J, j), Math.Min(low.K, k));
                high = (Math.Max(high.I, i + 1), Math.Max(high.J, j + 1), Math.Max(high.K, k + 1));
                columns += lastVolumeOverColumn[column] > volumes.Count ? 0 : 1;
                lastVolumeOverColumn[column] = volumes.Count + 1;
                VisitNeighbours(cell, i, grid.CountX, 1);
                VisitNeighbours(cell, j, grid.CountY, grid.CountX);
                VisitNeighbours(cell, k, grid.CountZ, layer);
            }

            double cellAreaM2 = grid.CellSize.X * grid.CellSize.Y;
            return new QuietVolume(
                new Box(Corner(grid, low), Corner(grid, high)), count, count * cellAreaM2 * grid.CellSize.Z, columns * cellAreaM2,
                sum / count, least, MarginDb(quietest), grid.Centre(quietest));
        }

        for (int cell = 0; cell < taken.Length; cell++)
        {
            Visit(cell);
            if (front.Count > 0)
            {
                volumes.Add(Flood());
            }
        }

        return [.. volumes.OrderByDescending(volume => volume.CellCount).ThenByDescending(volume => volume.MeanMarginDb)];
    }

    private static Point3 Corner(Grid grid, (int I, int J, int K) at) =>
        new(grid.Min.X + (at.I * grid.CellSize.X), grid.Min.Y + (at.J * grid.CellSize.Y), grid.Min.Z + (at.K * grid.CellSize.Z));
}
