using System.Management.Automation;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Engine.Sites;

namespace Spectrum3D;

/// <summary>Levels on a 3D grid. Its properties are a summary; the values come from methods, so that they stay out of JSON and CSV.</summary>
public sealed class SpectrumMap : IHasBuildings, IHasTerrain
{
    private readonly Lazy<(double? Lowest, double? Highest)> range;

    internal SpectrumMap(LevelMap map)
    {
        Engine = map;
        Model = map.Model is null ? null : new PathLossModel(map.Model);
        var lineage = map.Survey is null ? null : new Lineage(map.Survey, map.Buildings);
        Sources = Model?.Sources ?? new(map.Sources.Select((source, n) => new RadiationSource(source, map.ChannelOfSource(n), lineage)));
        range = new Lazy<(double?, double?)>(FindRange);
        CarriedState.AttachTo(this);
    }

    public string Method => Engine.Method;

    public double FrequencyMHz => Engine.Channel.FrequencyMHz;

    public int CellCount => Grid.CellCount;

    /// <summary>Cells along X, Y and Z.</summary>
    public Listing<int> Shape => new([Grid.CountX, Grid.CountY, Grid.CountZ]);

    /// <summary>Metres along X, Y and Z, as -CellSize takes them.</summary>
    public Listing<double> CellSize => new([Grid.CellSize.X, Grid.CellSize.Y, Grid.CellSize.Z]);

    /// <summary>The cells' outer edges, as -Region takes them.</summary>
    public Listing<double> Region => new([Grid.Min.X, Grid.Region.Max.X, Grid.Min.Y, Grid.Region.Max.Y, Grid.Min.Z, Grid.Region.Max.Z]);

    public double? MinimumDbm => range.Value.Lowest;

    public double? MaximumDbm => range.Value.Highest;

    public Listing<RadiationSource> Sources { get; }

    public PathLossModel? Model { get; }

    public int SampleCount => Engine.Readings?.Count ?? 0;

    public bool HasTerrain => Engine.Terrain is not null;

    public bool Calibrated => Engine.Channel.Calibrated;

    public string? Transmitter => Engine.Channel.Transmitter;

    public DateTime? WindowStart => Engine.Channel.WindowStart;

    public DateTime? WindowEnd => Engine.Channel.WindowEnd;

    public PSObject? Origin => GeoOrigin.From(Engine.Channel.Origin);

    public Listing<string> Warnings => new(Engine.Warnings);

    (IReadOnlyList<Building> Buildings, GeoPoint? Origin) IHasBuildings.Town => (Engine.Buildings, Engine.Channel.Origin);

    (Terrain? Terrain, GeoPoint? Origin) IHasTerrain.Ground => (Engine.Terrain, Engine.Channel.Origin);

    internal LevelMap Engine { get; }

    private Grid Grid => Engine.Grid;

    /// <summary>A copy of every cell's level. X runs fastest, then Y, then Z; NaN marks a cell with no value.</summary>
    public float[] GetRssDbm() => [.. Engine.RssDbm];

    /// <summary>A copy of every cell's uncertainty, in the same order; null where the method has none.</summary>
    public float[]? GetUncertaintyDb() => Engine.UncertaintyDb?.ToArray();

    public override string ToString() => FormattableString.Invariant($"{Method} map of {FrequencyMHz} MHz, {Grid.CountX} x {Grid.CountY} x {Grid.CountZ} cells");

    private (double?, double?) FindRange()
    {
        float lowest = float.PositiveInfinity, highest = float.NegativeInfinity;
        foreach (float level in Engine.RssDbm)
        {
            lowest = level < lowest ? level : lowest;
            highest = level > highest ? level : highest;
        }

        return (RadiationSource.Finite(lowest), RadiationSource.Finite(highest));
    }
}
