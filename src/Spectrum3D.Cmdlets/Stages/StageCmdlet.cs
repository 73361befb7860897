using System.Management.Automation;
using Spectrum3D.Engine;
using Spectrum3D.Engine.Estimation;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Engine.Surveys;
using Spectrum3D.Hosting;

namespace Spectrum3D.Stages;

/// <summary>A command that takes the output of any earlier stage. It collects its input, and calls <see cref="ForEachInput"/> from End.</summary>
public abstract class StageCmdlet : ComputingCmdlet
{
    private StageCollector? collector;
    private SurveyAssembler? givenSamples;
    private Towns? towns;
    private StageTerrain terrain = null!;
    private List<GivenSource> known = [];
    private List<StageInput>? inputs;
    private RepeatedWarnings? repeats;

    private protected StageCmdlet()
    {
    }

    [Parameter(ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    [Parameter]
    [ValidateNotNull]
    public PSObject? Sample { get; set; }

    [Parameter]
    [ValidateNotNull]
    public PSObject? Building { get; set; }

    [Parameter]
    [ValidateRange(0.1, 1000.0)]
    public double? BuildingHeight { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public PSObject[]? Terrain { get; set; }

    [Parameter]
    public PSObject[]? KnownSource { get; set; }

    [Parameter]
    [Duration]
    public TimeSpan? TimeWindow { get; set; }

    /// <summary>Whether a survey in which an earlier stage found no source is an input too, with no sources.</summary>
    private protected virtual bool TakesQuietSurveys => false;

    /// <summary>The region that the operator asked for, which the terrain should cover too.</summary>
    private protected virtual GridPlan Plan => new();

    /// <summary>Whether it will run the default search on samples that come without sources.</summary>
    private protected virtual bool Searches => true;

    private protected StageCollector Collector => collector ??= new StageCollector(TimeWindow, WriteWarning);

    /// <summary>All that came in, one for each frequency, transmitter and window. For End only.</summary>
    private protected IReadOnlyList<StageInput> Inputs => inputs ??= Gather();

    /// <summary>Parameters keep the case that they were typed in.</summary>
    private protected static bool Is(string method, string name) => string.Equals(method, name, StringComparison.OrdinalIgnoreCase);

    /// <summary>Refuses settings that the chosen method would ignore.</summary>
    private protected void OnlyWith(string method, string[] owners, params string[] parameters)
    {
        if (!Array.Exists(owners, owner => Is(method, owner)) && Array.Find(parameters, Given) is { } stray)
        {
            throw new SpectrumException("ConflictingParameters", $"-{stray} goes with -Method {string.Join(" or ", owners)}, not {method}.");
        }
    }

    /// <summary>An empty pipeline is an answer, but a command that was given nothing at all is a slip.</summary>
    private protected void RequireInput()
    {
        if (!MyInvocation.ExpectingInput && !Given(nameof(InputObject)) && Sample is null)
        {
            throw new SpectrumException("NoInput", $"Pipe in samples or the output of an earlier stage, as in: Import-RssSample survey.csv | {MyInvocation.MyCommand.Name}");
        }
    }

    /// <summary>An override must call this one.</summary>
    private protected override void Begin()
    {
        towns = Towns.Of(Building, BuildingHeight, path => ResolveFiles(path));
        var named = Terrain is null ? null : Terrains.Of(Terrain, paths => ResolveFilesAndFolders(paths, nameof(Terrain)));
        terrain = new StageTerrain(named, channel => Collector.Samples.TerrainPathsOf(channel) ?? givenSamples?.TerrainPathsOf(channel));
        known = this.ReadSources(KnownSource ?? []);
    }

    private protected override void Process()
    {
        if (InputObject?.BaseObject is RssSample)
        {
            Collector.Add(InputObject, rowsAreSources: false);
            return;
        }

        foreach (var item in Items(InputObject))
        {
            Collector.Add(item, rowsAreSources: Sample is not null);
        }
    }

    /// <summary>Computes a result for each input off the pipeline thread, and writes it on that thread. One that fails is an error for itself alone.</summary>
    private protected void ForEachInput<T>(Func<StageInput, Work, T> compute, Action<StageInput, T> write) =>
        ForEachInput(input => RunInput(input, compute, write, labelled: Inputs.Count > 1));

    /// <summary>Goes through the inputs, and counts the warnings that many of them share.</summary>
    private protected void ForEachInput(Action<StageInput> run)
    {
        PlaceLog();
        repeats = Inputs.Count > RepeatedWarnings.FewInputs ? new RepeatedWarnings() : null;
        foreach (var input in Inputs)
        {
            run(input);
        }

        foreach (string summary in repeats?.Summaries ?? [])
        {
            WriteWarning(summary);
        }

        repeats = null;
    }

    private protected sealed override void Warn(string message, string gist)
    {
        if (repeats?.Admit(message, gist) ?? true)
        {
            WriteWarning(message);
        }
        else
        {
            WriteVerbose(message);
        }
    }

    /// <summary>The same for one input, to which it first applies -Building, -Terrain and -KnownSource.</summary>
    private protected bool RunInput<T>(StageInput input, Func<StageInput, Work, T> compute, Action<StageInput, T> write, bool labelled = true)
    {
        string? label = labelled ? input.Label : null;
        return Try(input.Label, () =>
        {
            var result = Run(work => Faults.Contain(() => compute(input = Prepare(input, work), work)), label);
            write(input, result);
        }, label);
    }

    /// <summary>Places the named transmitters together, so that they learn from each other. If that fails, each is tried, and reported, alone.</summary>
    private void PlaceLog()
    {
        bool IsOfLog(StageInput input) => input is { Channel.Transmitter: not null, Survey.Count: > 0, Sources: null, Found: null };
        int[] members = [.. Enumerable.Range(0, Inputs.Count).Where(i => IsOfLog(Inputs[i]))];
        if (!Searches || members.Length < 2)
        {
            return;
        }

        Run(work =>
        {
            try
            {
                var prepared = members.Select(i => (Index: i, Input: Prepare(inputs![i], work))).Where(member => member.Input.Known.Count == 0);
                foreach (var frame in prepared.GroupBy(member => member.Input.Channel.Origin))
                {
                    var findings = LogEstimator.Locate([.. frame.Select(member => member.Input.RequireSurvey())], frame.First().Input.Site, work);
                    foreach (var (member, finding) in frame.Zip(findings))
                    {
                        inputs![member.Index] = member.Input with { Found = finding };
                    }
                }
            }
            catch (SpectrumException)
            {
                // The same fault comes again for the inputs that it concerns.
            }
        });
    }

    private StageInput Prepare(StageInput input, Work work)
    {
        var channel = input.Channel;
        input = input with
        {
            Buildings = towns?.In(channel, () => GroundIn(input), work) ?? input.Buildings,
            Known = [.. known.Where(source => source.BelongsTo(channel, anyTime: true)).Select(source => source.KnownIn(channel))],
        };
        input = input.On(terrain.Under(input, Plan, work));
        if (input.Survey is { } survey && input.Known.Any(source => source.Position.HorizontalDistanceTo(survey.Bounds.Centre) > LocalFrame.ReachM))
        {
            work.Warn($"A -KnownSource lies over {LocalFrame.ReachM / 1000} km from the survey. Check that its latitude and longitude, or its X and Y, are not swapped.");
        }

        if (input.Sources is not null && known.Count > 0)
        {
            work.Warn("-KnownSource has no effect here, because the search has been made already. Give it to the first stage.");
        }

        return input;
    }

    /// <summary>The ground of an input and of all others in its frame: their maps, or else their readings, or else their sources.</summary>
    private Box GroundIn(StageInput input) => Inputs.Where(each => each.Channel.Origin == input.Channel.Origin).Prepend(input)
        .Select(each => each.Map?.Grid.Region ?? (each.Survey is { } survey ? StageTerrain.GroundOf(survey) : (Box?)null)
            ?? Box.Around([.. each.Sources!.Select(source => (source.Position.X, source.Position.Y))]))
        .Aggregate((all, one) => all.Union(one));

    private List<StageInput> Gather()
    {
        var given = GivenSurveys();

        // An empty pipeline means that no source was found, or that none passed a filter.
        bool noSources = MyInvocation.ExpectingInput || Given(nameof(InputObject));
        var gathered = Collector.IsEmpty
            ? [.. given.Select(survey => StageInput.Of(survey) with { Sources = noSources ? [] : null })]
            : Collector.Build(given, TakesQuietSurveys);
        if (TimeWindow is not null && gathered.Exists(input => input.Channel.WindowStart is null))
        {
            WriteWarning("-TimeWindow cuts samples only. Give it to the first stage.");
        }

        if (given.Count > 0 && !gathered.Exists(input => input.Survey is null || given.Contains(input.Survey)))
        {
            WriteWarning("-Sample has no effect here: it gives readings to piped sources. To use a model's or a map's sources with it, pipe in its Sources.");
        }

        if (known.Count > 0 && gathered.Count > 0 && !gathered.Exists(input => known.Exists(source => source.BelongsTo(input.Channel, anyTime: true))))
        {
            WriteWarning("No -KnownSource has the survey's frequency, so none is held fixed.");
        }

        terrain.Expect(gathered);
        return gathered;
    }

    private IReadOnlyList<Survey> GivenSurveys()
    {
        if (Sample is null)
        {
            return [];
        }

        var assembler = givenSamples = new SurveyAssembler(TimeWindow ?? Collector.SourceWindow, WriteWarning);
        foreach (var item in Items(Sample))
        {
            assembler.Add(item);
        }

        return assembler.Count > 0 ? assembler.Build() : throw new SpectrumException("NoInput", "-Sample holds no samples.");
    }
}
