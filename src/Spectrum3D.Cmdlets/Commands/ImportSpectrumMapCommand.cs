using System.Management.Automation;
using Spectrum3D.Hosting;
using Spectrum3D.Stages;

namespace Spectrum3D.Commands;

[Cmdlet(VerbsData.Import, "SpectrumMap", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(SpectrumMap))]
public sealed class ImportSpectrumMapCommand : SpectrumCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ValueFromPipelineByPropertyName = true, ParameterSetName = nameof(Path))]
    [SupportsWildcards]
    public string[] Path { get; set; } = [];

    [Parameter(Mandatory = true, ValueFromPipelineByPropertyName = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath")]
    public string[] LiteralPath { get; set; } = [];

    private protected override void Process()
    {
        bool literal = ParameterSetName == nameof(LiteralPath);
        foreach (string path in literal ? LiteralPath : Path)
        {
            IReadOnlyList<string> files = [];
            Try(path, () => files = ResolveFiles(path, literal));
            foreach (string file in files)
            {
                Try(file, () => WriteObject(this.ReadMap(file)));
            }
        }
    }
}
