using System.Text.RegularExpressions;
using Spectrum3D.Formats.Reading.Cells;

namespace Spectrum3D.Formats.Reading.Columns;

/// <summary>What a level column measures. All but a power give relative levels.</summary>
internal enum LevelKind
{
    Power,
    PathLoss,
    PathGain,
    SignalToNoise,
}

/// <summary>What a column's name says: its role, and any unit or datum.</summary>
internal sealed partial record ColumnName(Role Role, int Rank = 0)
{
    /// <summary>The columns that a GeoJSON point fills.</summary>
    public const string PointX = "geometry.x", PointY = "geometry.y", PointZ = "geometry.z";

    /// <summary>Begins the names of columns that a reader adds, which are no part of the file and so do not stay on the sample.</summary>
    public const string Derived = "log:";

    private const int Longest = 100;

    public Unit? Unit { get; init; }

    /// <summary>What stands where the unit should, and is none that is known.</summary>
    public string? UnknownUnit { get; init; }

    /// <summary>A remark in brackets that was not understood, and that the column can be read without.</summary>
    public string? Unread { get; init; }

    public Datum Datum { get; init; }

    public Surface Surface { get; init; }

    public North North { get; init; }

    public double OffsetDb { get; init; }

    public LevelKind Kind { get; init; }

    /// <summary>Whether it counts toward the south or west, or is a level with its minus sign left off.</summary>
    public bool Negated { get; init; }

    public bool Utc { get; init; }

    /// <summary>The offset from UTC that it states, as in Time (UTC+2).</summary>
    public TimeSpan? UtcOffset { get; init; }

    /// <summary>Whether it only begins like the role, as rss_std and alt_baro do. Such a column is not used unasked.</summary>
    public bool Doubtful { get; init; }

    public Quantity Quantity => Role switch
    {
        Role.X or Role.Y or Role.Height or Role.Accuracy => Quantity.Length,
        Role.Latitude or Role.Longitude or Role.Bearing or Role.BearingSigma or Role.Heading => Quantity.Angle,
        Role.Level => Quantity.Level,
        Role.Frequency => Quantity.Frequency,
        Role.Time => Quantity.Time,
        _ => Quantity.None,
    };

    /// <summary>Whether it is a word that a prefix would give to something else, as in rx_site, signal_floor and sensor_mac.</summary>
    private bool StandsAlone => Role is Role.Site or Role.Floor || (Role == Role.Transmitter && Rank < 10);

    /// <summary>Whether it has named the north or the east. Latitude N/S names both sides, and so neither.</summary>
    private bool NamesPositiveSide { get; init; }

    /// <summary>Null for a name that is no spelling of any role.</summary>
    public static ColumnName? Parse(string name, Vocabulary vocabulary)
    {
        if (name.Length > Longest)
        {
            return null;
        }

        if (name is PointX or PointY or PointZ)
        {
            return vocabulary.NeedsPrefix ? null
                : name == PointZ ? new(Role.Height, 12) { Datum = Datum.BareAltitude }
                : new(name == PointX ? Role.Longitude : Role.Latitude, 40);
        }

        name = name.StartsWith(Derived, StringComparison.Ordinal) ? name[Derived.Length..] : name;
        if (Match(name, vocabulary) is { } whole)
        {
            return whole;
        }

        // Latitude (RX) is rx_latitude. The other end of the link is no column of this table's own.
        if (LinkEnd().Match(name) is { Success: true } end)
        {
            string word = end.Groups["end"].Value.ToLowerInvariant();
            bool own = vocabulary.Prefixes.Contains(word);
            name = (own ? word + " " : "") + name.Remove(end.Index, end.Length);
            var found = Match(name, vocabulary) ?? MatchInPart(name, vocabulary);
            return own || found is null ? found : found with { Doubtful = true, UnknownUnit = null };
        }

        return MatchInPart(name, vocabulary);
    }

    /// <summary>
    /// What can be told of a column that the operator chose, whatever its name: its kind, and the unit and datum at its end.
    /// </summary>
    public static ColumnName As(Role role, string name, Vocabulary vocabulary)
    {
        if (Parse(name, vocabulary) is { Doubtful: false } known && known.Role == role)
        {
            return known;
        }

        name = name.Length > Longest ? "" : LinkEnd().Replace(name, "");
        var key = new NameKey(name);
        var column = new ColumnName(role)
        {
            Kind = role != Role.Level ? LevelKind.Power
                : Loss().IsMatch(name) ? LevelKind.PathLoss
                : SignalToNoise().IsMatch(name) ? LevelKind.SignalToNoise
                : LevelKind.Power,
        };
        int bracket = name.AsSpan().IndexOfAny('(', '[');
        int beforeBracket = bracket < 0 ? key.Text.Length : Spelling.Key(name.AsSpan(0, bracket)).Length;
        foreach (int at in Enumerable.Range(0, beforeBracket).Where(key.StartsWord))
        {
            if (key.Read(words => column.Suffix(words, at)) is { } qualified && (at > 0 || qualified.Unit is not null))
            {
                return qualified;
            }
        }

        return bracket < 0 ? column : column.WithBracket(name[bracket..]);
    }

