using System.Text.RegularExpressions;
using Spectrum3D.Formats.Reading.Cells;

namespace Spectrum3D.Formats.Reading.Columns;

/// <summary>The columns that complete another, as regulators' lists have them. -1 is for one that it lacks.</summary>
/// <param name="Type">Says whether a power is ERP or EIRP, or which band a Wi-Fi channel is in.</param>
internal readonly record struct Companions(int Unit, int Type, int Minutes, int Seconds, int Hemisphere)
{
    public static Companions None { get; } = new(-1, -1, -1, -1, -1);

    public bool Includes(int column) => column == Minutes || column == Seconds || column == Hemisphere;
}

/// <summary>Finds companions by their names: erp beside erp_unit and erp_type, and lat_deg beside lat_min, lat_sec and lat_dir.</summary>
internal sealed partial class CompanionSearch(Header header, IReadOnlyList<Row> firstRows)
{
    private readonly string[] keys = Array.ConvertAll(header.Names, name => Spelling.Key(name));

    public Companions Of(int column, Quantity quantity)
    {
        if (quantity != Quantity.Angle)
        {
            int unit = Find(keys[column], "unit", "units", "uom");
            return new(unit < 0 && IsBareUnit(column + 1, quantity) ? column + 1 : unit, Find(keys[column], "type"), -1, -1, -1);
        }

        // Beside lat_max, lat_min is a minimum.
        string stem = DegreesAtEnd().Replace(keys[column], "");
        int minutes = Find(stem, "max") < 0 ? Find(stem, "m", "min", "mins", "minute", "minutes") : -1;
        int seconds = minutes < 0 ? -1 : Find(stem, "s", "sec", "secs", "second", "seconds");
        return new(-1, -1, minutes, seconds, Find(stem, "dir", "direction", "hem", "hemisphere", "ns", "ew"));
    }

    [GeneratedRegex("(degrees?|degs?|d)$")]
    private static partial Regex DegreesAtEnd();

    private int Find(string stem, params string[] endings) =>
        Array.FindIndex(keys, key => key.StartsWith(stem, StringComparison.Ordinal) && endings.Contains(key[stem.Length..]));

    /// <summary>A column that is just called unit may as well name a device, so its cells must show that it does not.</summary>
    private bool IsBareUnit(int column, Quantity quantity) => column < keys.Length && keys[column] is "unit" or "units" or "uom"
        && firstRows.Any(row => Unit.Find(quantity, row[column]) is not null);
}
