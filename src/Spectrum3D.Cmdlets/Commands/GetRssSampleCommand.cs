using System.Management.Automation;
using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Simulation;
using Spectrum3D.Hosting;
using Spectrum3D.Stages;

namespace Spectrum3D.Commands;

[Cmdlet(VerbsCommon.Get, "RssSample", DefaultParameterSetName = nameof(Count))]
[OutputType(typeof(RssSample))]
public sealed class GetRssSampleCommand : ComputingCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public PSObject Scenario { get; set; } = null!;

    [Parameter(ParameterSetName = nameof(Count))]
    [Parameter(ParameterSetName = nameof(Drive))]
    [ValidateRange(1, 100_000_000)]
    public int Count { get; set; } = new SampleOptions().Count;

    [Parameter(Mandatory = true, ParameterSetName = nameof(Rate))]
    public double? Rate { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(Location))]
    public PSObject[]? Location { get; set; }

    [Parameter(ParameterSetName = nameof(Count))]
    [Parameter(ParameterSetName = nameof(Rate))]
    public SwitchParameter Anywhere { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(Drive))]
    public SwitchParameter Drive { get; set; }

    [Parameter]
    [ValidateRange(0.0, 100.0)]
    public double NoiseDb { get; set; } = new SampleOptions().NoiseDb;

    [Parameter]
    [ValidateRange(-300.0, 100.0)]
    public double? SensitivityDbm { get; set; }

    [Parameter]
    [ValidateRange(0.0, 1.0)]
    public double? LossRate { get; set; }

    [Parameter]
    [ValidateRange(0.0, 10_000.0)]
    public double? GpsErrorM { get; set; }

    [Parameter]
    [Duration]
    public TimeSpan? Duration { get; set; }

    private protected override void Begin()
    {
        if (Rate is not (null or (> 0 and <= 1)))
        {
            throw new SpectrumException("InvalidRateArgument", "-Rate is the share of the cells to read, above 0 and up to 1: 0.2 is 20%.");
        }
    }

    private protected override void Process() => Try(Scenario, () =>
    {
        var scene = SpectrumScenario.From(Scenario)?.Scene
            ?? throw new SpectrumException("InvalidScenarioArgument", "Get-RssSample draws from a scenario of New-SpectrumScenario. To read a file of samples, use Import-RssSample.");
        if (Duration > DateTime.MaxValue - scene.Start)
        {
            throw new SpectrumException("InvalidDurationArgument", "-Duration runs past the year 9999.");
        }

        var options = OptionsOver(scene.Sampling);
        var route = Location is not null ? Route(Location, scene) : Drive ? Routes.DriveThrough(scene, options.Count, Seed) : null;
        var surveys = Run(work => route is null ? Logger.Record(scene, options, work) : Logger.Record(scene, route, options, work));
        if (surveys.Count == 0)
        {
            WriteWarning("No reading was logged: each was lost, under the sensitivity, or inside a building.");
        }

        var samples = surveys.SelectMany(RssSample.From);
        foreach (var sample in surveys.Count > 1 ? samples.OrderBy(sample => sample.Time) : samples)
        {
            WriteObject(WithLabels(sample));
        }
    });

    /// <summary>A sample shows these only where it has them, as an imported one does.</summary>
    private static PSObject WithLabels(RssSample sample)
    {
        var item = new PSObject(sample);
        double? accuracyM = sample.StatedAccuracyM > 0 ? Math.Round(sample.StatedAccuracyM, 3) : null;
        ReadOnlySpan<(string, object?)> labels = [("Name", sample.Labels?.Name), ("Site", sample.Labels?.Site), ("Floor", sample.Labels?.Floor), ("AccuracyM", accuracyM)];
        foreach (var (name, value) in labels)
        {
            if (value is not null)
            {
                item.Properties.Add(new PSNoteProperty(name, value), preValidated: true);
            }
        }

        return item;
    }

    private SampleOptions OptionsOver(SampleOptions usual) => new()
    {
        Count = Given(nameof(Count)) ? Count : usual.Count,
        Rate = Rate,
        Anywhere = Anywhere,
        NoiseDb = Given(nameof(NoiseDb)) ? NoiseDb : usual.NoiseDb,
        DurationS = Duration?.TotalSeconds ?? usual.DurationS,
        SensitivityDbm = SensitivityDbm ?? usual.SensitivityDbm,
        LossRate = LossRate ?? usual.LossRate,
        GpsErrorM = GpsErrorM ?? usual.GpsErrorM,
    };

    private Point3[] Route(PSObject[] places, Scene scene)
    {
        Point3[] points = [.. this.ReadPlaces(places).Select(place => place.In(scene.Channel).Position)];
        return points.Length == 0 ? throw new SpectrumException("NoInput", "-Location holds no points.")
            : Array.Exists(points, point => point.Z < 0) ? throw new SpectrumException("InvalidLocationArgument", "A -Location lies below the ground. Heights are above ground.")
            : points;
    }
}
