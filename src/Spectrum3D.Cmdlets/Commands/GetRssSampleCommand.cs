using System.Management.Automation;
using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Simulation;
using Spectrum3D.Hosting;

namespace Spectrum3D.Commands;

[Cmdlet(VerbsCommon.Get, "RssSample", DefaultParameterSetName = nameof(Count))]
[OutputType(typeof(RssSample))]
public sealed class GetRssSampleCommand : ComputingCmdlet
{
    [Parameter(Mandatory = true, Position = 0, ValueFromPipeline = true)]
    public PSObject Scenario { get; set; } = null!;

    [Parameter(ParameterSetName = nameof(Count))]
    [ValidateRange(1, 100_000_000)]
    public int Count { get; set; } = new SampleOptions().Count;

    [Parameter(Mandatory = true, ParameterSetName = nameof(Rate))]
    public double? Rate { get; set; }

    [Parameter(Mandatory = true, ParameterSetName = nameof(Location))]
    public PSObject[]? Location { get; set; }

    [Parameter(ParameterSetName = nameof(Count))]
    [Parameter(ParameterSetName = nameof(Rate))]
    public SwitchParameter Anywhere { get; set; }

    [Parameter]
    [ValidateRange(0.0, 100.0)]
    public double NoiseDb { get; set; } = new SampleOptions().NoiseDb;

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

        var options = new SampleOptions { Count = Count, Rate = Rate, NoiseDb = NoiseDb, Anywhere = Anywhere, DurationS = Duration?.TotalSeconds };
        var route = Location is null ? null : Route(Location, scene);
        foreach (var sample in RssSample.From(Run(work => route is null ? Sampler.Draw(scene, options, work) : Sampler.Follow(scene, route, options, work))))
        {
            WriteObject(sample);
        }
    });

    private Point3[] Route(PSObject[] places, Scene scene)
    {
        Point3[] points = [.. ReadPlaces(places).Select(place => place.In(scene.Channel).Position)];
        return points.Length == 0 ? throw new SpectrumException("NoInput", "-Location holds no points.")
            : Array.Exists(points, point => point.Z < 0) ? throw new SpectrumException("InvalidLocationArgument", "A -Location lies below the ground. Heights are above ground.")
            : points;
    }
}
