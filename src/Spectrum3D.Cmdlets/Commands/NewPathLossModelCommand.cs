using System.Management.Automation;
using Spectrum3D.Engine;
using Spectrum3D.Engine.Estimation;
using Spectrum3D.Engine.Evaluation;
using Spectrum3D.Engine.Propagation;
using Spectrum3D.Stages;

namespace Spectrum3D.Commands;

[Cmdlet(VerbsCommon.New, "PathLossModel")]
[Alias("Train-PathLossModel")]
[OutputType(typeof(PathLossModel))]
public sealed class NewPathLossModelCommand : StageCmdlet
{
    [Parameter]
    [ValidateSet("Auto", "Slpm", "Fspm")]
    public string Method { get; set; } = "Auto";

    private protected override void End()
    {
        RequireInput();
        ForEachInput(Train, (_, model) => WriteObject(new PathLossModel(model)));
    }

    private PropagationModel Train(StageInput input, Work work)
    {
        var survey = input.RequireLevels("A path-loss model");
        if (Methods.FindFormula(Method) is not { } train)
        {
            return input.ToAutoModel(work);
        }

        // The paper's formulas have no use for buildings, but later stages inherit them.
        var model = train(survey, input.ToSources(work), work);
        return input.Buildings.Count == 0 ? model : StoredModels.Restore(model.State with { Site = input.Site });
    }
}
