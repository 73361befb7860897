using Spectrum3D.Engine;
using Spectrum3D.Formats.Reading.Cells;
using Spectrum3D.Formats.Reading.Columns;

namespace Spectrum3D.Formats.Reading.Samples;

/// <summary>The columns of a table of readings or of fixes, checked to be enough.</summary>
internal sealed class SampleColumns
{
    /// <summary>The sample's own properties and PowerShell's, which another column must not hide.</summary>
    private const string Taken =
        "|x|y|z|latitude|longitude|altitude|rssdbm|frequencymhz|time|receiver|transmitter|calibrated|relative|origin|spectrum3dstate"
        + "|psobject|psbase|psadapted|psextended|pstypenames|psstandardmembers|tostring|gettype|equals|gethashcode|";

    public SampleColumns(Layout layout, TableTraits traits, ImportOptions options, NumberReader numbers, IReadOnlyList<Row> firstRows)
    {
        var header = layout.Header;
        Layout = layout;
        Measures = new Measures(Layout, numbers, options.Epsg ?? traits.Epsg, firstRows);
        if (!traits.IsTrack)
        {
            Bearings = options.Bearings is null ? null : new BearingColumns(Layout, Measures, options.Bearings, firstRows);
            Level = Bearings is not null ? null
                : Layout.Find(Role.Level) ?? throw Layout.Missing("level column, such as rss_dbm", Role.Level, "RssDbm");
            Observe(numbers, firstRows, options.PositionIsGiven ? [Level] : [Level, Measures.East, Measures.North]);
            Frequency = FrequencyColumn.Find(Layout, Measures, options, firstRows, out var overruled);
            OverruledChannels = overruled;
            (Receiver, Transmitter) = (Layout.Find(Role.Receiver), Layout.Find(Role.Transmitter));

            Transmitter = Transmitter is { Chosen: false, Name.Rank: <= 5 } && StandsStill(Transmitter, firstRows) ? null : Transmitter;

            // In a phone's log, and in its samples saved again, the node is the cell's.
            Receiver = (traits.IsPhoneLog || Layout.IsExported) && Receiver is { Chosen: false, Name.Rank: <= 10 } ? null : Receiver;
        }

        HasPosition = !options.PositionIsGiven;
        if (HasPosition && Measures.East is null)
        {
            var missing = Layout.Missing(
                "position columns, such as lat and lon, or x and y", Role.Latitude, "Latitude", "Longitude");
            throw traits.IsTrack
                ? missing
                : new SpectrumException(missing.Id, missing.Message + " Or give the position with -Position or -Track.");
        }

        Labels = traits.IsTrack || Bearings is not null ? null : new LabelColumns(Layout, Measures, Transmitter is not null, firstRows);
        bool atStreetLevel = options.Datum == Datum.StreetLevel || (traits.IsPhoneLog && options.Datum == Datum.Unstated);
        Height = HasPosition && !atStreetLevel ? Layout.Find(Role.Height, Measures.Geographic) : null;
        LoggedAltitude = HasPosition && atStreetLevel ? Layout.FindOptional(Role.Height) : null;
        bool lacksHeights = (Height is null || Layout.IsEmpty(Height)) && !Layout.IsExported && HasPosition;
        FloorsGiveHeights = Labels is { HasFloors: true } && (options.FloorHeightM is { } floorHeightM ? floorHeightM > 0 : lacksHeights);
        Height = FloorsGiveHeights ? null : Height;
        if (options.FloorHeightM > 0 && Labels is { HasFloors: false })
        {
            throw Layout.Missing("column of floor numbers for -FloorHeight", Role.None, "Floor");
        }

        Fix = HasPosition && Measures.Geographic ? Layout.Find(Role.Fix) : null;
        (Time, Date) = (Layout.Find(Role.Time), Layout.Find(Role.Date));
        (Time, Date) = Time is null ? (Date, null) : (Time, Date is not null && HoldsClocks(Time, firstRows) ? Date : null);
        if (Time is null && (traits.IsTrack || options.TrackPaths.Length > 0))
        {
            throw Layout.Missing("time column, which joins readings to a track", Role.None, "Time");
        }

        if (Layout.IsExported)
        {
            (Calibrated, Relative, Origin) = (Layout.Find(Role.Calibrated), Layout.Find(Role.Relative), Layout.Find(Role.Origin));
        }

        Column?[] measured =
            [Level, Frequency, Height, HasPosition ? Measures.East : null, HasPosition ? Measures.North : null, .. Bearings?.All ?? []];
        Observe(numbers, firstRows, measured);

        var used = new bool[header.Names.Length];
        int last = -1;
        foreach (var column in (Column?[])[.. measured, Time, Date, Receiver, Transmitter, Calibrated, Relative, Origin])
        {
            if (column is not null)
            {
                used[column.Index] = column.Chosen || !StaysOnSample(column.Name);
                last = Math.Max(last, column.Index);
            }
        }

        Shape = new RowShape(header, last, firstRows);
        (OtherNames, OtherIndexes) = Others(header.Names, used, traits);
    }

