using System.Management.Automation;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Monitoring;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D;

/// <summary>A connected volume in which a channel is quiet. Its position is that of its quietest cell.</summary>
public sealed class WhiteSpace
{
    private readonly QuietVolume volume;
    private readonly Channel channel;
    private readonly GeoPoint? quietest;

    internal WhiteSpace(QuietVolume volume, Channel channel, int rank, double thresholdDbm, double confidence)
    {
        (this.volume, this.channel, Rank, ThresholdDbm, Confidence) = (volume, channel, rank, thresholdDbm, confidence);
        if (channel.Origin is { } origin)
        {
            // Parallels bow in the frame, so the latitudes can peak where a side crosses the origin's meridian.
            var frame = new LocalFrame(origin);
            double[] xs = [MinX, Math.Clamp(0, MinX, MaxX), MaxX];
            var rim = xs.SelectMany(x => new[] { frame.ToGeo(x, MinY), frame.ToGeo(x, MaxY) }).ToList();
            double Eastwards(GeoPoint point) => Math.IEEERemainder(point.Longitude - origin.Longitude, 360);
            (South, North) = (rim.Min(point => point.Latitude), rim.Max(point => point.Latitude));
            (West, East) = (rim.MinBy(Eastwards).Longitude, rim.MaxBy(Eastwards).Longitude);
            quietest = frame.ToGeo(X, Y);
        }
    }

    /// <summary>1 for the largest of its map.</summary>
    public int Rank { get; }

    public double FrequencyMHz => channel.FrequencyMHz;

    /// <summary>Null for a flat map.</summary>
    public double? VolumeM3 => channel.HasHeights ? volume.VolumeM3 : null;

    /// <summary>The ground under it.</summary>
    public double AreaM2 => volume.AreaM2;

    public int CellCount => volume.CellCount;

    /// <summary>How far its cells lie below the threshold at the stated confidence, on average.</summary>
    public double MarginDb => volume.MeanMarginDb;

    public double MinimumMarginDb => volume.MinimumMarginDb;

    public double MaximumMarginDb => volume.MaximumMarginDb;

    public double MinX => volume.Bounds.Min.X;

    public double MaxX => volume.Bounds.Max.X;

    public double MinY => volume.Bounds.Min.Y;

    public double MaxY => volume.Bounds.Max.Y;

    public double MinZ => channel.HasHeights ? volume.Bounds.Min.Z : 0;

    public double MaxZ => channel.HasHeights ? volume.Bounds.Max.Z : 0;

    public double? South { get; }

    public double? North { get; }

    public double? West { get; }

    public double? East { get; }

    public double X => volume.Quietest.X;

    public double Y => volume.Quietest.Y;

    public double Z => volume.Quietest.Z;

    public double? Latitude => quietest?.Latitude;

    public double? Longitude => quietest?.Longitude;

    public double Altitude => Z;

    public double ThresholdDbm { get; }

    public double Confidence { get; }

    public string? Transmitter => channel.Transmitter;

    public DateTime? WindowStart => channel.WindowStart;

    public DateTime? WindowEnd => channel.WindowEnd;

    public PSObject? Origin => GeoOrigin.From(channel.Origin);
}
