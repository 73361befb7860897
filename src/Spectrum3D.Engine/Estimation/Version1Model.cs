using Spectrum3D.Engine.Mapping.ResidualKriging;
using Spectrum3D.Engine.Propagation;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Estimation;

/// <summary>An Auto model as format version 1 stores it. Its layout and its constants belong to that format, so they never change.</summary>
internal sealed class Version1Model
{
    /// <summary>Readings nearer than this share of the survey, and than the widest bin, are kriged as their mean.</summary>
    private const double BinShare = 1.0 / 250, WidestBinM = 10;

    /// <summary>The background, relative to the datum, that stands for none.</summary>
    private const double NoBackgroundDb = -150;

    private readonly ModelState state;
    private readonly Version1Trend trend;
    private readonly double[] covariance, offsetsDb;
    private readonly double exponent, sigmaFactor;

    public Version1Model(ModelState state)
    {
        var stored = state.Parameters;
        int count = state.Sources.Count, receivers = state.Survey.Receivers.Count;
        double[] frame = stored.Finite("Datum", 5), scales = stored.Finite("Scales", 3);
        double[] beams = stored.Finite("Beam", count), held = stored.Finite("HeldPower", count);
        double[] own = stored.Finite("Sources", count * Version1Trend.Emitter.Length);
        var datum = new Datum(frame[0], frame[1], frame[2], frame[3], frame[4]);
        var law = new Version1Trend.Law(stored.Finite("Shared", Version1Trend.Law.Length), ScoreSigma: scales[0]);
        NoiseFloor? floor = stored.Finite("Floor") is [var levelDbm, var sigmaDb] ? new NoiseFloor(levelDbm, sigmaDb) : null;
        Version1Trend.Emitter[] emitters =
            [.. own.Chunk(Version1Trend.Emitter.Length).Select((values, k) => new Version1Trend.Emitter(values, beams[k] != 0, held[k] != 0))];

        (this.state, exponent, sigmaFactor) = (state, law.Exponent, scales[1]);
        trend = new Version1Trend(datum, law, emitters, floor, new Skyline(state.Site.Buildings, state.Survey.Channel.FrequencyMHz));
        covariance = stored.Finite("Covariance", Covariance.Count);
        offsetsDb = stored.ContainsKey("ReceiverOffsetDb") ? stored.Finite("ReceiverOffsetDb", receivers) : new double[receivers];
        double? floorDbm = floor?.LevelDbm
            ?? (count == 0 ? state.Survey.RssDbm.Average() : law.BackgroundDb > NoBackgroundDb ? datum.LevelDbm + law.BackgroundDb : null);
        Summary = new ModelSummary(law.Exponent * Math.Pow(datum.HeightM, -law.HeightPower), law.HeightPower, scales[2], floorDbm);
    }

    public ModelSummary Summary { get; }

    public KrigedTrend Krige(Work work)
    {
        var survey = state.Survey;
        float[] misses = KrigedTrend.Misses(trend, survey, offsetsDb, work);
        var residuals = new Residuals(trend, survey, misses, null, Math.Min(trend.Datum.ExtentM * BinShare, WidestBinM), work);
        var correction = new KrigedField(trend, residuals, new Covariance(covariance, residuals.WithinBinDb2, state.Sources.Count));
        return new KrigedTrend(trend, correction, survey, state.Sources)
        {
            SigmaDb = Summary.SigmaDb,
            SigmaFactor = sigmaFactor,
            Exponent = exponent,
            Surveyed = PositionOutliers.Without(survey).Bounds,
        };
    }
}
