using Spectrum3D.Formats.Reading.Cells;

namespace Spectrum3D.Formats.Reading.Logs;

/// <summary>
/// WiGLE's CSV, versions 1.4 and 1.6 (api.wigle.net/csvFormat.html), also as Kismet and small wardriving boards write it.
/// </summary>
internal sealed class WigleLog(ImportOptions options) : LogTable(Role.Frequency, Role.Transmitter, Role.Site)
{
    /// <summary>Bluetooth hops over its whole band, of which this is the middle.</summary>
    private const double BluetoothMHz = 2441;

    public static LogFormat Format { get; } = new(
        file => file.HasColumns("MAC", "FirstSeen", "RSSI", "CurrentLatitude"), file => file.ReadRows(new WigleLog(file.Options)));

    public override bool TimesAreUtc => true;

    /// <summary>WiGLE's server gives no channels, so Wi-Fi rows with none get the operator's frequency, if it is Wi-Fi's.</summary>
    private double? GivenWifiMHz => options.FrequenciesMHz is [var given] && RadioChannels.IsWifi(given) ? given : null;

    protected override ColumnChoice[] Choices => [new(Role.Level, "RSSI"), new(Role.Height, "AltitudeMeters")];

    protected override string ChannelColumn => "Channel";

    protected override void Mend(Row row)
    {
        int width = row.Header.Names.Length;
        if (row.Count == width || row.Header.Names is not [_, "SSID", _, "FirstSeen", .., "Type"])
        {
            return;
        }

        // Some writers do not quote a network's name, so that its commas push the time to the right.
        var cells = row.ToStrings().ToList();
        int time = cells.Count < 4
            ? -1
            : cells.FindIndex(3, cell => cell is [_, _, _, _, '-', ..] && cell.Contains(':', StringComparison.Ordinal));
        if (time > 3)
        {
            Rejoin(cells, 1, time - 3);
        }

        // Kismet has left out RCOIs and MfgrId, under a header that names them.
        if (width == 14 && cells is { Count: 12 } and [.., [>= 'A' and <= 'Z', ..]])
        {
            cells.InsertRange(11, ["", ""]);
        }

        Replace(row, cells);
    }

    protected override void Derive(Row row)
    {
        string type = Spelling.Key(Text(row, "Type")).ToUpperInvariant(), key = Text(row, "MAC");
        double channel = Whole(row, "Channel"), frequency = Whole(row, "Frequency");
        row.Fault = Number(row, "RSSI") >= -1 ? SkippedRows.NoReading : null;

        // Frequency holds a device class for Bluetooth, a channel's number for a cell, and for Wi-Fi MHz or, from Kismet, kHz.
        Set(row, Role.Frequency, type switch
        {
            "WIFI" or "" => frequency >= 100_000
                ? frequency / 1000
                : frequency >= 700 ? frequency : RadioChannels.WifiMHz(channel) ?? GivenWifiMHz,
            "BT" or "BLE" => BluetoothMHz,
            _ => RadioChannels.DownlinkMHz(
                type, frequency > 0 ? frequency : channel > 0 ? channel : double.NaN, RadioChannels.UsesPcs(key)),
        });
        Set(row, Role.Transmitter, type is "WIFI" or "BT" or "BLE" ? key.ToLowerInvariant() : key);

        // A cell's key is operator_area_identity.
        Set(row, Role.Site, type == "LTE" && key.Split('_') is [var network, _, var cell] && long.TryParse(cell, out long identity)
            ? RadioChannels.LteSite(network, identity)
            : null);
    }
}
