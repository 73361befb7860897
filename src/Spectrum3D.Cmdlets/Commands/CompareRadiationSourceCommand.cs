using System.Management.Automation;
using Spectrum3D.Engine.Monitoring;
using Spectrum3D.Engine.Surveys;
using Spectrum3D.Stages;

namespace Spectrum3D.Commands;

[Cmdlet(VerbsData.Compare, "RadiationSource")]
[OutputType(typeof(SourceComparison))]
public sealed class CompareRadiationSourceCommand : StageCmdlet
{
    private const double Least = 1e-6, Most = 1e6;
    private static readonly ChangeLimits Defaults = new();

    private ReferenceList reference = null!;

    [Parameter(Mandatory = true, Position = 0)]
    [AllowNull]
    [AllowEmptyCollection]
    public PSObject[]? Reference { get; set; }

    [Parameter]
    [ValidateRange(Least, Most)]
    public double MatchDistanceM { get; set; } = Defaults.MatchDistanceM;

    [Parameter]
    [ValidateRange(Least, Most)]
    public double MoveDistanceM { get; set; } = Defaults.MoveDistanceM;

    [Parameter]
    [ValidateRange(Least, Most)]
    public double PowerChangeDb { get; set; } = Defaults.PowerChangeDb;

    [Parameter]
    [ValidateRange(0, Most)]
    public double BandwidthMHz { get; set; } = Defaults.BandwidthMHz;

    [Parameter]
    [ValidateRange(0, 1.0)]
    public double MinimumConfidence { get; set; } = Defaults.MinimumConfidence;

    private protected override bool TakesQuietSurveys => true;

    private protected override void Begin()
    {
        base.Begin();
        reference = new ReferenceList(this.WithMapsRead((Reference ?? []).OfType<PSObject>()), this.ReadSources, WriteWarning);
    }

    private protected override void End()
    {
        RequireInput();
        var limits = new ChangeLimits
        {
            MatchDistanceM = MatchDistanceM,
            MoveDistanceM = MoveDistanceM,
            PowerChangeDb = PowerChangeDb,
            BandwidthMHz = BandwidthMHz,
            MinimumConfidence = MinimumConfidence,
        };
        var comparer = new SourceComparer([.. reference.Entries.Select(entry => entry.Source)], limits) { EarlierSurveys = reference.Surveys };
        bool guessed = false;
        if (Inputs.Count == 0)
        {
            guessed = Write(comparer.NothingFound(), null);
        }

        var found = new List<Findings>();
        ForEachInput((input, work) => new Findings(input.Channel, input.ToSources(work), input.Survey), (_, findings) => found.Add(findings));
        foreach (var window in found.GroupBy(findings => (findings.Channel.WindowStart, findings.Channel.WindowEnd)).OrderBy(window => window.Key))
        {
            Try(null, () => guessed |= Write(Run(work => comparer.Compare([.. window], work)), window.First().Channel));
        }

        if (guessed)
        {
            WriteWarning($"{(Inputs.Count == 0 ? "No source came in" : "The sources hold no survey")}, so entries that the survey could not have reached are Missing too. Give the readings with -Sample to tell them apart.");
        }
    }

    /// <summary>Returns whether any entry is Missing with no survey to show that it was within reach.</summary>
    private bool Write(IReadOnlyList<SourceChange> changes, Channel? window)
    {
        foreach (var change in changes)
        {
            WriteObject(change.Listed is { } listed && reference.Entries[listed] is var entry
                ? new SourceComparison(change, window, entry.Source, entry.Name) { ReferenceIndex = entry.Index }
                : new SourceComparison(change, window, null, null));
        }

        if (SourceComparer.MissesTheList(changes))
        {
            WriteWarning("No entry of -Reference is within the survey's band and reach, so every source is New. "
                + "Check the list's frequencies against -BandwidthMHz, and that its coordinates are not swapped.");
        }

        return changes.Any(change => change is { Kind: ChangeKind.Missing, Findings: null or { Survey: null } });
    }
}
