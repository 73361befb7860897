using Spectrum3D.Formats.Reading;

namespace Spectrum3D.Tests.Reading;

public class HeightTests
{
    private const string Floors = "x,y,floor,rss\n0,0,2,-50\n0,0,1,-60\n0,0,3F,-70\n";

    [Theory]
    [InlineData(900, 60, 3)]
    [InlineData(45, 0, 6)]
    [InlineData(-5, 4, 8)]
    public void A_drive_is_at_street_level_whatever_its_GPS_says(double baseM, double hillsM, double noiseM)
    {
        var random = new Random(1);
        string log = Log(i => (10 * i, 300 * Math.Sin(i / 40.0), baseM + (hillsM * Math.Sin(i / 70.0)) + (noiseM * 3.5 * (random.NextDouble() - 0.5))));
        var import = Imported.From(log);
        Assert.Equal([1.5], import.Heights.Distinct());
        import.Warned("-AltitudeReference StreetLevel");
        Assert.Equal(baseM, Imported.From(log, Imported.At100 with { Datum = Datum.Ground }).Heights[0], 15.0);
        Assert.Empty(Imported.From(log, Imported.At100 with { Datum = Datum.StreetLevel }).Warnings);
    }

    [Theory]
    [InlineData("one altitude")]
    [InlineData("three altitudes, side by side")]
    [InlineData("climbing circles")]
    [InlineData("from take-off")]
    [InlineData("a small field")]
    public void A_flight_keeps_its_heights(string kind)
    {
        Func<int, (double X, double Y, double Z)> path = kind switch
        {
            "one altitude" => i => (10 * i, 0, Math.Min(80, 20 + (2 * i)) + (0.5 * Math.Sin(i))),
            "three altitudes, side by side" => i => (10 * i, 0, 30 + (30 * (i / 140)) + (0.5 * Math.Sin(i))),
            "climbing circles" => i => (300 * Math.Cos(i / 4.0), 300 * Math.Sin(i / 4.0), 10 + (0.4 * i)),
            "from take-off" => i => (10 * i, 0, 0.2 * i),
            _ => i => (i % 20 * 6, i / 20 * 6, 5 + (0.05 * i)),
        };
        Assert.Equal(path(399).Z, Imported.From(Log(path)).Heights[399], 0.01);
    }

    [Theory]
    [InlineData(51.5, 0, 45.8)]
    [InlineData(40.75, -74, -32.7)]
    [InlineData(5, 78, -104.7)]
    [InlineData(-17, 179.75, 52)]
    public void A_height_above_the_ellipsoid_loses_the_geoids(double latitude, double longitude, double geoidM)
    {
        string row = FormattableString.Invariant($"{latitude},{longitude},{geoidM + 130},-50\n");
        var options = Imported.At100 with { GroundElevationM = 100 };
        Assert.Equal(30, Imported.From("lat,lon,Height above ellipsoid (m),rss\n" + row, options).Heights[0], 2.0);
        Assert.Equal(30, Imported.From("lat,lon,alt,rss\n" + row, options with { Datum = Datum.Ellipsoid }).Heights[0], 2.0);
        Assert.Equal(30 + geoidM, Imported.From("lat,lon,hae,rss\n" + row, options with { Datum = Datum.SeaLevel }).Heights[0], 0.01);
    }

    [Fact]
    public void A_GeoJSON_that_comes_near_zero_is_above_ground()
    {
        static string Point(int z) => $$"""{"type":"Feature","properties":{"rss":-50},"geometry":{"type":"Point","coordinates":[13.4,52.5,{{z}}]} }""";
        Assert.Equal([75, 2], Imported.From(Point(75) + Point(2)).Heights);
        Assert.Equal([75], Imported.From(Point(75), Imported.At100 with { Datum = Datum.Ground }).Heights);
        Assert.Equal(1.5, Imported.From(Point(75), Imported.At100 with { GroundElevationM = 34 }).Heights[0], 1.0);
    }

    [Fact]
    public void Floors_give_heights_from_the_ground_floor()
    {
        var import = Imported.From(Floors);
        Assert.Equal([4.7, 1.2, 8.2], import.Heights);
        import.Warned("3.5 m apart, with floor 1 on the ground");
        Assert.Equal([9.2, 5.2, 13.2, 1.2, -2.8], Imported.From(Floors + "0,0,G,-80\n0,0,B1,-90\n", Imported.At100 with { FloorHeightM = 4 }).Heights);
        Assert.All(Imported.From(Floors, Imported.At100 with { FloorHeightM = 0 }).Heights, height => Assert.Equal(double.NaN, height));
    }

    [Fact]
    public void Stated_heights_win_over_floors_unless_a_floor_height_is_given()
    {
        const string Both = "x,y,z,FloorID,rss\n0,0,1,0,-50\n0,0,6,1,-60\n";
        Assert.Equal([1, 6], Imported.From(Both).Heights);
        Assert.Equal(1, Imported.From(Both).Other(1, "Floor"));
        Assert.Equal([1.2, 4.2], Imported.From(Both, Imported.At100 with { FloorHeightM = 3 }).Heights);
    }

    [Fact]
    public void A_noise_floor_is_no_storey()
    {
        const string Noise = "x,y,floor,rss\n0,0,-95,-50\n";
        var import = Imported.From(Noise);
        Assert.Equal((double.NaN, "-95", 0), (import.Heights[0], import.Other(0, "floor"), import.Warnings.Count));
        Imported.Fails("MissingColumn", "floor numbers for -FloorHeight", Noise, Imported.At100 with { FloorHeightM = 3 });
    }

    private static string Log(Func<int, (double X, double Y, double Z)> path) => "lat,lon,alt,rss\n" + string.Concat(
        Enumerable.Range(0, 400).Select(path).Select(place => FormattableString.Invariant($"{1 + (place.Y / 111e3):F7},{1 + (place.X / 111e3):F7},{place.Z:F2},-70\n")));
}
