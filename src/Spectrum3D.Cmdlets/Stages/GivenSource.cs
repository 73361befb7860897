using System.Collections;
using System.Globalization;
using System.Management.Automation;
using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Engine.Surveys;
using Spectrum3D.Formats.Reading;
using Spectrum3D.Formats.Reading.Places;

namespace Spectrum3D.Stages;

/// <summary>A source as the operator hands it over: live, deserialised, a row of a table or a hashtable. It is not yet in any survey's frame.</summary>
internal sealed class GivenSource(Place place, PSObject? item = null)
{
    /// <summary>Frequencies that agree to a millionth are one channel, whatever unit and rounding they went through.</summary>
    private const double SameFrequency = 1e-6;

    /// <summary>Less than any survey resolves, and more than a trip to degrees and back adds.</summary>
    private const double SamePlaceM = 0.001;

    public RadiationSource? Live => item?.BaseObject as RadiationSource;

    /// <summary>The channel that it states by itself, for commands that can do without a survey.</summary>
    public Channel OwnChannel => Live?.Channel ?? new Channel(place.FrequencyMHz ?? double.NaN)
    {
        Origin = StatedOrigin,
        Transmitter = Transmitter,
        Name = Transmitter is null ? null : Value("Name")?.ToString(),
        Site = Transmitter is null ? null : Value("Site")?.ToString(),
        WindowStart = Time("WindowStart"),
        WindowEnd = Time("WindowEnd"),
        Calibrated = Flag("Calibrated") ?? true,
    };

    public Place Place => place;

    /// <summary>Whether it was found on terrain.</summary>
    public bool HadTerrain => item is not null && CarriedState.HadTerrain(item);

    public GeoPoint? Geo => place.Geo;

    private string? Transmitter => Value("Transmitter")?.ToString();

    private GeoPoint? StatedOrigin => Value("Origin")?.ToString()?.Split(',') is [var latitude, var longitude]
        ? new GeoPoint(Convert<double>(latitude, "Origin"), Convert<double>(longitude, "Origin"))
        : null;

    /// <summary>Whether a piped object is a source rather than a reading.</summary>
    public static bool Is(PSObject item) => item.BaseObject is RadiationSource
        || (item.BaseObject is IDictionary table
            ? table.Contains("PowerDbm") && !table.Contains("RssDbm")
            : item.Properties["PowerDbm"] is not null && item.Properties["RssDbm"] is null);

    /// <summary>Whether it could be heard in that channel. What it does not state does not count against it.</summary>
    public bool BelongsTo(Channel channel, bool anyTime = false) =>
        (place.FrequencyMHz is not { } frequency || Math.Abs(frequency - channel.FrequencyMHz) <= SameFrequency * frequency)
        && (Transmitter is null || channel.Transmitter is null || Transmitter == channel.Transmitter)
        && (anyTime || Time("WindowStart") is not { } start || channel.WindowStart is null || start == channel.WindowStart);

    public IReadOnlyList<Building> BuildingsIn(Channel channel) => item is null ? [] : Towns.Move(CarriedState.BuildingsOf(item), OwnChannel.Origin, channel.Origin);

    public GivenSource WithoutPower() => new(place with { PowerDbm = null, PowerFault = null }, item);

    public Source In(Channel channel)
    {
        if (Live is { } live)
        {
            return live.Channel.Origin == channel.Origin || live.Channel.Origin is null || channel.Origin is null ? live.Source : live.Source with { Position = place.In(channel) };
        }

        // Degrees win, but where the metres say the same they are the exact figures that the source left with.
        var position = place.In(channel);
        if (place is { X: { } x, Y: { } y } && position.HorizontalDistanceTo(new Point3(x, y, 0)) < SamePlaceM)
        {
            position = position with { X = x, Y = y };
        }

        return new Source(position, place.PowerDbm ?? double.NaN)
        {
            ErrorRadiusM = Number("ErrorRadiusM"),
            HeightSigmaM = Number("HeightSigmaM"),
            PowerSigmaDb = Number("PowerSigmaDb"),
            Confidence = Number("Confidence"),
            ReadingCount = (int?)Number("ReadingCount"),
            BearingDeg = Number("BearingDeg"),
            BeamwidthDeg = Number("BeamwidthDeg"),
            Known = Flag("Known") ?? false,
        };
    }

    /// <summary>As a source that is held fixed. A power on another scale than the readings' is left to be fitted.</summary>
    public Source KnownIn(Channel channel)
    {
        var source = In(channel) with { Known = true };
        return channel.Calibrated == (Flag("Calibrated") ?? true) ? source : source with { PowerDbm = double.NaN };
    }

    // PowerShell's conversion would take the comma of "0,95", which Export-Csv writes in many cultures, for a thousands separator.
    public double? Number(string name) => Value(name) is { } value ? Convert<double>(value is string text ? text.Replace(',', '.') : value, name) : null;

    /// <summary>A column's value as it was written; null if it came as a number.</summary>
    public string? Text(string name) => Value(name) as string;

    private static T Convert<T>(object? value, string name) => LanguagePrimitives.TryConvertTo(value, CultureInfo.InvariantCulture, out T result)
        ? result
        : throw new SpectrumException("InvalidSource", $"A source's {name}, '{value}', cannot be read.");

    private static bool Spells(string? column, string name) =>
        column is not null && column.Where(char.IsLetterOrDigit).Select(char.ToUpperInvariant).SequenceEqual(name.Select(char.ToUpperInvariant));

    /// <summary>As with a sample's columns, case and punctuation do not matter: bearing_deg is BearingDeg.</summary>
    private object? Value(string name)
    {
        object? value = place.Row is { } row ? row[Array.FindIndex(row.Header.Names, column => Spells(column, name))].ToString()
            : item?.BaseObject is IDictionary table ? table.Keys.OfType<object>().Where(key => Spells(key.ToString(), name)).Select(key => table[key]).FirstOrDefault()
            : (item?.Properties[name] ?? item?.Properties.FirstOrDefault(property => Spells(property.Name, name)))?.Value;
        return value is "" ? null : value;
    }

    private bool? Flag(string name) => bool.TryParse(Value(name)?.ToString(), out bool flag) ? flag : null;

    // Export-Csv writes a time in the culture's order, and with no zone.
    private DateTime? Time(string name) => Value(name) switch
    {
        null => null,
        string text when DateTime.TryParse(text, CultureInfo.CurrentCulture, DateTimeStyles.AssumeUniversal | DateTimeStyles.AdjustToUniversal, out var time) => time,
        var value => SpectrumScenario.InUtc(Convert<DateTime>(value, name)),
    };
}
