using System.Globalization;
using System.Management.Automation;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Surveys;
using Spectrum3D.Formats.Reading;
using Spectrum3D.Formats.Reading.Cells;
using Spectrum3D.Formats.Reading.Samples;

namespace Spectrum3D;

/// <summary>One reading of signal strength at one place. Its file's other columns are note properties.</summary>
public sealed class RssSample
{
    /// <summary>Holds what -Calibration said of the receiver. PowerShell's serialiser writes a member set, and JSON, CSV and tables pass over it.</summary>
    private const string StateSet = "Spectrum3DState", CalibrationNote = "Calibration";

    // Millions are held at once, so NaN and 0 stand for null in place of nullable fields.
    private readonly double heightM, latitude, longitude, frequencyMHz;
    private readonly long utcTicks;

    internal RssSample(in Reading reading)
    {
        (X, Y, heightM, latitude, longitude) = (reading.X, reading.Y, reading.HeightM, reading.Latitude, reading.Longitude);
        (RssDbm, frequencyMHz, utcTicks) = (reading.RssDbm, reading.FrequencyMHz, reading.UtcTicks);
        (Sensor, Transmitter, Placement, Calibrated, Relative) = (reading.Receiver, reading.Transmitter, reading.Placement, reading.Calibrated, reading.Relative);
        (Labels, StatedAccuracyM) = (reading.Labels, reading.AccuracyM);
    }

    public double X { get; }

    public double Y { get; }

    /// <summary>Above ground; 0 in a flat survey.</summary>
    public double Z => Altitude ?? 0;

    public double? Latitude => Known(latitude);

    public double? Longitude => Known(longitude);

    /// <summary>Above ground; null in a flat survey.</summary>
    public double? Altitude => Known(heightM);

    public double RssDbm { get; }

    /// <summary>Null only where a log names the transmitter but not its channel.</summary>
    public double? FrequencyMHz => Known(frequencyMHz);

    /// <summary>UTC.</summary>
    public DateTime? Time => utcTicks == 0 ? null : new DateTime(utcTicks, DateTimeKind.Utc);

    public string? Receiver => Sensor?.Name;

    public string? Transmitter { get; }

    /// <summary>Whether its receiver's gain is known: the level came in an absolute unit, or -Calibration had the receiver.</summary>
    public bool Calibrated { get; }

    /// <summary>Whether the level is in dB from an unknown reference, so that powers found from it are relative too.</summary>
    public bool Relative { get; }

    public PSObject? Origin => GeoOrigin.From(Placement?.Frame.Origin);

    /// <summary>Shown as the note properties Name, Site and Floor where a log has them, so that they hide no column and no script's own member.</summary>
    internal Labels? Labels { get; }

    /// <summary>Shown as the note property AccuracyM; 0 if the fix states none.</summary>
    internal float StatedAccuracyM { get; }

    internal Receiver? Sensor { get; }

    internal Placement? Placement { get; }

    /// <summary>The elevation files that it was imported with, which the stages inherit.</summary>
    internal string[]? TerrainPaths { get; init; }

    public override string ToString() => FormattableString.Invariant($"{RssDbm:F1} {(Relative ? "dB" : "dBm")} at {X:F1} {Y:F1}, {Z:F1} m up");

    /// <summary>The member by which a calibrated receiver's floor and shadows survive remoting and CLIXML.</summary>
    internal static PSMemberSet StateOf(Receiver known)
    {
        var numbers = new[] { known.FloorDbm, known.FloorSigmaDb, known.SigmaDb, known.Exponent, known.ReferencePowerDbm }.Select(value => value?.ToString(CultureInfo.InvariantCulture));
        return new PSMemberSet(StateSet, [new PSNoteProperty(CalibrationNote, string.Join(';', numbers.Append(known.ShadowMap?.ToString())))]);
    }

    /// <summary>Whether it is a sample, live or deserialised.</summary>
    internal static bool Is(PSObject item) => item.BaseObject is RssSample || item.TypeNames.Contains("Deserialized.Spectrum3D.RssSample");

