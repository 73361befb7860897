using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Tests.Mapping;

public class GridPlanTests
{
    private static readonly Channel Metres = new(100);
    private static readonly Box Extent = new(new Point3(3, -448, 4), new Point3(497, 47, 96));

    [Fact]
    public void The_default_grid_has_round_cells_that_cover_the_survey() =>
        Assert.Equal(new Grid(new Point3(0, -450, 0), new Point3(5, 5, 10), 100, 100, 10), new GridPlan().For(Extent, Metres));

    [Fact]
    public void Every_default_grid_holds_its_survey_in_a_bounded_number_of_cells()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 500; trial++)
        {
            double Length() => random.Next(4) == 0 ? 0 : Math.Pow(10, (random.NextDouble() * 6) - 1);
            var min = new Point3((random.NextDouble() - 0.5) * 1e7, (random.NextDouble() - 0.5) * 1e3, random.NextDouble() * 100);
            var max = new Point3(min.X + Length(), min.Y + Length(), min.Z + Length());
            var grid = new GridPlan().For(new Box(min, max), Metres);
            var lookup = new MapLookup(new LevelMap("Truth", Metres, grid, new float[grid.CellCount], null));
            Assert.InRange(grid.CellCount, 1, 101 * 101 * 11);
            Assert.Equal((0, 0), (lookup.At(min).RssDbm, lookup.At(max).RssDbm));
        }
    }

    [Fact]
    public void A_survey_at_one_height_gives_one_layer_at_that_height()
    {
        var grid = new GridPlan { CellSize = [5, 5, 10] }.For(new Box(new Point3(0, 0, 30), new Point3(50, 50, 30)), Metres);
        Assert.Equal((1, 30.0), (grid.CountZ, grid.Centre(0).Z));
    }

    [Theory]
    [InlineData(0.3, 0.1, 3)]
    [InlineData(2.1, 0.7, 3)]
    [InlineData(10, 4, 3)]
    [InlineData(1, 4, 1)]
    public void Cells_start_at_the_region_and_cover_it(double widthM, double cellM, int count)
    {
        var grid = new GridPlan { Region = [0, widthM, 0, 1, 0, 1], CellSize = [cellM, 1, 1] }.For(Extent, Metres);
        Assert.Equal((0, cellM, count), (grid.Min.X, grid.CellSize.X, grid.CountX));
    }

    [Fact]
    public void A_region_with_no_cell_size_is_met_exactly()
    {
        var region = new GridPlan { Region = [1, 334, -7, 90, 2, 45] }.For(Extent, Metres).Region;
        Assert.Equal(0, region.Max.DistanceTo(new Point3(334, 90, 45)), 9);
    }

    [Fact]
    public void A_region_in_degrees_may_cross_the_date_line()
    {
        // On the equator a hundredth of a degree is 1,113.2 m of longitude and 1,105.7 m of latitude.
        var region = new GridPlan { GeoRegion = [0, 0.01, 179.99, -179.99] }.For(Extent, Metres with { Origin = new GeoPoint(0, 180) }).Region;
        Assert.Equal([-1113.2, 1113.2, 0, 1105.7], new[] { region.Min.X, region.Max.X, region.Min.Y, region.Max.Y }.Select(edge => Math.Round(edge, 1)));
    }

    [Fact]
    public void Longitude_given_first_is_refused()
    {
        var plan = new GridPlan { GeoRegion = [-78.7, -78.6, 35.7, 35.8] };
        Assert.Contains("south,north,west,east", Assert.Throws<SpectrumException>(() => plan.For(Extent, Metres with { Origin = new GeoPoint(35.7, -78.7) })).Message);
    }

    [Fact]
    public void Too_many_cells_are_refused_before_their_count_can_overflow() =>
        Assert.Equal("TooManyCells", Assert.Throws<SpectrumException>(() => new GridPlan { CellSize = [1e-9] }.For(Extent, Metres)).Id);
}
