using Microsoft.Data.Sqlite;
using Spectrum3D.Engine;
using Spectrum3D.Formats.Reading;
using Spectrum3D.Formats.Reading.Importing;

namespace Spectrum3D.Tests.Reading;

/// <summary>Each logger's other forms, beside the files in tests/data/logs.</summary>
public class LoggerTests
{
    public const string ThingsStack = """
        {"result":{"end_device_ids":{"device_id":"n1"},"received_at":"2025-03-01T10:00:00.123456789Z","uplink_message":{"rx_metadata":[{"gateway_ids":{"gateway_id":"a"},"rssi":-100,"location":{"latitude":50,"longitude":5}},{"gateway_ids":{"gateway_id":"packetbroker"},"packet_broker":{"forwarder_gateway_id":"b"},"rssi":-110,"location":{"latitude":51,"longitude":5}}],"decoded_payload":{"lat":10,"lng":20},"settings":{"frequency":"868100000"},"locations":{"user":{"latitude":1,"longitude":1}}}}}
        {"result":{"end_device_ids":{"device_id":"n1"},"uplink_message":{"rx_metadata":[{"gateway_ids":{"gateway_id":"a"},"rssi":-90}],"settings":{"frequency":"868100000"}}}}

        """;

    public const string Meshtastic = """
        "date","time","from","sender name","sender lat","sender long","rx lat","rx long","rx elevation","rx snr","distance","hop limit","payload"
        2025-03-01,10:00:00,7,car,10.001,20,10,20.0001,120,5,1,3,"seq 1"
        2025-03-01,10:00:30,7,car,10.002,20,10,20,120,2,1,3,"seq 2"
        2025-03-01,10:01:00,7,car,10.003,20,10,20,120,9,1,2,"seq 3"
        2025-03-01,10:01:30,7,car,10.004,20,10,20,120,-4,1,3,"seq 4"

        """;

    public const string Neighbours = """
        deviceTime,latitude,longitude,altitude,missionId,recordNumber,mcc,mnc,tac,eci,earfcn,pci,rsrp,signalStrength
        2025-03-01T10:00:00Z,10,20,150,m,1,262,2,5,,1300,22,-97,-60
        2025-03-01T10:00:00Z,10,20,150,m,2,262,2,5,2147483647,6300,22,-98,-60
        2025-03-01T10:00:10Z,10,20,150,m,3,262,2,5,2201,1300,22,-90,-60
        2025-03-01T10:00:20Z,10,20,150,m,4,262,2,5,9901,1300,22,-91,-60
        2025-03-01T10:00:30Z,10,20,150,m,5,262,2,5,,1300,22,-92,-60
        2025-03-01T10:00:30Z,10,20,150,m,6,262,2,5,,1300,23,2147483647,-60

        """;

    public const string Netsh = """
        SSID 1 : Büro: 2. Stock
            Netzwerktyp             : Infrastruktur
            BSSID 1                 : 02:00:00:00:00:0A
                 Signal             : 80%
                 Bereich            : 6 GHz
                 Kanal              : 5
                 Kanalauslastung    : 20 (7 %)
            BSSID 2                 : 02:00:00:00:00:0b
                 Signal             : 30 %
                 Kanal              : 36
        SSID 2 :
            BSSID 1                 : 02:00:00:00:00:0c
                 Signal             : 100%
                 Kanal              : 1

        """;

    public const string GpsXml = """
        <!DOCTYPE gps-run SYSTEM "kismet-gps-2.9.1.dtd"><gps-run gps-version="5">
        <gps-point bssid="GP:SD:TR:AC:KL:OG" time-sec="1740823200" time-usec="0" lat="10" lon="20" fix="3"/>
        <gps-point bssid="02:00:00:00:00:01" source="02:00:00:00:00:0A" time-sec="1740823200" time-usec="500000" lat="10" lon="20" fix="3" signal_dbm="-82"/>
        <gps-point bssid="02:00:00:00:00:01" sour
        """;

