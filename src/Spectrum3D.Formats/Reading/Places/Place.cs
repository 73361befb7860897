using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Surveys;
using Spectrum3D.Formats.Reading.Cells;

namespace Spectrum3D.Formats.Reading.Places;

/// <summary>A position from a row that is no reading: a point to look up, or a transmitter. It has degrees, metres or both.</summary>
internal sealed record Place
{
    private readonly double? powerDbm, frequencyMHz;

    public GeoPoint? Geo { get; init; }

    public double? X { get; init; }

    public double? Y { get; init; }

    /// <summary>Above ground.</summary>
    public double? Z { get; init; }

    public int? Floor { get; init; }

    /// <summary>EIRP. A power that cannot be read throws here and not before, so that it troubles only commands that need it.</summary>
    public double? PowerDbm { get => PowerFault is null ? powerDbm : throw PowerFault; init => powerDbm = value; }

    /// <summary>Throws as <see cref="PowerDbm"/> does.</summary>
    public double? FrequencyMHz { get => FrequencyFault is null ? frequencyMHz : throw FrequencyFault; init => frequencyMHz = value; }

    public string? Name { get; init; }

    /// <summary>The row of a file that it came from, for the columns that only some commands know.</summary>
    public Row? Row { get; init; }

    public SpectrumException? PowerFault { private get; init; }

    /// <summary>Whether it states a power in no unit.</summary>
    public bool PowerLacksUnit => PowerFault?.Id == "AmbiguousUnit";

    public SpectrumException? FrequencyFault { private get; init; }

    /// <summary>Its own height, or else a hand's height on its floor where the channel has floors.</summary>
    public double? HeightIn(Channel channel) => Z ?? (Floor is { } floor ? channel.Storeys?.BaseOf(floor) + Storeys.HandHeightM : null);

    /// <summary>Where it is in the channel's frame. Degrees win over metres, and no height means the ground.</summary>
    public Point3 In(Channel channel)
    {
        var (x, y) = Geo is { } point && channel.Origin is { } origin ? new LocalFrame(origin).ToLocal(point)
            : X is { } east && Y is { } north ? (east, north)
            : throw new SpectrumException("MissingOrigin", "A position in latitude and longitude cannot be placed on a survey in "
                + "bare metres. Give it as X and Y, or import the survey with -Origin or -Epsg.");
        return new Point3(x, y, HeightIn(channel) ?? 0);
    }
}