    /// <summary>The sample that the object is or, before remoting or CLIXML, was; null for any other object.</summary>
    /// <param name="placement">The last sample's, which is used again if the origin is the same.</param>
    internal static RssSample? Revive(PSObject item, Placement? placement)
    {
        if (item.BaseObject is RssSample || !Is(item))
        {
            return item.BaseObject as RssSample;
        }

        // One that was edited into something else is left to be read as a row.
        var reading = Restore(item, placement);
        return double.IsFinite(reading.X + reading.Y + reading.RssDbm) ? new RssSample(reading) : null;
    }

    /// <summary>What a deserialised object's properties say, with NaN for the numbers that it lacks.</summary>
    internal static Reading Restore(PSObject item, Placement? placement)
    {
        object? Value(string name) => item.Properties[name]?.Value is PSObject wrapped ? wrapped.BaseObject as ValueType ?? (object)wrapped.ToString() : item.Properties[name]?.Value;
        double Number(string name) => Value(name) as double? ?? double.NaN;
        string? Text(string name) => Convert.ToString(Value(name), CultureInfo.InvariantCulture) is { Length: > 0 } text ? text : null;
        var origin = RowReader.ReadOrigin(Value(nameof(Origin)) as string);
        return new Reading
        {
            X = Number(nameof(X)),
            Y = Number(nameof(Y)),
            HeightM = Number(nameof(Altitude)),
            Latitude = Number(nameof(Latitude)),
            Longitude = Number(nameof(Longitude)),
            RssDbm = Number(nameof(RssDbm)),
            FrequencyMHz = Number(nameof(FrequencyMHz)),
            UtcTicks = Value(nameof(Time)) is DateTime time ? (time.Kind == DateTimeKind.Local ? time.ToUniversalTime() : time).Ticks : 0,
            Receiver = Value(nameof(Receiver)) is string receiver ? ReviveReceiver(receiver, (item.Members[StateSet] as PSMemberSet)?.Members[CalibrationNote]?.Value as string) : null,
            Transmitter = Value(nameof(Transmitter)) as string,
            Labels = new Labels(Text("Name"), Text("Site"), Storey.Read(Text("Floor"))),
            AccuracyM = Parse(Text("AccuracyM")?.Replace(',', '.') ?? "") is { } accuracyM and > 0 ? (float)accuracyM : 0,
            Calibrated = Value(nameof(Calibrated)) is true,
            Relative = Value(nameof(Relative)) is true,
            Placement = origin is not { } point ? null : placement?.Frame.Origin == point ? placement : new Placement(new LocalFrame(point), null),
        };
    }

    /// <summary>A survey's readings as samples.</summary>
    internal static IEnumerable<RssSample> From(Survey survey)
    {
        var channel = survey.Channel;
        var placement = channel.Origin is { } origin ? new Placement(new LocalFrame(origin), null) : null;
        for (int i = 0; i < survey.Count; i++)
        {
            var point = placement?.Frame.ToGeo(survey.X[i], survey.Y[i]);
            yield return new RssSample(new Reading
            {
                X = survey.X[i],
                Y = survey.Y[i],
                HeightM = channel.HasHeights ? survey.Z[i] : double.NaN,
                Latitude = point?.Latitude ?? double.NaN,
                Longitude = point?.Longitude ?? double.NaN,
                RssDbm = survey.RssDbm[i],
                FrequencyMHz = channel.FrequencyMHz,
                UtcTicks = survey.TimeTicks?[i] ?? 0,
                Receiver = survey.ReceiverIndex is { } receivers ? survey.Receivers[receivers[i]] : null,
                Transmitter = channel.Transmitter,
                Labels = new Labels(channel.Name, channel.Site, channel.Storeys?.FloorAt(survey.Z[i])),
                AccuracyM = survey.AccuracyM?[i] ?? 0,
                Calibrated = channel.Calibrated,
                Relative = !channel.Calibrated,
                Placement = placement,
            });
        }
    }

    private static double? Known(double value) => double.IsNaN(value) ? null : value;

    private static Receiver ReviveReceiver(string name, string? calibration) =>
        calibration?.Split(';') is [var floor, var floorSigma, var sigma, var exponent, var power, var shadows]
            ? new Receiver(name, Calibrated: true, Parse(floor), Parse(floorSigma), Parse(sigma), Parse(exponent), Parse(power), ShadowMap.Parse(shadows))
            : new Receiver(name);

    private static double? Parse(string text) => double.TryParse(text, CultureInfo.InvariantCulture, out double value) ? value : null;
}
