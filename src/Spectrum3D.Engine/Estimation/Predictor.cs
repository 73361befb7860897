using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Mapping.ResidualKriging;
using Spectrum3D.Engine.Measurements;
using Spectrum3D.Engine.Priors;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Estimation;

/// <summary>Regression kriging: the trend, and its residuals at all readings, kriged. Immutable.</summary>
internal sealed class Predictor
{
    private const string CovarianceName = "Covariance", SigmaFactorName = "SigmaFactor";

    /// <summary>The most points in one task. Tasks are runs of the points in an order that keeps neighbours together, so that they share systems.</summary>
    private const int ChunkPoints = 8192;

    private readonly SignalModel model;
    private readonly FittedDraws fit;
    private readonly Trend trend;
    private readonly Covariance covariance;
    private readonly KrigedField correction;
    private readonly double[] offsetsDb, errorRadiiM;
    private readonly double sigmaDb, sigmaFactor;
    private readonly float mostDbm;

    /// <param name="stored">The draws, and the covariance if that has been learned.</param>
    public Predictor(SignalModel model, IReadOnlyList<Source> sources, IReadOnlyDictionary<string, double[]> stored, Work work)
    {
        this.model = model;
        fit = FittedDraws.Read(model, sources, stored);
        trend = new Trend(model, fit);
        errorRadiiM = [.. sources.Select(source => source.ErrorRadiusM ?? 0)];
        offsetsDb = MeanOffsetsDb();
        mostDbm = (float)Math.Max(sources.Select(source => source.PowerDbm).DefaultIfEmpty(double.MaxValue).Max(), model.Survey.RssDbm.Max());

        float[] misses = Misses(model.Survey, work);
        sigmaDb = Math.Sqrt(misses.Average(miss => (double)miss * miss));
        var (survey, residualsDb) = AbsenceImputation.Add(model, fit, trend, misses);
        var residuals = new Residuals(trend, survey, residualsDb, null, Math.Min(trend.Datum.ExtentM * Tuning.MapBinShare, Tuning.WidestMapBinM), work);
        if (stored.TryGetValue(CovarianceName, out double[]? values))
        {
            bool whole = values.Length == Covariance.Count && Array.TrueForAll(values, double.IsFinite);
            covariance = whole ? new Covariance(values, residuals.WithinBinDb2, sources.Count) : throw FittedDraws.Damaged(CovarianceName);
            sigmaFactor = stored.GetValueOrDefault(SigmaFactorName) is [> 0 and < 1e6 and var factor] ? factor : throw FittedDraws.Damaged(SigmaFactorName);
        }
        else
        {
            (covariance, sigmaFactor) = CovarianceFit.Learn(trend, residuals, work);
        }

        correction = new KrigedField(trend, residuals, covariance);
    }

    /// <summary>Adds the covariance, and the summaries that users of the model read.</summary>
    public void Write(Dictionary<string, double[]> stored)
    {
        var observations = model.Posterior.Observations;
        var laws = fit.Draws.Select(draw => model.Distance.At(observations.Datum.ReferenceDistanceM, draw.Shared)).ToArray();
        double b = laws.Average(law => law.HeightPower);
        double a = laws.Average(law => law.Exponent) * Math.Pow(observations.Datum.HeightM, -b);

        // A few readings lie nearer to their own fit than new ones will, so the posterior's scatter is the better guide there.
        var atBins = trend.At(observations.Points);
        double scatterDb = Math.Exp(atBins.LogSpread.Take(observations.HeardCount).DefaultIfEmpty().Average());
        double weight = Tuning.FewReadings / (Tuning.FewReadings + model.Survey.Count);
        double sigma = Math.Sqrt((weight * scatterDb * scatterDb) + ((1 - weight) * sigmaDb * sigmaDb));
        new ModelSummary(a, b, sigma, observations.MapFloor?.LevelDbm ?? BackgroundDbm()).Write(stored);

        stored[CovarianceName] = covariance.Values;
        stored[SigmaFactorName] = [sigmaFactor];
        stored["CorrelationRangeM"] = [Math.Exp(covariance.Values[Covariance.Range])];
        if (model.Levels.Offsets.Any)
        {
            stored["ReceiverOffsetDb"] = offsetsDb;
        }

        if (model.Site.Buildings.Count > 0)
        {
            // A typical shadow: one building, whose edge costs 10 dB more than at grazing.
            stored["BuildingLossDb"] = [DefaultPriors.BuildingLossesDb.Take(3).Sum(loss => stored["Shared." + loss.Name].Average())];
        }
    }

    public (float[] RssDbm, float[] UncertaintyDb) Predict(double[] x, double[] y, double[] z, bool kriged, Work work)
    {
        float[] levels = new float[x.Length], sigmas = new float[x.Length];
        int[] order = SpaceCurve.Order(x, y);
        int chunks = x.Length < ChunkPoints / 8 ? Math.Min(x.Length, 1) : ((x.Length / (8 * ChunkPoints)) + 1) * 8;
        var observations = model.Posterior.Observations;
        double exponent = model.Distance.At(observations.Datum.ReferenceDistanceM, fit.Draws[0].Shared).Exponent;
        work.For(chunks, chunk =>
        {
            int[] rows = order[(int)((long)chunk * x.Length / chunks)..(int)((chunk + 1L) * x.Length / chunks)];
            double[] Pick(double[] column) => Array.ConvertAll(rows, row => column[row]);
            var values = trend.At(new Points(trend.Datum, Pick(x), Pick(y), model.Survey.Channel.HasHeights ? Pick(z) : new double[rows.Length]));
            var (mean, variance) = kriged ? correction.At(values) : default;
            float[] beyond = ExtrapolationVariance.Variance(values, trend.Sources, errorRadiiM, exponent, observations.Bounds);
            float factor = (float)(sigmaFactor * sigmaFactor), least = trend.LeastDb;
            for (int i = 0; i < rows.Length; i++)
            {
                levels[rows[i]] = Math.Min((float)trend.Datum.LevelDbm + Math.Max(values.LevelDb[i] + (mean?[i] ?? 0), least), mostDbm);
                sigmas[rows[i]] = MathF.Sqrt((factor * variance?[i] ?? (float)(sigmaDb * sigmaDb)) + beyond[i] + (Tuning.TrendVarianceShare * values.Variance[i]));
            }
        });
        return (levels, sigmas);
    }

    private double? BackgroundDbm() => trend.Sources.Length == 0 ? model.Survey.RssDbm.Average()
        : fit.Draws.Average(draw => model.Levels.Shadowing.BackgroundDbm(draw.Shared)) is > Shadowing.NoBackgroundDbm and var levelDbm ? levelDbm : null;

    private double[] MeanOffsetsDb()
    {
        double[] mean = new double[model.Survey.Receivers.Count], one = new double[mean.Length];
        foreach (var draw in fit.Draws)
        {
            model.Levels.Offsets.Read(draw.Shared, one);
            for (int receiver = 0; receiver < mean.Length; receiver++)
            {
                mean[receiver] += one[receiver] / fit.Draws.Length;
            }
        }

        return mean;
    }

    /// <summary>Each reading less its receiver's offset and the trend.</summary>
    private float[] Misses(Survey survey, Work work)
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
}
