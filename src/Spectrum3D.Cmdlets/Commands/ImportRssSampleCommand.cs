using System.Management.Automation;
using Spectrum3D.Formats.Reading;
using Spectrum3D.Formats.Reading.Importing;
using Spectrum3D.Formats.Reading.Text;

namespace Spectrum3D.Commands;

[Cmdlet(VerbsData.Import, "RssSample", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(RssSample))]
public sealed class ImportRssSampleCommand : SampleCmdlet
{
    private SampleImport import = null!;

    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true, ParameterSetName = nameof(Path))]
    [SupportsWildcards]
    public string[]? Path { get; set; }

    [Parameter(Mandatory = true, ValueFromPipelineByPropertyName = true, ParameterSetName = nameof(LiteralPath))]
    [Alias("PSPath", "LP")]
    public string[]? LiteralPath { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public object? Encoding { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string? Worksheet { get; set; }

    private protected override void Begin() => import = StartImport(options => options with
    {
        Encoding = Encoding is null ? null : PSObject.AsPSObject(Encoding).BaseObject as System.Text.Encoding ?? TextDecoding.Find(Encoding.ToString() ?? ""),
        Worksheet = Worksheet,
    });

    private protected override void Process()
    {
        bool literal = ParameterSetName == nameof(LiteralPath);
        foreach (string path in (literal ? LiteralPath : Path) ?? [])
        {
            IReadOnlyList<string> files = [];
            Try(path, () => files = ResolveFiles(path, literal));
            foreach (string file in files)
            {
                Try(file, () => import.ReadFile(file));
            }
        }
    }

    private protected override void End() => import.Finish();
}
