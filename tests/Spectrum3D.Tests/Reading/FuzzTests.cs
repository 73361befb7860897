using System.Text;
using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Surveys;
using Spectrum3D.Formats.Reading;
using Spectrum3D.Formats.Reading.Cells;
using Spectrum3D.Formats.Reading.Places;

namespace Spectrum3D.Tests.Reading;

/// <summary>Damages good files at random. Each must give sound samples or a SpectrumException. SPECTRUM3D_FUZZ_ROUNDS makes the run longer.</summary>
public class FuzzTests
{
    private const string Csv = "Title\ntime,lat,lon,alt (ft),rss_dbm,freq_mhz,receiver,note\n2024-03-25T10:00:01.5+01:00,52.5,13.4,5,-70.5,100,a,\"x, \"\"y\"\"\"\n"
        + "25/03/2024 1:00:02 PM,52°30.1'N,13 24 5 E,7 m,\"1,5 nW\",100,b,z\nMon Mar 25 10:00:01 2024,52.5,13.4,,-71,100,a,\n20240325T100001Z,52.5,13.4,900,-71,100,a,\n";

    private const string Aligned = "x   y    time                 Level (dBm) note\n--  --   ----\n1   2    2024-03-25 10:00:00  -50.5       a b\n3   4    1711375509.25        -60\n";

    private const string GeoJson = """
        {"type":"FeatureCollection","crs":{"properties":{"name":"EPSG:4326"}},"features":[
        {"type":"Feature","properties":{"rssi":-50,"height":"12 m","eirp_w":5,"time":"/Date(1711375509000)/"},"geometry":{"type":"Point","coordinates":[13.4,52.5,3]}},
        {"type":"Feature","properties":{"rssi":NaN,"building:levels":2},"geometry":{"type":"MultiPolygon","coordinates":[[[[13.4,52.5],[13.401,52.5],[13.401,52.501]]]]}}]}
        """;

    private const string JsonLines = "{\"x\":1,\"y\":2,\"rss\":-50,\"a\":{\"b\":[1,2]}}\n{\"x\":1,\"y\":2,\"heard\":[{\"rss\":-50}]}\n// end\n[[\"x\",\"y\",\"rss\"],[1,2,-3]]\n";

    private static readonly string[] Splices =
        ["\"", ",", ";", "\t", " ", "\n", "\r", "#", "-", ":", ".", "/", "{", "}", "[", "]", "<", ">", "\\", "\0", "0", "9", "1e308", "-1e308", "1e-320", "99999999999999999999", "NaN", "null", "\\ud800", "\uFEFF", "°", "٣", "sep=\"\n", "*", "$", "T", "Z", "+"];

    public static int Rounds { get; } = int.TryParse(Environment.GetEnvironmentVariable("SPECTRUM3D_FUZZ_ROUNDS"), out int given) ? given : 250;

    [Theory]
    [InlineData(Csv, "samples")]
    [InlineData(Csv, "gzip")]
    [InlineData(Csv, "workbook")]
    [InlineData(Csv, "track")]
    [InlineData(Csv, "places")]
    [InlineData(Aligned, "samples")]
    [InlineData(JsonLines, "samples")]
    [InlineData(GeoJson, "samples")]
    [InlineData(GeoJson, "buildings")]
    [InlineData(LogTests.RtlPower, "sweep")]
    [InlineData(LogTests.Wigle, "log")]
    [InlineData(LogTests.GNetTrack, "log")]
    [InlineData(LoggerTests.ThingsStack, "log")]
    [InlineData(LoggerTests.Meshtastic, "log")]
    [InlineData(LoggerTests.Neighbours, "log")]
    [InlineData(LoggerTests.GpsXml, "log")]
    [InlineData(LoggerTests.Dab, "log")]
    [InlineData(LoggerTests.Netsh, "fixed")]
    [InlineData(SweepTests.RfExplorer, "sweep")]
    [InlineData(TrackTests.Kml, "track")]
    [InlineData(LogTests.Gpx, "track")]
    [InlineData(LogTests.Nmea, "track")]
    [InlineData(BearingTests.Table, "bearings")]
    [InlineData(BearingTests.KrakenJson, "bearings")]
    [InlineData(BearingTests.ShortKraken + BearingTests.ShortKraken, "bearings")]
    public async Task No_damage_crashes_or_hangs_a_reader(string text, string use)
    {
        byte[] good = use == "workbook" ? Imported.Workbook([.. text.Split('\n').Select(line => line.Split(','))]) : Encoding.UTF8.GetBytes(text);
        string path = Path.GetTempFileName();
        int seed = 0;
        var run = Task.Run(() =>
        {
            for (; seed < Rounds; seed++)
            {
                var random = new Random(seed);
                var failure = Record.Exception(() => Read(Damage(use == "gzip" ? Imported.Gzip(good) : good, random, inPlace: use is "workbook" or "gzip"), use, path, random));
                Assert.True(failure is null or SpectrumException, $"Seed {seed}: {failure}");
            }
        });
        try
        {
            for (int last = -1; await Task.WhenAny(run, Task.Delay(TimeSpan.FromSeconds(30))) != run; last = seed)
            {
                Assert.True(seed != last, $"Seed {seed} hangs.");
            }

            await run;
        }
        finally
        {
            File.Delete(path);
        }
    }

