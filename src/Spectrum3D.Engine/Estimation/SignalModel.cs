using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Inference;
using Spectrum3D.Engine.Measurements;
using Spectrum3D.Engine.Numerics;
using Spectrum3D.Engine.Priors;
using Spectrum3D.Engine.Propagation;
using Spectrum3D.Engine.Sites;
using Spectrum3D.Engine.Surveys;
using static Spectrum3D.Engine.Tune;

namespace Spectrum3D.Engine.Estimation;

/// <summary>The default model of one survey, put together from the path terms and the measurements that its site and its observations call for.</summary>
internal sealed class SignalModel
{
    public SignalModel(Survey whole, Observations observations, Site site, double sizedFor, LogPriors? log = null, bool clear = false)
    {
        var (survey, datum) = (observations.Survey, observations.Datum);
        (Survey, Site) = (whole, site);
        var learned = log?.Parameters ?? (clear ? DefaultPriors.WithoutShadowing : []).ToDictionary(parameter => parameter.Name);
        ParameterList shared = new(learned), own = new(learned);
        var placement = new PositionPriors(observations);
        var priors = new DefaultPriors(Scales(observations, placement.SpacingM));
        var storeys = StoreyLayout.Of(observations);
        own.Declare(storeys?.HeightPrior ?? priors.HeightM);
        own.Declare(DefaultPriors.BlurM(0));

        bool hasLevels = observations.Count > 0;
        Distance = new DistanceLoss(shared, priors);
        Antenna = new AntennaGain(shared, own, priors);
        List<PathTerm> terms = [Distance, Antenna];
        OpenGroundTerms = terms.Count;
        if (site.Buildings.Count > 0 && hasLevels)
        {
            terms.Add(new BuildingLoss(shared, site.Buildings, survey.Channel.FrequencyMHz));
        }

        if (whole.Terrain is { } terrain && hasLevels)
        {
            terms.Add(new TerrainLoss(shared, terrain, survey.Channel.FrequencyMHz));
        }

        if (storeys is not null)
        {
            terms.Add(new FloorLoss(shared, storeys.Storeys, storeys.GroundM));
        }

        var maps = Array.ConvertAll(observations.Bins, bin => observations.ReceiverOf(bin)?.ShadowMap is { } map && map.HoldsAt(bin.Position, survey.Channel) ? map : null);
        if (Array.Exists(maps, map => map is not null))
        {
            terms.Add(new CalibratedShadow(shared, observations.Points, maps));
        }

        int pathParameters = shared.Count;
        Levels = new LevelMeasurement(observations, shared, priors);
        List<IMeasurement> measurements = [Levels];
        if (survey.Bearings.Count > 0)
        {
            measurements.Add(new BearingMeasurement(observations, shared));
        }

        ToPowerDb = datum.LevelDbm + Decibel.FirstMetreLoss(survey.Channel.FrequencyMHz);
        double? referenceDbm = survey.Receivers.Average(receiver => receiver.ReferencePowerDbm);
        double loud = survey.Channel.Calibrated ? Math.Clamp((datum.LevelDbm + 90) / 20, 0, 1) : 0;
        double faint = survey.Channel.Calibrated ? Math.Clamp((T("faint0", -45) - observations.Levels.DefaultIfEmpty().Max()) / 30, 0, 1) : T("faintu", 0.35);
        double[] odds = [.. Enumerable.Range(0, 80).Select(count => count <= 1 ? T("o1", 0) + (T("oloud", 2) * loud)
            : T("o2", 0.8) - (T("ok", 0.3) * Math.Min(count - 2, 2)) - (T("ofaint", 1.45) * faint * Math.Log(1 + (observations.Count / sizedFor / 30.0))) - (T("on", 0.6) * Math.Log(1 + (observations.Count / sizedFor / 30.0))))];
        Posterior = new Posterior
        {
            Observations = observations,
            SizedFor = sizedFor,
            IsSharp = clear,
            TwinPenalty = T("twin", 5) / (1 + Math.Pow(40.0 / observations.Places.Length, 2)) - T("twin0", 0.8),
            Terms = terms,
            Measurements = measurements,
            Shared = shared.ToArray(),
            PathParameterCount = pathParameters,
            PositionPrior = placement.Prior,
            Summits = placement.Summits,
            PositionProposal = placement.Proposal,
            TypicalLevelDb = log is not null ? log.PowerDbm with { Centre = log.PowerDbm.Centre - ToPowerDb }
                : referenceDbm is { } known ? new(known - ToPowerDb, 3, Freedom: 3)
                : survey.Channel.Calibrated ? new(T("pw", 16) - ToPowerDb, T("pww", 20), Freedom: 4)
                : new(25 * Math.Log10(datum.ExtentM / 3), 25, Freedom: 4),
            LevelSpreadDb = new(0, T("spread", 3), Freedom: T("spreadnu", 4)),
            Unknown = new SourcePrior(own.ToArray()),
            CountLogOdds = count => odds[Math.Min(count, 79)],
            LearningRate = 1 / (1 + (observations.Count / Tuning.BetaBins / Math.Pow(sizedFor, T("betak", 1.5)))),
        };
    }

