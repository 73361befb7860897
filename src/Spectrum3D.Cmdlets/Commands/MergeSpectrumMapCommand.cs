using System.Management.Automation;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Hosting;
using Spectrum3D.Stages;

namespace Spectrum3D.Commands;

[Cmdlet(VerbsData.Merge, "SpectrumMap")]
[OutputType(typeof(SpectrumMap))]
public sealed class MergeSpectrumMapCommand : StageCmdlet
{
    [Parameter]
    [ValidateSet(MapMerger.Strongest, MapMerger.Sum)]
    public string Method { get; set; } = MapMerger.Strongest;

    [Parameter]
    [NumberList(4, 6)]
    public double[]? Region { get; set; }

    [Parameter]
    [NumberList(4, 6)]
    public double[]? GeoRegion { get; set; }

    [Parameter]
    [NumberList(1, 2, 3)]
    public double[]? CellSize { get; set; }

    private protected override GridPlan Plan => new() { Region = Region, GeoRegion = GeoRegion, CellSize = CellSize };

    private protected override void Begin()
    {
        base.Begin();
        Plan.Validate();
    }

    private protected override void End()
    {
        RequireInput();
        List<MapPart> parts = [];
        ForEachInput((input, work) => input.Map is null ? MapPart.Of(input.ToModel(work)) : MapPart.Of(input.ToMap(work)), (_, part) => parts.Add(part));
        if (parts.Count == 0)
        {
            return;
        }

        var map = Run(work => MapMerger.Merge(parts, Is(Method, MapMerger.Sum) ? MapMerger.Sum : MapMerger.Strongest, Plan, work));
        string[] warnings = parts.Count == Inputs.Count ? [] : [$"{Inputs.Count - parts.Count} of the {Inputs.Count} signals gave no map, and are left out."];
        Array.ForEach(warnings, WriteWarning);
        WriteObject(new SpectrumMap(map with { Warnings = warnings }));
    }
}
