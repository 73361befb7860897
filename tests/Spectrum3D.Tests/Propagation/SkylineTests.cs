using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Propagation;
using Spectrum3D.Engine.Simulation;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Tests.Propagation;

public class SkylineTests
{
    [Theory]
    [InlineData(100, 0, 2, 1)]
    [InlineData(100, 0, 80, 0)]
    [InlineData(30, 0, 2, 0)]
    [InlineData(100, 60, 2, 0)]
    [InlineData(-100, 0, 2, 0)]
    public void A_building_cuts_only_the_paths_through_it(double x, double y, double z, float cut) =>
        Assert.Equal(cut, Measure(new Point3(0, 0, 2), new Point3(x, y, z))[0]);

    [Fact]
    public void The_way_over_a_roof_costs_what_a_knife_edge_does()
    {
        // The worse edge is 18 m above the path, 40 m and 60 m from its ends; at 1 GHz ν = 9.33 and ITU-R P.526 gives 32.2 dB.
        Assert.Equal(32.2 - 6, 10 * Measure(new Point3(0, 0, 2), new Point3(100, 0, 2))[2], 0.2);
    }

    [Fact]
    public void A_roof_screens_the_inside_from_a_source_on_it()
    {
        Assert.Equal(1, Measure(new Point3(45, 0, 22), new Point3(47, 2, 5))[0]);
        Assert.Equal(0, Measure(new Point3(45, 0, 22), new Point3(47, 2, 30))[0]);
    }

    [Theory]
    [InlineData(2, 0)]
    [InlineData(25, 1)]
    public void A_path_passes_under_a_raised_building(double z, float cut) =>
        Assert.Equal(cut, Measure(new Point3(0, 0, 2), new Point3(100, 0, z), Block with { BaseM = 6 })[0]);

    [Fact]
    public void Every_building_on_a_path_is_counted_once_in_every_direction()
    {
        var random = new SeededRandom(1);
        var town = Scenes.CampusBuildings;
        var source = new Point3(240, -250, 10);
        Point3[] places = [.. Enumerable.Range(0, 500).Select(_ => new Point3(random.Uniform(0, 500), random.Uniform(-450, 50), random.Uniform(0, 30)))];
        var points = new Points(new Datum(0, 0, 0, 100, 1), [.. places.Select(p => p.X)], [.. places.Select(p => p.Y)], [.. places.Select(p => p.Z)]);
        Point3 Along(Point3 to, double share) => new(double.Lerp(source.X, to.X, share), double.Lerp(source.Y, to.Y, share), double.Lerp(source.Z, to.Z, share));
        int Walked(Point3 to) => town.Count(building => Enumerable.Range(1, 2000).Any(step => building.Contains(Along(to, step / 2000.0))));

        float[][] measures = new Skyline(town, 1000).Measure(source, points);

        // The walk may step over the tip of a corner.
        int[] walked = Array.ConvertAll(places, Walked);
        Assert.InRange(walked.Where((count, i) => count != (int)Math.Round(measures[0][i] * Math.Exp(measures[3][i]))).Count(), 0, 2);
        Assert.Contains(2, walked);
    }

    private static Building Block => new([[(40, -10), (50, -10), (50, 10), (40, 10)]], 20);

    private static float[] Measure(Point3 source, Point3 place, Building? block = null) =>
        [.. new Skyline([block ?? Block], 1000).Measure(source, new Points(new Datum(0, 0, 0, 100, 1), [place.X], [place.Y], [place.Z])).Select(measure => measure[0])];
}
