using System.Text.Json;
using SkiaSharp;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Engine.Surveys;
using Spectrum3D.Formats.Writing;
using Spectrum3D.Formats.Writing.Options;

namespace Spectrum3D.Tests.Writing;

/// <summary>How a picture tells what was measured from what was not.</summary>
public class WhatIsKnownTests
{
    /// <summary>A map 1 km square, driven along y = 100, and 9 dB uncertain east of x = 800 where it is 3 dB elsewhere.</summary>
    private static LevelMap Drive()
    {
        var map = TestMaps.Ramp(100, 100, 1, point => -100 + (point.X / 20));
        double[] x = [.. Enumerable.Range(0, 101).Select(n => 9.0 * n)];
        var survey = new Survey(
            map.Channel, x, Array.ConvertAll(x, _ => 100.0), Array.ConvertAll(x, _ => 5.0), Array.ConvertAll(x, _ => -70.0));
        float[] sigmas = [.. Enumerable.Range(0, map.Grid.CellCount).Select(n => map.Grid.Centre(n).X > 800 ? 9f : 3f)];
        return map with { Survey = survey, UncertaintyDb = sigmas };
    }

    [Theory]
    [InlineData(400, 190, 3, false)]
    [InlineData(400, 210, 3, true)]
    [InlineData(400, 100, 4.9, false)]
    [InlineData(400, 100, 5.1, true)]
    [InlineData(400, 210, double.NaN, true)]
    public void The_hatch_covers_what_is_uncertain_or_far_from_the_route(double x, double y, float sigmaDb, bool hatched)
    {
        var hatching = Hatching.Of(Drive())!;
        Assert.Equal("uncertain by over 5 dB, or over 100 m from any reading", hatching.Meaning);
        Assert.Equal(hatched, hatching.Covers(new Point3(x, y, 5), sigmaDb));
    }

    [Fact]
    public void A_reading_on_the_floor_below_does_not_count_as_near()
    {
        var map = TestMaps.Ramp(40, 40, 1) with { Grid = new Grid(default, new Point3(10, 10, 1), 20, 10, 8), UncertaintyDb = null };
        var hatching = Hatching.Of(
            map with { Survey = new Survey(map.Channel, [5, 15, 185, 195], [5, 5, 5, 5], [1, 1, 5, 5], [-50, -50, -50, -50]) })!;
        Assert.Equal(
            (false, true), (hatching.Covers(new Point3(10, 5, 1), float.NaN), hatching.Covers(new Point3(10, 5, 5), float.NaN)));
    }

    [Fact]
    public void A_contour_comes_with_the_share_above_it()
    {
        var map = Drive();
        var contour = Assert.Single(JsonSerializer.Deserialize<JsonElement>(TestMaps.Bytes(".geojson", map, new ExportOptions { ContourDbm = -70 }))
            .GetProperty("features").EnumerateArray()).GetProperty("properties");
        Assert.Equal((-70, 0.4), (contour.GetProperty("rss_dbm").GetDouble(), contour.GetProperty("share_above").GetDouble()));
        Assert.Equal(0.25, MapSlice.Of(map, null)[0].ShareAbove(-70, Hatching.Of(map)), 0.005);
    }

    [Fact]
    public void A_picture_slices_at_the_floors_and_draws_a_source_on_its_own_alone()
    {
        var channel = TestMaps.Placed with { Storeys = new Storeys(4, Lowest: 1) };
        var survey = new Survey(channel, [5, 15, 25], [5, 15, 25], [1.2, 5.2, 9.2], [-50, -60, -70]);
        var map = TestMaps.Ramp() with { Channel = channel, Survey = survey, Sources = [new Source(new(30, 10, 6.8), 20)] };
        Assert.Equal(
            ["on floor 1 (1.2 m)", "on floor 2 (5.2 m)", "on floor 3 (9.2 m)"],
            MapSlice.ToLookAt(map, null, 6).Select(slice => slice.Where));

        using var picture = SKBitmap.Decode(TestMaps.Bytes(".png", map));
        var thirds = picture.Pixels.Select((pixel, n) => (pixel, Third: 3 * (n % picture.Width) / picture.Width));
        Assert.Equal([1], thirds.Where(each => each.pixel == new SKColor(255, 59, 95)).Select(each => each.Third).Distinct());
    }

    [Fact]
    public void A_region_far_larger_than_the_map_gets_a_panel_that_holds_it()
    {
        int RedPixels(double radiusM)
        {
            var map = TestMaps.Ramp(40, 40, 1) with { Sources = [new Source(new(200, 200, 5), 20) { ErrorRadiusM = radiusM }] };
            using var picture = SKBitmap.Decode(TestMaps.Bytes(".png", map));
            return picture.Pixels.Count(pixel => pixel is { Red: > 240, Green: < 130, Blue: > 80 and < 160 });
        }

        Assert.InRange(RedPixels(0), 1, 200);
        Assert.InRange(RedPixels(20_000), 1500, 10_000);
    }
}
