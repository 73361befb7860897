using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Formats.Reading;

/// <summary>One reading on its way through the import's steps, each of which fills in more of it. NaN, 0 ticks and null mean not known.</summary>
internal struct Reading
{
    public double X, Y, Latitude, Longitude, HeightM, RssDbm, FrequencyMHz;
    public long UtcTicks;

    /// <summary>The time if the month comes first in its date, while that is not known.</summary>
    public long MonthFirstTicks;

    /// <summary>Its line, row or record.</summary>
    public long Number;
    public Receiver? Receiver;
    public string? Transmitter;
    public Labels? Labels;

    /// <summary>What a direction finder measured, in place of a level.</summary>
    public Direction? Direction;

    /// <summary>The horizontal accuracy that its fix states; 0 if it states none.</summary>
    public float AccuracyM;

    /// <summary>The table's other columns.</summary>
    public string[]? OtherNames;
    public object?[]? OtherValues;
    public Placement? Placement;
    public Datum Datum;
    public Surface Surface;
    public bool Calibrated, Relative, HasHeightColumn, FloorGivesHeight;

    public static Reading Empty(long number) => new()
    {
        Number = number,
        X = double.NaN,
        Y = double.NaN,
        Latitude = double.NaN,
        Longitude = double.NaN,
        HeightM = double.NaN,
        FrequencyMHz = double.NaN,
    };
}

/// <param name="Name">The readable name of the transmitter's network or cell.</param>
/// <param name="Site">The mast that the transmitter shares with its other sectors.</param>
/// <param name="Floor">The storey that the receiver was on.</param>
internal sealed record Labels(string? Name, string? Site, int? Floor);

/// <param name="BearingDeg">Clockwise from true north, or from the Y axis among bare metres; from 0 up to 360.</param>
/// <param name="SigmaDeg">Null where nobody states it.</param>
internal sealed record Direction(double BearingDeg, double? SigmaDeg);

/// <summary>The frame that a reading's X and Y are in, and the grid that its file gave them in, if any.</summary>
internal sealed record Placement(LocalFrame Frame, UtmZone? Grid);

/// <summary>A step of the import. It hands each reading on as soon as it can, and holds back only those that wait on a later one.</summary>
internal abstract class ReadingStep
{
    /// <summary>What the readings that it holds are waiting for; null if it holds none.</summary>
    public virtual string? Waiting => null;

    /// <summary>The step may change the reading, and the caller must not use it again.</summary>
    public abstract void Add(ref Reading reading);

    public virtual void Finish()
    {
    }
}
