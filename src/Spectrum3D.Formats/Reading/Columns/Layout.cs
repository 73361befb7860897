using Spectrum3D.Engine;
using Spectrum3D.Formats.Reading.Cells;

namespace Spectrum3D.Formats.Reading.Columns;

/// <summary>A column that has a role.</summary>
/// <param name="Title">Its name as the table spells it.</param>
internal sealed record Column(int Index, string Title, ColumnName Name, bool Chosen = false)
{
    public Companions Companions { get; init; } = Companions.None;
}

/// <summary>Which of a header's columns plays each role.</summary>
internal sealed class Layout
{
    private readonly List<Column> candidates;
    private readonly IReadOnlyList<Row> firstRows;
    private readonly bool offersParameters;

    /// <param name="firstRows">Rows that show which columns are empty.</param>
    /// <param name="offersParameters">Whether the command has -Column and -Unit, for messages to point to.</param>
    /// <param name="narrower">The layout of this header's first columns, which need not be read again.</param>
    public Layout(
        Header header, Vocabulary vocabulary, ColumnChoice[] choices, IReadOnlyList<Row> firstRows, bool offersParameters,
        Layout? narrower = null)
    {
        (Header, this.firstRows, this.offersParameters) = (header, firstRows, offersParameters);
        candidates = narrower is null ? [] : new(narrower.candidates);
        CompanionSearch? search = null;
        for (int i = narrower?.Header.Names.Length ?? 0; i < header.Names.Length; i++)
        {
            string title = header.Names[i];
            var choice = Array.Find(
                choices,
                    choice => Spelling.Same(choice.Name, title)
                        || (choice.Name == $"{i + 1}" && Array.IndexOf(header.Names, choice.Name) < 0));
            var name = choice is null ? ColumnName.Parse(title, vocabulary) : ColumnName.As(choice.Role, title, vocabulary);
            if (name is null || (choice is null && Array.Exists(choices, other => other.Role == name.Role && other.Name is not null)))
            {
                continue;
            }

            name = header.Units is { } units && i < units.Length ? name.WithUnit(units[i]) : name;
            name = Array.Find(choices, other => other.Role == name.Role && other.Unit is not null) is { Unit: { } unit }
                ? name.WithUnit(unit)
                : name;
            var column = new Column(i, title, name, choice is not null);
            bool measured = name.Quantity is not (Quantity.None or Quantity.Time);
            candidates.Add(measured ? column with { Companions = (search ??= new(header, firstRows)).Of(i, name.Quantity) } : column);
        }

        foreach (var choice in choices)
        {
            if (choice.Name is not null && !candidates.Exists(column => column.Chosen && column.Name.Role == choice.Role))
            {
                throw new SpectrumException("MissingColumn", $"It has no column '{Wording.Clip(choice.Name)}' for -Column's "
                    + $"{KeyOf(choice.Role)}. Its columns are {Listed}.");
            }
        }

        IsExported = IsExport(header, vocabulary);
    }

    public Header Header { get; }

    /// <summary>Whether it is this module's own objects, saved or passed on, whose columns mean just what the properties do.</summary>
    public bool IsExported { get; }

    /// <summary>The file's own columns, for a message.</summary>
    public string Listed => Wording.List(Header.Names.Where(name => !name.StartsWith(ColumnName.Derived, StringComparison.Ordinal)));

    public static bool IsExport(Header header, Vocabulary vocabulary) => Array.TrueForAll(
        vocabulary == Vocabulary.Bearings ? ["BearingDeg", "SigmaDeg", "FrequencyMHz", "Origin"] : ["Calibrated", "FrequencyMHz"],
            (string name) => header.Names.Contains(name));

    /// <summary>The role's key in -Column and -Unit.</summary>
    public static string KeyOf(Role role) => role switch
    {
        Role.Level => "RssDbm",
        Role.Frequency => "FrequencyMHz",
        Role.Height => "Altitude",
        Role.Accuracy => "AccuracyM",
        Role.Bearing => "BearingDeg",
        Role.BearingSigma => "SigmaDeg",
        Role.Heading => "HeadingDeg",
        _ => role.ToString(),
    };

    public static string NounOf(Role role) => role == Role.BearingSigma ? "bearing's error" : role.ToString().ToLowerInvariant();

    public bool IsEmpty(Column column)
    {
        foreach (var row in firstRows)
        {
            if (ReferenceEquals(row.Header, Header) && !NumberReader.IsBlank(row[column.Index]))
            {
                return false;
            }
        }

        return firstRows.Count > 0;
    }

    /// <summary>
    /// The column for a role, if there is one. Two that are equally likely are an error, where a wrong choice would change the
    /// result.
    /// </summary>
    /// <param name="geographic">Settles z against alt, each of which goes with its own kind of position.</param>
    public Column? Find(Role role, bool geographic = false) =>
        Choose(role, geographic, candidates.FindAll(column => column.Name.Role == role && !column.Name.Doubtful));

