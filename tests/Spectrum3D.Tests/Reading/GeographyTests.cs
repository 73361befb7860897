using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Surveys;
using Spectrum3D.Formats.Reading;
using Spectrum3D.Formats.Reading.Places;

namespace Spectrum3D.Tests.Reading;

public class GeographyTests
{
    private static readonly Channel Metres = new(100), Placed = new(100) { Origin = new GeoPoint(0, 10) };

    [Theory]
    [InlineData("alt", "-0.2 50", new[] { -0.2, 50 }, null)]
    [InlineData("alt", "30 50", new[] { 30.0, 50 }, "never come within 10 m")]
    [InlineData("z", "30 50", new[] { 30.0, 50 }, null)]
    [InlineData("alt", "650 5", new[] { 650.0, 5 }, null)]
    [InlineData("alt", "650 600", new[] { 50.0, 0 }, "all over 200 m")]
    [InlineData("alt_agl", "650 600", new[] { 650.0, 600 }, null)]
    [InlineData("Altitude (m MSL)", "30 50", new[] { 0.0, 20 }, "-GroundElevation")]
    [InlineData("height_ft", "100 600", new[] { 30.48, 182.88 }, null)]
    [InlineData("alt", "- -", new[] { double.NaN, double.NaN }, null)]
    [InlineData("alt", "- 5", new[] { 5.0 }, "no height (line 2)")]
    [InlineData("alt_baro", "3 5", new[] { double.NaN, double.NaN }, "'alt_baro' was not used")]
    public void Heights_come_above_ground_and_each_guess_is_told(string name, string cells, double[] heights, string? warning)
    {
        var import = Imported.From($"x,y,{name},rss\n" + string.Concat(cells.Split(' ').Select(cell => $"1,2,{cell},-50\n")));
        Assert.Equal(heights, import.Heights);
        Assert.Equal(warning is null ? 0 : 1, import.Warnings.Count);
        Assert.All(import.Warnings, said => Assert.Contains(warning!, said, StringComparison.Ordinal));
    }

    [Fact]
    public void The_operator_overrules_the_guesses()
    {
        const string Text = "x,y,alt,rss\n1,2,650,-50\n";
        var (sea, ground) = (Imported.From(Text, Imported.At100 with { GroundElevationM = 600 }), Imported.From(Text, Imported.At100 with { Datum = Formats.Reading.Datum.Ground }));
        Assert.Equal((50, 650), (sea.Heights[0], ground.Heights[0]));
        Assert.Empty(sea.Warnings.Concat(ground.Warnings));
        Assert.Equal([7], Imported.From("x,y,alt_msl,rel_alt,rss\n1,2,650,7,-50\n").Heights);
    }

    [Fact]
    public void A_survey_across_the_date_line_is_in_one_piece()
    {
        // A thousandth of a degree of the equator is 111.319 m.
        var samples = Imported.From("lat,lon,rss\n0,179.9995,-50\n0,-179.9995,-50\n").Samples;
        Assert.Equal(111.319, samples[1].X - samples[0].X, 0.001);
    }

    [Fact]
    public void Metres_get_degrees_from_an_origin_or_a_zone_and_otherwise_stay_exact()
    {
        const string Utm = "x,y,rss\n334900.569652,6252288.752888,-50\n";
        Assert.Equal(6252288.752888, Imported.From(Utm).Samples[0].Y);
        Assert.Equal(151.2153, Imported.From(Utm, Imported.At100 with { Epsg = 32756 }).Samples[0].Longitude, 1e-8);
        Assert.Equal(10.001, Imported.From("x,y,rss\n111.319,0,-50\n", Imported.At100 with { Origin = Placed.Origin }).Samples[0].Longitude, 1e-8);
        Imported.Fails("PositionOutOfReach", "-Epsg", Utm, Imported.At100 with { Origin = Placed.Origin });
        Imported.Fails("PositionOutOfReach", "-Origin", "x,y,rss\n1,2,-50\n", Imported.At100 with { Epsg = 32756 });
        Imported.Fails("PositionOutOfReach", "Latitude comes first", "lat,lon,rss\n10,0,-50\n", Imported.At100 with { Origin = Placed.Origin });
    }

    [Fact]
    public void Degrees_under_the_names_x_and_y_are_noticed()
    {
        const string Text = "X,Y,rss\n13.401,52.501,-50\n13.402,52.503,-50\n";
        Imported.From(Text).Warned("-Epsg 4326");
        Assert.Equal(52.501, Imported.From(Text, Imported.At100 with { Epsg = 4326 }).Samples[0].Latitude);
    }

    [Fact]
    public void A_licence_list_gives_EIRP_from_any_of_its_power_columns()
    {
        var places = ReadPlaces("Callsign;Lat;Lon;Antenna height (m);Freq (kHz);ERP (kW);eirp_w\nA;0;10,001;30;98500;1,5;\nB;0;10;;;;100\nC;0;10;;;;\n");
        Assert.Equal([63.91, 50, null], places.Select(place => place.PowerDbm is { } power ? Math.Round(power, 2) : (double?)null));
        Assert.Equal(("A", 98.5, 30), (places[0].Name, places[0].FrequencyMHz, places[0].In(Placed).Z));
        Assert.Equal(111.319, places[0].In(Placed).X, 0.001);
        Imported.Fails("MissingOrigin", "-Origin", () => places[0].In(Metres));
    }

    [Fact]
    public void A_place_is_never_skipped_or_guessed_at()
    {
        Imported.Fails("InvalidPosition", "line 3", () => ReadPlaces("x,y\n1,2\n1,north\n"));
        Assert.Equal([3, 7], ReadPlaces("X,Y,Z,Altitude,Calibrated,FrequencyMHz\n1,2,3,3,True,100\n1,2,7,,,\n").Select(point => point.Z));
        var place = ReadPlaces("x,y,power\n1,2,50\n")[0];
        Assert.Equal(new Point3(1, 2, 0), place.In(Metres));
        Imported.Fails("AmbiguousUnit", "power_dbm", () => _ = place.PowerDbm);
    }

    private static List<Place> ReadPlaces(string text) => Imported.WithFile(text, path => PlaceFile.Read(path, Work.Default));
}
