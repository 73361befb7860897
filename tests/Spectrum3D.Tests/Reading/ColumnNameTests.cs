using System.Globalization;
using Spectrum3D.Engine;
using Spectrum3D.Formats.Reading;
using Spectrum3D.Formats.Reading.Cells;
using Spectrum3D.Formats.Reading.Columns;
using Spectrum3D.Formats.Reading.Places;

namespace Spectrum3D.Tests.Reading;

public class ColumnNameTests
{
    private static readonly Func<string, string>[] Cases = [text => text, text => text.ToUpperInvariant(), CultureInfo.InvariantCulture.TextInfo.ToTitleCase];

    private static readonly string[] Forms = ["{0} ({1})", "{0}[{1}]", "{0}_{1}", "{0}-{1}", "{0} {1}", "{0}/{1}", "{0} in {1}"];

    [Theory]
    [InlineData("samples")]
    [InlineData("places")]
    public void Every_name_keeps_every_unit_in_every_case_and_bracket(string table)
    {
        var vocabulary = table == "samples" ? Vocabulary.Samples : Vocabulary.Places;
        var misread =
            from spellings in vocabulary.Spellings
            from stem in spellings.Stems.Where(stem => stem.Length > 0)
            from unit in Unit.All.Where(unit => unit.Quantity == new ColumnName(spellings.Role).Quantity)
            from spelling in unit.Keys.Append(unit.Name)
            where !Spelling.Same(stem + spelling, "ew") // E/W is the hemisphere.
            from form in Forms
            from inCase in Cases
            let title = inCase(string.Format(CultureInfo.InvariantCulture, form, stem, spelling).Replace('µ', 'u'))
            let name = ColumnName.Parse(title, vocabulary)
            where !(name is { Doubtful: false, Negated: false, UnknownUnit: null, Unread: null } && name.Role == spellings.Role && name.Unit == unit
                && name.Datum == spellings.Datum && name.Kind == spellings.Kind)
            select title;
        string[] some = [.. misread.Take(40)];
        Assert.True(some.Length == 0, string.Join("; ", some));
    }

    [Fact]
    public void Every_unit_is_taken_from_a_parameter_or_a_chosen_name_as_it_is()
    {
        var misread =
            from role in new[] { Role.Latitude, Role.Longitude, Role.Height, Role.Level, Role.Frequency, Role.Time }
            from unit in Unit.All.Where(unit => unit.Quantity == new ColumnName(role).Quantity)
            from spelling in unit.Keys.Append(unit.Name)
            from name in new[] { new ColumnName(role).WithUnit(spelling), ColumnName.As(role, $"Spalte 3 [{spelling}]", Vocabulary.Samples) }
            where name.Unit != unit || name.Negated
            select $"{role} {spelling}";
        Assert.Empty(misread);
    }

    [Theory]
    [InlineData("Latitude (°S)", -48.1)]
    [InlineData("latitude degrees south", -48.1)]
    [InlineData("lat_deg_s", -48.1)]
    [InlineData("latS", -48.1)]
    [InlineData("latitudes", 48.1)]
    [InlineData("LATS", 48.1)]
    [InlineData("lat_degs", 48.1)]
    [InlineData("LatitudeDegrees", 48.1)]
    [InlineData("Latitude (decimal degrees)", 48.1)]
    [InlineData("LATITUDE N/S", 48.1)]
    [InlineData("Latitude (RX)", 48.1)]
    [InlineData("lat_rx_deg", 48.1)]
    public void Only_a_word_for_the_south_turns_a_latitude_round(string title, double latitude) =>
        Assert.Equal(latitude, Imported.From($"{title},lon,rss\n48.1,11.5,-50\n").Samples[0].Latitude);

