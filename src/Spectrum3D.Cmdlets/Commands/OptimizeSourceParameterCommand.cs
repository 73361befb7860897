using System.Management.Automation;
using Spectrum3D.Engine;
using Spectrum3D.Engine.Estimation;
using Spectrum3D.Engine.Paper;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Stages;

namespace Spectrum3D.Commands;

[Cmdlet(VerbsCommon.Optimize, "SourceParameter")]
[OutputType(typeof(RadiationSource))]
public sealed class OptimizeSourceParameterCommand : SourceCmdlet
{
    private static readonly SflaOptions Usual = new();

    [Parameter]
    [ValidateSet("Auto", "Sfla")]
    public string Method { get; set; } = "Auto";

    [Parameter]
    [ValidateRange(1, 1000)]
    public int MemeplexCount { get; set; } = Usual.MemeplexCount;

    [Parameter]
    [ValidateRange(2, 1000)]
    public int FrogCount { get; set; } = Usual.FrogCount;

    [Parameter]
    [ValidateRange(1, 1000)]
    public int LocalStepCount { get; set; } = Usual.LocalStepCount;

    [Parameter]
    [ValidateRange(1, 1_000_000)]
    public int ShuffleCount { get; set; } = Usual.ShuffleCount;

    [Parameter]
    [ValidateRange(0.01, 10.0)]
    public double StepFactor { get; set; } = Usual.StepFactor;

    [Parameter]
    [ValidateRange(0.001, 1.0)]
    public double MaximumStep { get; set; } = Usual.MaximumStep;

    [Parameter]
    [ValidateRange(0.5, 10.0)]
    public double Alpha { get; set; } = Usual.Alpha;

    [Parameter]
    [ValidateSet(nameof(SflaCost.Watt), nameof(SflaCost.Decibel))]
    public string Cost { get; set; } = Usual.Cost.ToString();

    private protected override bool Searches => Is(Method, "Auto");

    private SflaOptions Options => new()
    {
        MemeplexCount = MemeplexCount,
        FrogCount = FrogCount,
        LocalStepCount = LocalStepCount,
        ShuffleCount = ShuffleCount,
        StepFactor = StepFactor,
        MaximumStep = MaximumStep,
        Alpha = Alpha,
        Cost = Enum.Parse<SflaCost>(Cost, ignoreCase: true),
    };

    private protected override void Begin()
    {
        base.Begin();
        OnlyWith(
            Method,
            ["Sfla"],
            nameof(MemeplexCount), nameof(FrogCount), nameof(LocalStepCount), nameof(ShuffleCount), nameof(StepFactor), nameof(MaximumStep), nameof(Alpha), nameof(Cost));
    }

    private protected override (IReadOnlyList<Source> Sources, Lineage Lineage) Compute(StageInput input, Work work)
    {
        var survey = Is(Method, "Auto") ? input.RequireSurvey() : input.RequireLevels($"-Method {Method}");
        if (Is(Method, "Auto") && (input.Sources is null || input.EarlierFinding is not null))
        {
            return Refined(input.ToFinding(work));
        }

        var start = input.ToSources(work);
        return start.Count == 0 ? (start, new Lineage(survey, input.Buildings))
            : Is(Method, "Sfla") ? (Sfla.Optimize(survey, start, Options, work), new Lineage(survey, input.Buildings))
            : Refined(AutoEstimator.Refine(survey, start, input.Site, work));
    }
}
