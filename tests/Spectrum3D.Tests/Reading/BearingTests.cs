using Spectrum3D.Engine.Geometry;
using Spectrum3D.Formats.Reading;

namespace Spectrum3D.Tests.Reading;

public class BearingTests
{
    public const string Table = "time,lat,lon,bearing (rel),heading_mag,sigma,observer\n2024-03-25 10:00,48,11,-20,350,4.5,a\n2024-03-25 10:05,48.01,11,95°,10,,b\n";

    public const string KrakenJson = """
        {"station_id":"van","tStamp":1700000000000,"latitude":"48.1","longitude":"11.5","gpsBearing":"100","radioBearing":"30.0","conf":"5.1","power":"-41.5","freq":433920000}
        {"station_id":"van","tStamp":1700000001000,"latitude":"48.1","longitude":"11.6","gpsBearing":"10","radioBearing":"300","conf":"5.1","power":"-40.0","freq":433920000}
        """;

    public const string ShortKraken = "1730000000000, 330.0, 5.1, -41.5, 433920000, UCA, 436, van, 48.1, 11.5, 100, 100, GPS, R, R, R, R\n";

    internal static ImportOptions Options(North north = North.Unstated, double? declinationDeg = null, double? frequencyMHz = 100) => new()
    {
        Bearings = new BearingOptions(north, declinationDeg),
        Datum = Datum.StreetLevel,
        FrequenciesMHz = frequencyMHz is { } given ? [given] : [],
    };

    [Theory]
    [InlineData("bearing_deg", "263.1", null, 263.1)]
    [InlineData("Azimuth", "360", null, 0)]
    [InlineData("doa", "-90", null, 270)]
    [InlineData("bearing_rad", "1.5707963268", null, 90)]
    [InlineData("Bearing (°T)", "45°", null, 45)]
    [InlineData("bearing", "5", -17.5, 347.5)]
    [InlineData("Bearing (°M)", "355", 10.0, 5)]
    [InlineData("magnetic_bearing", "100", 3.0, 103)]
    [InlineData("relative_bearing,heading", "-30,20", null, 350)]
    [InlineData("bearing_rel,heading", "270,180", 2.0, 92)]
    [InlineData("true_bearing,heading", "10,200", null, 10)]
    public void A_bearing_comes_from_true_north(string columns, string cells, double? declinationDeg, double trueDeg) =>
        Assert.Equal(trueDeg, Degrees(Imported.From($"lat,lon,{columns}\n48,11,{cells}\n", Options(declinationDeg: declinationDeg)))[0], 1e-6);

    [Fact]
    public void A_table_gives_its_errors_observers_and_times()
    {
        var read = Imported.From(Table, Options(declinationDeg: 4));
        Assert.Equal([new Direction(334, 4.5), new Direction(109, null)], read.Samples.Select(sample => sample.Direction));
        Assert.Equal(["a", "b"], read.Samples.Select(sample => sample.Receiver!.Name));
        Assert.Equal("2024-03-25 10:05:00", read.Times[1]);
        Assert.Empty(read.Warnings);
    }

    [Fact]
    public void A_north_that_is_in_doubt_is_never_guessed()
    {
        const string Both = "lat,lon,bearing,heading\n48,11,10,200\n";
        Imported.Fails("AmbiguousBearing", "-BearingReference", Both, Options());
        Assert.Equal([10], Degrees(Imported.From(Both, Options(North.True))));
        Assert.Equal([210], Degrees(Imported.From(Both, Options(North.Relative))));
        Imported.Fails("DeclinationParameterNeeded", "'heading_mag' is from magnetic", Table, Options());
        Imported.Fails("ConflictingParameters", "true north already", "lat,lon,bearing_true\n48,11,10\n", Options(declinationDeg: 3));
        Imported.Fails("MissingColumn", "heading column", "lat,lon,bearing\n48,11,10\n", Options(North.Relative));
        Imported.Fails("MissingColumn", "BearingDeg = 'name'", "lat,lon,bearing_mils\n48,11,100\n", Options());
    }