    public Layout Layout { get; }

    public Measures Measures { get; }

    public RowShape Shape { get; }

    public bool HasPosition { get; }

    public Column? Level { get; }

    /// <summary>What a table of bearings has in place of <see cref="Level"/>.</summary>
    public BearingColumns? Bearings { get; }

    public Column? Frequency { get; }

    /// <summary>A column of channels' numbers that yielded to -FrequencyMHz.</summary>
    public Column? OverruledChannels { get; }

    public Column? Height { get; }

    /// <summary>In a log that is read at street level, the altitude that stays on the sample as it is.</summary>
    public Column? LoggedAltitude { get; }

    public bool FloorsGiveHeights { get; }

    public Column? Time { get; }

    /// <summary>The date, where <see cref="Time"/> holds only the time of day.</summary>
    public Column? Date { get; }

    public Column? Receiver { get; }

    public Column? Transmitter { get; }

    public LabelColumns? Labels { get; }

    public Column? Fix { get; }

    public Column? Calibrated { get; }

    public Column? Relative { get; }

    public Column? Origin { get; }

    public string[] OtherNames { get; }

    /// <summary>The column of each other name, or the complement of the role that gives its value.</summary>
    public int[] OtherIndexes { get; }

    /// <summary>The name under which a column stays on the sample when its own is taken.</summary>
    private static string Renamed(string name) => $"File{char.ToUpperInvariant(name[0])}{name[1..]}";

    /// <summary>A column such as bssid, device or earfcn is of interest under its own name too.</summary>
    private static bool StaysOnSample(ColumnName name) => name.Unit?.ChannelPlan is not null
        || name is { Role: Role.Receiver or Role.Transmitter, Rank: <= 10 } or { Role: Role.Time, Rank: <= 5 };

    /// <summary>Lets the reader learn the decimal separator before it reads a cell.</summary>
    private static void Observe(NumberReader numbers, IReadOnlyList<Row> rows, Column?[] columns)
    {
        foreach (var column in columns.OfType<Column>())
        {
            foreach (var row in rows)
            {
                numbers.Observe(row, column.Index, Measures.MayGroup(column));
            }
        }
    }

    private static bool HoldsClocks(Column time, IReadOnlyList<Row> rows)
    {
        foreach (var row in rows)
        {
            if (NumberReader.StartsWithNumber(row[time.Index]))
            {
                return row[time.Index].IndexOf(':') is 1 or 2
                    || (row[time.Index].Length == 6 && row[time.Index].IndexOfAnyExceptInRange('0', '9') < 0);
            }
        }

        return false;
    }

    /// <summary>
    /// Whether each name keeps to a place of its own. The positions are then those of fixed receivers, which the names are of.
    /// </summary>
    private bool StandsStill(Column names, IReadOnlyList<Row> rows)
    {
        if (Measures is not { East: { } east, North: { } north })
        {
            return false;
        }

        var places = rows.Select(row => (Name: row[names.Index].ToString(), Place: $"{row[east.Index]} {row[north.Index]}"))
            .Distinct().ToList();
        return places.Count > 2 && places.DistinctBy(pair => pair.Name).Count() == places.Count
            && places.DistinctBy(pair => pair.Place).Count() == places.Count;
    }

    private (string[] Names, int[] Indexes) Others(string[] names, bool[] used, TableTraits traits)
    {
        List<string> kept = [];
        List<int> indexes = [];
        HashSet<string>? seen = null;
        for (int i = 0; i < names.Length && !traits.IsTrack; i++)
        {
            if (used[i] || names[i].Length == 0 || names[i].StartsWith(ColumnName.Derived, StringComparison.Ordinal))
            {
                continue;
            }

            bool taken = Taken.Contains($"|{names[i]}|", StringComparison.OrdinalIgnoreCase)
                || (Bearings is not null && (Spelling.Same(names[i], "BearingDeg") || Spelling.Same(names[i], "SigmaDeg")));
            if (!(taken && Layout.IsExported))
            {
                string name = taken ? Renamed(names[i]) : names[i];
                while (!(seen ??= new(StringComparer.OrdinalIgnoreCase)).Add(name))
                {
                    name = $"{name}_{i + 1}";
                }

                kept.Add(name);
                indexes.Add(i);
            }
        }

        foreach (var label in Labels?.All ?? [])
        {
            // A file's column of the property's name stays as it is, unless -Column gave the role to another.
            string property = Layout.KeyOf(label.Name.Role);
            int namesake = kept.FindIndex(name => Spelling.Same(name, property));
            bool displaced = namesake >= 0 && label.Chosen && indexes[namesake] != label.Index
                && !kept.Contains(Renamed(property), StringComparer.OrdinalIgnoreCase);
            if (displaced)
            {
                kept[namesake] = Renamed(property);
            }

            if (namesake < 0 || displaced)
            {
                kept.Add(property);
                indexes.Add(~(int)label.Name.Role);
            }
        }

        return (kept.ToArray(), indexes.ToArray());
    }
}
