using System.Management.Automation;
using Spectrum3D.Engine;
using Spectrum3D.Formats.Reading;
using Spectrum3D.Formats.Reading.Importing;

namespace Spectrum3D.Commands;

[Cmdlet(VerbsData.Import, "Bearing", DefaultParameterSetName = nameof(Path))]
[OutputType(typeof(Bearing))]
public sealed class ImportBearingCommand : ReadingCmdlet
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

    [Parameter]
    [ValidateSet(nameof(North.True), nameof(North.Magnetic), nameof(North.Relative))]
    public string? BearingReference { get; set; }

    [Parameter]
    [ValidateRange(-180.0, 180.0)]
    public double? DeclinationDeg { get; set; }

    [Parameter]
    [ValidateRange(0.001, 180.0)]
    public double? SigmaDeg { get; set; }

    private protected override string ColumnKeys =>
        "BearingDeg, HeadingDeg, SigmaDeg, FrequencyMHz, X, Y, Latitude, Longitude, Time, Date, Receiver and Transmitter";

    private protected override void Begin() => import = StartImport(Encoding, Worksheet);

    private protected override void Process() =>
        ReadFiles(import, (ParameterSetName == nameof(Path) ? Path : LiteralPath) ?? [], literal: ParameterSetName != nameof(Path));

    private protected override void End() => import.Finish();

    private protected override ReadingStep StartOutput() => new Output(this);

    private protected override ImportOptions OwnOptions(Work work)
    {
        var north = Enum.Parse<North>(BearingReference ?? nameof(North.Unstated), ignoreCase: true);
        return double.IsNaN((DeclinationDeg ?? 0) + (SigmaDeg ?? 0))
            ? throw Invalid("A parameter is NaN.")
            : new ImportOptions { Bearings = new BearingOptions(north, DeclinationDeg, SigmaDeg), Datum = Datum.StreetLevel };
    }

    private sealed class Output(Cmdlet cmdlet) : ReadingStep
    {
        public override void Add(ref Reading reading) => cmdlet.WriteObject(WithOtherColumns(new Bearing(reading), reading));
    }
}
