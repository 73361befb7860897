using System.Diagnostics;
using System.Management.Automation;
using Spectrum3D.Formats.Reading;
using Spectrum3D.Formats.Reading.Importing;
using Spectrum3D.Formats.Reading.Samples;

namespace Spectrum3D.Commands;

[Cmdlet(VerbsData.ConvertTo, "RssSample")]
[OutputType(typeof(RssSample))]
public sealed class ConvertToRssSampleCommand : SampleCmdlet
{
    /// <summary>Longer than a table takes to pass, so that only a live feed hears that its samples are being held.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(30);

    private readonly ObjectRows objects = new();
    private SampleImport import = null!;
    private (RowReader Reader, Action Finish)? rows;
    private Stopwatch? clock = Stopwatch.StartNew();

    [Parameter(Position = 0, ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    private protected override void Begin() => import = StartImport();

    private protected override void Process()
    {
        foreach (var item in Items(InputObject))
        {
            (rows ??= import.StartRows()).Reader.Add(objects.Read(item));
        }

        if (rows?.Reader.Waiting is { } awaited && clock?.Elapsed > Patience)
        {
            WriteWarning($"Samples are held back until the input ends, or gives {awaited}.");
            clock = null;
        }
    }

    private protected override void End()
    {
        rows?.Finish();
        import.Finish();
    }
}
