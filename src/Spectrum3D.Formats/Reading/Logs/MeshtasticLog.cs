using Spectrum3D.Engine.Geometry;
using Spectrum3D.Formats.Reading.Cells;

namespace Spectrum3D.Formats.Reading.Logs;

/// <summary>
/// Meshtastic's rangetest.csv, from its firmware or its apps. Either end may be the one that moves. A path's loss is the same both ways,
/// so the readings are put at the moving end, and the fixed one is the transmitter.
/// </summary>
internal sealed class MeshtasticLog(LogFile file) : LogTable(Role.Transmitter)
{
    /// <summary>The transmitter's name where it is the node that wrote the log, which does not name itself.</summary>
    private const string LoggingNode = "logging node";

    /// <summary>A node whose fixes stay within this of their middle stands still.</summary>
    private const double StillM = 50;

    private const int Lookahead = 100_000;

    private readonly Dictionary<(string Sender, bool IsTest), double> hopLimits = [];
    private bool senderMoves, hasRssi;

    public static LogFormat Format { get; } = new(
        file => file.HasColumns("from", "sender lat", "sender long", "rx lat", "rx long", "rx snr"),
            file => file.ReadRows(new MeshtasticLog(file)));

    protected override ColumnChoice[] Choices => senderMoves
        ? [Level, new(Role.Latitude, "sender lat"), new(Role.Longitude, "sender long"), new(Role.Receiver, "from")]
        : [Level, new(Role.Latitude, "rx lat"), new(Role.Longitude, "rx long"), new(Role.Name, "sender name")];

    private ColumnChoice Level => new(Role.Level, hasRssi ? "rx rssi" : "rx snr");

    public override IEnumerable<Row> Regroup(IEnumerable<Row> rows)
    {
        var first = file.Preview(Lookahead).Where(row => row.Fault is null).ToList();
        hasRssi = first.Exists(row => Number(row, "rx rssi") < 0);
        foreach (var packets in first.GroupBy(KindOf))
        {
            hopLimits[packets.Key] = packets.Max(row => Number(row, "hop limit"));
        }

        bool placed = file.Options.PositionIsGiven || file.Options.Chooses(Role.Latitude);
        senderMoves = !placed && !Moves(first, "rx") && first.GroupBy(row => Text(row, "from")).Any(packets => Moves(packets, "sender"));
        if (senderMoves)
        {
            file.Work.Warn("The sender moves and the receiver does not, so the readings were put at the sender, "
                + $"and the transmitter is the '{LoggingNode}'.");
        }

        return rows;
    }

    protected override void Derive(Row row)
    {
        // Each relay lowers the hop limit, and the level is then the last relay's.
        bool relayed = Number(row, "hop limit") < hopLimits.GetValueOrDefault(KindOf(row), double.NaN)
            || Spelling.Same(Text(row, "via mqtt"), "true");
        row.Fault = relayed ? "relayed by another node" : null;
        Set(row, Role.Transmitter, senderMoves ? LoggingNode : Text(row, "from"));
    }

    /// <summary>A node sends the range test's packets with a hop limit of their own.</summary>
    private (string, bool) KindOf(Row row) => (Text(row, "from"), Text(row, "payload").StartsWith("seq ", StringComparison.Ordinal));

    private bool Moves(IEnumerable<Row> rows, string end)
    {
        var fixes = rows.Select(row => new GeoPoint(Number(row, $"{end} lat"), Number(row, $"{end} long")))
            .Where(fix => Math.Abs(fix.Latitude) <= 90 && Math.Abs(fix.Longitude) <= 180 && fix != new GeoPoint(0, 0)).ToList();
        if (fixes.Count == 0)
        {
            return false;
        }

        // A few wild fixes are no journey.
        var frame = new LocalFrame(fixes.OrderBy(fix => fix.Latitude).ElementAt(fixes.Count / 2));
        return 10 * fixes.Select(frame.ToLocal).Count(place => double.Hypot(place.X, place.Y) > StillM) > fixes.Count;
    }
}
