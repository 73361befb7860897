using System.Text;
using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Surveys;
using Spectrum3D.Formats.OpenStreetMap;
using Spectrum3D.Formats.Reading.Places;
using Spectrum3D.Formats.Writing.BaseMaps;
using Spectrum3D.Tests.Reading;

namespace Spectrum3D.Tests.OpenStreetMap;

/// <summary>The files are osmium's encodings of tests/data/town.osm.</summary>
public class OsmExtractTests
{
    private static readonly LocalFrame Frame = new(new GeoPoint(48.1, 11.5));

    private static readonly OsmQuery Query = new(Window(0, 0, 450), StreetStyle.Keys, tags => StreetStyle.Of(tags)?.Rank);

    public static string Town => Path.Join(AppContext.BaseDirectory, "data", "town.osm.pbf");

    private static byte[] Plain => File.ReadAllBytes(Path.Join(AppContext.BaseDirectory, "data", "town-plain.osm.pbf"));

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Gives_the_whole_of_each_shape_that_reaches_into_the_window(bool packed)
    {
        var (shapes, thinned) = Read(packed ? File.ReadAllBytes(Town) : Plain, Query);
        Assert.False(thinned);
        Assert.Equal(["Gap Lane", "Große <b>Straße</b>", "Testdorf"], Names(shapes));
        Assert.Equal(5, shapes.Count(shape => shape.Tags.ContainsKey("building") && shape.IsClosed));

        var road = Assert.Single(shapes.Single(shape => shape.Tags.GetValueOrDefault("highway") == "primary").Lines);
        Assert.Equal(48.1008993, road[0].Latitude, 1e-9);
        Assert.Equal([-2000, 0, 200, 400, 2400], road.Select(point => Math.Round(Frame.ToLocal(point).X / 10) * 10));
    }

    [Fact]
    public void Breaks_a_road_at_a_missing_node_and_joins_a_multipolygons_ways()
    {
        var shapes = Read(Plain, Query).Shapes;
        Assert.Equal(
            [2, 2], shapes.Single(shape => shape.Tags.GetValueOrDefault("name") == "Gap Lane").Lines.Select(line => line.Length));
        var rings = shapes.Single(shape => shape.Tags.ContainsKey("type")).Lines;
        double Area(GeoPoint[] ring) => Math.Round(Math.Abs(Outlines.SignedArea(Array.ConvertAll(ring, Frame.ToLocal))) / 100) * 100;
        Assert.Equal([1600, 8000], rings.Select(Area).Order());
    }

    [Fact]
    public void Keeps_main_roads_and_the_focus_when_there_is_too_much()
    {
        var (shapes, thinned) = Read(Plain, Query with { MostCorners = 11, Focus = [Window(10, 190, 20)] });
        Assert.True(thinned);
        Assert.Equal(["Große <b>Straße</b>", "Testdorf"], Names(shapes));
        Assert.Equal(20, Frame.ToLocal(shapes.Single(shape => shape.IsClosed).Lines[0][0]).X, 0.1);
    }

    [Theory]
    [InlineData(null, 20)]
    [InlineData(7.5, 7.5)]
    public void Gives_the_buildings_near_a_survey_with_their_heights_and_courtyards(double? givenM, double filledM)
    {
        List<string> said = [];
        var channel = new Channel(100) { Origin = new GeoPoint(48.1, 11.5) };
        var buildings = OsmBuildings.Read(Town, channel, Box.Around([(0, 0), (100, 100)]), givenM, new Work { Warn = said.Add });
        double? HeightAt(double x, double y) => buildings.Find(building => building.Covers(x, y))?.HeightM;

        // The third is underground, and the last point lies in a courtyard.
        double?[] heights = [HeightAt(40, 220), HeightAt(100, 220), HeightAt(160, 220), HeightAt(220, 220), HeightAt(30, 310), HeightAt(70, 340)];
        Assert.Equal([20, filledM, null, 6, 30, null], heights);
        Assert.Equal((4, givenM is null ? 1 : 0), (buildings.Count, said.Count));
    }

    [Theory]
    [InlineData("cut", "DamagedFile")]
    [InlineData("xml", "UnknownFormat")]
    [InlineData("feature", "UnsupportedExtract")]
    public void Refuses_with_the_cause(string damage, string id)
    {
        byte[] bytes = damage switch
        {
            "cut" => Plain[..^10],
            "xml" => Encoding.UTF8.GetBytes("<?xml version=\"1.0\"?><osm version=\"0.6\"/>"),
            _ => Encoding.Latin1.GetBytes(
                Encoding.Latin1.GetString(Plain).Replace("OsmSchema-V0.6", "OsmSchema-V0.7", StringComparison.Ordinal)),
        };
        Assert.Equal(id, Assert.Throws<SpectrumException>(() => Read(bytes, Query)).Id);
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void No_damage_crashes_it(bool packed)
    {
        byte[] good = packed ? File.ReadAllBytes(Town) : Plain;
        for (int seed = 0; seed < 4 * FuzzTests.Rounds; seed++)
        {
            var (random, bytes) = (new Random(seed), good.ToArray());
            for (int left = random.Next(1, 4); left > 0; left--)
            {
                bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
            }

            var failure = Record.Exception(() => Read(bytes, Query));
            Assert.True(failure is null or SpectrumException, $"Seed {seed}: {failure}");
        }
    }

    private static GeoWindow Window(double x, double y, double sideM) =>
        GeoWindow.Around(Box.Around([(x, y), (x + sideM, y + sideM)]), Frame.ToGeo);

    private static IEnumerable<string> Names(List<OsmShape> shapes) =>
        shapes.Select(shape => shape.Tags.GetValueOrDefault("name")).OfType<string>().Order(StringComparer.Ordinal);

    private static (List<OsmShape> Shapes, bool Thinned) Read(byte[] bytes, OsmQuery query) =>
        OsmExtract.Read(new MemoryStream(bytes), "town", query, Work.Default);
}
