using Spectrum3D.Engine;
using Spectrum3D.Formats.Reading.Cells;

namespace Spectrum3D.Formats.Reading.Columns;

internal enum Cell
{
    Value,
    Blank,
    Unreadable,
    UnknownUnit,
}

/// <summary>Reads the position, height and frequency of rows that share a layout, in degrees, metres and MHz.</summary>
internal sealed class Measures
{
    private readonly Layout layout;
    private readonly NumberReader numbers;
    private readonly Column? northSouth, eastWest;

    /// <param name="epsg">The positions' coordinate system, if it is known.</param>
    public Measures(Layout layout, NumberReader numbers, int? epsg, IReadOnlyList<Row> firstRows)
    {
        (this.layout, this.numbers) = (layout, numbers);
        var (longitude, latitude) = (layout.Find(Role.Longitude), layout.Find(Role.Latitude));
        bool hasDegrees = longitude is not null && latitude is not null;
        if (!hasDegrees || layout.IsEmpty(latitude!))
        {
            (East, North) = (layout.Find(Role.X), layout.Find(Role.Y));
        }

        if (hasDegrees && (East is null || North is null || layout.IsEmpty(East)))
        {
            (East, North, Geographic) = (longitude, latitude, true);
            (northSouth, eastWest) = (layout.Find(Role.NorthSouth), layout.Find(Role.EastWest));
        }

        if (East is null || North is null)
        {
            (East, North) = (null, null);
            return;
        }

        // GeoJSON should hold degrees, but is written in projected or local metres too.
        bool retype = Geographic
            ? East.Title == ColumnName.PointX && (epsg is null ? MostlyBeyondDegrees(firstRows) : epsg != 4326)
            : epsg == 4326;
        if (retype)
        {
            Geographic = !Geographic;
            East = East with { Name = new ColumnName(Geographic ? Role.Longitude : Role.X) };
            North = North with { Name = new ColumnName(Geographic ? Role.Latitude : Role.Y) };
        }
    }

    /// <summary>X or the longitude; null, as is <see cref="North"/>, unless there are both.</summary>
    public Column? East { get; }

    public Column? North { get; }

    public bool Geographic { get; }

    /// <summary>The column of the last cell that could not be read.</summary>
    public Column? Faulty { get; private set; }

    /// <summary>Whether it is a quantity that can pass a thousand, so that a separator may be grouping its digits.</summary>
    public static bool MayGroup(Column column, bool isPower = false) =>
        column.Name.Quantity is Quantity.Length or Quantity.Frequency || isPower;

    /// <summary>The number in the cell, with the unit that the cell or else the column gives.</summary>
    public Cell Read(Row row, Column column, out double value, out Unit? unit, bool isPower = false)
    {
        unit = column.Name.Unit;
        if (!numbers.TryRead(row, column.Index, MayGroup(column, isPower), out value, out string? written))
        {
            Faulty = column;
            return NumberReader.IsBlank(row[column.Index]) ? Cell.Blank : Cell.Unreadable;
        }

        written ??= row[column.Companions.Unit] is { IsEmpty: false } beside && !NumberReader.IsBlank(beside) ? beside.ToString() : null;
        if (written is not null && (unit = Unit.Find(column.Name.Quantity, written)) is null)
        {
            Faulty = column;
            return Cell.UnknownUnit;
        }

        return Cell.Value;
    }

    public Cell ReadLength(Row row, Column column, out double metres)
    {
        var cell = Read(row, column, out metres, out var unit);
        metres = unit is null ? metres : unit.ToBase(metres);
        return cell;
    }

    /// <summary>A longitude comes between -180 and 180 if it was between -180 and 360. Nothing is checked for range.</summary>
    public Cell ReadPosition(Row row, out double east, out double north)
    {
        north = 0;
        var cell = Geographic ? ReadDegrees(row, East!, eastWest, out east) : ReadLength(row, East!, out east);
        east -= Geographic && east is > 180 and <= 360 ? 360 : 0;
        return cell != Cell.Value
            ? cell
            : Geographic ? ReadDegrees(row, North!, northSouth, out north) : ReadLength(row, North!, out north);
    }

    /// <param name="wantedMHz">Frequencies that the operator asked for, which may settle the unit.</param>
    public Cell ReadFrequency(Row row, Column column, double[] wantedMHz, ref Unit? settled, out double frequencyMHz)
    {
        var cell = Read(row, column, out frequencyMHz, out var unit);
        if (cell == Cell.Value && frequencyMHz <= 0 && unit?.ChannelPlan is null)
        {
            return Cell.Blank;
        }

        if (cell == Cell.Value && ReferenceEquals(unit, Unit.WifiChannel) && row[column.Companions.Type] is ['6', ..])
        {
            frequencyMHz = RadioChannels.Wifi6GHzMHz(frequencyMHz) ?? double.NaN;
            return double.IsNaN(frequencyMHz) ? Cell.Blank : cell;
        }

        frequencyMHz = cell == Cell.Value
            ? (unit ?? (settled ??= GuessUnit(column, frequencyMHz, wantedMHz))).ToBase(frequencyMHz)
            : double.NaN;
        return cell == Cell.Value && double.IsNaN(frequencyMHz) ? Cell.Blank : cell;
    }

