using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Surveys;
using Spectrum3D.Formats.Reading.Places;

namespace Spectrum3D.Tests.Reading;

public class BuildingTests
{
    private static readonly Channel Metres = new(100), Placed = new(100) { Origin = new GeoPoint(0, 10) };

    private readonly List<string> warnings = [];

    [Fact]
    public void Buildings_have_holes_and_parts()
    {
        var buildings = Read(
            Metres,
            Feature("'height':12", "Polygon", "[[[0,0],[30,0],[30,30],[0,30],[0,0]],[[10,10],[20,10],[20,20],[10,20],[10,10]]]"),
            Feature("'height':15", "MultiPolygon", "[[[[40,0],[50,0],[50,9]]],[[[60,0],[70,0],[70,9]]]]"),
            Feature("'height':3", "Point", "[1,2]"));
        Assert.Equal([12, 15, 15], buildings.Select(building => building.HeightM));
        Assert.Equal((true, false, 4), (buildings[0].Covers(5, 5), buildings[0].Covers(15, 15), buildings[0].Rings[0].Length));
        Assert.Contains("no valid polygon (feature 3)", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("'height':'12,5'", null, 12.5)]
    [InlineData("'height':'12.500'", null, 12.5)]
    [InlineData(@"'height':'7\u00274\u0022'", null, 2.2352)]
    [InlineData("'HEIGHT':'30 ft'", null, 9.144)]
    [InlineData("'building:levels':'3;5'", null, 15)]
    [InlineData("'building:levels':'1','roof:levels':'2'", null, 9)]
    [InlineData("'building:levels':2,'roof:height':1.5", null, 7.5)]
    [InlineData("'height':20,'roof:height':5", null, 20)]
    [InlineData("'height':null,'num_floors':20,'is_underground':false", null, 60)]
    [InlineData("'height':-1.0,'num_floors':2", null, 6)]
    [InlineData("'tags':{'building':'yes','height':'8 m'}", null, 8)]
    [InlineData(@"'building':'yes','other_tags':'\'building:levels\'=>\'6\',\'height\'=>\'20\''", null, 20)]
    [InlineData("'building':'retail','layer':'-1','building:levels':'2'", null, 6)]
    [InlineData("'building':'bridge','min_height':'25','height':'30'", 25.0, 30)]
    [InlineData("'building:part':'yes','building:min_level':2,'building:levels':4", 6.0, 12)]
    [InlineData("'min_height':9,'height':5", null, 5)]
    public void Heights_are_read_as_they_are_published(string properties, double? baseM, double heightM)
    {
        var building = Assert.Single(Read(Metres, Feature(properties)));
        Assert.Equal((baseM, heightM), (building.BaseM, Math.Round(building.HeightM, 4)));
        Assert.Equal(baseM is null, building.Contains(new Point3(8, 1, 1)));
        Assert.Empty(warnings);
    }

    [Theory]
    [InlineData("'building':'parking','location':'underground'", "underground")]
    [InlineData("'building':'yes','layer':'-1'", "underground")]
    [InlineData("'is_underground':true,'height':6", "underground")]
    [InlineData(@"'building':'yes','other_tags':'\'location\'=>\'underground\''", "underground")]
    [InlineData("'building':'roof','height':5", "no walls")]
    [InlineData("'subtype':'outbuilding','class':'roof'", "no walls")]
    [InlineData("'building':'no'", "not a building")]
    [InlineData("'building':null,'leisure':'park'", "not a building")]
    [InlineData("'building:levels':0", "a height of zero")]
    public void What_blocks_no_path_is_left_out(string properties, string reason)
    {
        Assert.Equal(12, Assert.Single(Read(Metres, Feature("'height':12"), Feature(properties))).HeightM);
        Assert.Contains($"{reason} (feature 2)", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_footprint_with_no_height_gets_the_median_or_a_default_aloud()
    {
        Assert.Equal([12, 12], Read(Metres, Feature("'height':12"), Feature("'building':'school','amenity':'school'")).Select(building => building.HeightM));
        Assert.Equal(9, Assert.Single(Read(Metres, Feature("'height':-1.0,'confidence':-1.0"))).HeightM);
        Assert.Collection(
            warnings,
            said => Assert.Contains("median, 12 m. -BuildingHeight", said, StringComparison.Ordinal),
            said => Assert.Contains("given 9 m. -BuildingHeight", said, StringComparison.Ordinal));
    }

    [Fact]
    public void Buildings_in_degrees_need_a_survey_that_has_an_origin()
    {
        string feature = Feature("'height':12", "Polygon", "[[[10,0],[10.001,0],[10.001,0.001],[10,0]]]");
        Assert.Equal(111.319, Read(Placed, feature)[0].Rings[0][1].X, 0.001);
        Imported.Fails("MissingOrigin", "-Origin", () => Read(Metres, feature));
        Imported.Fails("PositionOutOfReach", "longitude first", () => Read(Placed with { Origin = new GeoPoint(10, 0) }, feature));
    }

    private static string Feature(string properties, string type = "Polygon", string coordinates = "[[[0,0],[9,0],[9,9]]]") =>
        $"{{'type':'Feature','properties':{{{properties}}},'geometry':{{'type':'{type}','coordinates':{coordinates}}}}}".Replace('\'', '"');

    private IReadOnlyList<Building> Read(Channel channel, params string[] features) => Imported.WithFile(
        $$"""{"type":"FeatureCollection","features":[{{string.Join(',', features)}}]}""",
        path => BuildingFile.Read(path, channel, new Work { Warn = warnings.Add }));
}
