using System.Management.Automation;
using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Engine.Simulation;
using Spectrum3D.Engine.Surveys;
using Spectrum3D.Hosting;
using Spectrum3D.Stages;

namespace Spectrum3D.Commands;

[Cmdlet(VerbsCommon.New, "SpectrumScenario")]
[OutputType(typeof(SpectrumScenario))]
public sealed class NewSpectrumScenarioCommand : ComputingCmdlet
{
    private const string Town = "Town";

    private static readonly string[] Presets = ["Campus2", "Campus3", "Campus4", Town];

    [Parameter(Position = 0)]
    [ValidateSet("Campus2", "Campus3", "Campus4", Town)]
    public string? Preset { get; set; }

    [Parameter]
    [ValidateRange(0, 100)]
    public int? SourceCount { get; set; }

    [Parameter]
    [AllowEmptyCollection]
    [ValidateNotNull]
    public PSObject[]? Source { get; set; }

    [Parameter]
    [ValidateNotNull]
    public PSObject? Building { get; set; }

    [Parameter]
    [ValidateRange(0.001, 1e6)]
    public double? FrequencyMHz { get; set; }

    [Parameter]
    [NumberList(4, 6)]
    public double[]? Region { get; set; }

    [Parameter]
    [NumberList(1, 2, 3)]
    public double[]? CellSize { get; set; }

    [Parameter]
    [NumberList(2)]
    public double[]? Origin { get; set; }

    [Parameter]
    [ValidateRange(-300.0, 100.0)]
    public double NoiseFloorDbm { get; set; } = Scene.DefaultNoiseFloorDbm;

    [Parameter]
    [ValidateRange(0.0, 50.0)]
    public double ShadowingDb { get; set; }

    [Parameter]
    [ValidateRange(0.1, 1e6)]
    public double ShadowingRangeM { get; set; } = Scene.DefaultShadowingRangeM;

    [Parameter]
    public SwitchParameter NoGroundReflection { get; set; }

    [Parameter]
    public DateTime? StartTime { get; set; }

    private protected override void End()
    {
        string? preset = Array.Find(Presets, name => name.Equals(Preset, StringComparison.OrdinalIgnoreCase)) ?? (Source is null && Building is null ? "Campus3" : null);
        if (SourceCount is not null && (preset != Town || Source is not null))
        {
            throw new SpectrumException("ConflictingParameters", "-SourceCount goes with -Preset Town, and without -Source.");
        }

        if (preset is null && Source is null)
        {
            throw new SpectrumException("SourceParameterNeeded", "-Building needs sources to go with it. Give -Source, or a -Preset whose sources to keep.");
        }

        if (Region is [_, _, _, _, < 0, _])
        {
            throw new SpectrumException("InvalidRegionArgument", "-Region reaches below the ground. Heights are above ground, so they start at 0.");
        }

        var given = ReadSources(Source ?? []);
        var towns = Building is null ? null : new Towns(Building, path => ResolveFiles(path));
        var scene = preset switch
        {
            null => Scenes.Of([], []),
            Town => Scenes.Town(Seed, SourceCount),
            _ => Scenes.Campus(preset[^1] - '0'),
        };
        var channel = ChannelOf(given, scene.Channel);
        scene = scene with
        {
            Channel = channel,
            Emitters = Source is null ? scene.Emitters : EmittersOf(given, channel),
            NoiseFloorDbm = NoiseFloorDbm,
            ShadowingDb = ShadowingDb,
            ShadowingRangeM = ShadowingRangeM,
            ShadowingSeed = Seed,
            GroundReflects = !NoGroundReflection,
            Start = SpectrumScenario.InUtc(StartTime ?? scene.Start),
        };
        WriteObject(Run(work =>
        {
            scene = scene with { Buildings = towns?.In(channel, work) ?? scene.Buildings };
            scene = scene with { Grid = new GridPlan { Region = Region, CellSize = CellSize }.For(preset is null ? Scenes.RoomAround(scene) : scene.Grid.Region, channel) };
            return new SpectrumScenario(preset, scene, scene.TrueMap(work));
        }));
    }

    private static List<Emitter> EmittersOf(List<GivenSource> given, Channel channel)
    {
        List<Emitter> emitters = [.. given.Where(source => source.BelongsTo(channel)).Select((source, index) => EmitterOf(source, index + 1, channel))];
        return emitters.Count > 0 || given.Count == 0
            ? emitters
            : throw new SpectrumException("InvalidSourceArgument", FormattableString.Invariant($"No -Source has the frequency {channel.FrequencyMHz} MHz."));
    }

    private static Emitter EmitterOf(GivenSource given, int number, Channel channel)
    {
        var source = given.In(channel);
        double speedMps = given.Number("SpeedMps") ?? 0, climbMps = given.Number("ClimbMps") ?? 0, startS = given.Number("StartS") ?? 0;
        var (headingDeg, endS) = (given.Number("HeadingDeg"), given.Number("EndS") ?? double.PositiveInfinity);
        string? fault = !(Math.Abs(source.PowerDbm) <= 300) ? "needs a PowerDbm, from -300 to 300"
            : source.Position.Z < 0 ? "lies below the ground"
            : !double.IsFinite(speedMps + climbMps + startS + (headingDeg ?? 0) + (source.BearingDeg ?? 0)) ? "has a speed, a direction or a start that is not a finite number"
            : speedMps != 0 && headingDeg is null ? "has a SpeedMps, so it needs a HeadingDeg"
            : !(endS > startS) ? "needs an EndS that is after its StartS"
            : source.BeamwidthDeg is { } widthDeg && !(widthDeg > 0 && source.BearingDeg is not null) ? "has a BeamwidthDeg, which must be above 0 and come with a BearingDeg"
            : null;
        var (east, north) = double.SinCosPi((headingDeg ?? 0) / 180);
        return fault is not null
            ? throw new SpectrumException("InvalidSourceArgument", $"Source {number} {fault}.")
            : new Emitter(new(source.Position, source.PowerDbm) { BearingDeg = source.BearingDeg, BeamwidthDeg = source.BearingDeg is null ? null : source.BeamwidthDeg ?? Emitter.DefaultBeamwidthDeg })
            {
                VelocityMps = new Point3(speedMps * east, speedMps * north, climbMps),
                StartS = startS,
                EndS = endS,
            };
    }

    /// <summary>What the parameters leave open comes from the sources, and then from the preset.</summary>
    private Channel ChannelOf(List<GivenSource> given, Channel usual)
    {
        double[] stated = [.. given.Select(source => source.OwnChannel.FrequencyMHz).Where(double.IsFinite).Distinct()];
        if (FrequencyMHz is null && stated.Length > 1)
        {
            throw new SpectrumException("FrequencyParameterNeeded", $"A scenario has one frequency, and the sources have {stated.Length}. Choose one with -FrequencyMHz.");
        }

        if (Origin is { } origin && (Math.Abs(origin[0]) > 90 || Math.Abs(origin[1]) > 180))
        {
            throw new SpectrumException("InvalidOriginArgument", "-Origin is a latitude from -90 to 90, then a longitude from -180 to 180.");
        }

        return new Channel(FrequencyMHz ?? stated.FirstOrDefault(usual.FrequencyMHz))
        {
            Origin = Origin is [var latitude, var longitude]
                ? new GeoPoint(latitude, longitude)
                : given.Select(source => source.OwnChannel.Origin ?? source.Geo).FirstOrDefault(place => place is not null) ?? (Building?.BaseObject as IHasBuildings)?.Town.Origin,
        };
    }
}
