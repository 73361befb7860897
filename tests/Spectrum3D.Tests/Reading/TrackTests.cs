using System.Text;
using Spectrum3D.Formats.Reading;
using static System.FormattableString;

namespace Spectrum3D.Tests.Reading;

public class TrackTests
{
    public const string Kml = """
        <kml xmlns="http://www.opengis.net/kml/2.2" xmlns:gx="http://www.google.com/kml/ext/2.2"><Document>
        <Placemark><TimeStamp><when>2030-01-01T00:00:00Z</when></TimeStamp><gx:MultiTrack><altitudeMode>relativeToGround</altitudeMode><gx:Track>
        <when>2024-03-25T12:00:00Z</when><gx:coord>20 10 30</gx:coord><when>2024-03-25T13:00:10+01:00</when><gx:coord>20 10.001 50</gx:coord>
        </gx:Track></gx:MultiTrack></Placemark></Document></kml>
        """;

    private const string Points = """
        <kml><Placemark><LookAt><TimeStamp><when>2030-01-01</when></TimeStamp></LookAt><TimeStamp><when>2024-03-25T12:00:00Z</when></TimeStamp>
        <Point><altitudeMode>relativeToGround</altitudeMode><coordinates>20,10,30</coordinates></Point></Placemark>
        <Placemark><Point><coordinates> 20,10.001,50 </coordinates><altitudeMode>relativeToGround</altitudeMode></Point>
        <TimeStamp><when>2024-03-25T12:00:10Z</when></TimeStamp></Placemark></kml>
        """;

    [Theory]
    [InlineData(Kml, false)]
    [InlineData(Kml, true)]
    [InlineData(Points, false)]
    public void KML_gives_tracks_and_stamped_points(string kml, bool zipped)
    {
        var import = At("12:00:05", zipped ? Imported.Zip([("doc.kml", kml)]) : Encoding.UTF8.GetBytes(kml));
        Assert.Equal((10.0005, 20, 40), (Math.Round(import.Samples[0].Latitude, 9), import.Samples[0].Longitude, import.Heights[0]));
        Assert.Empty(import.Warnings);
    }

    [Fact]
    public void A_KML_line_has_no_times() => Imported.Fails("EmptyTrack", "a line with no times", () =>
        At("12:00:05", "<kml><Placemark><LineString><coordinates>20,10 20,11</coordinates></LineString></Placemark></kml>"));

    [Theory]
    [InlineData("GP")]
    [InlineData("GB")]
    [InlineData("BD")]
    [InlineData("QZ")]
    [InlineData("II")]
    [InlineData("IN")]
    public void NMEA_may_come_from_any_talker(string talker)
    {
        var import = At("12:00:05", $"$PGRMC,A,,100,,,,,,A,3,1,2,4\n${talker}RMC,120000,A,1000.00,N,02000.0,E,0,0,250324,,\n${talker}GNS,120010,1000.06,N,02000.0,E,AN,09,0.9,,,,\n");
        Assert.Equal(10.0005, import.Samples[0].Latitude, 1e-9);
    }

    [Theory]
    [InlineData(10, 1)]
    [InlineData(5, 1)]
    [InlineData(10, 10)]
    public void Fixes_that_share_a_whole_second_are_spread_over_it(int rowsASecond, int rowsAFix)
    {
        // At 10 m/s, from 0.6 s into the first second to 0.4 s into the last.
        var rows = Enumerable.Range(0, 4 * rowsASecond).Where(i => i >= 0.6 * rowsASecond && i <= 3.4 * rowsASecond);
        string track = "time,x,y\n" + string.Concat(rows.Select(i => Invariant($"2024-03-25 12:00:0{i / rowsASecond},{10.0 * (i - (i % rowsAFix)) / rowsASecond},0\n")));
        foreach (double second in rowsAFix == 1 ? new[] { 0.7, 1, 1.55, 3.3 } : [1, 1.55, 2.9])
        {
            Assert.Equal(10 * second, At(Invariant($"12:00:{second:00.00}"), track).Samples[0].X, 1e-6);
        }
    }

    private static Imported At(string clock, string track) => At(clock, Encoding.UTF8.GetBytes(track));

    private static Imported At(string clock, byte[] track) => Imported.WithFile("", path =>
    {
        File.WriteAllBytes(path, track);
        return Imported.From($"time,rss\n2024-03-25 {clock},-50\n", Imported.At100 with { TrackPaths = [path] });
    });
}
