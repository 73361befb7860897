using System.Management.Automation;
using Spectrum3D.Engine;
using Spectrum3D.Engine.Estimation;
using Spectrum3D.Engine.Paper;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Stages;

namespace Spectrum3D.Commands;

[Cmdlet(VerbsCommon.Find, "RadiationSource")]
[OutputType(typeof(RadiationSource))]
public sealed class FindRadiationSourceCommand : SourceCmdlet
{
    [Parameter]
    [ValidateSet("Auto", "Mmpld")]
    public string Method { get; set; } = "Auto";

    [Parameter]
    [ValidateRange(0, 64)]
    public int? Count { get; set; }

    [Parameter]
    [ValidateRange(1, 64)]
    public int MaximumCount { get; set; } = new SearchOptions().MaximumCount;

    [Parameter]
    [ValidateRange(0.0, 1e6)]
    public double Sigma1 { get; set; } = new MmpldOptions().Sigma1;

    [Parameter]
    [ValidateRange(0.0, 1e6)]
    public double Sigma2 { get; set; } = new MmpldOptions().Sigma2;

    private protected override bool Searches => Is(Method, "Auto") && Count is null or 1;

    private protected override void Begin()
    {
        base.Begin();
        OnlyWith(Method, ["Mmpld"], nameof(Sigma1), nameof(Sigma2));
        OnlyWith(Method, ["Auto"], nameof(KnownSource));
        if (Given(nameof(MaximumCount)) && Count > MaximumCount)
        {
            throw new SpectrumException("ConflictingParameters", "-Count is more than -MaximumCount.");
        }
    }

    private protected override (IReadOnlyList<Source> Sources, Lineage Lineage) Compute(StageInput input, Work work)
    {
        if (input is { Sources.Count: > 0, Model: null, Map: null })
        {
            throw new SpectrumException("InvalidInputArgument", "Find-RadiationSource searches samples. To search beside sources that you have, give them as -KnownSource.");
        }

        var survey = Is(Method, "Auto") ? input.RequireSurvey() : input.RequireLevels($"-Method {Method}");
        int most = Math.Max(MaximumCount, Count ?? 0);
        return Is(Method, "Mmpld")
            ? (Mmpld.Find(survey, new MmpldOptions { Count = Count, MaximumCount = most, Sigma1 = Sigma1, Sigma2 = Sigma2 }, work), new Lineage(survey, input.Buildings))
            : Refined(AutoEstimator.Locate(survey, new SearchOptions { Count = Count, MaximumCount = most, Known = input.Known, Site = input.Site }, work));
    }
}