    [Theory]
    [InlineData("lat_degrees,lat_minutes,lat_seconds,lat_direction,long_degrees,long_minutes,long_seconds,long_direction", "33,51,24.48,S,70,30,0,W")]
    [InlineData("lat_d,lat_m,lat_s,lon_d,lon_m,lon_s", "-33,51,24.48,-70,30,")]
    [InlineData("LatDeg,LatMin,LatNS,LonDeg,LonMin,LonEW", "33.0,51.408,South,70.0,30,West")]
    [InlineData("lat,lat_ns,lon,lon_ew", "33.8568,S,70.5,W")]
    [InlineData("lat,lat_min,lat_max,lon,lon_min,lon_max", "-33.8568,-34,-33,-70.5,-71,-70")]
    [InlineData("Latitude (TX),Longitude (TX),Latitude (RX),Longitude (RX)", "1,2,-33.8568,-70.5")]
    [InlineData("lat_tx,lon_tx,latRx,lonRx", "1,2,-33.8568,-70.5")]
    public void A_position_may_take_several_columns(string header, string cells)
    {
        var sample = Imported.From($"{header},rss\n{cells},-50\n").Samples[0];
        Assert.Equal((-33.8568, -70.5), (Math.Round(sample.Latitude, 9), sample.Longitude));
    }

    [Theory]
    [InlineData("RSSI (-dBm)", "70", -70, false)]
    [InlineData("Path Loss (dB)", "120", -120, true)]
    [InlineData("PL [dB]", "-120", -120, true)]
    [InlineData("path_gain_db", "-120", -120, true)]
    [InlineData("pathloss,rss", "120,-70", -70, false)]
    [InlineData("Signal (%),RSSI", "60,-71", -71, false)]
    [InlineData("level,unit", "-100,dBW", -70, false)]
    [InlineData("rssi,unit", "-70,van 3", -70, false)]
    [InlineData("power_unit,power", "nW,0.1", -70, false)]
    public void A_level_is_what_its_columns_say(string header, string cells, double level, bool relative)
    {
        var import = Imported.From($"x,y,{header}\n1,2,{cells}\n");
        Assert.Equal((level, relative, 0), (import.Levels[0], import.Samples[0].Relative, import.Warnings.Count));
    }

    [Fact]
    public void What_is_not_understood_in_a_name_is_told()
    {
        Imported.From("x,y,rss_dbm (noise)\n1,2,-50\n").Warned("'noise' was not understood");
        Imported.From("x,y,rss,Time (PST)\n1,2,-50,2024-03-25 10:00\n").Warned("-TimeZone");
        Imported.Fails("UnknownUnit", "m (ft)", "x,y,alt_m (ft),rss\n1,2,3,-50\n");
        Imported.Fails("UnknownUnit", "dB/m", "x,y,level (dB/m)\n1,2,-50\n");
        Imported.Fails("MissingColumn", "position", "lat_tx,lon_tx,rss\n1,2,-50\n");
        Assert.Equal(["2024-03-25 08:00:00"], Imported.From("x,y,rss,Time (UTC+2)\n1,2,-50,2024-03-25 10:00\n").Times);
        Assert.Equal([3.048], Imported.From("x,y,z ['],rss\n1,2,10,-50\n").Heights);
        Assert.Equal([-90], Imported.From("x,y,Dämpfung\n1,2,90\n", Imported.At100 with { Columns = [new(Role.Level, "Dämpfung")] }).Levels);
    }

    [Fact]
    public void A_list_may_have_each_rows_unit_and_kind_of_power_beside_it()
    {
        const string List = "lat,lon,Frequency,Frequency Unit,Power,Power Unit,Power Type\n1,2,453100,kHz,10,dBW,ERP\n1,2,2.4,GHz,100,mW,EIRP\n";
        var places = Imported.WithFile(List, path => PlaceFile.Read(path, Work.Default));
        Assert.Equal([(453.1, 42.15), (2400, 20)], places.Select(place => (place.FrequencyMHz!.Value, Math.Round(place.PowerDbm!.Value, 2))));

        List<string> warnings = [];
        Imported.WithFile("lat,lon,freq_lower\n1,2,453\n", path => PlaceFile.Read(path, new Work { Warn = warnings.Add }));
        Assert.Contains("'freq_lower' was not used", Assert.Single(warnings), StringComparison.Ordinal);
    }
}
