using System.Management.Automation;
using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Surveys;
using Spectrum3D.Formats.Reading;

namespace Spectrum3D;

/// <summary>A line of bearing: the direction in which a signal was heard from one place. Its file's other columns are note properties.</summary>
public sealed class Bearing
{
    private readonly Direction direction;

    internal Bearing(in Reading reading) => (Fix, direction) = (new RssSample(reading), reading.Direction!);

    private Bearing(RssSample fix, Direction direction) => (Fix, this.direction) = (fix, direction);

    public double X => Fix.X;

    public double Y => Fix.Y;

    public double? Latitude => Fix.Latitude;

    public double? Longitude => Fix.Longitude;

    /// <summary>Clockwise from true north, or from the Y axis in a survey in bare metres; from 0 up to 360.</summary>
    public double BearingDeg => direction.BearingDeg;

    /// <summary>One sigma of the bearing; null where nobody states it.</summary>
    public double? SigmaDeg => direction.SigmaDeg;

    public double? FrequencyMHz => Fix.FrequencyMHz;

    /// <summary>UTC.</summary>
    public DateTime? Time => Fix.Time;

    public string? Receiver => Fix.Receiver;

    public string? Transmitter => Fix.Transmitter;

    public PSObject? Origin => Fix.Origin;

    /// <summary>All that it has in common with a sample, by which it finds its survey. The level means nothing.</summary>
    internal RssSample Fix { get; }

    public override string ToString() => FormattableString.Invariant($"{BearingDeg:F1} degrees from {X:F1} {Y:F1}");

    /// <summary>Whether it is a bearing, live or deserialised.</summary>
    internal static bool Is(PSObject item) => item.BaseObject is Bearing || item.TypeNames.Contains("Deserialized.Spectrum3D.Bearing");

    /// <summary>The bearing that the object is or, before remoting or CLIXML, was; null for any other object.</summary>
    /// <param name="placement">The last one's, which is used again if the origin is the same.</param>
    internal static Bearing? Revive(PSObject item, Placement? placement)
    {
        if (item.BaseObject is Bearing || !Is(item))
        {
            return item.BaseObject as Bearing;
        }

        double? Number(string name) => item.Properties[name]?.Value is { } value && LanguagePrimitives.TryConvertTo(value, out double number) ? number : null;
        var reading = RssSample.Restore(item, placement);
        var direction = new Direction(Number(nameof(BearingDeg)) ?? double.NaN, Number(nameof(SigmaDeg)));
        return double.IsFinite(reading.X + reading.Y + direction.BearingDeg) && direction.SigmaDeg is null or (> 0 and <= 180)
            ? new Bearing(new RssSample(reading), direction)
            : throw new SpectrumException("InvalidBearing", "A deserialised bearing needs numbers for X, Y and BearingDeg, and a SigmaDeg above 0 or none.");
    }

    /// <summary>In a survey's frame, whose Y axis points to true north only on its own meridian.</summary>
    internal LineOfBearing In(LocalFrame? frame)
    {
        if (frame is null)
        {
            return new LineOfBearing(new Point3(X, Y, 0), BearingDeg, SigmaDeg);
        }

        var point = Fix.Placement!.Frame.ToGeo(X, Y);
        var (x, y) = Fix.Placement.Frame.Origin == frame.Origin ? (X, Y) : frame.ToLocal(point);
        return new LineOfBearing(new Point3(x, y, 0), (BearingDeg + frame.TrueNorthDeg(point) + 360) % 360, SigmaDeg);
    }
}
