using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Monitoring;
using Spectrum3D.Engine.Simulation;

namespace Spectrum3D.Tests.Monitoring;

public class RouteTests
{
    [Fact]
    public void A_tour_of_random_places_is_near_the_shortest()
    {
        var random = new SeededRandom(1);
        Point3[] places = [.. Enumerable.Range(0, 400).Select(_ => new Point3(random.Uniform(), random.Uniform(), 0))];

        var route = Tour.Order(default, places, CancellationToken.None);

        // The shortest tour of n places in a unit square tends to 0.7124 √n (Beardwood, Halton and Hammersley); the edges add 3% at this size.
        Assert.Equal(places.ToHashSet(), [.. route]);
        Assert.InRange(LengthM(route), 0, 1.15 * 0.7124 * 20);
    }

    [Theory]
    [InlineData(15, 142.7)]
    [InlineData(100, 124.5)]
    public void A_detour_goes_over_a_roof_only_where_the_ceiling_allows(double ceilingM, double lengthM)
    {
        Point3 from = new(-50, 0, 10), to = new(50, 0, 10);

        var via = new Airspace([Scenes.Block(0, 0, 40, 76.5, 0, 20)], 0, ceilingM, 2).Detour(from, to, CancellationToken.None)!;

        // Round: twice the hypotenuse of 27.75 and 40.5, and 44.5 along the wall. Over: 12.25 up, 100 along, 12.25 down.
        Assert.Equal(lengthM, LengthM([from, .. via, to]), 0.1);
    }

    [Fact]
    public void A_closed_courtyard_has_no_way_in_below_its_roof() =>
        Assert.Null(new Airspace(Scenes.CampusBuildings, 0, 15, 2).Detour(new(20, -350, 5), new(140, -350, 5), CancellationToken.None));

    [Theory]
    [InlineData(15, false)]
    [InlineData(30, true)]
    public void A_courtyard_is_planned_for_only_if_the_roof_can_be_crossed(double ceilingM, bool allowed) =>
        Assert.Equal(allowed, new Airspace(Scenes.CampusBuildings, 0, ceilingM, 2).Allows(new(140, -350, 5)));

    [Theory]
    [InlineData(10)]
    [InlineData(60)]
    public void No_leg_passes_through_a_building(double ceilingM)
    {
        var random = new SeededRandom(2);
        int detours = 0;
        for (int town = 0; town < 10; town++)
        {
            var buildings = Scenes.Town(town).Buildings;
            var airspace = new Airspace(buildings, 2, ceilingM, 3);
            var places = Enumerable.Range(0, 12).Select(_ => new Point3(random.Uniform(0, 500), random.Uniform(-450, 50), random.Uniform(2, ceilingM))).Where(airspace.Allows).ToList();
            foreach (var (from, to) in places.Zip(places.Skip(1)))
            {
                Point3[] way = [from, .. airspace.Detour(from, to, CancellationToken.None)!, to];
                detours += way.Length > 2 ? 1 : 0;
                var steps = way.Zip(way.Skip(1)).SelectMany(leg => Enumerable.Range(0, 200).Select(step => Along(leg.First, leg.Second, step / 200.0)));
                Assert.DoesNotContain(steps, step => step.Z < 2 || step.Z > ceilingM || buildings.Any(building => building.Contains(step)));
            }
        }

        Assert.InRange(detours, 10, 110);
    }

    private static Point3 Along(Point3 a, Point3 b, double share) => new(a.X + (share * (b.X - a.X)), a.Y + (share * (b.Y - a.Y)), a.Z + (share * (b.Z - a.Z)));

    private static double LengthM(Point3[] route) => route.Zip(route.Skip(1)).Sum(leg => leg.First.DistanceTo(leg.Second));
}
