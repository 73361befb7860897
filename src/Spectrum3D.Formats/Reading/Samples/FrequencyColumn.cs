using Spectrum3D.Formats.Reading.Cells;
using Spectrum3D.Formats.Reading.Columns;

namespace Spectrum3D.Formats.Reading.Samples;

/// <summary>Finds the column that gives each row's frequency, which may hold channels' numbers.</summary>
internal static class FrequencyColumn
{
    /// <summary>A band's round name, such as 1800 or 2400, is within this share of its channels.</summary>
    private const double BandShare = 0.15;

    /// <param name="overruled">A column of channels that is not used, because -FrequencyMHz names their band and none of them.</param>
    public static Column? Find(
        Layout layout, Measures measures, ImportOptions options, IReadOnlyList<Row> firstRows, out Column? overruled)
    {
        overruled = null;
        var column = layout.Find(Role.Frequency);
        int wifiAt = WifiChannelsAt(layout.Header);
        if (wifiAt >= 0 && (column is null || (column.Index == wifiAt && column.Name.Unit is null)))
        {
            var name = new ColumnName(Role.Frequency) { Unit = Unit.WifiChannel };
            column = new Column(wifiAt, layout.Header.Names[wifiAt], name, Chosen: column is not null)
            {
                Companions = Companions.None with { Type = layout.Header.IndexOf("band") },
            };
        }

        if (column is not { Chosen: false, Name.Unit.ChannelPlan: not null })
        {
            return column;
        }

        var unit = column.Name.Unit;
        double[] known = [.. firstRows
            .Select(row => measures.ReadFrequency(row, column, [], ref unit, out double mhz) == Cell.Value ? mhz : double.NaN)
            .Where(double.IsFinite)];
        if (known.Length > 0 && options is { FrequenciesMHz: [var given], BandwidthMHz: null }
            && Array.TrueForAll(known, frequency => Math.Abs((frequency / given) - 1) is > FrequencyFilter.SameFrequency and < BandShare))
        {
            overruled = column;
        }

        return known.Length == 0 || overruled is not null ? null : column;
    }

    /// <summary>A bare "channel" is Wi-Fi's in a table that names networks.</summary>
    private static int WifiChannelsAt(Header header)
    {
        int at = header.IndexOfAny("channel", "chan", "ch", "primarychannel");
        return at >= 0 && header.IndexOfAny("bssid", "ssid", "essid") >= 0 ? at : -1;
    }
}
