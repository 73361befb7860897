using System.Globalization;
using Spectrum3D.Formats.Reading;
using Spectrum3D.Formats.Reading.Cells;
using Spectrum3D.Formats.Reading.Text;

namespace Spectrum3D.Tests.Reading;

public class CellTests
{
    [Theory]
    [InlineData("rss_dbm", "-70", -70, false)]
    [InlineData("RSSI", "−70,5", -70.5, false)]
    [InlineData("Signal Strength [dBW]", "-100", -70, false)]
    [InlineData("rxPowerMw", "1e-7", -70, false)]
    [InlineData("power (W)", "1E-10", -70, false)]
    [InlineData("Level (dBµV)", "37", -69.99, false)]
    [InlineData("level_dbuv_m", "47.22", -70, false)]
    [InlineData("E (dBμV/m)", "47.22", -70, false)]
    [InlineData("level", "37 dBuV", -69.99, false)]
    [InlineData("rss_dbm", "0.1 nW", -70, false)]
    [InlineData("dBm", "(70)", -70, false)]
    [InlineData("rss_db", "35.98", 35.98, true)]
    [InlineData("rss_db", "0", 0, true)]
    [InlineData("rss_dbm", "9.5", 9.5, false)]
    public void A_level_takes_its_unit_from_the_name_or_the_cell(string name, string cell, double dbm, bool relative)
    {
        var import = Imported.From($"x;y;{name}\n0;0;{cell}\n");
        Assert.Equal([dbm], import.Levels);
        Assert.Equal((relative, !relative), (import.Samples[0].Relative, import.Samples[0].Calibrated));
        Assert.Empty(import.Warnings);
    }

    [Theory]
    [InlineData("x,y,rss (dBm/Hz)\n1,2,-150\n", "UnknownUnit", "-Unit")]
    [InlineData("x,y,z [yd],rss\n1,2,3,-50\n", "UnknownUnit", "'yd'")]
    [InlineData("x,y,rss\nm,m,asu\n1,2,-50\n", "UnknownUnit", "'asu'")]
    [InlineData("x,y,rss_asu\n1,2,50\n", "UnknownUnit", "'asu'")]
    [InlineData("x,y,alt_yd,rss\n1,2,3,-50\n", "UnknownUnit", "'yd'")]
    [InlineData("x,y,rss_dbx\n1,2,50\n", "MissingColumn", "'dbx' is an unknown unit")]
    [InlineData("x,y,rss,freq_mhz\n1,2,-50,100000000\n", "NoSamples", "may need -Unit")]
    [InlineData("x,y,rss\n1,2,50 asu\n", "NoSamples", "an unknown unit in 'rss', such as '50 asu' (line 2)")]
    public void An_unknown_unit_is_refused(string text, string id, string saying) => Imported.Fails(id, saying, text);

    [Theory]
    [InlineData("frequency_hz", "433920000")]
    [InlineData("Freq [kHz]", "433920")]
    [InlineData("centerFrequencyGHz", "0.43392")]
    [InlineData("frequency", "433.92")]
    [InlineData("frequency", "4.3392E+08")]
    [InlineData("frequency", "433920 kHz")]
    public void A_frequency_comes_in_MHz(string name, string cell) =>
        Assert.Equal(433.92, Imported.From($"x,y,rss,{name}\n1,2,-50,{cell}\n", new()).Samples[0].FrequencyMHz, 1e-9);

    [Fact]
    public void A_bare_frequency_that_could_be_in_two_units_is_settled_only_by_the_operator()
    {
        const string Text = "x,y,rss,freq\n1,2,-50,2.4\n";
        Imported.Fails("AmbiguousUnit", "-Unit", Text, new());
        Assert.Equal(2400, Imported.From(Text, new() { FrequenciesMHz = [2400] }).Samples[0].FrequencyMHz);
        Assert.Equal(2400, Imported.From(Text, new() { Columns = [new(Role.Frequency, null, "GHz")] }).Samples[0].FrequencyMHz);
    }

    [Theory]
    [InlineData("33.8568 S", "151.2153 E")]
    [InlineData("S33°51.408'", "E151°12.918'")]
    [InlineData("33°51′24.48″S", "151°12′55.08″E")]
    [InlineData("33 51 24,48 s", "151 12 55,08 e")]
    [InlineData("-33:51:24.48", "151:12:55.08")]
    [InlineData("33d51m24.48sS", "151d12m55.08s")]
    [InlineData("3351.408S", "15112.918E")]
    [InlineData("-33.8568°", "151.2153°")]
    public void Coordinates_may_have_minutes_and_a_hemisphere(string latitude, string longitude)
    {
        var sample = Imported.From($"lat\tlon\trss\n{latitude}\t{longitude}\t-50\n").Samples[0];
        Assert.Equal(-33.8568, sample.Latitude, 1e-9);
        Assert.Equal(151.2153, sample.Longitude, 1e-9);
    }

