using Spectrum3D.Formats.Reading.Cells;

namespace Spectrum3D.Formats.Reading.Columns;

/// <summary>What a column's name says: its role, and any unit or datum.</summary>
internal sealed record ColumnName(Role Role, int Rank = 0)
{
    /// <summary>The columns that a GeoJSON point fills.</summary>
    public const string PointX = "geometry.x", PointY = "geometry.y", PointZ = "geometry.z";

    /// <summary>Begins the names of columns that a reader adds, which are no part of the file and so do not stay on the sample.</summary>
    public const string Derived = "log:";

    public Unit? Unit { get; init; }

    /// <summary>What stands where the unit should, and is none that is known.</summary>
    public string? UnknownUnit { get; init; }

    public Datum Datum { get; init; }

    public Surface Surface { get; init; }

    public North North { get; init; }

    public double OffsetDb { get; init; }

    /// <summary>Whether it counts toward the south or west.</summary>
    public bool Negated { get; init; }

    public bool Utc { get; init; }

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

    /// <summary>Whether it is a word that a prefix would give to something else, as in rx_site and signal_floor.</summary>
    private bool StandsAlone => Role is Role.Site or Role.Floor;

    /// <summary>Words that may follow the name and are no unit.</summary>
    private string Qualifiers => Role switch
    {
        Role.X => "easting east coordinate coord position pos local utm in",
        Role.Y => "northing north coordinate coord position pos local utm in",
        Role.Height => "abovegroundlevel aboveground abovetakeoff abovemeansealevel abovesealevel agl relative rel amsl msl asl absolute abs aboveellipsoid ellipsoidal ellipsoid hae wgs84 up coordinate coord position pos local gps in",
        Role.Latitude => "wgs84 decimal dec gps north south in n s",
        Role.Longitude => "wgs84 decimal dec gps east west in e w",
        Role.Level => "average avg mean value level in",
        Role.Bearing or Role.Heading => "true magnetic mag relative rel angle in t m",
        Role.BearingSigma => "in",
        Role.Frequency => "center centre in",
        Role.Time or Role.Date => "utc gmt local iso8601 iso unix epoch time in",
        Role.Receiver or Role.Transmitter or Role.Name => "id name",
        _ => "",
    };

    /// <summary>Null for a name that is no spelling of any role.</summary>
    public static ColumnName? Parse(string name, Vocabulary vocabulary)
    {
        if (name.Length > 100)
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
        if (Match(Spelling.Key(name), vocabulary) is { } whole)
        {
            return whole;
        }

        int bracket = name.AsSpan().IndexOfAny('(', '[');
        if (bracket > 0 && Match(Spelling.Key(name.AsSpan(0, bracket)), vocabulary) is { } outside)
        {
            return outside.Unit is null ? outside.WithUnit(name[bracket..]) : outside;
        }

        // A nested member, such as position.lat, unless what holds it is the other end of the link.
        int dot = name.LastIndexOf('.');
        if (dot > 0 && !vocabulary.NeedsPrefix && Match(Spelling.Key(name.AsSpan(dot)), vocabulary) is { StandsAlone: false } member
            && Spelling.Key(name.AsSpan(0, dot)) is not ("source" or "tx" or "transmitter" or "cell" or "tower" or "home" or "origin" or "noise" or "battery" or "velocity"))
        {
            return member with { Rank = member.Rank - 2 };
        }

        int last = name.AsSpan().LastIndexOfAny(" _-.");
        return last > 0 && Match(Spelling.Key(name.AsSpan(0, last)), vocabulary) is { Unit: null } start
            ? start with { Doubtful = !(start.Role is Role.Height or Role.Frequency or Role.Level && Unit.IsUnsupported(name.AsSpan(last))), UnknownUnit = name[(last + 1)..] }
            : null;
    }

    /// <summary>What can be told of a column that the operator chose, whatever its name: the unit and datum at its end.</summary>
    public static ColumnName As(Role role, string name, Vocabulary vocabulary)
    {
        if (Parse(name, vocabulary) is { Doubtful: false } known && known.Role == role)
        {
            return known;
        }

        var column = new ColumnName(role);
        for (int i = 0; i < name.Length && name.Length <= 100; i++)
        {
            bool startsWord = i == 0 || !char.IsLetterOrDigit(name[i - 1]) || (char.IsUpper(name[i]) && char.IsLower(name[i - 1]));
            if (startsWord && column.Suffix(Spelling.Key(name.AsSpan(i))) is { } qualified && (i > 0 || qualified.Unit is not null))
            {
                return qualified;
            }

            if (name[i] is '(' or '[')
            {
                return column.WithUnit(name[i..]);
            }
        }

        return column;
    }

