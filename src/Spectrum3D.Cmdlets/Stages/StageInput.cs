using System.Management.Automation;
using Spectrum3D.Engine;
using Spectrum3D.Engine.Estimation;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Engine.Propagation;
using Spectrum3D.Engine.Sites;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Stages;

/// <summary>
/// One frequency, transmitter and window, as far along as earlier stages brought it. The To methods run the stages
/// that are still missing, with their defaults; they are long work, to be called inside Run.
/// </summary>
internal sealed record StageInput(Channel Channel)
{
    /// <summary>Null for a simulated truth, and for sources that came with no survey and no -Sample.</summary>
    public Survey? Survey { get; init; }

    /// <summary>The sources that were piped in, or the model's or the map's. Null if nobody has searched yet.</summary>
    public IReadOnlyList<Source>? Sources { get; init; }

    /// <summary>The model that was piped in, by itself or in a map.</summary>
    public PropagationModel? Model { get; init; }

    /// <summary>The map that was piped in.</summary>
    public LevelMap? Map { get; init; }

    /// <summary>What the piped sources held out of sight.</summary>
    public Lineage? Lineage { get; init; }

    /// <summary>From -Building, or else inherited.</summary>
    public IReadOnlyList<Building> Buildings { get; init; } = [];

    /// <summary>From -Terrain, or else inherited. <see cref="On"/> puts the survey on it, which is how it reaches the engine.</summary>
    public Terrain? Terrain { get; init; }

    /// <summary>Whether the sources were found on terrain, which they may no longer hold.</summary>
    public bool LostTerrain { get; init; }

    /// <summary>What this stage found for it together with the rest of its log.</summary>
    public Finding? Found { get; init; }

    /// <summary>From -KnownSource, for a search.</summary>
    public IReadOnlyList<Source> Known { get; init; } = [];

    /// <summary>Tells it from the command's other inputs in a message.</summary>
    public string Label => FormattableString.Invariant($"{Channel.FrequencyMHz} MHz")
        + (Channel.Transmitter is null ? "" : $", {Channel.Transmitter}")
        + (Channel.WindowStart is { } start ? FormattableString.Invariant($", from {start:yyyy-MM-dd HH:mm:ss}Z") : "");

    public Site Site => new() { Buildings = Buildings };

    /// <summary>The Auto fit of exactly these sources, survey and site, if an earlier stage made it.</summary>
    public PropagationModel? EarlierFit => Lineage?.Fit is { } fit && IsOf(fit.Survey, fit.Sources, fit.State.Site) ? fit : null;

    /// <summary>The same of a search.</summary>
    public Finding? EarlierFinding => Lineage?.Finding is { } found && IsOf(found.Survey, found.Sources, found.Site) ? found : null;

    public static StageInput Of(Survey survey) => new(survey.Channel) { Survey = survey, Terrain = survey.Terrain };

    public static StageInput Of(PropagationModel model) =>
        Of(model.Survey) with { Sources = model.Sources, Model = model, Buildings = model.Buildings, Lineage = Lineage.Of(model) };

    public static StageInput Of(LevelMap map) => map.Model is { } model
        ? Of(model) with { Map = map, Buildings = map.Buildings, Terrain = map.Terrain }
        : new(map.Channel) { Survey = map.Survey, Sources = map.Survey is null || map.Sources.Count > 0 ? map.Sources : null, Map = map, Buildings = map.Buildings, Terrain = map.Terrain };

    /// <summary>Null unless the object is a map or a model, live or deserialised.</summary>
    public static StageInput? OfResult(PSObject item) => CarriedState.AsMap(item) is { } map ? Of(map) : CarriedState.AsModel(item) is { } model ? Of(model) : null;

    /// <summary>A map's or a model's sources, as the operator would get them.</summary>
    public IEnumerable<PSObject> ListSources() => Map?.Merge is not null ? new SpectrumMap(Map).Sources.Select(PSObject.AsPSObject) : RadiationSource.List(
        Sources ?? throw new SpectrumException("InvalidSourceArgument", $"A map made by {Map?.Method} has no sources. Pipe it through Find-RadiationSource first."),
        Channel,
        Lineage).Select(PSObject.AsPSObject);

    public Survey RequireSurvey() => Survey ?? throw new SpectrumException("SampleParameterNeeded", Map is null
        ? "These sources hold no survey, as happens after remoting or a file. Give the readings of their frequency and window with -Sample."
        : "This map holds no survey. Pipe in samples instead.");

    /// <summary>The survey, for work that bearings alone cannot do.</summary>
    /// <param name="purpose">What needs the levels, as the subject of a sentence.</param>
    public Survey RequireLevels(string purpose) => RequireSurvey() is { Count: > 0 } survey ? survey : throw new SpectrumException(
        "NoLevels",
        $"{purpose} needs signal levels, and this survey has only bearings. Pipe in samples with them. "
        + "Bearings alone go to Find-RadiationSource with its default method.");

    public StageInput On(Terrain? terrain) => this with { Terrain = terrain, Survey = Survey?.On(terrain) };

    public IReadOnlyList<Source> ToSources(Work work) => Sources ?? ToFinding(work).Sources;

    public Finding ToFinding(Work work) =>
        Found ?? EarlierFinding ?? AutoEstimator.Locate(RequireSurvey(), new SearchOptions { Known = Known, Site = Site }, work);

    /// <summary>The piped model, unless -Building or -Terrain has brought an Auto one something new to learn; else an Auto model.</summary>
    public PropagationModel ToModel(Work work)
    {
        RequireLevels("A model or a map");
        return Model is { State.Method: not "Auto" } ? Model : ToAutoModel(work);
    }

    public PropagationModel ToAutoModel(Work work) => EarlierFit ?? (Sources is null || EarlierFinding is not null
        ? AutoModel.Learn(ToFinding(work), work)
        : AutoEstimator.Train(RequireSurvey(), Sources, Site, work));

    /// <summary>The piped map, or else the default one.</summary>
    public LevelMap ToMap(Work work) => Map is null ? MapOfModel(new GridPlan(), bare: false, work) : Map with { Buildings = Buildings, Terrain = Terrain };

    /// <param name="bare">Whether to leave out the kriged correction.</param>
    public LevelMap MapOfModel(GridPlan plan, bool bare, Work work)
    {
        var model = ToModel(work);
        var grid = plan.For(model.Survey, model.Sources);
        if (Terrain?.Covers(grid.Region) == false)
        {
            work.Warn("The map reaches beyond the terrain that was read, and takes the ground there to be as high as at its edge. Give this stage -Terrain, with any further tiles.");
        }

        var (levels, sigmas) = MapBuilder.Fill(bare ? model.Formula : model, grid, work);
        return new LevelMap(bare || model.State.Method != "Auto" ? "Model" : "Auto", Channel, grid, levels, sigmas)
        {
            Model = model,
            Survey = model.Survey,
            Sources = model.Sources,
            Buildings = Buildings,
            Terrain = Terrain,
            Warnings = model.State.Warnings,
            Settings = new Dictionary<string, string> { ["Seed"] = work.Seed.ToString(System.Globalization.CultureInfo.InvariantCulture) },
        };
    }

    private bool IsOf(Survey survey, IReadOnlyList<Source> sources, Site site) =>
        survey == Survey && Sources is not null && sources.SequenceEqual(Sources) && Towns.Same(site.Buildings, Buildings);
}
