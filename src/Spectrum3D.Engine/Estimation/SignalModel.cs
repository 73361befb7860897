using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Inference;
using Spectrum3D.Engine.Measurements;
using Spectrum3D.Engine.Priors;
using Spectrum3D.Engine.Propagation;
using Spectrum3D.Engine.Sites;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Estimation;

/// <summary>The default model of one survey, put together from the path terms and the measurements that its site and its observations call for.</summary>
internal sealed class SignalModel
{
    /// <param name="sizedFor">How many sources its bins and its tempering allow for.</param>
    /// <param name="replacing">Priors that take the place of the default ones.</param>
    /// <param name="powerDbm">The same for the typical source's power.</param>
    private SignalModel(Survey survey, Observations observations, Site site, double sizedFor, IEnumerable<Parameter> replacing, StudentPrior? powerDbm)
    {
        var layout = new Layout(observations);
        (Survey, Site, Priors) = (survey, site, new DefaultPriors(layout.Traits));
        var replacements = replacing.ToDictionary(parameter => parameter.Name);
        ParameterList shared = new(replacements), own = new(replacements);
        var storeys = StoreyLayout.Of(observations);
        own.Declare(storeys?.HeightPrior ?? Priors.HeightM);
        own.Declare(DefaultPriors.BlurM(0));

        Distance = new DistanceLoss(shared, Priors);
        Antenna = new AntennaGain(shared, own, Priors);
        PathTerm[] terms = [Distance, Antenna, .. observations.Count > 0 ? Obstacles(observations, storeys, shared).ToArray() : []];
        int pathParameters = shared.Count;

        Levels = new LevelMeasurement(observations, shared, Priors);
        List<IMeasurement> measurements = [Levels];
        if (survey.Bearings.Count > 0)
        {
            measurements.Add(new BearingMeasurement(observations, shared));
        }

        ToPowerDb = observations.Datum.LevelDbm + layout.Traits.FirstMetreLossDb;
        var power = powerDbm ?? Priors.PowerDbm;
        var placement = new PositionPriors(observations, layout, Priors);
        Posterior = new Posterior
        {
            Observations = observations,
            Terms = terms,
            Measurements = measurements,
            Shared = shared.ToArray(),
            PathParameterCount = pathParameters,
            PositionPrior = placement.Prior,
            PositionProposal = placement.Proposal,
            Starts = [placement.Summits, placement.Summits[..((placement.Summits.Length + 3) / 4)]],
            TypicalLevelDb = power with { Centre = power.Centre - ToPowerDb },
            LevelSpreadDb = DefaultPriors.PowerSpreadDb,
            Unknown = new SourcePrior { Own = own.ToArray() },
            CountLogOdds = count => Priors.CountLogOdds(count, observations.Count / sizedFor),
            TwinPenalty = Priors.TwinPenalty,
            SizedFor = sizedFor,
            LearningRate = 1 / (1 + (observations.Count / Tuning.TemperingBins / Math.Pow(sizedFor, Tuning.TemperingGrowth))),
        };
    }

    /// <summary>How many of the path terms come before those of obstacles.</summary>
    public static int OpenGroundTerms => 2;

    /// <summary>With its position outliers, which the observations leave out.</summary>
    public Survey Survey { get; }

    public Site Site { get; }

    public DefaultPriors Priors { get; }

    public Posterior Posterior { get; private set; }

    public DistanceLoss Distance { get; }

    public AntennaGain Antenna { get; }

    public LevelMeasurement Levels { get; }

    /// <summary>What turns a level at 1 m, in the datum, into EIRP.</summary>
    public double ToPowerDb { get; }

    /// <summary>Whether a model for more sources would have more bins.</summary>
    public bool CanRefine => Posterior.Observations.Count >= BinsFor(Posterior.SizedFor) && Posterior.Observations.Count < Tuning.MostBins;

    /// <param name="sources">How many sources to allow bins for.</param>
    public static SignalModel Of(Survey survey, Site site, double sources)
    {
        sources = Math.Max(sources, 1);
        return new(survey, Observations.Of([survey], BinsFor(sources)), site, sources, [], null);
    }

    /// <summary>The model whose parameters make a map's trend.</summary>
    public static SignalModel OfMap(Survey survey, Site site, int sources)
    {
        var model = Of(survey, site, Tuning.MapDetail * sources);
        return new(survey, model.Posterior.Observations, site, model.Posterior.SizedFor, model.Priors.ForTrend, null);
    }

    /// <summary>The model of one of a log's transmitters, or of all the sectors of its mast.</summary>
    public static SignalModel OfMast(IReadOnlyList<Survey> sectors, Site site, LogPriors? log) =>
        new(sectors[0], Observations.Of(sectors, BinsFor(1)), site, Tuning.LogSources, log?.Parameters.Values ?? [], log?.PowerDbm);

    public SignalModel Resized(double sources) => sources > Posterior.SizedFor && CanRefine ? Of(Survey, Site, sources) : this;

    /// <summary>The same for a site with no shadows, whose posterior is sharp.</summary>
    public SignalModel WithoutShadowing()
    {
        var clear = new SignalModel(Survey, Posterior.Observations, Site, Posterior.SizedFor, DefaultPriors.WithoutShadowing, null);
        return clear.With(clear.Posterior with { IsSharp = true });
    }

    /// <summary>The same with a higher complexity penalty on each source after the first.</summary>
    public SignalModel Penalised(double nats) => With(Posterior with { CountLogOdds = count => Posterior.CountLogOdds(count) - (count > 1 ? nats : 0) });

    /// <summary>The same with chains that start from an earlier run's sources, and from its hotspots.</summary>
    public SignalModel StartingFrom(Point3[] sources, Point3[] hotspots)
    {
        (double X, double Y)[] Local(IEnumerable<Point3> places) => [.. places.Select(Posterior.Observations.Datum.ToLocal).Select(place => (place.X, place.Y))];
        return With(Posterior with { Starts = [Local(sources.Concat(hotspots)), Local(sources)], IsWarm = true });
    }

    private static int BinsFor(double sources) => (int)Math.Min(Tuning.MostBins, Tuning.BinsPerSource * Math.Pow(sources, Tuning.BinGrowth));

    private SignalModel With(Posterior posterior)
    {
        var copy = (SignalModel)MemberwiseClone();
        copy.Posterior = posterior;
        return copy;
    }

    /// <summary>A term for each kind of obstacle that is known of the site.</summary>
    private IEnumerable<PathTerm> Obstacles(Observations observations, StoreyLayout? storeys, ParameterList shared)
    {
        var channel = Survey.Channel;
        if (Site.Buildings.Count > 0)
        {
            yield return new BuildingLoss(shared, Site.Buildings, channel.FrequencyMHz);
        }

        if (Survey.Terrain is { } terrain)
        {
            yield return new TerrainLoss(shared, terrain, channel.FrequencyMHz);
        }

        if (storeys is not null)
        {
            yield return new FloorLoss(shared, storeys.Storeys, storeys.GroundM);
        }

        ShadowMap? MapOf(Bin bin) => observations.ReceiverOf(bin)?.ShadowMap is { } map && map.HoldsAt(bin.Position, channel) ? map : null;
        var maps = Array.ConvertAll(observations.Bins, MapOf);
        if (Array.Exists(maps, map => map is not null))
        {
            yield return new CalibratedShadow(shared, observations.Points, maps);
        }
    }
}