    /// <summary>Takes the unit from brackets, from a row of units or from -Unit.</summary>
    public ColumnName WithUnit(string text) => Spelling.Key(text) is not { Length: > 0 and < 100 } key
        ? this
        : (this with { Unit = null, UnknownUnit = null }).Suffix(key) is { } known ? known with { Unit = known.Unit ?? Unit }
        : Quantity is Quantity.None or Quantity.Time ? this : this with { UnknownUnit = text.Trim('(', ')', '[', ']', ' ') };

    private static ColumnName? Match(string key, Vocabulary vocabulary)
    {
        if (!vocabulary.NeedsPrefix && MatchStem(key, vocabulary) is { } plain)
        {
            return plain;
        }

        foreach (string prefix in vocabulary.Prefixes)
        {
            if (key.StartsWith(prefix, StringComparison.Ordinal) && MatchStem(key[prefix.Length..], vocabulary) is { StandsAlone: false } prefixed)
            {
                return prefixed with { Rank = prefixed.Rank - 1, Doubtful = prefixed.Role == Role.Name && vocabulary == Vocabulary.Samples };
            }
        }

        return null;
    }

    private static ColumnName? MatchStem(string key, Vocabulary vocabulary)
    {
        foreach (var spellings in vocabulary.Spellings)
        {
            foreach (string stem in spellings.Stems)
            {
                // A unit alone names a column only if it could be nothing else: dBm and MHz, but not W.
                if (key.StartsWith(stem, StringComparison.Ordinal) && (stem.Length > 0 || key is ['d', 'b', ..] or [_, 'h', 'z'])
                    && Of(spellings, stem).Suffix(key[stem.Length..]) is { } name
                    && (name.Unit is not null || !spellings.NeedsUnit))
                {
                    return name with { Rank = name.Rank + (name.Datum == Datum.Ground ? 10 : name.Datum == Datum.SeaLevel ? -10 : 0) };
                }
            }
        }

        return null;
    }

    private static ColumnName Of(Spellings spellings, string stem) => new(spellings.Role, spellings.Rank)
    {
        Datum = spellings.Datum,
        Surface = spellings.Surface,
        North = spellings.North,
        OffsetDb = spellings.OffsetDb,
        Utc = stem is ['u', 't', 'c', ..],
    };

    /// <summary>Reads the rest of a name as qualifiers and at most one unit; null if it is anything else.</summary>
    private ColumnName? Suffix(string rest)
    {
        if (rest.Length == 0)
        {
            return this;
        }

        foreach (var unit in Unit is null ? Unit.All : [])
        {
            foreach (string key in unit.Quantity == Quantity ? unit.Keys : [])
            {
                if (rest.StartsWith(key, StringComparison.Ordinal) && (this with { Unit = unit }).Suffix(rest[key.Length..]) is { } measured)
                {
                    return measured;
                }
            }
        }

        foreach (string word in Qualifiers.Split(' ', StringSplitOptions.RemoveEmptyEntries))
        {
            // "in" leads to a unit; at the end it would be inches, or the tail of x_min.
            if (rest.StartsWith(word, StringComparison.Ordinal) && (word != "in" || (Unit is null && rest.Length > 2)) && Qualified(word).Suffix(rest[word.Length..]) is { } qualified)
            {
                return qualified;
            }
        }

        return null;
    }

    private ColumnName Qualified(string word) => word switch
    {
        "true" or "t" => this with { North = North.True },
        "magnetic" or "mag" or "m" => this with { North = North.Magnetic },
        "relative" or "rel" when Role != Role.Height => this with { North = North.Relative },
        "abovegroundlevel" or "aboveground" or "agl" => this with { Datum = Datum.Ground },
        "abovetakeoff" or "relative" or "rel" => this with { Datum = Datum.Ground, Surface = Surface.TakeOff },
        "aboveellipsoid" or "ellipsoidal" or "ellipsoid" or "hae" or "wgs84" => this with { Datum = Datum.SeaLevel, Surface = Surface.Ellipsoid },
        "abovemeansealevel" or "abovesealevel" or "amsl" or "msl" or "asl" or "absolute" or "abs" => this with { Datum = Datum.SeaLevel },
        "south" or "west" or "s" or "w" => this with { Negated = true },
        "utc" or "gmt" => this with { Utc = true },
        _ => this,
    };
}
