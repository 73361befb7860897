using System.Management.Automation;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Monitoring;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D;

/// <summary>A found source, an entry of the reference, or a pair of them. The position is the found source's where there is one, and else the entry's.</summary>
public sealed class SourceComparison
{
    private readonly SourceChange change;
    private readonly Channel? window;
    private readonly ListedSource? listed;
    private readonly Source? found;
    private readonly (Point3? Metres, GeoPoint? Degrees) place, listedPlace;

    /// <param name="window">Any channel of the time window; null where there was no survey.</param>
    internal SourceComparison(SourceChange change, Channel? window, ListedSource? listed, string? name)
    {
        (this.change, this.window, this.listed, Name) = (change, window, listed, name);
        found = change.Found is { } index ? change.Findings!.Sources[index] : null;
        GeoPoint? Degrees(Point3? metres) => metres is { } at && Frame?.Origin is { } origin ? new LocalFrame(origin).ToGeo(at.X, at.Y) : null;
        if (listed is not null)
        {
            var metres = Frame?.Origin is not null ? listed.PlaceIn(Frame) : double.IsNaN(listed.Source.Position.X) ? null : listed.Source.Position;
            listedPlace = (metres, listed.Geo ?? Degrees(metres));
        }

        place = found is null ? listedPlace : (found.Position, Degrees(found.Position));
    }

    /// <summary>New, Missing, Moved, PowerChanged, Unchanged or NotCovered. It is text, because JSON would show an enum as a number.</summary>
    public string Status => change.Kind.ToString();

    /// <summary>Whether it is New, Missing, Moved or PowerChanged.</summary>
    public bool Alert => change.Kind is not (ChangeKind.Unchanged or ChangeKind.NotCovered);

    /// <summary>The entry's name or call sign.</summary>
    public string? Name { get; }

    public double? FrequencyMHz => RadiationSource.Finite(found is null ? listed?.FrequencyMHz : change.Findings!.Channel.FrequencyMHz);

    public double? X => place.Metres?.X;

    public double? Y => place.Metres?.Y;

    public double Z => (found ?? listed!.Source).Position.Z;

    public double? Latitude => place.Degrees?.Latitude;

    public double? Longitude => place.Degrees?.Longitude;

    public double Altitude => Z;

    /// <summary>As found; null for an entry that was not.</summary>
    public double? PowerDbm => RadiationSource.Finite(found?.PowerDbm);

    public bool Calibrated => found is null ? listed!.Calibrated : change.Findings!.Channel.Calibrated;

    public double? ErrorRadiusM => RadiationSource.Finite(found?.ErrorRadiusM);

    public double? Confidence => RadiationSource.Finite(found?.Confidence);

    /// <summary>Horizontal, from the entry.</summary>
    public double? DistanceM => change.DistanceM;

    /// <summary>The distance from which this pair counts as Moved.</summary>
    public double? DistanceLimitM => RadiationSource.Finite(change.DistanceLimitM);

    /// <summary>Found less listed.</summary>
    public double? PowerChangeDb => change.PowerChangeDb;

    /// <summary>The change from which this pair counts as PowerChanged.</summary>
    public double? PowerLimitDb => RadiationSource.Finite(change.PowerLimitDb);

    /// <summary>Why it is NotCovered.</summary>
    public string? Reason => change.Reason;

    /// <summary>The entry's place in the reference, from 0.</summary>
    public int? ReferenceIndex { get; internal init; }

    public double? ReferenceX => listedPlace.Metres?.X;

    public double? ReferenceY => listedPlace.Metres?.Y;

    public double? ReferenceLatitude => listedPlace.Degrees?.Latitude;

    public double? ReferenceLongitude => listedPlace.Degrees?.Longitude;

    public double? ReferencePowerDbm => RadiationSource.Finite(listed?.Source.PowerDbm);

    public string? Transmitter => found is null ? listed?.Transmitter : change.Findings!.Channel.Transmitter;

    public DateTime? WindowStart => window?.WindowStart;

    public DateTime? WindowEnd => window?.WindowEnd;

    public PSObject? Origin => GeoOrigin.From(Frame?.Origin);

    private Channel? Frame => change.Findings?.Channel ?? window;
}