    public const string Dab = "Time (UTC);Channel;Frequency [kHz];UEID;SNR [dB];Main;Sub;Level [dB];Power [kW];Latitude (RX);Longitude (RX)\n"
        + "2025-03-01 10:00:00;12C;227360;E1;15;1;1;0.0;1;10;20\n2025-03-01 10:00:00;12C;227360;E1;15;1;2;0.0;1;10;20\n2025-03-01 10:00:09;12C;227360;E1;9;;;;;10;20\n";

    [Fact]
    public void An_uplink_gives_a_sample_for_each_gateway_at_the_nodes_own_position()
    {
        var import = Imported.From(ThingsStack, new());
        Assert.Equal([("a", -100, 10, 868.1), ("b", -110, 10, 868.1)], Summary(import));
        Assert.Equal("2025-03-01 10:00:00", import.Times[0]);
        import.Warned("no GPS fix (uplink 2)");

        const string ChirpStack = """
            {"events":[{"time":"2025-03-01T10:00:00Z","deviceInfo":{"deviceName":"n"},"rxInfo":[{"gatewayId":"c","rssi":-80}],
            "txInfo":{"frequency":867500000},"object":{"gpsLocation":{"1":{"latitude":10,"longitude":20}}}}]}
            """;
        Assert.Equal([("c", -80, 10, 867.5)], Summary(Imported.From(ChirpStack, new())));
    }

    [Fact]
    public void A_node_with_no_GPS_is_the_transmitter_that_the_gateways_hear()
    {
        var import = Imported.From(ThingsStack.Replace("\"lat\":10,", "", StringComparison.Ordinal), new());
        Assert.Equal([("n1", -100, 50, 868.1), ("n1", -110, 51, 868.1)], Summary(import));
        import.Warned("fixed receivers");
    }

    [Fact]
    public void Meshtastic_is_read_at_the_end_that_moves_and_without_relayed_packets()
    {
        var import = Imported.From(Meshtastic);
        Assert.Equal([("logging node", 5, 10.001, 100), ("logging node", 2, 10.002, 100), ("logging node", -4, 10.004, 100)], Summary(import));
        import.Warned("The sender moves");
        import.Warned("relayed by another node (line 4)");
    }

    [Fact]
    public void A_neighbour_is_the_cell_that_has_its_code_on_its_channel()
    {
        var import = Imported.From(Neighbours, new());
        Assert.Equal(["2201", "pci 22", "2201", "9901", "9901"], import.Samples.Select(sample => sample.Transmitter));
        Assert.Equal(("2622-8", 806, 1.5), (import.Samples[0].Labels!.Site, import.Samples[1].FrequencyMHz, import.Heights[0]));
        import.Warned("no reading");
    }

    [Theory]
    [InlineData("mcc,mnc,lac,cell_id,psc,asu,dbm,measured_at,net_type,rsrp,rssi", "262,2,5,77,,9,-95,2025-03-01T10:00:00Z,GSM,,-51", "5-77", double.NaN)]
    [InlineData("deviceTime,missionId,recordNumber,mcc,lac,ci,arfcn,bsic,signalStrength", "2025-03-01T10:00:00Z,m,1,310,5,77,661,9,-95", "5-77", 1960)]
    [InlineData("deviceTime,missionId,recordNumber,lac,cid,uarfcn,psc,rscp,signalStrength", "2025-03-01T10:00:00Z,m,1,5,770001,10712,9,-95,-60", "770001", 2142.4)]
    [InlineData("deviceTime,missionId,recordNumber,nci,narfcn,pci,ssRsrp,csiRsrp", "2025-03-01T10:00:00Z,m,1,7,640000,9,-95,-60", "7", 3600)]
    [InlineData("deviceTime,missionId,recordNumber,bssid,channel,frequencyMhz,signalStrength", "2025-03-01T10:00:00Z,m,1,a,5,5975,-95", "a", 5975)]
    [InlineData("PCI,EARFCN,RSRP,RSSI,note", "9,0,-95,-60", "9", 2110)]
    [InlineData("enb,cell_id,tech,arfcn,rsrp", "300,2,LTE-A,6300,-95", "300-2", 806)]
    [InlineData("bssid,channel,band,rssi", "a,5,6 GHz,-95", "a", 5975)]
    [InlineData("mcc,lac,cid,arfcn,rxlev", "262,5,77,661,-95", "5-77", 1835)]
    [InlineData("mac,ssid,channel,rssi", "a,net,36,-95", "a", 5180)]
    [InlineData("frame.time_epoch,wlan.ta,wlan_radio.signal_dbm,wlan_radio.frequency", "1740823200.5,a,-95,2437", "a", 2437)]
    [InlineData("cell_id,rss,freq", "17,-95,868", null, 868)]
    [InlineData("sensor_mac,rss,freq", "a,-95,868", null, 868)]
    public void A_table_gives_its_transmitter_and_the_frequency_of_its_channel(string header, string cells, string? transmitter, double frequencyMHz) =>
        Assert.Equal([(transmitter, -95, 10, frequencyMHz)], Summary(Imported.From($"lat,lon,{header}\n10,20,{cells}\n", new())));

