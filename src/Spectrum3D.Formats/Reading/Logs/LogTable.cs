using Spectrum3D.Formats.Reading.Cells;
using Spectrum3D.Formats.Reading.Columns;
using Spectrum3D.Formats.Reading.Samples;

namespace Spectrum3D.Formats.Reading.Logs;

/// <summary>
/// What one logger's table means beyond its columns' names. It chooses columns, and adds those that must be worked out from others.
/// </summary>
/// <param name="derived">The roles that <see cref="Derive"/> fills, in degrees, dBm and MHz.</param>
internal abstract class LogTable(params Role[] derived)
{
    private readonly Dictionary<string, int> indexes = [];
    private readonly NumberReader numbers = new();
    private Header? original, extended;

    /// <inheritdoc cref="TableTraits.IsPhoneLog"/>
    public virtual bool IsPhoneLog => true;

    public virtual bool TimesAreUtc => false;

    /// <summary>The file's columns for roles that their names do not settle. Those that it lacks are passed over.</summary>
    protected virtual ColumnChoice[] Choices => [];

    /// <summary>The column of channels' numbers that the frequency is worked out from.</summary>
    protected virtual string? ChannelColumn => null;

    /// <summary>The options with the log's own columns chosen, where the operator chose none.</summary>
    public virtual ImportOptions Apply(ImportOptions options, Header header)
    {
        // To name the column of channels is to ask for what the log does by itself, and a derived cell's unit is known.
        bool NamesChannels(ColumnChoice choice) => choice.Role == Role.Frequency && Spelling.Same(choice.Name, ChannelColumn ?? "");
        options = options with { Columns = Array.FindAll(options.Columns, choice => !NamesChannels(choice)) };
        var given = options.Columns.Where(choice => options.Chooses(choice.Role) || !derived.Contains(choice.Role));
        var own = Choices.Where(choice => header.IndexOf(choice.Name!) >= 0)
            .Select(choice => choice with { Name = header.Names[header.IndexOf(choice.Name!)] })
            .Concat(derived.Where(role => role != Role.Site).Select(role => new ColumnChoice(role, TitleOf(role))))
            .Where(choice => !options.Chooses(choice.Role))
            .DistinctBy(choice => choice.Role);
        return options with { Columns = [.. given, .. own] };
    }

    /// <summary>For a log whose rows cannot be read one by one. It gives every row, and must copy those that it holds back.</summary>
    public virtual IEnumerable<Row> Regroup(IEnumerable<Row> rows) => rows;

    /// <summary>Adds the derived cells to the row, or gives it a fault.</summary>
    public void Complete(Row row)
    {
        int width = Enter(row).Names.Length;
        if (row.Fault is null)
        {
            Mend(row);
            row.Fault = RowShape.Fault(row, width, width);
        }

        if (row.Fault is null)
        {
            row.Pad(width + derived.Length);
            Derive(row);
        }

        (row.Header, row.Unterminated) = (extended!, false);
    }

    public virtual void Finish()
    {
    }

    /// <summary>The named column's place in the row; -1 if there is none.</summary>
    protected int IndexOf(Row row, string name)
    {
        var header = Enter(row);
        return indexes.TryGetValue(name, out int index) ? index : indexes[name] = header.IndexOf(name);
    }

    protected string Text(Row row, string column) =>
        row[IndexOf(row, column)] is var cell && NumberReader.IsBlank(cell) ? "" : cell.ToString();

    protected double Number(Row row, string column) =>
        numbers.TryRead(row, IndexOf(row, column), mayGroup: false, out double value, out _) ? value : double.NaN;

    /// <summary>A channel's or a cell's number, also as a spreadsheet dresses it: 2850.0, 2,850 or 2.850.</summary>
    protected string Digits(Row row, string column) => Text(row, column) is var text && NumberReader.StartsWithNumber(text)
        ? string.Concat((text.LastIndexOfAny(['.', ',']) is > 0 and var mark && text.Length - mark != 4 ? text[..mark] : text)
            .Where(c => c is not ('.' or ',') && !char.IsWhiteSpace(c)))
        : text;

    protected double Whole(Row row, string column) => long.TryParse(Digits(row, column), out long number) ? number : double.NaN;

    /// <summary>Fills a cell, if its role is derived. A row that names no transmitter, in a log that does, is left out.</summary>
    protected void Set(Row row, Role role, object? value)
    {
        if (Array.IndexOf(derived, role) is >= 0 and var at)
        {
            row.Set(original!.Names.Length + at, value);
            row.Fault ??= role == Role.Transmitter && value is null or "" ? "no transmitter's identity" : null;
        }
    }

    protected static void Replace(Row row, List<string> cells)
    {
        bool unterminated = row.Unterminated;
        row.Clear(row.Number);
        cells.ForEach(cell => row.Add(cell));
        row.Unterminated = unterminated;
    }

    /// <summary>Puts a name together again that was not quoted, and so was split at its commas.</summary>
    protected static void Rejoin(List<string> cells, int column, int commas)
    {
        cells[column] = string.Join(',', cells.GetRange(column, commas + 1));
        cells.RemoveRange(column + 1, commas);
    }

    /// <summary>Brings a row that its writer laid out differently into line with the header.</summary>
    protected virtual void Mend(Row row)
    {
    }

    /// <summary>Sets the derived cells. It may set the row's fault, where the row is no reading.</summary>
    protected virtual void Derive(Row row)
    {
    }

    /// <summary>A derived site is no choice, and yields to a column that is called site.</summary>
    protected virtual string TitleOf(Role role) => ColumnName.Derived + (role == Role.Site ? "mast" : Layout.KeyOf(role));

    private Header Enter(Row row)
    {
        if (!ReferenceEquals(row.Header, original))
        {
            indexes.Clear();
            (original, extended) =
                (row.Header, row.Header with { Names = [.. row.Header.Names, .. derived.Select(TitleOf)], Growing = false });
        }

        return original;
    }
}
