namespace Spectrum3D.Formats.Reading.Cells;

internal enum Quantity
{
    None,
    Level,
    Length,
    Frequency,
    Angle,
    Time,
}

/// <summary>A unit, and how it turns into dBm, metres, MHz, degrees or seconds.</summary>
/// <param name="Keys">Its spellings, in lower case with letters and digits alone.</param>
/// <param name="Scale">The factor to the base unit; for a level, to mW, or 0 if it is in decibels already.</param>
internal sealed record Unit(Quantity Quantity, string Name, string[] Keys, double Scale, double OffsetDb = 0)
{
    public static readonly Unit Dbm = new(Quantity.Level, "dBm", ["dbm", "dbmw"], 0);

    /// <summary>Decibels from an unknown reference.</summary>
    public static readonly Unit Db = new(Quantity.Level, "dB", ["db", "dbfs"], 0);

    /// <summary>An isotropic antenna takes P = E²λ²/(4π·120π) from a field: dBm = dBµV/m − 20 log₁₀(MHz) − 77.22.</summary>
    public static readonly Unit FieldStrength = new(Quantity.Level, "dBµV/m", ["dbuvm", "dbuvperm"], 0, -77.219);

    /// <summary>Wi-Fi's signal quality as Windows gives it: 0 is -100 dBm or less, and 100 is -50 dBm or more.</summary>
    public static readonly Unit Percent = new(Quantity.Level, "%", ["%", "pct", "percent"], 0);

    public static readonly Unit Hz = new(Quantity.Frequency, "Hz", ["hz", "hertz"], 1e-6);
    public static readonly Unit KHz = new(Quantity.Frequency, "kHz", ["khz", "kilohertz"], 1e-3);
    public static readonly Unit MHz = new(Quantity.Frequency, "MHz", ["mhz", "megahertz"], 1);
    public static readonly Unit GHz = new(Quantity.Frequency, "GHz", ["ghz", "gigahertz"], 1e3);

    public static readonly Unit WifiChannel = Channels("Wi-Fi channel", "wifichannel wlanchannel", RadioChannels.WifiMHz);

    public static readonly Unit[] All =
    [
        Dbm,
        Db,
        FieldStrength,
        new(Quantity.Level, "dBW", ["dbw"], 0, 30),

        // Voltages are across 50 Ω: 1 µV gives 10 log₁₀(1e-12 / 50 / 1e-3) dBm.
        new(Quantity.Level, "dBµV", ["dbuv"], 0, -106.9897),
        new(Quantity.Level, "dBmV", ["dbmv"], 0, -46.9897),
        new(Quantity.Level, "kW", ["kw", "kilowatt", "kilowatts"], 1e6),
        new(Quantity.Level, "W", ["w", "watt", "watts"], 1e3),
        new(Quantity.Level, "mW", ["mw", "milliwatt", "milliwatts"], 1),
        new(Quantity.Level, "µW", ["uw", "microwatt", "microwatts"], 1e-3),
        new(Quantity.Level, "nW", ["nw"], 1e-6),
        new(Quantity.Level, "pW", ["pw"], 1e-9),
        Percent,
        new(Quantity.Length, "m", ["m", "meter", "meters", "metre", "metres"], 1),
        new(Quantity.Length, "ft", ["ft", "feet", "foot"], 0.3048),
        new(Quantity.Length, "km", ["km", "kilometers", "kilometres"], 1e3),
        new(Quantity.Length, "cm", ["cm", "centimeters", "centimetres"], 1e-2),
        new(Quantity.Length, "mm", ["mm", "millimeters", "millimetres"], 1e-3),
        Hz,
        KHz,
        MHz,
        GHz,
        Channels("EARFCN", "earfcn dlearfcn earfcndl lteearfcn", number => RadioChannels.DownlinkMHz("LTE", number)),
        Channels("NR-ARFCN", "nrarfcn narfcn lteearfcnnrarfcn", number => RadioChannels.DownlinkMHz("NR", number)),
        Channels("UARFCN", "uarfcn dluarfcn uarfcndl", number => RadioChannels.DownlinkMHz("UMTS", number)),
        Channels("GSM ARFCN", "gsmarfcn", number => RadioChannels.DownlinkMHz("GSM", number)),
        WifiChannel,
        new(Quantity.Angle, "degrees", ["deg", "degree", "degrees", "dd", "dms", "ddm"], 1),
        new(Quantity.Angle, "rad", ["rad", "radian", "radians"], 180 / Math.PI),
        new(Quantity.Angle, "E7", ["e7", "dege7"], 1e-7),
        new(Quantity.Time, "s", ["s", "sec", "secs", "second", "seconds"], 1),
        new(Quantity.Time, "ms", ["ms", "msec", "millis", "millisecond", "milliseconds"], 1e-3),
        new(Quantity.Time, "µs", ["us", "usec", "micros", "microsecond", "microseconds"], 1e-6),
        new(Quantity.Time, "ns", ["ns", "nsec", "nanos", "nanosecond", "nanoseconds"], 1e-9),
    ];

    /// <summary>For a way to number channels, the MHz of each number.</summary>
    public Func<double, double?>? ChannelPlan { get; private init; }

    public static Unit? Find(Quantity quantity, ReadOnlySpan<char> text)
    {
        string key = text is "'" ? "ft" : Spelling.Key(text);
        return Array.Find(All, unit => unit.Quantity == quantity && Array.IndexOf(unit.Keys, key) >= 0);
    }

    public static bool IsAny(ReadOnlySpan<char> text)
    {
        string key = text.Length < 20 ? Spelling.Key(text) : "";
        return Array.Exists(All, unit => Array.IndexOf(unit.Keys, key) >= 0);
    }

    /// <summary>Whether the word is plainly a unit, but none of these: in alt_yd it is, and in alt_error it is not.</summary>
    public static bool IsUnsupported(ReadOnlySpan<char> word) =>
        Spelling.Key(word) is "yd" or "yard" or "yards" or "mi" or "mile" or "miles" or "nm" or "nmi"
        or "in" or "inch" or "inches" or "furlong" or "furlongs" or "fathoms" or "hpa" or "thz" or "rpm" or "asu" or "bars" or "v"
        or "mv" or "uv";

    public static string Choices(Quantity quantity) =>
        string.Join(", ", All.Where(unit => unit.Quantity == quantity).Select(unit => unit.Name));

    /// <summary>
    /// NaN for a channel that is in no band. Dividing by a whole number keeps 433920000 Hz exactly the double that 433.92 is.
    /// </summary>
    public double ToBase(double value) => ChannelPlan is not null ? ChannelPlan(value) ?? double.NaN
        : Scale is >= 1 or 0.3048 ? value * Scale
        : value / Math.Round(1 / Scale);

    /// <summary>Not finite for a power of nothing or less, or for a field strength with no frequency.</summary>
    public double ToDbm(double value, double frequencyMHz) => Scale > 0 ? 10 * Math.Log10(value * Scale)
        : ReferenceEquals(this, Percent) ? (value is > 0 and <= 100 ? (value / 2) - 100 : double.NaN)
        : value + OffsetDb - (ReferenceEquals(this, FieldStrength) ? 20 * Math.Log10(frequencyMHz) : 0);

    private static Unit Channels(string name, string keys, Func<double, double?> plan) =>
        new(Quantity.Frequency, name, keys.Split(' '), 1) { ChannelPlan = plan };
}
