using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Tests.Mapping;

public class DefaultRegionTests
{
    [Fact]
    public void A_source_outside_the_survey_is_taken_in_with_its_region()
    {
        var wedge = new ErrorRegion([[(-40, -10), (30, -10), (0, 60)]]);
        var region = new GridPlan().For(At([10]), [new Source(new Point3(50, 250, 2), 0) { ErrorRadiusM = 900, Region = wedge }]).Region;
        Assert.Equal((0, 100, 0, 310), (region.Min.X, region.Max.X, region.Min.Y, region.Max.Y));
    }

    [Theory]
    [InlineData(150, 1e5, 300)]
    [InlineData(5000, 10, 100)]
    public void A_huge_radius_or_a_far_source_leaves_the_survey_a_fair_share(double east, double radiusM, double widthM) =>
        Assert.Equal(widthM, new GridPlan().For(At([10]), [new Source(new Point3(east, 50, 2), 0) { ErrorRadiusM = radiusM }]).Region.Size.X, tolerance: 2);

    [Fact]
    public void A_flight_starts_at_the_ground_and_its_drifting_altimeter_is_still_on_the_map()
    {
        var survey = At([-0.4, 20, 47]);
        var grid = new GridPlan().For(survey, []);
        Assert.Equal((0, 0), (grid.Min.Z, new GridPlan().For(At([31, 47, 110]), []).Min.Z));
        Assert.Equal(0, new MapLookup(new LevelMap("Auto", survey.Channel, grid, new float[grid.CellCount], null)).At(survey.Position(0)).RssDbm);
    }

    [Fact]
    public void A_basement_stays_on_the_map() => Assert.InRange(new GridPlan().For(At([-6, -2, 2]), []).Min.Z, -7, -6);

    [Theory]
    [InlineData(1.2, 5.2, 9.2)]
    [InlineData(30, 50, 110)]
    public void Surveyed_heights_are_the_middles_of_layers(double first, double second, double third)
    {
        var grid = new GridPlan().For(At([first, second, third]), []);
        double[] middles = [.. Enumerable.Range(0, grid.CountZ).Select(k => Math.Round(grid.Centre(0, 0, k).Z, 6))];
        Assert.Subset(middles.ToHashSet(), new HashSet<double> { first, second, third });
    }

    [Fact]
    public void Heights_a_storey_apart_are_floors_and_a_ceiling_belongs_to_the_floor_below()
    {
        var floors = SurveyedHeights.Of(At([1.2, 5.2, 9.2]));
        Assert.Equal([true, false, false], floors.Select(floor => floor.Holds(3.9)));
        Assert.All(SurveyedHeights.Of(At([30, 50])), leg => Assert.True(leg.Holds(3.9)));
    }

    [Theory]
    [InlineData(3)]
    [InlineData(90)]
    public void An_even_spread_has_no_heights_of_its_own(double spanM) =>
        Assert.Empty(SurveyedHeights.Of(At([.. Enumerable.Range(0, 200).Select(n => n * spanM / 200)])));

    [Fact]
    public void Stated_floors_keep_their_numbers() =>
        Assert.Equal([-1, 1], SurveyedHeights.Of(At([1, 7], new Storeys(3, -1))).Select(floor => floor.Floor!.Value));

    /// <summary>Two corners of a square of 100 m, at each height.</summary>
    private static Survey At(double[] heights, Storeys? storeys = null)
    {
        double[] along = [.. heights.SelectMany(_ => new double[] { 0, 100 })];
        return new Survey(new Channel(100) { Storeys = storeys }, along, along, [.. heights.SelectMany(z => new[] { z, z })], new double[along.Length]);
    }
}