    internal static byte[] Damage(byte[] good, Random random, bool inPlace)
    {
        List<byte> bytes = [.. good];
        for (int blows = random.Next(1, 5); blows > 0 && bytes.Count > 0; blows--)
        {
            int at = random.Next(bytes.Count), length = Math.Min(random.Next(1, 1 << random.Next(1, 7)), bytes.Count - at);
            switch (inPlace && random.Next(10) > 0 ? 0 : random.Next(7))
            {
                case 0:
                    bytes[at] = (byte)(random.Next(2) == 0 ? random.Next(256) : random.Next('0', ':'));
                    break;
                case 1:
                    bytes.RemoveRange(at, length);
                    break;
                case 2:
                    bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(at, length));
                    break;
                case 3:
                    bytes.RemoveRange(at, bytes.Count - at);
                    break;
                default:
                    bytes.RemoveRange(at, random.Next(2) * Math.Min(length, 4));
                    bytes.InsertRange(at, Encoding.UTF8.GetBytes(Splices[random.Next(Splices.Length)]));
                    break;
            }
        }

        return [.. bytes];
    }

    private static void Read(byte[] bytes, string use, string path, Random random)
    {
        var channel = new Channel(100) { Origin = new GeoPoint(52.5, 13.4) };
        if (use is "track" or "places" or "buildings")
        {
            File.WriteAllBytes(path, bytes);
        }

        IEnumerable<double> numbers = use switch
        {
            "places" => PlaceFile.Read(path, Work.Default).Select(place => place.In(channel)).SelectMany(point => new[] { point.X, point.Y, point.Z }),
            "buildings" => BuildingFile.Read(path, channel, Work.Default).SelectMany(building => building.Rings.SelectMany(ring => ring).Select(corner => corner.X + corner.Y + building.HeightM)),
            "bearings" => Imported.From(bytes, BearingTests.Options(declinationDeg: 3, frequencyMHz: 433.92)).Samples
                .Select(line => line.Direction!.BearingDeg is >= 0 and < 360 ? line.X + line.Y + (line.Direction.SigmaDeg ?? 0) : double.NaN),
            _ => (use switch
            {
                "track" => Imported.From(LogTests.RtlPower, Imported.At100 with { TrackPaths = [path] }),
                "sweep" => Imported.From(bytes, LogTests.Fixed),
                "fixed" => Imported.From(bytes, LogTests.Fixed with { FrequenciesMHz = [] }),
                "log" => Imported.From(bytes, new ImportOptions()),
                _ => Imported.From(bytes, Imported.At100 with { TimeZone = random.Next(2) == 0 ? null : TimeReader.FindZone("Europe/Berlin") }),
            }).Samples.Select(sample => sample.X + sample.Y + sample.RssDbm + (double.IsNaN(sample.HeightM) ? 0 : sample.HeightM) + new DateTime(sample.UtcTicks).Year),
        };
        Assert.All(numbers.ToList(), number => Assert.True(double.IsFinite(number)));
    }
}
