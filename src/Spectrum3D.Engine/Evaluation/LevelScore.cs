using Spectrum3D.Engine.Numerics;

namespace Spectrum3D.Engine.Evaluation;

/// <summary>How estimated levels compare with true ones, over the points where there is an estimate.</summary>
/// <param name="BiasDb">The mean of estimate less truth.</param>
/// <param name="RelativeError">Equation 29, which the paper calls RMSE: the mean of |error / true level in dBm|. Infinite if a true level is 0 dBm.</param>
/// <param name="Coverage95">The share of true levels within 1.96 sigma of the estimate; null where the method has no sigma.</param>
/// <param name="Cdzr">Equation 31, for each source that has occupied points: the share of them that the estimate calls occupied.</param>
/// <param name="Fazr">Equation 30, for each source that has free points: the share of them that the estimate calls occupied.</param>
internal sealed record LevelScore(int PointCount, double RmseDb, double BiasDb, double RelativeError, double? Coverage95, double ThresholdDbm, double[] Cdzr, double[] Fazr)
{
    /// <param name="thresholdDbm">A point at or above it is occupied. By default the median true level, so that both kinds of point exist.</param>
    public static LevelScore Of(Truth truth, float[] estimatedDbm, float[] sigmaDb, double? thresholdDbm, Work work)
    {
        double[] trueDbm = truth.Levels!.RssDbm;
        int[] rows = [.. Enumerable.Range(0, trueDbm.Length).Where(row => !float.IsNaN(estimatedDbm[row]))];
        if (rows.Length == 0)
        {
            throw new SpectrumException("NoOverlap", "None of the reference's points lies inside the map. Check the map's region, and that both have the same origin.");
        }

        if (rows.Length < trueDbm.Length)
        {
            work.Warn($"{trueDbm.Length - rows.Length} of the reference's {trueDbm.Length} points lie outside the map, and are left out of its measures.");
        }

        double threshold = thresholdDbm ?? Quantile.Of(trueDbm, 0.5);
        var zones = new (double Occupied, double Detected, double Free, double Alarms)[Math.Max(1, truth.Sources?.Count ?? 0)];
        double squares = 0, sum = 0, relative = 0, covered = 0;
        foreach (int row in rows)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            double errorDb = estimatedDbm[row] - trueDbm[row];
            (squares, sum) = (squares + (errorDb * errorDb), sum + errorDb);
            relative += errorDb == 0 ? 0 : Math.Abs(errorDb / trueDbm[row]);
            covered += Math.Abs(errorDb) <= 1.96 * sigmaDb[row] ? 1 : 0;

            // Compared in the estimate's single precision, so that a perfect estimate agrees at the threshold too.
            ref var zone = ref zones[truth.Zone(row)];
            int called = estimatedDbm[row] >= (float)threshold ? 1 : 0;
            zone = (float)trueDbm[row] >= (float)threshold
                ? zone with { Occupied = zone.Occupied + 1, Detected = zone.Detected + called }
                : zone with { Free = zone.Free + 1, Alarms = zone.Alarms + called };
        }

        return new LevelScore(
            rows.Length,
            Math.Sqrt(squares / rows.Length),
            sum / rows.Length,
            relative / rows.Length,
            float.IsNaN(sigmaDb[rows[0]]) ? null : covered / rows.Length,
            threshold,
            [.. zones.Where(zone => zone.Occupied > 0).Select(zone => zone.Detected / zone.Occupied)],
            [.. zones.Where(zone => zone.Free > 0).Select(zone => zone.Alarms / zone.Free)]);
    }
}
