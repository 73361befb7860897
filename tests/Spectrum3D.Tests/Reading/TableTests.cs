using System.Text;
using Spectrum3D.Formats.Reading;
using Spectrum3D.Formats.Reading.Importing;
using Spectrum3D.Formats.Reading.Text;

namespace Spectrum3D.Tests.Reading;

public class TableTests
{
    [Theory]
    [InlineData("#TYPE System.Management.Automation.PSCustomObject\r\n\"x\",\"y\",\"rss\"\r\n\"1\",\"2\",\"-50,5\"\r\n\"3\",\"4\",\"-60\"\r\n")]
    [InlineData("sep=;\nx;y;rss\n1;2;-50,5\n3;4;-60\n;;\n")]
    [InlineData("Survey of x, y and level\nFrequency,100,MHz\n\nx,y,rss\nm,m,dBm\n1,2,-50.5\n# pause\n#9,9,-99\n\nx,y,rss\n3,4,-60\n")]
    [InlineData("x,y,rss\n1,2,-50.5\n\uFEFFrss,y,x\n-60,4,3\n")]
    [InlineData("[Run 7]\nx,y,rss,note\n1,2,-50.5\n3,4,-60,\"two\nlines, \"\"quoted\"\"\"\n")]
    [InlineData("# x y rss\n1.0e+00 2.0e+00 -5.05e+01\n3 4 -60\n")]
    [InlineData("\nx y note      Level (dBm)\n- - ----      -----------\n1 2 two words       -50.5\n3 4                   -60\n")]
    [InlineData("X pos  Y pos  Signal level\n1      2      -50.5\n3      4      -60\n")]
    [InlineData("time x y rss\n2024-03-25 10:00:00 1 2 -50.5 dBm\n3/25/2024 10:00:01 AM 3 4 -60 dBm\n")]
    [InlineData("| x | y | rss |\n|---|---|---:|\n| 1 | 2 | -50.5 |\n| 3 | 4 | -60 |\n")]
    [InlineData("[{\"x\":1,\"y\":2,\"rss\":-50.5},{\"rss\":\"-60\",\"y\":4,\"x\":3,\"late\":[1,{\"a\":2}]},]")]
    [InlineData("{\"meta\":{\"by\":\"me\"},\"result\":{\"items\":[{\"pos\":{\"x\":1,\"y\":2},\"rss\":-50.5},{\"pos\":{\"x\":3,\"y\":4},\"rss\":-60}]},\"count\":2}")]
    [InlineData("{\"x\":1,\"y\":2,\"rss\":-50.5,\"snr\":NaN,\"sats\":[{\"id\":3}]}\r\n\r\n{\"x\":3,\"y\":4,\"rss\":-60}")]
    [InlineData("{\"x\":1,\"y\":2,\"heard\":[{\"rss\":-50.5}]}\n{\"x\":3,\"y\":4,\"heard\":[{\"rss\":-60}]}\n")]
    [InlineData("[[\"x\",\"y\",\"rss\"],[1,2,-50.5],[3,4,-60]]")]
    public void A_table_as_people_save_it_gives_the_clean_samples(string text)
    {
        var import = Imported.From(text);
        Assert.Equal([(1, 2, -50.5), (3, 4, -60)], import.Samples.Select(sample => (sample.X, sample.Y, sample.RssDbm)));
        Assert.Empty(import.Warnings);
    }

    [Fact]
    public void Rows_that_are_left_out_get_one_warning_with_count_reasons_and_lines()
    {
        var import = Imported.From("""
            n,lat,lon,rssi,fix
            1,52.5,13.4,-70,1
            2,0,0,-70,1
            3,,,-70,1
            4,52.5,13.4,-70,0
            5,52.5,13.4,-999,1
            6,52.5,13.4,0,1
            7,52.5,13.4,127,1
            8,52,5,13,4,-70,1
            9,95.5,13.4,-70,1
            10,52.5,13.4,weak,1
            11,52.5,-70,1
            Average,52.5,13.4,-70,1

            """);
        Assert.Equal([-70], import.Levels);
        Assert.Equal(
            "log: Skipped 11 of 12 rows: no GPS fix (3: lines 3, 4, 5); no reading, such as '-999' (3: lines 6, 7, 8); more fields than the header has (line 9); "
            + "a latitude or longitude out of range, such as '95.5, 13.4' (line 10); no number in 'rssi', such as 'weak' (line 11); fields are missing (line 12); a row of totals (line 13).",
            Assert.Single(import.Warnings));
    }