    [Fact]
    public void Rows_with_no_bearing_are_left_out_by_line()
    {
        var read = Imported.From("lat,lon,bearing\n48,11,200\n48,11,-1\n48,11,\n48,11,999\n48,11,NE\n0,0,5\n", Options());
        Assert.Equal([200], Degrees(read));
        read.Warned("no bearing, such as '-1' (2: lines 3, 4); a bearing beyond 360 degrees, such as '999' (line 5); no number");
    }

    [Fact]
    public void Krakens_json_counts_anticlockwise_from_the_heading()
    {
        var read = Imported.From(KrakenJson, Options(frequencyMHz: null));
        Assert.Equal([70, 70], Degrees(read));
        Assert.Equal((433.92, "van", "2023-11-14 22:13:20"), (read.Samples[0].FrequencyMHz, read.Samples[0].Receiver!.Name, read.Times[0]));
        Imported.Fails("ConflictingParameters", "relative to its heading", KrakenJson, Options(North.True));
    }

    // A source at 70 degrees true lies 30 degrees to the left of a heading of 100. The dates are on the wrong side of the change.
    [Theory]
    [InlineData(1730000000000, 30, "van")]
    [InlineData(1700000000000, 330, "van")]
    [InlineData(1700000000000, 330, "van, rear")]
    public void Krakens_spectrum_shows_which_way_its_csv_counts(long unixMs, int direction, string station)
    {
        string spectrum = string.Join(", ", Enumerable.Range(0, 360).Select(theta => Math.Max(0, 20 - Math.Abs(theta - 30))));
        string line = $"{unixMs}, {direction}.0, 5.1, -41.5, 433920000, UCA, 436, {station}, 48.1, 11.5, 100, 100, GPS, R, R, R, R, {spectrum} \n";
        var read = Imported.From(line + line[..60], Options(frequencyMHz: null));
        Assert.Equal([70], Degrees(read));
        Assert.Equal((48.1, station), (read.Samples[0].Latitude, read.Samples[0].Receiver!.Name));
        Assert.Contains("fields are missing (line 2)", Assert.Single(read.Warnings));
    }

    [Fact]
    public void Without_its_spectrum_the_date_decides_with_a_warning()
    {
        var read = Imported.From(ShortKraken, Options(frequencyMHz: null));
        Assert.Equal([70], Degrees(read));
        read.Warned("the date decided");
    }

    [Theory]
    [InlineData("\"1730000000000\",\" 330.5\",5.1,-41.5,433920000,\" UCA\",436,van,48.1,11.5,100,100,\" GPS\",R,R,R,R\n")]
    [InlineData("Hunt\n1730000000000;330,5;5,1;-41,5;433920000;UCA;436;van;48,1;11,5;100;100;GPS;R;R;R;R\n")]
    public void Krakens_csv_is_read_as_a_spreadsheet_saves_it(string text) =>
        Assert.Equal([70.5], Degrees(Imported.From(text, Options(frequencyMHz: null))));

    [Fact]
    public void A_table_that_only_starts_like_Krakens_is_read_by_its_header() =>
        Assert.Equal([-41], Imported.From("time,x,y,rss,freq_hz,array,n\n1730000000000,330,5,-41,100000000,UCA,4\n").Levels);

    [Fact]
    public void Krakens_power_is_a_relative_level()
    {
        var sample = Assert.Single(Imported.From(ShortKraken, new ImportOptions()).Samples);
        Assert.Equal((-41.5, true), (sample.RssDbm, sample.Relative));
    }

    // The meridians converge by the difference in longitude times the sine of the latitude.
    [Fact]
    public void True_north_leans_toward_the_frames_meridian() =>
        Assert.Equal(-Math.Sqrt(0.75), new LocalFrame(new GeoPoint(60, 10)).TrueNorthDeg(new GeoPoint(60, 11)), 1e-3);

    private static double[] Degrees(Imported read) => [.. read.Samples.Select(sample => sample.Direction!.BearingDeg)];
}
