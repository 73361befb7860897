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
    /// <summary>Each takes the seed and -SourceCount, up to its most; the campuses take none.</summary>
    private static readonly (string Name, int? MostSources, Func<int, int?, Scene> Make)[] Presets =
    [
        ("Campus2", null, (_, _) => Scenes.Campus(2)),
        ("Campus3", null, (_, _) => Scenes.Campus(3)),
        ("Campus4", null, (_, _) => Scenes.Campus(4)),
        ("Town", 100, Scenes.Town),
        ("Suburb", 100, (seed, count) => FieldScenes.Suburb(seed, count ?? 1)),
        ("Hills", 100, (seed, count) => FieldScenes.Hills(seed, count ?? 1)),
        ("Wardrive", 100_000, (seed, count) => FieldScenes.Wardrive(seed, count ?? 300)),
        ("Cells", 100, (seed, count) => FieldScenes.Cells(seed, count ?? 4)),
        ("Office", 100, (seed, count) => OfficeScene.Of(seed, count ?? 12)),
    ];

    [Parameter(Position = 0)]
    [ValidateSet("Campus2", "Campus3", "Campus4", "Town", "Suburb", "Hills", "Wardrive", "Cells", "Office")]
    public string? Preset { get; set; }

    [Parameter]
    [ValidateRange(0, 100_000)]
    public int? SourceCount { get; set; }

    [Parameter]
    [AllowEmptyCollection]
    [ValidateNotNull]
    public PSObject[]? Source { get; set; }

    [Parameter]
    [ValidateNotNull]
    public PSObject? Building { get; set; }

    [Parameter]
    [ValidateRange(0.1, 1000.0)]
    public double? BuildingHeight { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public PSObject[]? Terrain { get; set; }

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
        string? wanted = Preset ?? (Source is null && Building is null && Terrain is null ? "Campus3" : null);
        var (preset, mostSources, make) = Array.Find(Presets, one => one.Name.Equals(wanted, StringComparison.OrdinalIgnoreCase));
        if (SourceCount is not null && (mostSources is null || Source is not null))
        {
            throw new SpectrumException("ConflictingParameters", "-SourceCount goes with a random preset such as -Preset Town, and without -Source.");
        }

        if (SourceCount > mostSources)
        {
            throw new SpectrumException("InvalidSourceCountArgument", $"-Preset {preset} takes a -SourceCount of up to {mostSources}.");
        }

        if (preset is null && Source is null)
        {
            throw new SpectrumException("SourceParameterNeeded", $"-{(Building is null ? nameof(Terrain) : nameof(Building))} needs sources to go with it. Give -Source, or a -Preset whose sources to keep.");
        }

        if (Region is [_, _, _, _, < 0, _])
        {
            throw new SpectrumException("InvalidRegionArgument", "-Region reaches below the ground. Heights are above ground, so they start at 0.");
        }

        var given = this.ReadSources(Source ?? []);
        var towns = Towns.Of(Building, BuildingHeight, path => ResolveFiles(path));
        var terrains = Terrain is null ? null : Terrains.Of(Terrain, paths => ResolveFilesAndFolders(paths, nameof(Terrain)));
        var scene = preset is null ? Scenes.Of([], []) : make(Seed, SourceCount);
        var channel = ChannelOf(given, scene.Channel);
        scene = scene with
        {
            Channel = channel,
            Emitters = Source is not null ? EmittersOf(given, channel) : FrequencyMHz is null ? scene.Emitters : [.. scene.Emitters.Select(OnOneChannel)],
            NoiseFloorDbm = Given(nameof(NoiseFloorDbm)) ? NoiseFloorDbm : scene.NoiseFloorDbm,
            ShadowingDb = Given(nameof(ShadowingDb)) ? ShadowingDb : scene.ShadowingDb,
            ShadowingRangeM = Given(nameof(ShadowingRangeM)) ? ShadowingRangeM : scene.ShadowingRangeM,
            ShadowingSeed = Seed,
            GroundReflects = scene.GroundReflects && !NoGroundReflection,
            Start = SpectrumScenario.InUtc(StartTime ?? scene.Start),
        };
        WriteObject(Run(work =>
        {
            Box Ground() => GridOf(scene, preset is null ? Scenes.RoomAround(scene) : scene.Grid.Region).Region;
            scene = scene with { Buildings = towns?.In(channel, Ground, work) ?? scene.Buildings };
            scene = scene with { Grid = GridOf(scene, preset is null ? Scenes.RoomAround(scene) : scene.Grid.Region) };
            scene = scene with { Terrain = terrains?.In(channel.Origin, Scenes.GroundOf(scene), Scenes.GroundOf(scene), [], work) ?? scene.Terrain };
            return new SpectrumScenario(preset, scene, scene.TrueMap(work));
        }));
    }

    private static Emitter OnOneChannel(Emitter emitter) => emitter.Identity is { } identity ? emitter with { Identity = identity with { FrequencyMHz = null } } : emitter;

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
        var (tiltDeg, verticalDeg) = (given.Number("TiltDeg"), given.Number("VerticalBeamwidthDeg"));
        string? fault = !(Math.Abs(source.PowerDbm) <= 300) ? "needs a PowerDbm, from -300 to 300"
            : source.Position.Z < 0 ? "lies below the ground"
            : !double.IsFinite(speedMps + climbMps + startS + (headingDeg ?? 0) + (source.BearingDeg ?? 0)) ? "has a speed, a direction or a start that is not a finite number"
            : speedMps != 0 && headingDeg is null ? "has a SpeedMps, so it needs a HeadingDeg"
            : !(endS > startS) ? "needs an EndS that is after its StartS"
            : source.BeamwidthDeg is { } widthDeg && !(widthDeg > 0 && source.BearingDeg is not null) ? "has a BeamwidthDeg, which must be above 0 and come with a BearingDeg"
            : tiltDeg is not (null or (>= -90 and <= 90)) ? "needs a TiltDeg from -90 to 90"
            : verticalDeg is not (null or > 0) ? "needs a VerticalBeamwidthDeg above 0"
            : null;
        var (east, north) = double.SinCosPi((headingDeg ?? 0) / 180);
        return fault is not null
            ? throw new SpectrumException("InvalidSourceArgument", $"Source {number} {fault}.")
            : new Emitter(new(source.Position, source.PowerDbm) { BearingDeg = source.BearingDeg, BeamwidthDeg = source.BearingDeg is null ? null : source.BeamwidthDeg ?? Emitter.DefaultBeamwidthDeg })
            {
                VelocityMps = new Point3(speedMps * east, speedMps * north, climbMps),
                StartS = startS,
                EndS = endS,
                TiltDeg = tiltDeg ?? 0,
                VerticalBeamwidthDeg = verticalDeg ?? (tiltDeg is null ? null : Emitter.DefaultVerticalBeamwidthDeg),
            };
    }

    /// <summary>A scene with a route keeps its own cells, which lie at the route's heights.</summary>
    private Grid GridOf(Scene scene, Box usual) => scene.Route.Count > 0 && (Region ?? CellSize) is null
        ? scene.Grid
        : new GridPlan { Region = Region, CellSize = CellSize }.For(usual, scene.Channel);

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

        return usual with
        {
            FrequencyMHz = FrequencyMHz ?? stated.FirstOrDefault(usual.FrequencyMHz),
            Origin = Origin is [var latitude, var longitude]
                ? new GeoPoint(latitude, longitude)
                : given.Select(source => source.OwnChannel.Origin ?? source.Geo).FirstOrDefault(place => place is not null)
                    ?? (Building?.BaseObject as IHasBuildings)?.Town.Origin
                    ?? (Terrain?[0].BaseObject as IHasTerrain)?.Ground.Origin,
        };
    }
}