    /// <summary>The likeliest column for a role that a survey can do without, so that no doubt about it is an error.</summary>
    public Column? FindOptional(Role role) => candidates
        .Where(column => column.Name is { Doubtful: false, UnknownUnit: null } && column.Name.Role == role)
        .OrderBy(column => column.Name.Rank < 40 && IsEmpty(column))
        .ThenByDescending(column => column.Name.Rank)
        .FirstOrDefault();

    /// <summary>The same among the columns that this row fills.</summary>
    public Column? FindIn(Row row, Role role) =>
        Choose(
            role, geographic: false,
                candidates.FindAll(
                    column => column.Name.Role == role && !column.Name.Doubtful && !NumberReader.IsBlank(row[column.Index])));

    public bool Has(Role role) => candidates.Exists(column => column.Name.Role == role && !column.Name.Doubtful);

    /// <summary>A column whose name only begins like the role's.</summary>
    public Column? NearMiss(Role role) => candidates.Find(column => column.Name.Role == role && column.Name.Doubtful);

    /// <param name="keys">The keys of -Column that would name what is missing.</param>
    public SpectrumException Missing(string what, Role role, params string[] keys)
    {
        bool numbered = Header.Names is ["1", "2", ..];
        string placeholder = numbered ? "number" : "'name'";
        string example = role == Role.Level && NearMiss(role) is { } likely
            ? Choice(role, likely)
            : string.Join("; ", keys.Select(key => $"{key} = {placeholder}"));
        string near = NearMiss(role) is { Name.UnknownUnit: not null } column
            ? $" In '{Wording.Clip(column.Title)}', '{Wording.Clip(column.Name.UnknownUnit)}' is an unknown unit; "
                + $"the known ones are {Unit.Choices(column.Name.Quantity)}."
            : "";
        return new SpectrumException(
            "MissingColumn",
            $"It has no {what}. " + (numbered
                ? $"It has no header, so its columns go by number, 1 to {Header.Names.Length}."
                : $"Its columns are {Listed}.")
            + near + (offersParameters ? $" Name the column with -Column, as in -Column @{{ {example} }}." : ""));
    }

    public SpectrumException UnknownUnit(Column column, string unit) => new(
        "UnknownUnit",
        $"The column '{Wording.Clip(column.Title)}' has the unknown unit '{Wording.Clip(unit)}'. "
            + $"The known ones are {Unit.Choices(column.Name.Quantity)}." + UnitHint(column));

    /// <param name="example">A unit in which the column's values make sense.</param>
    public string UnitHint(Column column, string? example = null)
    {
        example ??= column.Name.Quantity switch
        {
            Quantity.Level => "dB",
            Quantity.Frequency => "MHz",
            Quantity.Angle => "degrees",
            _ => "m",
        };
        return offersParameters
            ? $" Give the unit with -Unit, as in -Unit @{{ {KeyOf(column.Name.Role)} = '{example}' }}."
            : " Put the unit in the column's name.";
    }

    /// <summary>An entry of -Column that can be pasted as it is. A title that is long, quoted or repeated goes by its number.</summary>
    public string Choice(Role role, Column column)
    {
        bool plain = Wording.Clip(column.Title) == column.Title && !column.Title.AsSpan().ContainsAny("'‘’‚‛")
            && Header.Names.Count(name => Spelling.Same(name, column.Title)) == 1;
        return $"{KeyOf(role)} = {(plain ? $"'{column.Title}'" : $"{column.Index + 1}")}";
    }

    private Column? Choose(Role role, bool geographic, List<Column> found)
    {
        if (found.Count > 1)
        {
            found = Prefer(found, column => IsExported && (column.Title == KeyOf(role) || column.Title == "PowerDbm"));
            found = Prefer(found, column => !IsEmpty(column));
            found = Prefer(found, column => column.Name.UnknownUnit is null);
            found = Prefer(found, column => column.Name.Kind == LevelKind.Power && column.Name.Unit != Unit.Percent);
            found = Prefer(found, column => !found.Exists(whole => whole.Companions.Includes(column.Index)));

            // Two kinds of received level are never ranked: RSSI and RSRP are both right, and differ by tens of dB.
            int top = found.Max(column => column.Name.Rank);
            found = Prefer(found, column => column.Name.Rank == top || (role == Role.Level && top <= 20));
            found = Prefer(found, column => role == Role.Height && Spelling.Key(column.Title).StartsWith('z') != geographic);
        }

        if (found.Count > 1 && found[0].Name.Quantity is not (Quantity.None or Quantity.Time) && found[0].Name.Unit?.ChannelPlan is null)
        {
            throw new SpectrumException(
                "AmbiguousColumn",
                $"The columns {Wording.List(found.Select(column => column.Title))} could each be the {NounOf(role)}. "
                + (offersParameters ? $"Choose one, as with -Column @{{ {Choice(role, found[0])} }}." : "Keep only one of them."));
        }

        return found is [{ Name.UnknownUnit: { } unit } odd, ..] ? throw UnknownUnit(odd, unit) : found.Count > 0 ? found[0] : null;
    }

    private static List<Column> Prefer(List<Column> columns, Predicate<Column> preferred) =>
        columns.FindAll(preferred) is { Count: > 0 } some ? some : columns;
}