    /// <summary>With its position outliers, which the observations leave out.</summary>
    public Survey Survey { get; }

    public Site Site { get; }

    public Posterior Posterior { get; }

    /// <summary>How many of the path terms come before those of obstacles.</summary>
    public int OpenGroundTerms { get; }

    /// <summary>Whether a model for more sources would have more bins.</summary>
    public bool CanRefine => Posterior.Observations.Count >= BinsFor(Posterior.SizedFor) && Posterior.Observations.Count < Tuning.MostBins;

    public DistanceLoss Distance { get; }

    public AntennaGain Antenna { get; }

    public LevelMeasurement Levels { get; }

    /// <summary>What turns a level at 1 m, in the datum, into EIRP.</summary>
    public double ToPowerDb { get; }

    /// <param name="sizedFor">How many sources to allow bins for.</param>
    public static SignalModel Of(Survey survey, Site site, double sizedFor)
    {
        sizedFor = Math.Max(sizedFor, 1);
        return new(survey, Observations.Of([survey], BinsFor(sizedFor)), site, sizedFor);
    }

    public SignalModel Resized(double sources) => sources == Posterior.SizedFor ? this : Of(Survey, Site, sources);

    /// <summary>The same for a site with no shadows, where every reading is independent evidence.</summary>
    public SignalModel WithoutShadowing() => new(Survey, Posterior.Observations, Site, Posterior.SizedFor, clear: true);

    /// <summary>The model of one of a log's transmitters, or of all the sectors of its mast.</summary>
    public static SignalModel OfMast(IReadOnlyList<Survey> sectors, Site site, LogPriors? log) =>
        new(sectors[0], Observations.Of(sectors, (int)Tuning.BinsPerSource), site, T("logsize", 0.7), log);

    private static int BinsFor(double sources) => (int)Math.Min(Tuning.MostBins, Tuning.BinsPerSource * Math.Pow(sources, T("bink", 0.9)));

    private static SurveyScales Scales(Observations observations, double spacingM)
    {
        var survey = observations.Survey;
        return new SurveyScales
        {
            ExtentM = observations.Datum.ExtentM,
            SpacingM = spacingM,
            LowDbm = Quantile.Of(observations.Bins.Where(bin => bin.Count > 0).Select(bin => bin.LevelDbm).DefaultIfEmpty(), 0.1)
                - (survey.Channel.Transmitter is null ? 0 : T("fewlow", 40) / (observations.HeardCount + 1)),
            TypicalHeightM = observations.Datum.HeightM,
            Loudness = survey.Channel.Calibrated ? Math.Clamp((Quantile.Of(observations.Levels.DefaultIfEmpty(), 0.1) + 85) / 20, 0, 1) : 0,
            TopM = observations.Bounds.Max.Z,
            HasHeights = survey.Channel.HasHeights,
            IsLayered = observations.IsLayered,
            IsCellular = survey.Channel.Site is not null || Bands.IsCellular(survey.Channel.FrequencyMHz),
            HasAbsences = Array.Exists(observations.Bins, bin => bin.Kind == BinKind.Absent),
            CalibratedExponent = survey.Receivers.Average(receiver => receiver.Exponent),
            CalibratedSigmaDb = survey.Receivers.Average(receiver => receiver.SigmaDb),
        };
    }
}
