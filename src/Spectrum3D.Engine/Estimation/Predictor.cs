using Spectrum3D.Engine.Mapping.ResidualKriging;
using Spectrum3D.Engine.Measurements;
using Spectrum3D.Engine.Priors;
using Spectrum3D.Engine.Sources;

namespace Spectrum3D.Engine.Estimation;

/// <summary>Makes a model's <see cref="KrigedTrend"/> from its stored draws, and learns the covariance if that is not stored yet.</summary>
internal sealed class Predictor
{
    private const string CovarianceName = "Covariance", SigmaFactorName = "SigmaFactor";

    private readonly SignalModel model;
    private readonly FittedDraws fit;
    private readonly Trend trend;
    private readonly Covariance covariance;
    private readonly double[] offsetsDb;

    /// <param name="stored">The draws, and the covariance if that has been learned.</param>
    public Predictor(SignalModel model, IReadOnlyList<Source> sources, IReadOnlyDictionary<string, double[]> stored, Work work)
    {
        this.model = model;
        fit = FittedDraws.Read(model, sources, stored);
        trend = new Trend(model, fit);
        offsetsDb = MeanOffsetsDb();

        float[] misses = KrigedTrend.Misses(trend, model.Survey, offsetsDb, work);
        var (survey, residualsDb) = AbsenceImputation.Add(model, fit, trend, misses);
        var residuals = new Residuals(trend, survey, residualsDb, null, Math.Min(trend.Datum.ExtentM * Tuning.MapBinShare, Tuning.WidestMapBinM), work);
        double sigmaFactor;
        if (stored.ContainsKey(CovarianceName))
        {
            covariance = new Covariance(stored.Finite(CovarianceName, Covariance.Count), residuals.WithinBinDb2, sources.Count);
            sigmaFactor = stored.GetValueOrDefault(SigmaFactorName) is [> 0 and < 1e6 and var factor] ? factor : throw FittedDraws.Damaged(SigmaFactorName);
        }
        else
        {
            (covariance, sigmaFactor) = CovarianceFit.Learn(trend, residuals, work);
        }

        Field = new KrigedTrend(trend, new KrigedField(trend, residuals, covariance), model.Survey, sources)
        {
            SigmaDb = Math.Sqrt(misses.Average(miss => (double)miss * miss)),
            SigmaFactor = sigmaFactor,
            Exponent = model.Distance.At(trend.Datum.ReferenceDistanceM, fit.Draws[0].Shared).Exponent,
            Surveyed = model.Posterior.Observations.Bounds,
        };
    }

    public KrigedTrend Field { get; }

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
        double sigma = Math.Sqrt((weight * scatterDb * scatterDb) + ((1 - weight) * Field.SigmaDb * Field.SigmaDb));
        new ModelSummary(a, b, sigma, observations.MapFloor?.LevelDbm ?? BackgroundDbm()).Write(stored);

        stored[CovarianceName] = covariance.Values;
        stored[SigmaFactorName] = [Field.SigmaFactor];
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
}