    [Theory]
    [InlineData("lat,ns,lon,ew,rss\n3351.408,S,07030.000,W,-50\n")]
    [InlineData("Latitude (°S),Longitude (°W),rss\n33.8568,70.5,-50\n")]
    [InlineData("latitudeE7,longitudeE7,rss\n-338568000,-705000000,-50\n")]
    [InlineData("lat,lon,rss\n-33.8568,289.5,-50\n")]
    public void The_hemisphere_or_scale_may_be_stated_elsewhere(string text)
    {
        var sample = Imported.From(text).Samples[0];
        Assert.Equal(-33.8568, sample.Latitude, 1e-9);
        Assert.Equal(-70.5, sample.Longitude, 1e-9);
    }

    [Theory]
    [InlineData("2024-03-25T14:05:09Z")]
    [InlineData("2024-03-25 14:05:09.250")]
    [InlineData("2024-03-25T19:35:09+05:30")]
    [InlineData("2024-03-25 09:05:09 -0500")]
    [InlineData("2024-03-25 15:05:09,25+01")]
    [InlineData("2024/3/25 14:05:09")]
    [InlineData("2024.03.25_14.05.09")]
    [InlineData("2024-03-25_14-05-09")]
    [InlineData("2024:03:25 14:05:09")]
    [InlineData("20240325T140509Z")]
    [InlineData("20240325140509")]
    [InlineData("25.03.2024 14:05:09")]
    [InlineData("25/03/24 14:05:09")]
    [InlineData("3/25/2024 2:05:09 PM")]
    [InlineData("3/25/2024 2:05:09\u202Fp.m.")]
    [InlineData("25-Mar-2024 14:05:09")]
    [InlineData("Monday, March 25, 2024 2:05:09 PM")]
    [InlineData("Mon, 25 Mar 2024 14:05:09 GMT")]
    [InlineData("Mon Mar 25 14:05:09 UTC 2024")]
    [InlineData("Mon Mar 25 2024 15:05:09 GMT+0100 (Central European Standard Time)")]
    [InlineData("2024. 3. 25. 오후 2:05:09")]
    [InlineData("2024年3月25日 14:05:09")]
    [InlineData("1711375509")]
    [InlineData("1711375509.25")]
    [InlineData("1711375509250")]
    [InlineData("1711375509250000000")]
    [InlineData("638469723090000000")]
    [InlineData("/Date(1711375509000)/")]
    public void The_usual_spellings_of_a_time_agree(string cell) => Assert.Equal(["2024-03-25 14:05:09"], Imported.From($"x;y;rss;time\n1;2;-50;{cell}\n").Times);

    [Theory]
    [InlineData("2024-03-25,14:05:09")]
    [InlineData("45376,2:05:09 PM")]
    public void A_date_and_a_time_may_have_a_column_each(string cells) => Assert.Equal(["2024-03-25 14:05:09"], Imported.From($"x,y,rss,Date,Time\n1,2,-50,{cells}\n").Times);

    [Fact]
    public void Day_or_month_first_is_settled_by_a_later_date_or_by_the_operator()
    {
        const string Text = "x,y,rss,time\n1,2,-50,03/04/2024 10:00\n";
        Imported.Fails("AmbiguousDate", "-DateOrder", Text);
        Imported.Fails("AmbiguousDate", "YearFirst", "x,y,rss,time\n1,2,-50,24-03-25 10:00\n");
        Assert.Equal("2024-04-03 10:00:00", Imported.From(Text, Imported.At100 with { DateStartsWith = DatePart.Day }).Times[0]);
        Assert.Equal("2024-04-03 10:00:00", Imported.From(Text + "1,2,-50,13/04/2024 10:00\n").Times[0]);
        Assert.Equal("2024-03-04 10:00:00", Imported.From(Text + string.Concat(Enumerable.Repeat("1,2,-50,03/05/2024 10:00\n", 700)) + "1,2,-50,03/13/2024 10:00\n").Times[0]);
    }

    [Fact]
    public void A_time_as_any_culture_writes_it_is_read_rightly_or_not_at_all()
    {
        var cultures = CultureInfo.GetCultures(CultureTypes.SpecificCultures);
        DateTime[] times = [new(2025, 3, 25, 14, 5, 9), new(2025, 3, 25, 2, 5, 9)];
        var read = cultures.SelectMany(culture => times.Select(time => (
            culture.Name,
            Text: time.ToString(culture),
            Wanted: time.Ticks,
            Ticks: new TimeReader(null, DatePart.Unknown).TryRead(time.ToString(culture), null, utc: true, out long ticks, out _) ? ticks : 0))).ToList();
        Assert.All(read, entry => Assert.True(entry.Ticks == 0 || entry.Ticks == entry.Wanted, $"{entry.Name}: {entry.Text}"));
        Assert.True(read.Count(entry => entry.Ticks == 0) < 0.03 * read.Count, string.Join("; ", read.Where(entry => entry.Ticks == 0).Select(entry => entry.Text)));
    }

