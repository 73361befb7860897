using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Sites;

namespace Spectrum3D.Engine.Monitoring;

/// <summary>Adds the waypoints by which a route that is flown in straight lines keeps its height above the ground.</summary>
internal static class TerrainFollowing
{
    /// <summary>A leg may stray from its planned height by this share of that height, or by the least.</summary>
    private const double ToleranceShare = 0.1, LeastToleranceM = 1;

    /// <summary>The ground is checked so many times between two of the terrain's nodes.</summary>
    private const int ChecksPerStep = 4;

    public static Stop[] Follow(IReadOnlyList<Stop> stops, Terrain terrain) => [.. stops.Select((stop, i) =>
    {
        if (i == 0 || stop.Via is null)
        {
            return stop;
        }

        Point3[] corners = [stops[i - 1].Place, .. stop.Via, stop.Place];
        var way = corners.Zip(corners.Skip(1)).SelectMany(leg => Between(leg.First, leg.Second, terrain).Append(leg.Second));
        return stop with { Via = [.. way.SkipLast(1)] };
    })];

    /// <summary>Douglas and Peucker's method on the ground's profile: cut the leg where the ground strays most from its chord.</summary>
    private static IEnumerable<Point3> Between(Point3 from, Point3 to, Terrain terrain)
    {
        double fromGroundM = terrain.HeightAt(from.X, from.Y), toGroundM = terrain.HeightAt(to.X, to.Y);
        int checks = (int)Math.Ceiling(ChecksPerStep * from.HorizontalDistanceTo(to) / terrain.StepM);
        var (cut, worst) = (from, 1.0);
        for (int i = 1; i < checks; i++)
        {
            double share = (double)i / checks;
            var place = new Point3(double.Lerp(from.X, to.X, share), double.Lerp(from.Y, to.Y, share), double.Lerp(from.Z, to.Z, share));
            double strayM = Math.Abs(terrain.HeightAt(place.X, place.Y) - double.Lerp(fromGroundM, toGroundM, share));
            double excess = strayM / Math.Max(LeastToleranceM, ToleranceShare * place.Z);
            (cut, worst) = excess > worst ? (place, excess) : (cut, worst);
        }

        return worst > 1 ? [.. Between(from, cut, terrain), cut, .. Between(cut, to, terrain)] : [];
    }
}
