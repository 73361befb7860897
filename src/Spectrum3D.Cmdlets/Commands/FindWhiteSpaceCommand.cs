using System.Management.Automation;
using Spectrum3D.Engine.Monitoring;
using Spectrum3D.Stages;

namespace Spectrum3D.Commands;

[Cmdlet(VerbsCommon.Find, "WhiteSpace")]
[OutputType(typeof(WhiteSpace))]
public sealed class FindWhiteSpaceCommand : StageCmdlet
{
    [Parameter(Mandatory = true, Position = 0)]
    public double ThresholdDbm { get; set; }

    [Parameter]
    public double Confidence { get; set; } = 0.95;

    private protected override bool TakesQuietSurveys => true;

    private protected override void Begin()
    {
        base.Begin();
        WhiteSpaceFinder.Validate(ThresholdDbm, Confidence);
    }

    private protected override void End()
    {
        if (Inputs.Count == 0)
        {
            WriteWarning("Nothing came in. Where a search may find no source, pipe in the samples or a map, or give -Sample.");
        }

        ForEachInput(
            (input, work) =>
            {
                if (!input.Channel.Calibrated)
                {
                    work.Warn("The levels are uncalibrated, so -ThresholdDbm is taken on the receiver's own scale.");
                }

                return WhiteSpaceFinder.Find(input.ToMap(work), ThresholdDbm, Confidence, work);
            },
            (input, volumes) => WriteObject(volumes.Select((volume, i) => new WhiteSpace(volume, input.Channel, i + 1, ThresholdDbm, Confidence)), enumerateCollection: true));
    }
}
