using System.Management.Automation;
using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Engine.Monitoring;
using Spectrum3D.Hosting;
using Spectrum3D.Stages;

namespace Spectrum3D.Commands;

[Cmdlet(VerbsCommon.Find, "SampleLocation")]
[OutputType(typeof(SampleLocation))]
public sealed class FindSampleLocationCommand : StageCmdlet
{
    private const double HighestM = 100_000;

    [Parameter(Position = 0)]
    [ValidateRange(1, SamplePlanner.MostStops)]
    public int Count { get; set; } = 20;

    [Parameter]
    public SampleGoal Goal { get; set; }

    [Parameter]
    [NumberList(4, 6)]
    public double[]? Region { get; set; }

    [Parameter]
    [NumberList(4, 6)]
    public double[]? GeoRegion { get; set; }

    [Parameter]
    [ValidateRange(0, HighestM)]
    public double? MinimumHeight { get; set; }

    [Parameter]
    [ValidateRange(0, HighestM)]
    public double? MaximumHeight { get; set; }

    [Parameter]
    [ValidateRange(0, 1000.0)]
    public double ClearanceM { get; set; } = PlanOptions.DefaultClearanceM;

    [Parameter]
    [NumberList(2, 3)]
    public double[]? Start { get; set; }

    [Parameter]
    public SwitchParameter IncludeWaypoint { get; set; }

    private protected override bool TakesQuietSurveys => true;

    private protected override GridPlan Plan => new() { Region = Region, GeoRegion = GeoRegion };

    private protected override void Begin()
    {
        base.Begin();
        Plan.Validate();
        if (MinimumHeight > MaximumHeight)
        {
            throw new SpectrumException("InvalidHeightArgument", "-MinimumHeight is above -MaximumHeight.");
        }
    }

    private protected override void End()
    {
        if (Inputs.Count == 0)
        {
            WriteError("NoInput", "Nothing came in to plan from. Where a search may find no source, pipe in the samples or a model, or give -Sample.");
        }

        ForEachInput(Route, (input, stops) => WriteObject(SampleLocation.Route(stops, input.Channel, input.Terrain, IncludeWaypoint), enumerateCollection: true));
    }

    private IReadOnlyList<Stop> Route(StageInput input, Work work)
    {
        // A piped map says what ground is wanted. Heights that nobody gave stay those of the survey, where a receiver is known to be able to go.
        var survey = input.RequireLevels("Planning");
        Plan.WarnOfSlips(survey.Bounds, work);
        double[]? edges = Region ?? GeoRegion;
        var (min, max) = edges is not null ? Plan.For(survey).Region : input.Map?.Grid.Region ?? survey.Bounds;
        var (bottomM, topM) = edges is [_, _, _, _, var bottom, var top] ? (bottom, top) : (survey.Bounds.Min.Z, survey.Bounds.Max.Z);
        double lowestM = Math.Max(0, MinimumHeight ?? Math.Min(bottomM, MaximumHeight ?? bottomM));
        double highestM = Math.Max(lowestM, MaximumHeight ?? topM);
        var region = new Box(min with { Z = Math.Max(0, Math.Min(bottomM, lowestM)) }, max with { Z = Math.Max(topM, highestM) });
        var options = new PlanOptions(Count, region, new Airspace(input.Buildings, lowestM, highestM, ClearanceM), Goal == SampleGoal.Source)
        {
            Start = Start is null ? null : new Point3(Start[0], Start[1], Start.ElementAtOrDefault(2)),
            Terrain = input.Terrain,
        };
        if (input.Terrain?.Covers(region) == false)
        {
            throw new SpectrumException("TerrainMissing", "The region reaches beyond the terrain, so a route's heights would not be known there. Give this stage -Terrain, with any further tiles, or a smaller -Region.");
        }

        return SamplePlanner.Plan(input.ToModel(work), options, work);
    }
}
