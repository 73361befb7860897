namespace Spectrum3D.Formats.Reading;

/// <summary>WiGLE's CSV, versions 1.4 and 1.6 (api.wigle.net/csvFormat.html), also as Kismet and small wardriving boards write it.</summary>
internal sealed class WigleLog : LogTable
{
    /// <summary>Bluetooth hops over its whole band, of which this is the middle.</summary>
    private const double BluetoothMHz = 2441;

    protected override string LevelColumn => "RSSI";

    protected override string HeightColumn => "AltitudeMeters";

    protected override void Mend(Row row)
    {
        int width = row.Header.Names.Length;
        if (row.Count == width || row.Header.Names is not [_, "SSID", _, "FirstSeen", .., "Type"])
        {
            return;
        }

        // Some writers do not quote a network's name, so that its commas push the time to the right.
        var cells = row.ToStrings().ToList();
        int time = cells.Count < 4 ? -1 : cells.FindIndex(3, cell => cell is [_, _, _, _, '-', ..] && cell.Contains(':', StringComparison.Ordinal));
        if (time > 3)
        {
            cells[1] = string.Join(',', cells.GetRange(1, time - 2));
            cells.RemoveRange(2, time - 3);
        }

        // Kismet has left out RCOIs and MfgrId, under a header that names them.
        if (width == 14 && cells is { Count: 12 } and [.., [>= 'A' and <= 'Z', ..]])
        {
            cells.InsertRange(11, ["", ""]);
        }

        bool unterminated = row.Unterminated;
        row.Clear(row.Number);
        cells.ForEach(cell => row.Add(cell));
        row.Unterminated = unterminated;
    }

    protected override (double? FrequencyMHz, string? Transmitter, string? Site) Identify(Row row)
    {
        string type = ColumnName.Key(Text(row, "Type")).ToUpperInvariant();
        double channel = Whole(row, "Channel"), frequency = Whole(row, "Frequency");
        row.Fault = Number(row, "RSSI") >= 0 ? SkippedRows.NoReading : null;

        // Frequency holds a device class for Bluetooth, a channel's number for a cell, and for Wi-Fi MHz or, from Kismet, kHz.
        return (type switch
        {
            "WIFI" or "" => frequency >= 100_000 ? frequency / 1000 : frequency >= 700 ? frequency : RadioChannels.WifiMHz(channel),
            "BT" or "BLE" => BluetoothMHz,
            _ => RadioChannels.DownlinkMHz(type, frequency > 0 ? frequency : channel > 0 ? channel : double.NaN),
        }, type is "WIFI" or "BT" or "BLE" ? Text(row, "MAC").ToLowerInvariant() : Text(row, "MAC"), type == "LTE" ? SiteOf(Text(row, "MAC")) : null);
    }

    /// <summary>A cell's key is operator_area_identity, and an LTE identity is the eNB's 20 bits and then the cell's 8 (3GPP TS 36.413, 9.2.1.37).</summary>
    private static string? SiteOf(string key) =>
        key.Split('_') is [var network, _, var cell] && int.TryParse(cell, out int identity) && identity is >= 1 << 8 and < (1 << 28) - 1 ? $"{network}-{identity >> 8}" : null;
}
