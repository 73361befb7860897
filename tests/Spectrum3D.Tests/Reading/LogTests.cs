using Spectrum3D.Engine.Geometry;
using Spectrum3D.Formats.Reading;
using Spectrum3D.Formats.Reading.Cells;

namespace Spectrum3D.Tests.Reading;

public class LogTests
{
    public const string RtlPower = """
        2024-03-25, 12:00:05, 99000000, 100000000, 500000.00, 8, -40.00, -20.00, -20.00
        2024-03-25, 12:00:05, 100000000, 101000000, 500000.00, 8, -20.00, -30.00, -30.00
        2024-03-25, 12:00:15, 99000000, 100000000, 500000.00, 8, -40.00, -nan(ind), -nan(ind)
        2024-03-25, 12:00:15, 100000000, 101000000, 500000.00, 8, -10.00, -1.#J, -1.#J

        """;

    public const string Wigle = """
        WigleWifi-1.6,appRelease=2.78,model=m,release=11,device=d,display=x,board=b,brand=c
        MAC,SSID,AuthMode,FirstSeen,Channel,Frequency,RSSI,CurrentLatitude,CurrentLongitude,AltitudeMeters,AccuracyMeters,RCOIs,MfgrId,Type
        02:00:00:00:00:AA,"a, b",[ESS],2024-03-25 12:00:00,1,5955,-60,52.5,13.4,40,5,,,WIFI
        02:00:00:00:00:bb,kismet,[ESS],2024-03-25 12:00:01,6,2437000.000000,-61,52.5,13.4,45,0,WIFI
        02:00:00:00:00:cc,un,quoted,[ESS],2024-03-25 12:00:02,36,,-62,52.5,13.4,0,5,,,WIFI
        02:00:00:00:00:dd,tag,Misc [LE],2024-03-25 12:00:03,0,7936,-63,52.5,13.4,41,5,,76,BLE
        26201_1_2,net,LTE;26201,2024-03-25 12:00:04,,6300,-64,52.5,13.4,41,5,,,LTE
        26201_1_3,net,GSM;26201,2024-03-25 12:00:05,0,,-65,52.5,13.4,41,5,,,GSM
        02:00:00:00:00:ee,nofix,[ESS],2024-03-25 12:00:06,1,2412,-66,0,0,0,0,,,WIFI
        02:00:00:00:00:ff,nosignal,[ESS],2024-03-25 12:00:07,1,2412,0,52.5,13.4,41,5,,,WIFI

        """;

    public const string GNetTrack = "Timestamp\tLongitude\tLatitude\tOperator\tNode\tCellID\tLAC\tNetworkTech\tLevel\tLTERSSI\tARFCN\tAltitude\tHeight\t\n"
        + "2024.03.25_12.00.00\t13.4\t52.5\t26201\t21\t3\t700\t4G\t-81\t-60\t1300\t40\t0\t\n"
        + "2024.03.25_12.00.01\t13.4\t52.5\t26201\t8\t99\t900\t3G\t-24\t-\t10712\t40\t0\t\n"
        + "2024.03.25_12.00.02\t13.4\t52.5\t26201\t8\t99\t900\t3G\t-200\t-\t10712\t40\t0\t\n"
        + "2024.03.25_12.00.03\t13.4\t52.5\t26201\t8\t99\t900\t3G\t-90\t-\t10712\t42\t0\t\n"
        + "2024.03.25_12.00.04\t-\t-\t26201\t8\t99\t900\t3G\t-90\t-\t10712\t-\t-\t\n";

    public const string Gpx = """
        <?xml version="1.0"?><gpx xmlns="http://www.topografix.com/GPX/1/1"><metadata><time>2030-01-01T00:00:00Z</time></metadata><trk><trkseg>
        <trkpt lat="-17" lon="179.999"><ele>100</ele><time>2024-03-25T12:00:00Z</time></trkpt>
        <trkpt lat="-17.002" lon="-179.999"><ele>120</ele><time>2024-03-25T12:00:20Z</time><extensions><ele>9</ele></extensions></trkpt>
        </trkseg></trk></gpx>
        """;

    public const string Nmea = """
        $GPGGA,120000.00,1700.000,S,17959.940,E,1,08,0.9,100.0,M,46.9,M,,
        $GPRMC,120000.00,A,1700.000,S,17959.940,E,0.0,0.0,250324,,
        $GPGSV,1,1,00
        $GNGGA,120020.00,1700.120,S,17959.940,W,1,08,0.9,120.0,M,46.9,M,,

        """;

    internal static ImportOptions Fixed { get; } = Imported.At100 with { BandwidthMHz = 1, Position = new GeoPoint(52.5, 13.4), PositionHeightM = 12 };

