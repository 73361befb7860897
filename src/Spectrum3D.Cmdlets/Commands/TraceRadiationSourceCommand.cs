using System.Management.Automation;
using Spectrum3D.Engine;
using Spectrum3D.Engine.Monitoring;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Hosting;
using Spectrum3D.Stages;

namespace Spectrum3D.Commands;

[Cmdlet(VerbsDiagnostic.Trace, "RadiationSource")]
[OutputType(typeof(TrackedSource))]
public sealed class TraceRadiationSourceCommand : StageCmdlet
{
    private const string NeedsWindow = "Tracking needs time windows. Give samples with -TimeWindow, as in -TimeWindow '30s', or give it to the stage that finds the sources.";

    private readonly Dictionary<(double FrequencyMHz, string? Transmitter), Followed> channels = [];
    private int lastId;
    private long lateSamples, lastStep;

    [Parameter]
    [Duration]
    public TimeSpan? MaximumDelay { get; set; }

    [Parameter]
    [ValidateRange(0, 10_000.0)]
    public double MaximumSpeedMps { get; set; } = 40;

    [Parameter]
    [ValidateRange(0, 100_000)]
    public int MaximumGap { get; set; } = 2;

    [Parameter]
    public SwitchParameter IncludeVanished { get; set; }

    private protected override bool TakesQuietSurveys => true;

    private protected override void Process()
    {
        base.Process();
        if (TimeWindow is null && Collector.Samples.Count > 0)
        {
            throw new SpectrumException("TimeWindowParameterNeeded", NeedsWindow);
        }

        // The clock is this sample's time rather than the latest seen, so that one time stamp far in the future cannot close every window to come.
        if (((InputObject?.BaseObject as RssSample)?.Time ?? (InputObject?.BaseObject as Bearing)?.Time ?? Collector.Samples.LatestTime) is not { } now || TimeWindow is not { } window)
        {
            return;
        }

        long cutoff = Math.Max(0, now.Ticks - (MaximumDelay?.Ticks ?? 0));
        if (cutoff / window.Ticks != lastStep)
        {
            lastStep = cutoff / window.Ticks;
            Follow(Collector.Samples.TakeClosed(new DateTime(cutoff, DateTimeKind.Utc)).Select(StageInput.Of));
        }
    }

    private protected override void End()
    {
        if (Inputs.Any(input => input.Channel is { WindowStart: null } or { WindowEnd: null }))
        {
            throw new SpectrumException("TimeWindowParameterNeeded", NeedsWindow);
        }

        Follow(Inputs);
        if (lateSamples > 0)
        {
            WriteWarning($"{lateSamples} samples came after their windows had closed, and were left out.");
        }
    }

    private void Follow(IEnumerable<StageInput> inputs)
    {
        foreach (var input in inputs.OrderBy(input => input.Channel.WindowStart))
        {
            var key = (input.Channel.FrequencyMHz, input.Channel.Transmitter);
            if (!channels.TryGetValue(key, out var channel))
            {
                channels[key] = channel = new Followed(new SourceTracker(MaximumSpeedMps, MaximumGap, () => ++lastId));
            }

            if (input.Sources is null && input.Channel.WindowEnd <= channel.ClosedUntil)
            {
                Late(input);
                continue;
            }

            channel.ClosedUntil = input.Channel.WindowEnd;
            RunInput(input, Locate, (located, found) => Write(channel.Tracker, located, found.Sources, found.Lineage));
        }
    }

    private static (IReadOnlyList<Source> Sources, Lineage? Lineage) Locate(StageInput input, Work work)
    {
        if (input.Sources is not null)
        {
            return (input.Sources, input.Survey is null ? null : input.Lineage);
        }

        var finding = input.ToFinding(work);
        return (finding.Sources, Lineage.Of(finding));
    }

    private void Write(SourceTracker tracker, StageInput input, IReadOnlyList<Source> sources, Lineage? lineage)
    {
        var (seen, vanished) = tracker.Advance(new Findings(input.Channel, sources, input.Survey));
        foreach (var sighting in IncludeVanished ? vanished : [])
        {
            WriteObject(new TrackedSource(sighting, "Vanished", input.Channel, null));
        }

        foreach (var sighting in seen)
        {
            WriteObject(new TrackedSource(sighting, sighting.Appeared ? "Appeared" : "Tracked", input.Channel, lineage));
        }
    }

    private void Late(StageInput input)
    {
        if (lateSamples == 0)
        {
            WriteError(
                "LateSamples",
                $"{input.Label}: Samples came after this window had closed, and are left out. Give files by -Sample, which takes any order, or let a live feed lag with -MaximumDelay.",
                input.Label);
        }

        lateSamples += input.RequireSurvey().Count + input.RequireSurvey().Bearings.Count;
    }

    private sealed record Followed(SourceTracker Tracker)
    {
        public DateTime? ClosedUntil { get; set; }
    }
}
