using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D;

/// <summary>The level at one point. It is null outside a map.</summary>
public sealed class SpectrumValue
{
    private readonly Point3 point;
    private readonly LocalFrame? frame;
    private readonly Channel channel;
    private readonly float level;
    private readonly float sigma;
    private readonly GeoPoint? given;

    internal SpectrumValue(Point3 point, GeoPoint? given, LocalFrame? frame, Channel channel, float level, float sigma) =>
        (this.point, this.given, this.frame, this.channel, this.level, this.sigma) = (point, given, frame, channel, level, sigma);

    public double X => point.X;

    public double Y => point.Y;

    public double Z => point.Z;

    public double? Latitude => RadiationSource.Finite(Place?.Latitude);

    public double? Longitude => RadiationSource.Finite(Place?.Longitude);

    public double Altitude => Z;

    public double? RssDbm => RadiationSource.Finite(level);

    /// <summary>One sigma of a new reading here; null where the method has none.</summary>
    public double? UncertaintyDb => RadiationSource.Finite(sigma);

    public double FrequencyMHz => channel.FrequencyMHz;

    public bool Calibrated => channel.Calibrated;

    public string? Transmitter => channel.Transmitter;

    public string? Name => channel.Name;

    public DateTime? WindowStart => channel.WindowStart;

    public DateTime? WindowEnd => channel.WindowEnd;

    private GeoPoint? Place => given ?? frame?.ToGeo(X, Y);
}
