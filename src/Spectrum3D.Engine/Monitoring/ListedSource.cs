using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Propagation;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Monitoring;

/// <summary>A transmitter that should be there: an entry of a licence list, or a source that an earlier survey found.</summary>
/// <param name="Source">Its power is NaN where the list has none, and its X and Y are where it has only <see cref="Geo"/>.</param>
internal sealed record ListedSource(Source Source)
{
    public GeoPoint? Geo { get; init; }

    /// <summary>Null stands for any frequency.</summary>
    public double? FrequencyMHz { get; init; }

    /// <summary>Null stands for any of the transmitters that a log names.</summary>
    public string? Transmitter { get; init; }

    public bool Calibrated { get; init; } = true;

    /// <summary>The model that it was found with, if it was.</summary>
    public PropagationModel? Model { get; init; }

    /// <summary>Its place in a survey's frame; null where it lies beyond the frame's reach.</summary>
    public Point3? PlaceIn(Channel channel)
    {
        if (Geo is { } geo && channel.Origin is { } origin)
        {
            var frame = new LocalFrame(origin);
            var (x, y) = frame.ToLocal(geo);
            return frame.Reaches(geo) ? new Point3(x, y, Source.Position.Z) : null;
        }

        return double.IsNaN(Source.Position.X)
            ? throw new SpectrumException("NoOrigin", "The reference is in latitude and longitude, but the survey is in bare metres. Import it with -Origin lat,lon or -Epsg.")
            : Source.Position;
    }
}

/// <summary>What was found on one channel.</summary>
/// <param name="Survey">Null for sources that have lost theirs, whose survey is then taken to have reached everywhere.</param>
internal sealed record Findings(Channel Channel, IReadOnlyList<Source> Sources, Survey? Survey)
{
    /// <summary>Bearings alone say nothing of where a level has changed, so they count as no survey.</summary>
    public Survey? Survey { get; init; } = Survey is { Count: > 0 } ? Survey : null;
}