    [Theory]
    [InlineData("1970-01-01 00:00:07")]
    [InlineData("1980-01-06T00:00:00Z")]
    [InlineData("2000-01-01 00:01:00")]
    [InlineData("2080-01-06 00:00:12")]
    public void A_clock_that_was_not_set_gives_no_time(string cell)
    {
        var import = Imported.From($"x,y,rss,time\n1,2,-50,{cell}\n1,2,-50,2024-03-25 10:00\n");
        Assert.Equal(["", "2024-03-25 10:00:00"], import.Times);
        import.Warned("a clock that was not set");
        Imported.From($"x,y,rss,time\n1,2,-50,{cell}\n").Warned("never set");
    }

    [Fact]
    public void UTC_is_taken_before_local_time() =>
        Assert.Equal(["2024-03-25 10:00:00"], Imported.From("x,y,rss,local_time,gps_time\n1,2,-50,2024-03-25 12:00,2024-03-25 10:00\n").Times);

    [Fact]
    public void Minus_one_is_no_level_among_weak_ones()
    {
        Assert.Equal([-70], Imported.From("x,y,rss\n1,2,-1\n1,2,-70\n").Levels);
        Assert.Equal([-1, -7], Imported.From("x,y,rss\n1,2,-1\n1,2,-7\n").Levels);
    }

    [Theory]
    [InlineData("bigendianutf32", 12001)]
    [InlineData("BigEndianUnicode", 1201)]
    [InlineData("unicode", 1200)]
    [InlineData("utf8NoBOM", 65001)]
    [InlineData("ascii", 20127)]
    [InlineData("latin1", 28591)]
    public void Encodings_have_PowerShells_names(string name, int codePage) => Assert.Equal(codePage, TextDecoding.Find(name).CodePage);

    [Fact]
    public void The_hour_that_autumn_repeats_stays_in_order()
    {
        var import = Imported.From(
            "x,y,rss,time\n1,2,-50,2024-10-27 02:30\n1,2,-50,2024-10-27 02:59\n1,2,-50,2024-10-27 02:01\n1,2,-50,2024-10-27 02:59\n1,2,-50,2024-10-27T03:00Z\n",
            Imported.At100 with { TimeZone = TimeReader.FindZone("Europe/Berlin") });
        Assert.Equal(["00:30", "00:59", "01:01", "01:59", "03:00"], import.Times.Select(time => time[11..16]));
    }

    [Theory]
    [InlineData("12.5")]
    [InlineData("45376.5")]
    [InlineData("14:05:09")]
    [InlineData("2024-02-30 10:00")]
    [InlineData("2024-12-9-5-7")]
    [InlineData("2024-12 09:05:07")]
    [InlineData("2024-03-25 14:05:09 CST")]
    public void What_is_no_instant_stays_as_text_with_a_warning(string cell)
    {
        var import = Imported.From($"x,y,rss,time\n1,2,-50,{cell}\n");
        Assert.Equal([""], import.Times);
        Assert.Equal(cell, import.Other(0, "FileTime"));
        import.Warned("got no time");
    }

    [Theory]
    [InlineData("1,234;5;-50,5", 1.234)]
    [InlineData("1,234;5;-50.5", 1234)]
    [InlineData("1.234;5;-50,5", 1234)]
    [InlineData("1.234;5;-50", 1.234)]
    [InlineData("1.234,5;5;-50", 1234.5)]
    [InlineData("1\u00A0234,5;5;-50", 1234.5)]
    [InlineData("1'234'567.5;5;-50", 1234567.5)]
    public void Other_cells_show_whether_a_sign_is_decimal(string row, double x) => Assert.Equal(x, Imported.From($"x;y;rss\n{row}\n").Samples[0].X);

    [Fact]
    public void A_comma_that_nothing_explains_needs_the_operator()
    {
        const string Text = "x;y;rss\n1,234;5;-50\n";
        Imported.Fails("AmbiguousNumber", "line 2: '1,234'", Text);
        Assert.Equal(1.234, Imported.From(Text, Imported.At100 with { DecimalSeparator = ',' }).Samples[0].X);
        Assert.Equal(1234, Imported.From(Text, Imported.At100 with { DecimalSeparator = '.' }).Samples[0].X);
    }
}
