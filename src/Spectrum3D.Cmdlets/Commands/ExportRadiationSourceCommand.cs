using System.Management.Automation;
using Spectrum3D.Exports;
using Spectrum3D.Formats.Writing.Exporting;

namespace Spectrum3D.Commands;

[Cmdlet(VerbsData.Export, "RadiationSource", SupportsShouldProcess = true)]
[OutputType(typeof(FileInfo))]
public sealed class ExportRadiationSourceCommand : ExportCmdlet
{
    private List<(string Path, SourceFormat Format)> targets = [];

    /// <summary>Ground on which nothing was found was surveyed all the same, and is drawn so.</summary>
    private protected override bool TakesQuietSurveys => true;

    private protected override void Begin()
    {
        base.Begin();
        targets = Targets(SourceFormat.Of);
    }

    private protected override void End()
    {
        // A path that is sure to fail does so before the search.
        targets.RemoveAll(target => !Try(target.Path, () => WholeFile.Check(target.Path, Force)));
        if (targets.Count == 0)
        {
            return;
        }

        if (FindSources() is not { } overview)
        {
            string paths = string.Join("', '", Path);
            WriteError(
                "NoInput",
                $"No source came to export, so '{paths}' was not written. Pipe the samples in to get a file in any case.",
                Path);
            return;
        }

        targets.ForEach(target =>
            Export(target.Path, "sources", (stream, work) => target.Format.Write(stream, overview, Options, work)));
    }
}
