using Spectrum3D.Engine;
using Spectrum3D.Engine.Estimation;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Stages;

/// <summary>A stage whose output is sources, each of which holds what the next stage needs.</summary>
public abstract class SourceCmdlet : StageCmdlet
{
    private protected SourceCmdlet()
    {
    }

    private protected static (IReadOnlyList<Source> Sources, Lineage Lineage) Refined(Finding finding) => (finding.Sources, Lineage.Of(finding));

    private protected abstract (IReadOnlyList<Source> Sources, Lineage Lineage) Compute(StageInput input, Work work);

    private protected sealed override void End()
    {
        RequireInput();
        List<Survey> quiet = [.. Inputs.Select(input => input.Lineage?.QuietSurveys ?? []).Distinct().SelectMany(surveys => surveys)];
        void Write(StageInput input, (IReadOnlyList<Source> Sources, Lineage Lineage) result)
        {
            if (result.Sources.Count == 0)
            {
                quiet.Add(result.Lineage.Survey);
                ReportQuiet(input);
            }

            WriteObject(RadiationSource.List(result.Sources, input.Channel, result.Lineage with { QuietSurveys = quiet }), enumerateCollection: true);
        }

        ForEachInput(input =>
        {
            if (input.Found is { } finding)
            {
                Write(input, Refined(finding));
            }
            else
            {
                RunInput(input, Compute, Write, labelled: Inputs.Count > 1);
            }
        });
    }

    /// <summary>No source is an answer and not a fault, but the commands further down would otherwise miss this survey in silence.</summary>
    private void ReportQuiet(StageInput input)
    {
        if (MyInvocation.PipelinePosition < MyInvocation.PipelineLength && input.Sources is null)
        {
            Warn($"No source was found at {input.Label}, so nothing of it goes down the pipeline. For its model or its map, pipe the samples straight to that stage.", "No source");
        }
        else
        {
            WriteVerbose($"No source was found at {input.Label}.");
        }
    }
}