    /// <summary>Why the last cell could not be read, in words that do not vary from row to row.</summary>
    public string Reason(Cell cell) => cell switch
    {
        Cell.Blank => $"no value in '{Wording.Clip(Faulty!.Title)}'",
        Cell.UnknownUnit => $"an unknown unit in '{Wording.Clip(Faulty!.Title)}'",
        _ => $"no number in '{Wording.Clip(Faulty!.Title)}'",
    };

    /// <summary>A bare number is taken for Hz or MHz only where any other unit would put it outside what surveys measure.</summary>
    private Unit GuessUnit(Column column, double value, double[] wantedMHz)
    {
        const double HighestWifiChannel = 233;
        SpectrumException Ambiguous(string choices, string example) => new(
            "AmbiguousUnit",
            $"The frequency {Wording.Number(value)} in '{Wording.Clip(column.Title)}' has no unit, "
                + $"and could be {choices}.{layout.UnitHint(column, example)}");

        string title = Spelling.Key(column.Title);
        bool cellular = title.Contains("arfcn", StringComparison.Ordinal);
        bool mayBeWifi = double.IsInteger(value) && value <= HighestWifiChannel && !wantedMHz.Contains(value);
        if (cellular || (title is "channel" or "chan" or "ch" && mayBeWifi))
        {
            string plans = string.Join(", ", Unit.All.Where(unit => unit.ChannelPlan is not null).Select(unit => unit.Name));
            throw Ambiguous($"a channel's number: {plans}", cellular ? "EARFCN" : Unit.WifiChannel.Name);
        }

        bool Near(Unit unit) => Array.Exists(wantedMHz, wanted => Math.Abs(unit.ToBase(value) - wanted) < wanted / 2);
        return Array.Find([Unit.MHz, Unit.Hz, Unit.KHz, Unit.GHz], Near) ?? value switch
        {
            >= 1e7 => Unit.Hz,
            >= 1e5 => throw Ambiguous("Hz or kHz", "kHz"),
            >= 30 => Unit.MHz,
            _ => throw Ambiguous("MHz or GHz", "MHz"),
        };
    }

    /// <summary>Degrees, minutes and seconds in columns of their own, as one text. Degrees that have a fraction need no more.</summary>
    private string WithMinutes(Row row, Column column)
    {
        string Part(int index) => numbers.TryRead(row, index, mayGroup: false, out double part, out _) ? Wording.Number(Math.Abs(part))
            : NumberReader.IsBlank(row[index]) ? ""
            : "unreadable";
        var (minutes, seconds) = (Part(column.Companions.Minutes), Part(column.Companions.Seconds));
        bool whole = numbers.TryRead(row, column.Index, mayGroup: false, out double degrees, out _) && double.IsInteger(degrees);
        string sign = row[column.Index] is ['-' or '−', ..] || (column.Name.Negated && column.Companions.Hemisphere < 0) ? "-" : "";
        return whole && minutes.Length > 0
            ? $"{sign}{Wording.Number(Math.Abs(degrees))} {minutes} {seconds}"
            : row[column.Index].ToString();
    }

    private Cell ReadDegrees(Row row, Column column, Column? hemisphere, out double degrees)
    {
        bool latitude = column.Name.Role == Role.Latitude, parted = column.Companions.Minutes >= 0;
        var side = row[column.Companions.Hemisphere >= 0 ? column.Companions.Hemisphere : hemisphere?.Index ?? -1];
        if ((parted || !side.IsEmpty) && !NumberReader.IsBlank(row[column.Index]))
        {
            Faulty = column;
            string text = $"{(parted ? WithMinutes(row, column) : row[column.Index])} {(side.IsEmpty ? "" : side[..1])}";
            return Degrees.TryRead(text, latitude, out degrees) ? Cell.Value : Cell.Unreadable;
        }

        var cell = Read(row, column, out degrees, out var unit);
        if (cell == Cell.Value)
        {
            degrees = unit is null ? degrees : unit.ToBase(degrees);
            degrees = column.Name.Negated && degrees > 0 ? -degrees : degrees;
            return cell;
        }

        return cell != Cell.Blank && Degrees.TryRead(row[column.Index], latitude, out degrees) ? Cell.Value : cell;
    }

    private bool MostlyBeyondDegrees(IReadOnlyList<Row> rows) =>
        2 * rows.Count(row => ReadPosition(row, out double east, out double north) == Cell.Value && (Math.Abs(east) > 180 || Math.Abs(north) > 90)) > rows.Count;
}
