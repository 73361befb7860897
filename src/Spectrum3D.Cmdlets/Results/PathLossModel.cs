using System.Management.Automation;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Propagation;
using Spectrum3D.Engine.Sites;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D;

/// <summary>Sources and the law by which their signal fades. Its properties are a summary; its survey stays out of sight.</summary>
public sealed class PathLossModel : IHasBuildings, IHasTerrain
{
    internal PathLossModel(PropagationModel model)
    {
        Engine = model;
        Sources = RadiationSource.List(model.Sources, Channel, Lineage.Of(model));
        CarriedState.AttachTo(this);
    }

    public string Method => Engine.State.Method;

    public double FrequencyMHz => Channel.FrequencyMHz;

    /// <summary>The path-loss exponent at height h is A·h^B.</summary>
    public double A => Engine.A;

    public double B => Engine.B;

    public double SigmaDb => Engine.SigmaDb;

    public double? NoiseFloorDbm => RadiationSource.Finite(Engine.NoiseFloorDbm);

    /// <summary>The loss that was learned for buildings; null for a model that has none.</summary>
    public double? BuildingLossDb => Fitted("BuildingLossDb") is [var loss] ? RadiationSource.Finite(loss) : null;

    /// <summary>How much higher each receiver reads than the rest; empty unless offsets were fitted.</summary>
    public Listing<FittedOffset> ReceiverOffsets =>
        new(Engine.Survey.Receivers.Zip(Fitted("ReceiverOffsetDb"), (receiver, offset) => new FittedOffset(receiver.Name, offset)));

    public Listing<RadiationSource> Sources { get; }

    public int SampleCount => Engine.Survey.Count;

    public int BearingCount => Engine.Survey.Bearings.Count;

    public int BuildingCount => Engine.Buildings.Count;

    public bool HasTerrain => Engine.Survey.Terrain is not null;

    public bool Calibrated => Channel.Calibrated;

    public string? Transmitter => Channel.Transmitter;

    public DateTime? WindowStart => Channel.WindowStart;

    public DateTime? WindowEnd => Channel.WindowEnd;

    public PSObject? Origin => GeoOrigin.From(Channel.Origin);

    public Listing<string> Warnings => new(Engine.State.Warnings);

    (IReadOnlyList<Building> Buildings, GeoPoint? Origin) IHasBuildings.Town => (Engine.Buildings, Channel.Origin);

    (Terrain? Terrain, GeoPoint? Origin) IHasTerrain.Ground => (Engine.Survey.Terrain, Channel.Origin);

    internal PropagationModel Engine { get; }

    private Channel Channel => Engine.Survey.Channel;

    public override string ToString() => FormattableString.Invariant($"{Method} model, A {A:F2}, B {B:F3}, sigma {SigmaDb:F1} dB");

    private double[] Fitted(string name) => Engine.State.Parameters.GetValueOrDefault(name) ?? [];
}