    [Fact]
    public void A_channel_is_its_bins_added_in_linear_power_once_a_sweep()
    {
        var import = Imported.From(RtlPower, Fixed);
        Assert.Equal([-16.99, -10], import.Levels);
        Assert.Equal(["2024-03-25 12:00:05", "2024-03-25 12:00:15"], import.Times);
        Assert.All(import.Samples, sample => Assert.Equal((52.5, 12, true), (sample.Latitude, sample.HeightM, sample.Relative)));
        import.Warned("1 sample may read low");

        // 0.0001 + 0.01 + 0.01 + 0.001, with neither repeated last bin.
        Assert.Equal(-16.76, Imported.From(RtlPower, Fixed with { BandwidthMHz = 2 }).Levels[0]);
        Assert.Equal([-40, -30], Imported.From(RtlPower, Fixed with { FrequenciesMHz = [99.1, 100.6], BandwidthMHz = null }).Levels[..2]);
    }

    [Theory]
    [InlineData("2024-03-25, 12:00:25, 99000000, 100000000, 500000.00, 8, -40.00, -20.00, -20.00\n2024-03-25, 12:00:25, 100000000, 101000000, 500000.00, 8, -2", "only part of the channel")]
    [InlineData("2024-03-25, 12:00:25, 9900", "fields are missing (line 5)")]
    public void A_killed_run_loses_only_its_last_sweep(string tail, string warning)
    {
        var import = Imported.From(RtlPower + tail, Fixed);
        Assert.Equal([-16.99, -10], import.Levels);
        import.Warned(warning);
    }

    [Fact]
    public void Hackrf_rows_come_out_of_order_with_times_of_their_own()
    {
        var import = Imported.From(
            string.Concat(new[] { (1, 90), (1, 100), (2, 95), (2, 105), (3, 90), (3, 100), (4, 95), (4, 105) }.Select(row =>
                $"2024-03-25, 12:00:00.{row.Item1}00000, {row.Item2}000000, {row.Item2 + 5}000000, 1666666.67, 12, -50.00, -60.00, -70.00\n")),
            Fixed with { BandwidthMHz = 10 });
        Assert.Equal([-46.54, -46.54], import.Levels);
        Assert.Equal([150, 350], import.Samples.Select(sample => new DateTime(sample.UtcTicks).Millisecond));
    }

    [Fact]
    public void Soapy_power_is_per_hertz_and_in_UTC()
    {
        var import = Imported.From("2024-03-25, 12:00:05, 99000000.0, 101000000.0, 1000000.0, 4096, -120.0, -110.0\n", Fixed with { BandwidthMHz = 2, TimeZone = TimeReader.FindZone("+02:00") });
        Assert.Equal((-49.59, "2024-03-25 12:00:05"), (import.Levels[0], import.Times[0]));
    }

    [Fact]
    public void A_sweep_log_says_what_it_lacks()
    {
        Imported.Fails("MissingPosition", "-Track", RtlPower);
        Imported.Fails("MissingFrequency", "from 99 to 101 MHz", RtlPower, Fixed with { FrequenciesMHz = [] });
        Imported.Fails("FrequencyNotFound", "from 99 to 101 MHz", RtlPower, Fixed with { BandwidthMHz = 5 });
    }