    /// <summary>Takes the unit from brackets, from a row of units or from -Unit.</summary>
    public ColumnName WithUnit(string text)
    {
        var key = new NameKey(text);
        var bare = this with { Unit = null, UnknownUnit = null };
        return key.Text.Length is 0 or >= Longest ? this
            : key.Read(words => bare.Suffix(words, 0)) is { } known ? known with { Unit = known.Unit ?? Unit }
            : Quantity is Quantity.None or Quantity.Time ? this
            : this with { UnknownUnit = Inside(text) };
    }

    private static string Inside(string brackets) => brackets.Trim('(', ')', '[', ']', ' ');

    private static ColumnName? Match(string name, Vocabulary vocabulary) => new NameKey(name).Read(key =>
    {
        if (!vocabulary.NeedsPrefix && MatchStem(key, 0, vocabulary) is { } plain)
        {
            return plain;
        }

        foreach (string prefix in vocabulary.Prefixes)
        {
            if (key.Has(0, prefix) && MatchStem(key, prefix.Length, vocabulary) is { StandsAlone: false } prefixed)
            {
                prefixed = prefix == "local" ? prefixed.Qualified(prefix) : prefixed;
                return prefixed with
                {
                    Rank = prefixed.Rank - 1,
                    Doubtful = prefixed.Role == Role.Name && vocabulary == Vocabulary.Samples,
                };
            }
        }

        return null;
    });

    /// <summary>For a name that cannot be read whole: before its brackets, after its last dot, or without its last word.</summary>
    private static ColumnName? MatchInPart(string name, Vocabulary vocabulary)
    {
        int bracket = name.AsSpan().IndexOfAny('(', '[');
        if (bracket > 0 && Match(name[..bracket], vocabulary) is { } outside)
        {
            return outside.WithBracket(name[bracket..]);
        }

        // A nested member, such as position.lat, unless what holds it is the other end of the link.
        int dot = name.LastIndexOf('.');
        if (dot > 0 && !vocabulary.NeedsPrefix && Match(name[dot..], vocabulary) is { StandsAlone: false } member
            && !OtherHolder().IsMatch(name.AsSpan(0, dot)))
        {
            return member with { Rank = member.Rank - 2 };
        }

        int last = name.AsSpan().LastIndexOfAny(" _-.");
        if (last <= 0 || Match(name[..last], vocabulary) is not { Unit: null } start)
        {
            return null;
        }

        bool endsInUnit = start.Role is Role.Height or Role.Frequency or Role.Level && Unit.IsUnsupported(name.AsSpan(last));
        return start with { Doubtful = !endsInUnit, UnknownUnit = name[(last + 1)..] };
    }

    private static ColumnName? MatchStem(NameKey key, int at, Vocabulary vocabulary)
    {
        foreach (var spellings in vocabulary.Spellings)
        {
            foreach (string stem in spellings.Stems)
            {
                if (!key.Has(at, stem))
                {
                    continue;
                }

                var bare = new ColumnName(spellings.Role, spellings.Rank)
                {
                    Datum = spellings.Datum,
                    Surface = spellings.Surface,
                    North = spellings.North,
                    OffsetDb = spellings.OffsetDb,
                    Kind = spellings.Kind,
                    Utc = stem is ['u', 't', 'c', ..],
                };
                if (bare.Suffix(key, at + stem.Length) is not { } name || (name.Unit is null && spellings.NeedsUnit))
                {
                    continue;
                }

                // A unit alone names a column only if it could be nothing else: dBm, MHz and EARFCN, but not W.
                bool numbersChannels = name.Unit?.ChannelPlan is not null;
                if (stem.Length > 0 || numbersChannels || key.Text.AsSpan(at) is ['d', 'b', ..] or [_, 'h', 'z'])
                {
                    int ofDatum = name.Datum switch { Datum.Ground => 10, Datum.SeaLevel => -10, Datum.Ellipsoid => -12, _ => 0 };
                    return name with { Rank = name.Rank + ofDatum - (numbersChannels ? 10 : 0) };
                }
            }
        }

        return null;
    }