    [Fact]
    public void A_bare_cell_id_names_transmitters_if_it_recurs_along_the_route()
    {
        static Imported Route(int cells) => Imported.From("lat,lon,CellID,signal_dbm\n" + string.Concat(Enumerable.Range(10, 40).Select(i => $"10.0{i},20,{i % cells},-70\n")));
        Assert.Equal(["0", "1"], Route(2).Samples.Select(sample => sample.Transmitter).Distinct());
        Assert.Null(Route(40).Samples[0].Transmitter);
    }

    [Fact]
    public void Names_with_spaces_in_them_are_not_split_where_tabs_part_the_columns() =>
        Assert.Equal([5, 2, -4], Imported.From(Meshtastic.Replace("\"", "", StringComparison.Ordinal).Replace(',', '\t')).Levels);

    [Fact]
    public void A_scanner_on_a_drone_keeps_its_heights() => Assert.Equal([0, 60], Imported.From("lat,lon,alt,pci,rsrp\n10,20,0,1,-90\n10,20,60,2,-80\n").Heights);

    [Fact]
    public void FrequencyMHz_selects_a_channel_or_names_their_band()
    {
        const string Text = "x,y,bssid,channel,rssi\n1,2,a,1,-50\n1,2,b,6,-60\n";
        var (selected, labelled) = (Imported.From(Text, new() { FrequenciesMHz = [2437] }), Imported.From(Text, new() { FrequenciesMHz = [2400] }));
        Assert.Equal((-60, "6"), (Assert.Single(selected.Levels), selected.Other(0, "channel")));
        selected.Warned("kept 1 of 2 rows");
        Assert.Equal([2400, 2400], labelled.Samples.Select(sample => sample.FrequencyMHz));
        labelled.Warned("all rows were given that frequency");
        Assert.Equal(100, Imported.From("x,y,rssi,freq\n1,2,-50,-1\n").Samples[0].FrequencyMHz);
    }

    [Fact]
    public void Netsh_is_read_in_any_language()
    {
        var import = Imported.From(Netsh, new() { Position = new(10, 20) });
        Assert.Equal([("02:00:00:00:00:0a", -60, 10, 5975), ("02:00:00:00:00:0b", -85, 10, 5180), ("02:00:00:00:00:0c", -50, 10, 2412)], Summary(import));
        Assert.Equal(["Büro: 2. Stock", "Büro: 2. Stock", null], import.Samples.Select(sample => sample.Labels!.Name));
    }

    [Fact]
    public void Airodump_may_have_commas_in_a_name_and_no_GPS()
    {
        const string Log = "LocalTime, GPSTime, ESSID, BSSID, Power, Security, Latitude, Longitude, Latitude Error, Longitude Error, Type\n"
            + "2025-03-01 12:00:00,1900-01-00 00:00:00,a,b,02:00:00:00:00:01,-82, WPA2 ,0,0,0,0,AP\n";
        var import = Imported.From(Log, Imported.At100 with { Position = new(10, 20), TimeZone = TimeZoneInfo.FindSystemTimeZoneById("Europe/Berlin") });
        Assert.Equal(("a,b", -82, "2025-03-01 11:00:00"), (import.Samples[0].Labels!.Name, import.Levels[0], import.Times[0]));
    }