    [Theory]
    [InlineData(Gpx)]
    [InlineData(Nmea)]
    [InlineData("utc,lat,lon,alt_msl\n2024-03-25 12:00:20,-17.002,-179.999,120\n2024-03-25 12:00:00,-17,179.999,100\n")]
    public void A_track_is_joined_by_time_across_the_date_line(string track)
    {
        var import = Join(RtlPower.Replace("12:00:", "13:59:", StringComparison.Ordinal), track, new() { TimeZone = TimeReader.FindZone("UTC+2"), ClockOffset = TimeSpan.FromSeconds(65), GroundElevationM = 90 });
        Assert.Equal([(-17.0005, 179.9995, 15), (-17.0015, -179.9995, 25)], import.Samples.Select(sample => (Math.Round(sample.Latitude, 7), Math.Round(sample.Longitude, 7), sample.HeightM)));
        Assert.Contains("may read low", Assert.Single(import.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_gap_is_never_bridged_and_an_end_never_extended()
    {
        const string Track = "time,x,y\n1711368000,0,0\n1711368010,10,0\n1711368310,500,0\n", Log = "time,rss\n1711367999,-1\n1711368004,-2\n1711368100,-3\n1711368310,-4\n1711368311,-5\n";
        var import = Join(Log, Track, new());
        Assert.Equal([(4, -2), (500, -4)], import.Samples.Select(sample => (sample.X, sample.RssDbm)));
        import.Warned("before the track starts (line 2); in a gap in the track longer than -MaximumGapSeconds 60 (line 4); after the track ends (line 6)");
        Assert.Equal(157, Join(Log, Track, new() { MaximumGap = TimeSpan.FromMinutes(5) }).Samples[1].X);
    }

    [Fact]
    public void Times_that_do_not_overlap_are_both_shown() => Imported.Fails(
        "TimesDoNotOverlap",
        "from 2024-03-25 11:00:00 to 2024-03-25 11:00:10 UTC, and the track from 2024-03-25 12:00:00 to 2024-03-25 12:00:20 UTC",
        () => Join(RtlPower, Gpx, new() { TimeZone = TimeReader.FindZone("Europe/Berlin") }));

    [Fact]
    public void NMEA_passes_midnight_and_drops_what_fails_its_checksum()
    {
        const string Track = "$GPGGA,235959,0100.0,N,00100.0,E,1,08,0.9,5,M,,M,,\n$GPGGA,000000,0900.0,N,00100.0,E,1,08,0.9,5,M,,M,,*00\n$GPRMC,000001,A,0100.6,N,00100.0,E,0,0,260324,,\n$GPGGA,000001,0100.6,N,00100.0,E,1,08,0.9,5,M,,M,,\n";
        var import = Join("time,rss\n2024-03-26 00:00:00,-50\n", Track, new());
        Assert.Equal(1.005, import.Samples[0].Latitude, 1e-9);
        import.Warned("a wrong checksum (line 2)");
    }

    [Fact]
    public void GPX_resolves_no_entity_and_may_be_unfinished()
    {
        Imported.Fails("DamagedFile", "undeclared entity", () => Join(RtlPower, "<!DOCTYPE gpx [<!ENTITY e '100'>]><gpx><trkpt lat='1' lon='1'><ele>&e;</ele></trkpt></gpx>", new()));
        Assert.Equal(2, Join(RtlPower, Gpx[..Gpx.IndexOf("</trkseg>", StringComparison.Ordinal)] + "<trkpt la", new()).Samples.Count);
    }

    [Fact]
    public void WiGLE_rows_keep_their_transmitter_and_get_its_frequency()
    {
        var import = Imported.From(Wigle, new());
        Assert.Equal([5955, 2437, 5180, 2441, 806, double.NaN], import.Samples.Select(sample => sample.FrequencyMHz));
        Assert.Equal([-60, -61, -62, -63, -64, -65], import.Levels);
        Assert.All(import.Heights, height => Assert.Equal(1.5, height));
        Assert.Equal([0, 5, 0, 1, 1, 1], Imported.From(Wigle, new() { Datum = Datum.SeaLevel }).Heights);
        Assert.Equal(("02:00:00:00:00:aa", "a, b", "un,quoted"), (import.Samples[0].Transmitter, import.Other(0, "SSID"), import.Other(2, "SSID")));
        import.Warned("no GPS fix (line 9); no reading (line 10)");
        Assert.Equal([-61], Imported.From(Wigle, new() { FrequenciesMHz = [2437] }).Levels);
    }

    [Fact]
    public void A_stray_quote_in_a_network_name_costs_no_row()
    {
        const string Head = "WigleWifi-1.4,appRelease=1\nMAC,SSID,AuthMode,FirstSeen,Channel,RSSI,CurrentLatitude,CurrentLongitude,AltitudeMeters,AccuracyMeters,Type\n";
        string[] names = ["\"open", "plain", "\"a\"b", "\"say \"\"hi\"\"\""];
        var import = Imported.From(Head + string.Concat(names.Select(name => $"02:00:00:00:00:aa,{name},[ESS],2024-03-25 12:00:00,14,-60,52.5,13.4,40,5,WIFI\n")), new());
        Assert.Equal(["\"open", "plain", "\"a\"b", "say \"hi\""], import.Samples.Select((_, i) => import.Other(i, "SSID")));
        Assert.Equal(2484, import.Samples[0].FrequencyMHz);
    }

    [Fact]
    public void GNetTrack_rows_are_the_serving_cell()
    {
        var import = Imported.From(GNetTrack, new());
        Assert.Equal(
            [("26201-700-21-3", 1815, -81, 52.5, 1.5), ("26201-900-8-99", 2142.4, -90, 52.5, 1.5)],
            import.Samples.Select(sample => (sample.Transmitter, sample.FrequencyMHz, sample.RssDbm, sample.Latitude, sample.HeightM)));
        Assert.Null(import.Samples[0].Receiver);
        import.Warned("Skipped 3 of 5");
    }

    [Theory]
    [InlineData("LTE", 2850, 2630)]
    [InlineData("4G", 66486, 2115)]
    [InlineData("3G", 3019, 943.8)]
    [InlineData("GSM", 975, 925.2)]
    [InlineData("NR", 640000, 3600)]
    [InlineData("5G", 152650, 763.25)]
    public void Channel_numbers_give_downlink_frequencies(string technology, double channel, double frequencyMHz) => Assert.Equal(frequencyMHz, RadioChannels.DownlinkMHz(technology, channel));

    private static Imported Join(string log, string track, ImportOptions options) =>
        Imported.WithFile(track, path => Imported.From(log, options with { FrequenciesMHz = [100], BandwidthMHz = 1, TrackPaths = [path] }));
}
