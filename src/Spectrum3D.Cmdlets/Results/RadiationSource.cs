using System.Management.Automation;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D;

/// <summary>A transmitter. What its method cannot say is null.</summary>
public class RadiationSource
{
    private readonly GeoPoint? place;

    internal RadiationSource(Source source, Channel channel, Lineage? lineage = null)
    {
        (Source, Channel, Lineage) = (source, channel, lineage);
        place = channel.Origin is { } origin ? new LocalFrame(origin).ToGeo(source.Position.X, source.Position.Y) : null;
        if (lineage is { Buildings.Count: > 0 } or { Survey.Terrain: not null })
        {
            CarriedState.AttachTo(this);
        }
    }

    internal RadiationSource(RadiationSource other)
        : this(other.Source, other.Channel, other.Lineage)
    {
    }

    public double X => Source.Position.X;

    public double Y => Source.Position.Y;

    public double Z => Source.Position.Z;

    public double? Latitude => place?.Latitude;

    public double? Longitude => place?.Longitude;

    public double Altitude => Z;

    /// <summary>EIRP; relative to an unknown reference unless <see cref="Calibrated"/>.</summary>
    public double? PowerDbm => Finite(Source.PowerDbm);

    public bool Calibrated => Channel.Calibrated;

    public double FrequencyMHz => Channel.FrequencyMHz;

    public double? ErrorRadiusM => Finite(Source.ErrorRadiusM);

    public double? HeightSigmaM => Finite(Source.HeightSigmaM);

    public double? PowerSigmaDb => Finite(Source.PowerSigmaDb);

    public double? Confidence => Finite(Source.Confidence);

    public double? BearingDeg => Finite(Source.BearingDeg);

    public double? BeamwidthDeg => Finite(Source.BeamwidthDeg);

    public bool Known => Source.Known;

    public string? Transmitter => Channel.Transmitter;

    public string? Name => Channel.Name;

    public string? Site => Channel.Site;

    public int? Floor => Channel.Storeys?.FloorAt(Z);

    public int? ReadingCount => Source.ReadingCount;

    public DateTime? WindowStart => Channel.WindowStart;

    public DateTime? WindowEnd => Channel.WindowEnd;

    public PSObject? Origin => GeoOrigin.From(Channel.Origin);

    internal Source Source { get; }

    internal Channel Channel { get; }

    /// <summary>Null for a source that no survey gave, such as a simulated scene's.</summary>
    internal Lineage? Lineage { get; }

    public override string ToString()
    {
        string where = place is { } geo ? FormattableString.Invariant($"{geo.Latitude:F6} {geo.Longitude:F6}") : FormattableString.Invariant($"{X:F1} {Y:F1}");
        return FormattableString.Invariant($"{PowerDbm:F1} {(Calibrated ? "dBm" : "dB (relative)")} at {where}, {Z:F1} m up");
    }

    /// <summary>JSON has no infinity and no NaN.</summary>
    internal static double? Finite(double? value) => value is { } number && double.IsFinite(number) ? number : null;

    internal static Listing<RadiationSource> List(IEnumerable<Source> sources, Channel channel, Lineage? lineage) =>
        new(sources.Select(source => new RadiationSource(source, channel, lineage)));
}
