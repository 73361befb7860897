using System.Management.Automation;
using Spectrum3D.Formats.Reading.Importing;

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

    private protected override void Begin() => import = StartImport(Encoding, Worksheet);

    private protected override void Process() =>
        ReadFiles(import, (ParameterSetName == nameof(Path) ? Path : LiteralPath) ?? [], literal: ParameterSetName != nameof(Path));

    private protected override void End() => import.Finish();
}
