using System.Management.Automation;
using Spectrum3D.Engine;
using Spectrum3D.Engine.Sites;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Stages;

/// <summary>Sorts whatever is piped into a stage, and pairs sources with their surveys.</summary>
internal sealed class StageCollector(TimeSpan? window, Action<string> warn)
{
    private readonly List<StageInput> finished = [];
    private readonly List<GivenSource> sources = [];
    private readonly PlaceReader places = new();

    public SurveyAssembler Samples { get; } = new(window, warn);

    public bool IsEmpty { get; private set; } = true;

    /// <summary>The length of the piped sources' windows, by which -Sample must be cut to match them.</summary>
    public TimeSpan? SourceWindow => sources.Count > 0 && sources[0].OwnChannel is var channel ? channel.WindowEnd - channel.WindowStart : null;

    /// <param name="rowsAreSources">Whether a plain row is a source, as it is when the readings come by -Sample.</param>
    public void Add(PSObject item, bool rowsAreSources)
    {
        IsEmpty = false;
        if (item.BaseObject is RssSample || Bearing.Is(item))
        {
            Samples.Add(item);
        }
        else if (StageInput.OfResult(item) is { } result)
        {
            finished.Add(result);
        }
        else if (item.BaseObject is string or FileSystemInfo or ValueType)
        {
            throw new SpectrumException("InvalidInputArgument", $"'{item}' is not a sample, a source, a model or a map. Read a file with Import-RssSample or Import-SpectrumMap first.");
        }
        else if (!RssSample.Is(item) && (rowsAreSources || GivenSource.Is(item)))
        {
            sources.Add(new GivenSource(places.Read(item), item));
        }
        else
        {
            Samples.Add(item);
        }
    }

    /// <param name="given">The surveys of -Sample, which take the place of those that sources hold.</param>
    /// <param name="withQuiet">Whether surveys to which no source belongs become inputs with no sources.</param>
    public List<StageInput> Build(IReadOnlyList<Survey> given, bool withQuiet)
    {
        var piped = Samples.Build();
        if (sources.Count == 0)
        {
            return [.. piped.Select(StageInput.Of), .. finished];
        }

        var lineages = sources.Select(source => source.Live?.Lineage).OfType<Lineage>().ToList();
        IReadOnlyList<Survey> offered = [.. given, .. piped];
        IReadOnlyList<Survey> candidates = offered.Count > 0 ? offered : [.. lineages.Select(lineage => lineage.Survey).Distinct()];
        var groups = sources.SelectMany(source => Homes(source, candidates, offered.Count > 0), (source, home) => (Source: source, Home: home))
            .GroupBy(pair => pair.Home, pair => pair.Source);
        List<StageInput> inputs = [.. groups.Select(group => Join(group.Key, [.. group]))];

        var unused = (offered.Count > 0 ? offered : lineages.Select(lineage => lineage.QuietSurveys).Distinct().SelectMany(quiet => quiet))
            .Except(inputs.Select(input => input.Survey).OfType<Survey>());
        return [.. inputs, .. withQuiet ? unused.Select(survey => StageInput.Of(survey) with { Sources = [] }) : [], .. finished];
    }

    /// <summary>The surveys that a source goes with, or else its own channel.</summary>
    private static List<object> Homes(GivenSource source, IReadOnlyList<Survey> candidates, bool replaceHeld)
    {
        if (!replaceHeld && source.Live?.Lineage is { } lineage)
        {
            return [lineage.Survey];
        }

        List<object> homes = [.. candidates.Where(survey => source.BelongsTo(survey.Channel))];
        return homes.Count > 0 ? homes : [source.OwnChannel];
    }

    /// <summary>Sources that get new readings keep their terrain, if it lies under those too.</summary>
    private static Terrain? InheritedTerrain(Lineage? lineage, Survey? survey) =>
        survey is not null && lineage?.Survey.Terrain?.Moved(lineage.Survey.Channel.Origin, survey.Channel.Origin) is { } terrain
        && terrain.Covers(StageTerrain.GroundOf(survey)) ? terrain : null;

    private static StageInput Join(object home, List<GivenSource> members)
    {
        var survey = home as Survey;
        var channel = survey?.Channel ?? (Channel)home with { Origin = ((Channel)home).Origin ?? members[0].Geo };
        var lineage = members.Select(member => member.Live?.Lineage).FirstOrDefault(held => held is not null);
        return new StageInput(channel)
        {
            Survey = survey,
            Sources = [.. members.Select(member => member.In(channel))],
            Lineage = lineage,
            Buildings = members.Select(member => member.BuildingsIn(channel)).FirstOrDefault(buildings => buildings.Count > 0) ?? [],
            Terrain = survey?.Terrain ?? InheritedTerrain(lineage, survey),
            LostTerrain = members.Exists(member => member.HadTerrain),
        };
    }
}
