using System.Globalization;
using Spectrum3D.Formats.Reading.Columns;
using Spectrum3D.Formats.Reading.Tables;
using Members = System.Collections.Generic.List<System.Collections.Generic.KeyValuePair<string, object?>>;

namespace Spectrum3D.Formats.Reading.Logs;

/// <summary>
/// The uplinks of The Things Network (2 and 3) and ChirpStack, each with the gateways that heard it. A path's loss is the same both ways,
/// so a node that moves is read as the receiver, and each gateway as a transmitter. One that states no position is itself the
/// transmitter.
/// </summary>
internal sealed class LoRaWanLog(bool nodeMoves) : LogTable
{
    /// <summary>So many readings with no position in their payloads show that the node has no GPS.</summary>
    private const int Lookahead = 1000;

    private static readonly string[] GatewayLists = ["rx_metadata", "rxInfo", "gateways"],
        Marks = ["\"rx_metadata\"", "\"rxInfo\"", "\"gtw_id\""];

    private static readonly string[] Names =
        ["time", "frequency_mhz", "rss_dbm", "snr", "DeviceId", "GatewayId", "NodeLatitude", "NodeLongitude", "NodeAltitude",
            "GatewayLatitude", "GatewayLongitude"];

    public static LogFormat Format { get; } = new(Starts, Read);

    public override bool IsPhoneLog => nodeMoves;

    protected override ColumnChoice[] Choices =>
    [
        new(Role.Transmitter, nodeMoves ? "GatewayId" : "DeviceId"),
        new(Role.Receiver, nodeMoves ? "DeviceId" : "GatewayId"),
        new(Role.Latitude, nodeMoves ? "NodeLatitude" : "GatewayLatitude"),
        new(Role.Longitude, nodeMoves ? "NodeLongitude" : "GatewayLongitude"),
        new(Role.Height, "NodeAltitude"),
    ];

    private static bool Starts(LogFile file) => !file.Top.IsEmpty && JsonTokens.Starts(file.Text)
        && Array.Exists(Marks, mark => file.Text.Ahead(1 << 16).Contains(mark, StringComparison.Ordinal));

    private static void Read(LogFile file)
    {
        file.Table = new ListedTable("uplink", Names, Receptions(file));
        int latitude = Array.IndexOf(Names, "NodeLatitude");
        bool nodeMoves = file.Options.PositionIsGiven || file.Preview(Lookahead).Any(row => !row[latitude].IsEmpty);
        if (!nodeMoves)
        {
            file.Work.Warn("Its payloads hold no latitude and longitude, so the gateways were read as fixed receivers of each node. "
                + "For a node that moved, give its positions with -Track.");
        }

        file.ReadRows(new LoRaWanLog(nodeMoves));
    }

    private static IEnumerable<ListedRow> Receptions(LogFile file)
    {
        using var json = new JsonTable(file.Text, file.Options.Limits, unwraps: false);
        for (long number = 0; json.ReadRecord(out object? record, out string? fault);)
        {
            if (fault is not null)
            {
                yield return new(++number, [], fault);
            }

            foreach (object? uplink in Uplinks(record))
            {
                number++;
                foreach (object? gateway in Find(uplink, GatewayLists) as List<object?> ?? [])
                {
                    yield return new(number, Cells(uplink, gateway));
                }
            }
        }
    }

    /// <summary>The record itself, or those in a list that it wraps.</summary>
    private static IEnumerable<object?> Uplinks(object? record) => Find(record, GatewayLists) is not null
        ? [record]
        : Objects(record).SelectMany(members => members).Select(member => member.Value).OfType<List<object?>>()
            .SelectMany(list => list).SelectMany(Uplinks);

    private static object?[] Cells(object? uplink, object? gateway)
    {
        // The registry's position for a node, which an uplink may carry too, is not where the node was.
        object? payload = Find(uplink, "decoded_payload", "payload_fields", "object");
        var fix = Objects(payload)
            .FirstOrDefault(members => Of(members, Role.Latitude) is not null && Of(members, Role.Longitude) is not null);
        object? written = Find(Find(uplink, "settings", "txInfo", "metadata") ?? uplink, "frequency") ?? Find(uplink, "frequency");
        string? text = Convert.ToString(written, CultureInfo.InvariantCulture);
        double? frequency = double.TryParse(text, CultureInfo.InvariantCulture, out double number) ? number : null;
        return
        [
            Find(uplink, "received_at", "publishedAt") ?? JsonTable.Member(Find(uplink, "metadata"), "time") ?? Find(uplink, "time")
                ?? Find(gateway, "time"),
            frequency > 1e5 ? frequency / 1e6 : frequency,
            Find(gateway, "rssi", "channel_rssi"),
            Find(gateway, "snr", "loRaSNR"),
            Find(uplink, "device_id", "dev_id", "deviceName", "devEui"),
            Find(gateway, "forwarder_gateway_id", "gateway_id", "gtw_id", "gatewayId"),
            Of(fix, Role.Latitude),
            Of(fix, Role.Longitude),
            Of(fix, Role.Height),
            Find(gateway, "latitude"),
            Find(gateway, "longitude"),
        ];
    }

    /// <summary>A decoder names its members as it likes, so they are read as columns are.</summary>
    private static object? Of(Members? members, Role role) => members?
        .Find(member => member.Value is double or long or string
            && ColumnName.Parse(member.Key, Vocabulary.Samples) is { Doubtful: false } name && name.Role == role).Value;

    /// <summary>The member that has the first of these names, at any depth outside lists.</summary>
    private static object? Find(object? value, params string[] names) =>
        names.SelectMany(name => Objects(value).Select(members => JsonTable.Member(members, name)))
            .FirstOrDefault(found => found is not (null or ""));

    private static IEnumerable<Members> Objects(object? value) =>
        value is Members members ? members.SelectMany(member => Objects(member.Value)).Prepend(members) : [];
}