    [Fact]
    public void A_gpsxml_gives_the_sender_and_may_be_unfinished()
    {
        var import = Imported.From(GpsXml);
        Assert.Equal([("02:00:00:00:00:0a", -82, 10, 100)], Summary(import));
        Assert.Equal(500, new DateTime(import.Samples[0].UtcTicks).Millisecond);
        import.Warned("middle of its XML");
    }

    [Fact]
    public void An_old_Kismet_database_has_scaled_coordinates_and_names_its_networks()
    {
        var import = FromDatabase("""
            CREATE TABLE KISMET (db_version INT); INSERT INTO KISMET VALUES (4);
            CREATE TABLE devices (devmac TEXT, device BLOB);
            INSERT INTO devices VALUES ('0A', CAST('{"kismet.device.base.name":"net"}' AS BLOB)), ('0B', x'00ff');
            CREATE TABLE packets (ts_sec INT, ts_usec INT, sourcemac TEXT, frequency REAL, lat INT, lon INT, signal INT, packet BLOB, error INT);
            INSERT INTO packets VALUES (1740823200, 0, '0A', 2437000, 1000050, 2000000, -70, x'00', 0), (1740823200, 0, '0A', 2437000, 1, 1, 0, x'00', 0),
                (1740823200, 0, '00:00:00:00:00:00', 2437000, 1, 1, -70, x'00', 0), (1740823200, 0, '0C', 2437000, 1, 1, -70, x'00', 1);
            """);
        Assert.Equal([("0a", -70, 10.0005, 2437)], Summary(import));
        Assert.Equal("net", import.Samples[0].Labels!.Name);
        import.Warned("no reading (packet 2); no transmitter's identity (packet 3); a damaged packet (packet 4)");
        Imported.Fails("UnknownFormat", "no Kismet log", () => FromDatabase("CREATE TABLE location (bssid TEXT)"));
    }

    [Fact]
    public void A_DAB_ensembles_level_is_shared_among_its_transmitters()
    {
        var import = Imported.From(Dab, new());
        Assert.Equal([("E1-1-1", 11.99, 10, 227.36), ("E1-1-2", 11.99, 10, 227.36), ("E1", 9, 10, 227.36)], Summary(import));
        import.Warned("signal-to-noise");
    }

    [Theory]
    [InlineData("\u00D4\u00C3\u00B2\u00A1\u0002\0", "tshark")]
    [InlineData("PAR1\u0015\u0004", "Parquet")]
    [InlineData("BZh91AY&SY", "Unpack")]
    [InlineData("# soapy_power output\n100 -50\n", "-F rtl_power")]
    [InlineData("<?xml version='1.0'?><detection-run>", ".gpsxml")]
    public void A_format_that_is_known_but_not_read_is_named_with_its_remedy(string head, string remedy) =>
        Imported.Fails("UnknownFormat", remedy, () => Imported.From(System.Text.Encoding.Latin1.GetBytes(head)));

    private static IEnumerable<(string?, double, double, double)> Summary(Imported import) =>
        import.Samples.Select(sample => (sample.Transmitter, sample.RssDbm, sample.Latitude, sample.FrequencyMHz));

    private static Imported FromDatabase(string sql) => Imported.WithFile("", path =>
    {
        using (var database = new SqliteConnection(new SqliteConnectionStringBuilder { DataSource = path, Pooling = false }.ConnectionString))
        {
            database.Open();
            using var command = new SqliteCommand(sql, database);
            command.ExecuteNonQuery();
        }

        var result = new Imported();
        new SampleImport(new ImportOptions(), new Work { Warn = result.Warnings.Add }, result).ReadFile(path);
        return result;
    });
}
