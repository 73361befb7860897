using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Mapping.ResidualKriging;
using Spectrum3D.Engine.Priors;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Estimation;

/// <summary>Regression kriging: a trend, and its residuals at all readings, kriged. Immutable.</summary>
internal sealed record KrigedTrend(ITrend Trend, KrigedField Correction, Survey Survey, IReadOnlyList<Source> Sources)
{
    /// <summary>The most points in one task. Tasks are runs of the points in an order that keeps neighbours together, so that they share systems.</summary>
    private const int ChunkPoints = 8192;

    private readonly double[] errorRadiiM = [.. Sources.Select(source => source.ErrorRadiusM ?? 0)];
    private readonly float mostDbm = (float)Math.Max(Sources.Select(source => source.PowerDbm).DefaultIfEmpty(double.MaxValue).Max(), Survey.RssDbm.Max());

    /// <summary>The readings' scatter about the trend.</summary>
    public required double SigmaDb { get; init; }

    /// <summary>The factor on kriging's sigmas.</summary>
    public required double SigmaFactor { get; init; }

    /// <summary>The path-loss exponent, by which a source's error becomes an error of the level.</summary>
    public required double Exponent { get; init; }

    /// <summary>Beyond it the uncertainty grows.</summary>
    public required Box Surveyed { get; init; }

    /// <summary>Each reading less its receiver's offset and the trend.</summary>
    public static float[] Misses(ITrend trend, Survey survey, double[] offsetsDb, Work work)
    {
        var misses = new float[survey.Count];
        work.For((survey.Count + ChunkPoints - 1) / ChunkPoints, chunk =>
        {
            var rows = new Range(chunk * ChunkPoints, Math.Min((chunk + 1) * ChunkPoints, survey.Count));
            float[] levels = trend.At(new Points(trend.Datum, survey.X.AsSpan(rows), survey.Y.AsSpan(rows), survey.Z.AsSpan(rows))).LevelDb;
            for (int row = rows.Start.Value; row < rows.End.Value; row++)
            {
                double offset = survey.ReceiverIndex?[row] is >= 0 and int receiver ? offsetsDb[receiver] : 0;
                misses[row] = (float)(survey.RssDbm[row] - offset - trend.Datum.LevelDbm) - levels[row - rows.Start.Value];
            }
        });
        return misses;
    }

    public (float[] RssDbm, float[] UncertaintyDb) Predict(double[] x, double[] y, double[] z, bool kriged, Work work)
    {
        float[] levels = new float[x.Length], sigmas = new float[x.Length];
        int[] order = SpaceCurve.Order(x, y);
        int chunks = x.Length < ChunkPoints / 8 ? Math.Min(x.Length, 1) : ((x.Length / (8 * ChunkPoints)) + 1) * 8;
        work.For(chunks, chunk =>
        {
            int[] rows = order[(int)((long)chunk * x.Length / chunks)..(int)((chunk + 1L) * x.Length / chunks)];
            double[] Pick(double[] column) => Array.ConvertAll(rows, row => column[row]);
            var values = Trend.At(new Points(Trend.Datum, Pick(x), Pick(y), Survey.Channel.HasHeights ? Pick(z) : new double[rows.Length]));
            var (mean, variance) = kriged ? Correction.At(values) : default;
            float[] beyond = ExtrapolationVariance.Variance(values, Trend.Sources, errorRadiiM, Exponent, Surveyed);
            float factor = (float)(SigmaFactor * SigmaFactor), least = Trend.LeastDb;
            for (int i = 0; i < rows.Length; i++)
            {
                levels[rows[i]] = Math.Min((float)Trend.Datum.LevelDbm + Math.Max(values.LevelDb[i] + (mean?[i] ?? 0), least), mostDbm);
                sigmas[rows[i]] = MathF.Sqrt((factor * variance?[i] ?? (float)(SigmaDb * SigmaDb)) + beyond[i] + (Tuning.TrendVarianceShare * values.Variance[i]));
            }
        });
        return (levels, sigmas);
    }
}