    [Theory]
    [InlineData("3,4", 1, "fields are missing (line 3)")]
    [InlineData("3,4,-6", 2, "may have been cut")]
    [InlineData("3,4,-60.", 2, "may have been cut")]
    [InlineData("3,4,\"-60", 1, "not closed")]
    [InlineData("3,4,-60.75", 2, null)]
    public void A_last_line_with_no_line_end_is_dropped_or_doubted(string last, int count, string? warning)
    {
        var import = Imported.From("x,y,rss\n1,2,-50.25\n" + last);
        Assert.Equal(count, import.Samples.Count);
        Assert.Equal(warning is null ? 0 : 1, import.Warnings.Count);
        Assert.All(import.Warnings, said => Assert.Contains(warning!, said, StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("{\"x\":1,\"y\":2,\"rss\":-50}\n{\"x\":3,\"y\"", 1, "ends in the middle of its JSON (line 2)")]
    [InlineData("[{\"x\":1,\"y\":2,\"rss\":-50},\n{\"x\":3,\"y\":4,\"rss\":-6", 1, "ends in the middle")]
    [InlineData("{\"x\":1,\"y\":2,\"rss\":-50}\n{\"x\":3,oops}\n{\"x\":1,\"y\":2,\"rss\":-50}\n", 2, "not valid JSON (line 2)")]
    [InlineData("{\"x\":1,\"y\":2,\"rss\":-50}\nrestarted\n{\"x\":1,\"y\":2,\"rss\":-50}\n", 2, "not valid JSON (line 2)")]
    [InlineData("{\"x\":1,\"y\":2,\"rss\":-50}\n{\"x\":3,\"y\":4\n{\"x\":1,\"y\":2,\"rss\":-50}\n", 2, "not valid JSON (line 2)")]
    public void A_cut_or_damaged_record_costs_only_itself(string text, int count, string warning)
    {
        var import = Imported.From(text);
        Assert.Equal(count, import.Samples.Count);
        import.Warned(warning);
    }

    [Theory]
    [InlineData("", "EmptyFile", "log: ")]
    [InlineData("x,y,rss\n", "NoSamples", "no rows")]
    [InlineData("x,y,Kanal\n1,2,-50\n", "MissingColumn", "'x', 'y', 'Kanal'. Name the column with -Column")]
    [InlineData("Ost;Nord;Wert\n1;2;-50\n", "MissingColumn", "'Ost', 'Nord', 'Wert'")]
    [InlineData("time,rss\n1,-50\n", "MissingColumn", "-Position or -Track")]
    [InlineData("x,y,rssi,rsrp\n1,2,-50,-80\n", "AmbiguousColumn", "-Column @{ RssDbm = 'rssi' }")]
    [InlineData("x,y,rss,note\n1,2,-50,\"open\n3,4,-60,b\n5,6,-70,\"c\"\n", "UnclosedQuote", "line 2")]
    [InlineData("x,y,rss,freq_mhz\n1,2,-50,868\n1,2,-50,433.92\n", "FrequencyNotFound", "433.92, 868 MHz")]
    [InlineData("[{\"x\":1,\n\"y\":2,\n\"rss\" -50}]", "BadJson", "line 3")]
    [InlineData("<html></html>", "UnknownFormat", "XML")]
    [InlineData("\u0089PNG\r\n\u001A\n\0\0\0\rIHDR\0\0\u0001\u0002\u0003\u0004\u0005\u0006", "UnknownFormat", "binary")]
    public void What_cannot_be_read_gets_its_cause_and_remedy(string text, string id, string saying) => Imported.Fails(id, saying, text);

    [Fact]
    public void Columns_can_be_chosen_by_name_or_by_number()
    {
        var named = Imported.From("Title\nOst;Nord;Wert [dBW];rssi\n1;2;-80;-9\n", Imported.At100 with { Columns = [new(Role.X, "ost"), new(Role.Y, "Nord"), new(Role.Level, "Wert [dBW]")] });
        Assert.Equal([-50], named.Levels);
        Assert.Equal([-60], Imported.From("x,y,rss,rss\n1,2,-50,-60\n", Imported.At100 with { Columns = [new(Role.Level, "4")] }).Levels);
        Assert.Equal("-9", named.Other(0, "rssi"));
        Assert.Equal([-50, -60], Imported.From("1 2 -50\n3 4 -60\n", Imported.At100 with { Columns = [new(Role.X, "1"), new(Role.Y, "2"), new(Role.Level, "3")] }).Levels);
    }

    [Fact]
    public void FrequencyMHz_labels_or_selects()
    {
        const string Text = "x,y,rss,freq_mhz\n1,2,-50,100\n1,2,-60,100.05\n1,2,-70,200\n";
        Imported.Fails("MissingFrequency", "-FrequencyMHz", "x,y,rss\n1,2,-50\n", new());
        Assert.Equal([-50], Imported.From(Text).Levels);
        Imported.From("x,y,rss,freq_tuned\n1,2,-50,200\n").Warned("'freq_tuned' was not used");
        Assert.Equal([100, 100], Imported.From(Text, Imported.At100 with { BandwidthMHz = 0.2 }).Samples.Select(sample => sample.FrequencyMHz));
        Assert.Equal([100, 100.05, 200], Imported.From(Text, new()).Samples.Select(sample => sample.FrequencyMHz));
    }

    [Fact]
    public void Other_columns_keep_their_text_and_never_hide_a_property()
    {
        var import = Imported.From("lat,lon,x,rss,id,ID,rss_std\n52,13,7,-50,007,b,2\n");
        Assert.Equal(["FileX", "id", "ID_6", "rss_std"], import.Samples[0].OtherNames!);
        Assert.Equal("007", import.Other(0, "id"));
    }

    [Fact]
    public void A_code_page_is_guessed_aloud_or_given()
    {
        var cyrillic = TextDecoding.Find("windows-1251");
        byte[] bytes = cyrillic.GetBytes("x,y,rss,receiver\n1,2,-50,Юг\n");
        Imported.From(bytes).Warned("-Encoding");
        Assert.Equal("Юг", Imported.From(bytes, Imported.At100 with { Encoding = cyrillic }).Samples[0].Receiver!.Name);
    }

    [Fact]
    public void GeoJSON_points_are_degrees_unless_they_say_or_show_otherwise()
    {
        static string Collection(string head, string point) =>
            $$$"""{"type":"FeatureCollection",{{{head}}}"features":[{"type":"Feature","properties":{"rssi":-50},"geometry":{"type":"Point","coordinates":[{{{point}}}]}}]}""";
        var degrees = Imported.From(Collection("", "13.4,52.5,8")).Samples[0];
        Assert.Equal((52.5, 13.4, 8), (degrees.Latitude, degrees.Longitude, degrees.HeightM));
        Assert.Equal(400, Imported.From(Collection("", "400,300")).Samples[0].X);
        var projected = Imported.From(Collection("\"crs\":{\"properties\":{\"name\":\"urn:ogc:def:crs:EPSG::32756\"}},", "334900.569652,6252288.752888")).Samples[0];
        Assert.Equal(-33.8568, projected.Latitude, 1e-8);
    }

    [Fact]
    public void A_workbook_gives_the_sheet_that_holds_the_table()
    {
        object?[][] notes = [["Notes"], ["windy", 3]], table = [["Flight 7"], [], ["time", "x", "y", "rss"], [new DateTime(2024, 3, 4, 5, 6, 7), 1.234, "2,5", -50]];
        var import = Imported.From(Imported.Workbook(notes, table));
        Assert.Equal((1.234, 2.5, "2024-03-04 05:06:07"), (import.Samples[0].X, import.Samples[0].Y, import.Times[0]));
        Imported.Fails("AmbiguousWorksheet", "-Worksheet", () => Imported.From(Imported.Workbook(table, table)));
        Assert.Single(Imported.From(Imported.Workbook(table, table), Imported.At100 with { Worksheet = "sheet2" }).Samples);
    }

    [Fact]
    public void A_cut_archive_gives_what_it_has_and_says_so()
    {
        byte[] packed = Imported.Gzip(Encoding.UTF8.GetBytes("x,y,rss\n" + string.Concat(Enumerable.Range(0, 3000).Select(i => $"{i},{i * 7},-50.25\n"))));
        Assert.Empty(Imported.From([.. packed, .. packed]).Warnings);
        var import = Imported.From(packed[..(packed.Length / 2)]);
        Assert.InRange(import.Samples.Count, 1000, 2000);
        import.Warned("ends early");
    }

    [Fact]
    public void Each_limit_is_refused_by_name()
    {
        var small = Imported.At100 with { Limits = new Limits { Samples = 2, LineLength = 2000, UnpackedBytes = 5000 } };
        Imported.Fails("TooManySamples", "more than 2 samples", "x,y,rss\n1,2,-5\n1,2,-5\n1,2,-5\n", small);
        Imported.Fails("LineTooLong", "Line 3", "x,y,rss\n1,2,-5\n" + new string('7', 2001), small);
        Imported.Fails("LineTooLong", "quoted text", "x,y,rss\n1,2,\"" + new string('\n', 2001), small);
        Imported.Fails("LineTooLong", "line 1", $"[{{\"x\":\"{new string('7', 2001)}\"}}]", small);
        Imported.Fails("NestedTooDeeply", "64", new string('[', 65));
        Imported.Fails("TooManyColumns", "1000", string.Concat(Enumerable.Range(0, 1001).Select(i => $"{{\"x\":1,\"y\":2,\"rss\":-5,\"k{i}\":1}}\n")));
        Imported.Fails("ArchiveTooLarge", "unpacks", () => Imported.From(Imported.Gzip(Encoding.UTF8.GetBytes("x,y,rss\n" + new string('\n', 6000))), small));
        Imported.Fails("ArchiveTooLarge", "unpacks", () => Imported.From(Imported.Workbook([[new string('7', 6000)]]), small));
        Imported.Fails("NestedTooDeeply", "64", () => Imported.From(Imported.Zip([("xl/workbook.xml", string.Concat(Enumerable.Repeat("<a>", 65)))])));
        Imported.Fails("DamagedFile", "DTD", () => Imported.From(Imported.Zip([("xl/workbook.xml", "<!DOCTYPE a [<!ENTITY e 'x'>]><a>&e;</a>")])));
    }

    [Fact]
    public void Too_many_rows_are_refused_before_the_first_sample_unless_a_frequency_is_selected()
    {
        byte[] bytes = Encoding.UTF8.GetBytes("x,y,rss,mhz\n1,2,-5,100\n" + string.Concat(Enumerable.Repeat("1,2,-5,200\n", 400)));
        var (options, output) = (new ImportOptions { Limits = new Limits { Samples = 300 } }, new Imported());
        Imported.Fails("TooManySamples", "300", () => new SampleImport(options, Engine.Work.Default, output).ReadFile("log", new MemoryStream(Imported.Gzip(bytes))));
        Assert.Empty(output.Samples);
        Assert.Single(Imported.From(bytes, options with { FrequenciesMHz = [100] }).Samples);
    }

    [Fact]
    public void A_file_that_a_logger_holds_open_can_be_read() => Assert.Equal([-50], Imported.WithFile("x,y,rss\n1,2,-50\n", path =>
    {
        using var logger = new FileStream(path, FileMode.Append, FileAccess.Write, FileShare.Read);
        var result = new Imported();
        new SampleImport(Imported.At100, Engine.Work.Default, result).ReadFile(path);
        return result.Levels;
    }));
}
