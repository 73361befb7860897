using System.Management.Automation;
using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Engine.Simulation;
using Spectrum3D.Engine.Sites;

namespace Spectrum3D;

/// <summary>A simulated scene with its true map.</summary>
public sealed class SpectrumScenario : IHasBuildings, IHasTerrain
{
    internal SpectrumScenario(string? preset, Scene scene, LevelMap truth)
    {
        (Preset, Scene, Map) = (preset, scene, new SpectrumMap(truth));
        Sources = new(scene.Emitters.Select(emitter => new RadiationSource(emitter.Source, scene.ChannelOf(emitter))));
    }

    public string? Preset { get; }

    public double FrequencyMHz => Scene.Channel.FrequencyMHz;

    /// <summary>Every source, where it is when it comes on.</summary>
    public Listing<RadiationSource> Sources { get; }

    public int BuildingCount => Scene.Buildings.Count;

    public bool HasTerrain => Scene.Terrain is not null;

    public Listing<double> Region => Map.Region;

    public Listing<double> CellSize => Map.CellSize;

    public double NoiseFloorDbm => Scene.NoiseFloorDbm;

    public DateTime StartTime => Scene.Start;

    public PSObject? Origin => Map.Origin;

    /// <summary>The true levels at <see cref="StartTime"/>.</summary>
    public SpectrumMap Map { get; }

    (IReadOnlyList<Building> Buildings, GeoPoint? Origin) IHasBuildings.Town => (Scene.Buildings, Scene.Channel.Origin);

    (Terrain? Terrain, GeoPoint? Origin) IHasTerrain.Ground => (Scene.Terrain, Scene.Channel.Origin);

    internal Scene Scene { get; }

    /// <summary>The sources that are on at that time, where they are then. A time with no zone is UTC.</summary>
    public Listing<RadiationSource> GetSources(DateTime time)
    {
        var then = Scene with { TimeS = (InUtc(time) - StartTime).TotalSeconds };
        var channels = then.Emitters.Where(emitter => emitter.IsOn(then.TimeS)).Select(then.ChannelOf);
        return new(then.Sources.Zip(channels, (source, channel) => new RadiationSource(source, channel)));
    }

    public override string ToString() => FormattableString.Invariant($"{Preset ?? "Scenario"} at {FrequencyMHz} MHz, {Sources.Count} sources, {BuildingCount} buildings");

    internal static DateTime InUtc(DateTime time) => time.Kind == DateTimeKind.Local ? time.ToUniversalTime() : DateTime.SpecifyKind(time, DateTimeKind.Utc);

    /// <summary>The scenario that the object is; null if it is something else.</summary>
    internal static SpectrumScenario? From(PSObject item) => item.BaseObject as SpectrumScenario
        ?? (item.TypeNames.Any(name => name.EndsWith(typeof(SpectrumScenario).FullName!, StringComparison.Ordinal))
            ? throw new SpectrumException("SummaryOnly", "This is only the summary of a scenario, as remoting and files leave it. Make it again here: the same parameters give the same scenario.")
            : null);
}
