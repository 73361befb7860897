using Spectrum3D.Engine.Estimation;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Propagation;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D;

/// <summary>What a source holds out of sight, so that the next stage can go on from it.</summary>
internal sealed record Lineage(Survey Survey, IReadOnlyList<Building> Buildings)
{
    /// <summary>The Auto fit that gave the source, which need not be made again while its sources stay together.</summary>
    public PropagationModel? Fit { get; init; }

    /// <summary>The Auto search that put the source in its best place, where that is how it came.</summary>
    public Finding? Finding { get; init; }

    /// <summary>The surveys of the same run that had no source, and so send nothing down the pipeline themselves.</summary>
    public IReadOnlyList<Survey> QuietSurveys { get; init; } = [];

    public static Lineage Of(Finding finding) => new(finding.Survey, finding.Site.Buildings) { Finding = finding };

    public static Lineage Of(PropagationModel model) => new(model.Survey, model.Buildings) { Fit = model.State.Method == "Auto" ? model : null };
}