    [GeneratedRegex(@"(?<=.)(\s*[(\[](?<end>(?i:rx|tx|receiver|transmitter))[)\]]|[\s_-](?<end>(?i:rx|tx))(?![A-Za-z0-9])|(?<=[a-z])(?<end>[RT][Xx])$)")]
    private static partial Regex LinkEnd();

    [GeneratedRegex(@"(^|\.)(source|sender|tx|transmitter|cell|tower|home|origin|noise|battery|velocity)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex OtherHolder();

    [GeneratedRegex(@"loss|attenuation|d(ä|ae)mpfung|^pl(?![a-z])", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Loss();

    [GeneratedRegex(@"snr|sinr|cnr|rsrq|(?<![a-z])[sc]/n", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex SignalToNoise();

    [GeneratedRegex(@"(^|[(\[])\s*[-−]dB", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex MinusDecibels();

    [GeneratedRegex(@"yy|dd|mm|hh", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex DatePattern();

    /// <summary>Takes in brackets that the name as a whole could not be read with.</summary>
    private ColumnName WithBracket(string text)
    {
        string inside = Inside(text);
        var second = WithUnit(text);
        if (Role is Role.Time or Role.Date && second == this)
        {
            bool fromUtc = inside.ToUpperInvariant() is ['U', 'T', 'C', ..] or ['G', 'M', 'T', ..];
            return fromUtc && WrittenTime.TryReadOffset(inside.AsSpan(3).Trim(), out var offset) ? this with { UtcOffset = offset }
                : DatePattern().IsMatch(inside) ? this with { Utc = Utc || inside.Contains("UTC", StringComparison.OrdinalIgnoreCase) }
                : this with { Unread = inside };
        }

        return Unit is null || (second.UnknownUnit is null && second.Unit == Unit) ? second
            : second.UnknownUnit is null ? this with { UnknownUnit = $"{Unit.Name} {text}" }
            : this with { Unread = inside };
    }

    /// <summary>Reads the rest of a name as qualifiers and at most one unit; null if it is anything else.</summary>
    private ColumnName? Suffix(NameKey key, int at)
    {
        if (at == key.Text.Length)
        {
            return this;
        }

        foreach (var unit in Unit is null ? Unit.All : [])
        {
            foreach (string spelling in unit.Quantity == Quantity ? unit.Keys : [])
            {
                if (key.Has(at, spelling) && (this with { Unit = unit }).Suffix(key, at + spelling.Length) is { } measured)
                {
                    // Decibels for each metre are no dBm.
                    return key.Written.Contains("dB/m", StringComparison.OrdinalIgnoreCase) ? null
                        : measured with { Negated = measured.Negated || MinusDecibels().IsMatch(key.Written) };
                }
            }
        }

        foreach (string word in Vocabulary.Qualifiers.GetValueOrDefault(Role, []))
        {
            // "in" leads to a unit; at the end it would be inches, or the tail of x_min. An s that is no word of its own is a plural's.
            if (key.Has(at, word) && (word != "in" || (Unit is null && at + 2 < key.Text.Length))
                && (word == "s" && !key.StartsWord(at) ? this : Qualified(word)).Suffix(key, at + word.Length) is { } qualified)
            {
                return qualified;
            }
        }

        return null;
    }

    private ColumnName Qualified(string word) => (Role, word) switch
    {
        (_, "true" or "t") => this with { North = North.True },
        (_, "magnetic" or "mag" or "m") => this with { North = North.Magnetic },
        (Role.Height, "abovetakeoff" or "relative" or "rel") => this with { Datum = Datum.Ground, Surface = Surface.TakeOff },
        (_, "relative" or "rel") => this with { North = North.Relative },
        (_, "abovegroundlevel" or "aboveground" or "agl") => this with { Datum = Datum.Ground },
        (_, "abovemeansealevel" or "abovesealevel" or "amsl" or "msl" or "asl" or "absolute" or "abs") =>
            this with { Datum = Datum.SeaLevel },
        (Role.Height, "aboveellipsoid" or "ellipsoidal" or "ellipsoid" or "hae" or "wgs84") => this with { Datum = Datum.Ellipsoid },
        (Role.Latitude, "north" or "n") or (Role.Longitude, "east" or "e") => this with { NamesPositiveSide = true, Negated = false },
        (Role.Latitude, "south" or "s") or (Role.Longitude, "west" or "w") => this with { Negated = !NamesPositiveSide },
        (Role.Time, "local") => this with { Rank = Rank - 5 },
        (_, "utc" or "gmt") => this with { Utc = true },
        _ => this,
    };
}
