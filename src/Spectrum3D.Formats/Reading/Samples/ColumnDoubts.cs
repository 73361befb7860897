using Spectrum3D.Formats.Reading.Cells;
using Spectrum3D.Formats.Reading.Columns;

namespace Spectrum3D.Formats.Reading.Samples;

/// <summary>The warnings about a table's columns: what was passed over and might have mattered.</summary>
internal static class ColumnDoubts
{
    public static IEnumerable<string> Of(SampleColumns columns, TableTraits traits, ImportOptions options, List<Row> firstRows)
    {
        var layout = columns.Layout;
        string Unused(Column column, string role, Role key) =>
            $"The column '{Wording.Clip(column.Title)}' was not used. If it is the {role}, "
                + $"say so with -Column @{{ {layout.Choice(key, column)} }}";

        bool flat = columns is { HasPosition: true, Height: null, FloorsGiveHeights: false } && options.Datum != Datum.StreetLevel
            && !traits.IsPhoneLog;
        if (flat && layout.NearMiss(Role.Height) is { } height)
        {
            yield return traits.IsTrack
                ? $"The column '{Wording.Clip(height.Title)}' was not used, so the track is flat. If it is the height, name it like altitude_m."
                : $"{Unused(height, "height", Role.Height)} and its unit with -Unit. Until then the survey is flat.";
        }

        if (!traits.IsTrack && columns.Frequency is null && layout.NearMiss(Role.Frequency) is { } frequency)
        {
            yield return Unused(frequency, "frequency", Role.Frequency) + ".";
        }

        if (columns.OverruledChannels is { } channels)
        {
            yield return $"None of the first channels in '{Wording.Clip(channels.Title)}' is at -FrequencyMHz, "
                + "so all rows were given that frequency. "
                + "Without -FrequencyMHz, each gets its channel's.";
        }

        if (columns is { Level: not null, Transmitter: null } && !layout.IsExported
            && LikelyTransmitter(columns, firstRows) is { } network)
        {
            yield return $"Its rows count as one signal, though '{Wording.Clip(network.Title)}' has several names. "
                + $"If each is a transmitter, say so with -Column @{{ {layout.Choice(Role.Transmitter, network)} }}.";
        }

        Column?[] used =
            [columns.Level, columns.Frequency, columns.Height, columns.Measures.East, columns.Measures.North, columns.Time, columns.Date];
        foreach (var column in used.OfType<Column>().Where(column => column.Name.Unread is not null))
        {
            bool isTime = column.Name.Role is Role.Time or Role.Date;
            if (isTime ? options.TimeZone is null : !column.Chosen)
            {
                yield return $"In the name '{Wording.Clip(column.Title)}', '{Wording.Clip(column.Name.Unread)}' was not understood. "
                    + (isTime ? "If it is a zone, give it with -TimeZone."
                        : $"The column was read as the {Layout.NounOf(column.Name.Role)} all the same.");
            }
        }
    }

    /// <summary>A column that often names the transmitter but may name something else, if it has several values.</summary>
    private static Column? LikelyTransmitter(SampleColumns columns, List<Row> rows)
    {
        var header = columns.Layout.Header;
        int at = header.IndexOfAny(
            "ssid", "essid", "networkname", "apname", "ap", "cellname", "cell", "callsign", "address", "addr", "uuid", "anchor",
            "deveui", "devaddr");
        bool several = at >= 0 && at != columns.Receiver?.Index
            && rows.Select(row => row[at].ToString()).Where(name => name.Length > 0).Distinct().Count() > 1;
        return several ? new Column(at, header.Names[at], new ColumnName(Role.Transmitter)) : null;
    }
}
