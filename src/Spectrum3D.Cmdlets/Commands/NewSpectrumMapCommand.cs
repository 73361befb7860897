using System.Globalization;
using System.Management.Automation;
using Spectrum3D.Engine;
using Spectrum3D.Engine.Evaluation;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Hosting;
using Spectrum3D.Stages;

namespace Spectrum3D.Commands;

[Cmdlet(VerbsCommon.New, "SpectrumMap")]
[OutputType(typeof(SpectrumMap))]
public sealed class NewSpectrumMapCommand : StageCmdlet
{
    [Parameter]
    [ValidateSet("Auto", "Model", "Idw", "Kriging", "HaLrtc")]
    public string Method { get; set; } = "Auto";

    [Parameter]
    [NumberList(4, 6)]
    public double[]? Region { get; set; }

    [Parameter]
    [NumberList(4, 6)]
    public double[]? GeoRegion { get; set; }

    [Parameter]
    [NumberList(1, 2, 3)]
    public double[]? CellSize { get; set; }

    [Parameter]
    [ValidateRange(1, 256)]
    public int? NeighborCount { get; set; }

    [Parameter]
    [ValidateRange(0.1, 20.0)]
    public double Power { get; set; } = new IdwOptions().Power;

    [Parameter]
    [ValidateRange(1, 1_000_000)]
    public int IterationCount { get; set; } = new HaLrtcOptions().IterationCount;

    [Parameter]
    [ValidateRange(1e-12, 0.5)]
    public double Tolerance { get; set; } = new HaLrtcOptions().Tolerance;

    private protected override GridPlan Plan => new() { Region = Region, GeoRegion = GeoRegion, CellSize = CellSize };

    private protected override bool Searches => Baseline is null;

    private Baseline? Baseline => Methods.FindBaseline(Method, new Dictionary<string, string>
    {
        [nameof(NeighborCount)] = FormattableString.Invariant($"{NeighborCount}"),
        [nameof(Power)] = FormattableString.Invariant($"{Power}"),
        [nameof(IterationCount)] = FormattableString.Invariant($"{IterationCount}"),
        [nameof(Tolerance)] = FormattableString.Invariant($"{Tolerance}"),
    });

    private protected override void Begin()
    {
        base.Begin();
        Plan.Validate();
        OnlyWith(Method, ["Idw", "Kriging"], nameof(NeighborCount));
        OnlyWith(Method, ["Idw"], nameof(Power));
        OnlyWith(Method, ["HaLrtc"], nameof(IterationCount), nameof(Tolerance));
    }

    private protected override void End()
    {
        RequireInput();
        ForEachInput(Map, (_, map) => WriteObject(new SpectrumMap(map)));
    }

    private LevelMap Map(StageInput input, Work work)
    {
        // The grid comes first, so that a slip in it costs no fitting.
        var survey = input.RequireLevels("A map");
        var grid = Plan.For(survey);
        Plan.WarnOfSlips(survey.Bounds, work);
        var map = Baseline?.Map(survey, grid, work) ?? input.MapOfModel(Plan, bare: Is(Method, "Model"), work);
        var settings = new Dictionary<string, string>(map.Settings);
        foreach (var (name, numbers) in new[] { (nameof(Region), Region), (nameof(GeoRegion), GeoRegion), (nameof(CellSize), CellSize) })
        {
            if (numbers is not null)
            {
                settings[name] = string.Join(',', numbers.Select(number => number.ToString(CultureInfo.InvariantCulture)));
            }
        }

        return map with { Sources = map.Model?.Sources ?? input.Sources ?? [], Buildings = input.Buildings, Terrain = input.Terrain, Settings = settings };
    }
}
