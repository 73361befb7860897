using Spectrum3D.Engine.Monitoring;
using Spectrum3D.Engine.Surveys;
using Spectrum3D.Stages;

namespace Spectrum3D;

/// <summary>A source in one time window, with the track that it belongs to.</summary>
public sealed class TrackedSource : RadiationSource
{
    internal TrackedSource(Sighting sighting, string status, Channel channel, Lineage? lineage)
        : base(sighting.Source, channel, lineage)
    {
        (TrackId, Status) = (sighting.TrackId, status);
        (SpeedMps, SpeedSigmaMps, HeadingDeg) = (Finite(sighting.Motion?.SpeedMps), Finite(sighting.Motion?.SigmaMps), Finite(sighting.Motion?.HeadingDeg));
    }

    /// <summary>From 1, and never used twice in a run.</summary>
    public int TrackId { get; }

    /// <summary>Appeared, Tracked or Vanished.</summary>
    public string Status { get; }

    /// <summary>Horizontal; null in a track's first window.</summary>
    public double? SpeedMps { get; }

    public double? SpeedSigmaMps { get; }

    /// <summary>Clockwise from north; null while the source cannot be told from a standing one.</summary>
    public double? HeadingDeg { get; }
}
