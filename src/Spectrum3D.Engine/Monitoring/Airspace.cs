using Spectrum3D.Engine.Geometry;

namespace Spectrum3D.Engine.Monitoring;

/// <summary>Where a receiver may go: between two heights, and clear of the buildings.</summary>
internal sealed class Airspace
{
    /// <summary>Waypoints lie this much beyond the clearance, so that rounding never puts them inside it.</summary>
    private const double SpareM = 0.25;

    /// <summary>The search for a way round gives up after this many corners, as it must for a closed courtyard in a large town.</summary>
    private const int MostCorners = 400;

    private readonly (Building Building, Box Bounds)[] obstacles;
    private readonly Building[] walledIn;
    private readonly double clearanceM;

    public Airspace(IReadOnlyList<Building> buildings, double lowestM, double highestM, double clearanceM)
    {
        (LowestM, HighestM, this.clearanceM) = (lowestM, highestM, clearanceM);
        obstacles = [.. buildings.Where(building => building.HeightM + clearanceM > lowestM).Select(building =>
        {
            var outline = building.Rings[0];
            return (building, new Box(
                new Point3(outline.Min(corner => corner.X) - clearanceM, outline.Min(corner => corner.Y) - clearanceM, 0),
                new Point3(outline.Max(corner => corner.X) + clearanceM, outline.Max(corner => corner.Y) + clearanceM, building.HeightM + clearanceM)));
        })];
        walledIn = [.. buildings.Where(building => building.Rings.Count > 1 && building.HeightM + clearanceM + SpareM > highestM).Select(building => building with { Rings = [building.Rings[0]] })];
    }

    public double LowestM { get; }

    public double HighestM { get; }

    /// <summary>A courtyard is allowed only where its building can be flown over.</summary>
    public bool Allows(Point3 place) =>
        place.Z >= LowestM && place.Z <= HighestM && Blocker(place, place) < 0 && !Array.Exists(walledIn, outline => outline.Contains(place));

    /// <summary>
    /// The waypoints between two places on a short way that keeps clear, over the roofs or round the walls: none where the straight
    /// line will do, and null where no way was found.
    /// </summary>
    public IReadOnlyList<Point3>? Detour(Point3 from, Point3 to, CancellationToken cancellation)
    {
        if (Blocker(from, to) < 0)
        {
            return [];
        }

        // A* over waypoints that are made as buildings get in the way, so that only the buildings near the leg cost anything.
        List<Point3> places = [from, to];
        HashSet<int> met = [];
        var settled = new Dictionary<int, (int From, double LengthM)>();
        var open = new PriorityQueue<(int Place, int From, double LengthM), double>();
        void Offer(int place, int before)
        {
            double lengthM = settled[before].LengthM + places[before].DistanceTo(places[place]);
            open.Enqueue((place, before, lengthM), lengthM + places[place].DistanceTo(to));
        }

        settled[0] = (0, 0);
        Offer(1, 0);
        while (settled.Count < MostCorners && open.TryDequeue(out var step, out _))
        {
            cancellation.ThrowIfCancellationRequested();
            if (settled.ContainsKey(step.Place))
            {
                continue;
            }

            int blocker = Blocker(places[step.From], places[step.Place]);
            if (blocker < 0)
            {
                settled[step.Place] = (step.From, step.LengthM);
                if (step.Place == 1)
                {
                    List<Point3> way = [];
                    for (int place = step.From; place != 0; place = settled[place].From)
                    {
                        way.Insert(0, places[place]);
                    }

                    return way;
                }

                foreach (int place in Enumerable.Range(1, places.Count - 1).Where(place => !settled.ContainsKey(place)))
                {
                    Offer(place, step.Place);
                }
            }
            else if (met.Add(blocker))
            {
                foreach (var waypoint in WaysPast(obstacles[blocker].Building, from, to).Where(Allows))
                {
                    places.Add(waypoint);
                    foreach (int before in settled.Keys)
                    {
                        Offer(places.Count - 1, before);
                    }
                }
            }
        }

        return null;
    }

    private static Point3 Between(Point3 a, Point3 b, double share) =>
        new(a.X + (share * (b.X - a.X)), a.Y + (share * (b.Y - a.Y)), a.Z + (share * (b.Z - a.Z)));

    private static double Turn(Point3 a, Point3 b, Point3 c) => ((b.X - a.X) * (c.Y - a.Y)) - ((b.Y - a.Y) * (c.X - a.X));

    private static double GapM(Point3 place, Point3 a, Point3 b)
    {
        double square = ((b.X - a.X) * (b.X - a.X)) + ((b.Y - a.Y) * (b.Y - a.Y));
        double share = square > 0 ? (((place.X - a.X) * (b.X - a.X)) + ((place.Y - a.Y) * (b.Y - a.Y))) / square : 0;
        return place.HorizontalDistanceTo(Between(a, b, Math.Clamp(share, 0, 1)));
    }

    /// <summary>Places above the roof at both ends of the leg, and beside each corner at the height that the leg has there.</summary>
    private IEnumerable<Point3> WaysPast(Building building, Point3 from, Point3 to)
    {
        double offsetM = clearanceM + SpareM;
        yield return new Point3(from.X, from.Y, Math.Max(from.Z, building.HeightM + offsetM));
        yield return new Point3(to.X, to.Y, Math.Max(to.Z, building.HeightM + offsetM));

        var ring = building.Rings[0];
        double area = ring.Select((corner, i) => (corner.X * ring[(i + 1) % ring.Length].Y) - (corner.Y * ring[(i + 1) % ring.Length].X)).Sum();
        for (int i = 0; i < ring.Length; i++)
        {
            Point3 At(int index) => new(ring[index % ring.Length].X, ring[index % ring.Length].Y, 0);
            var (before, corner, after) = (At(i), At(i + 1), At(i + 2));
            if (Turn(before, corner, after) * area <= 0)
            {
                continue;
            }

            // Where the two walls meet once both are moved outwards. A very sharp corner would put that far off, so it is capped.
            var (back, on) = (Between(corner, before, 1 / corner.DistanceTo(before)), Between(corner, after, 1 / corner.DistanceTo(after)));
            var inwards = Between(back, on, 0.5);
            double halfAngleSine = Math.Max(back.DistanceTo(on) / 2, 0.05);
            var outside = Between(corner, inwards, -offsetM / halfAngleSine / corner.DistanceTo(inwards));
            double gone = from.HorizontalDistanceTo(outside), left = outside.HorizontalDistanceTo(to);
            yield return outside with { Z = Math.Clamp(Between(from, to, gone / (gone + left)).Z, LowestM, HighestM) };
        }
    }

    /// <summary>A building that the straight line comes too near, or -1.</summary>
    private int Blocker(Point3 a, Point3 b)
    {
        var (low, high) = a.Z <= b.Z ? (a, b) : (b, a);
        double west = Math.Min(a.X, b.X), east = Math.Max(a.X, b.X), south = Math.Min(a.Y, b.Y), north = Math.Max(a.Y, b.Y);
        for (int i = 0; i < obstacles.Length; i++)
        {
            ref readonly var bounds = ref obstacles[i].Bounds;
            if (east < bounds.Min.X || west > bounds.Max.X || north < bounds.Min.Y || south > bounds.Max.Y || low.Z >= bounds.Max.Z)
            {
                continue;
            }

            var underRoof = high.Z > bounds.Max.Z ? Between(low, high, (bounds.Max.Z - low.Z) / (high.Z - low.Z)) : high;
            if (Touches(obstacles[i].Building, low, underRoof))
            {
                return i;
            }
        }

        return -1;
    }

    private bool Touches(Building building, Point3 a, Point3 b)
    {
        foreach (var ring in building.Rings)
        {
            for (int i = 0, j = ring.Length - 1; i < ring.Length; j = i++)
            {
                Point3 c = new(ring[i].X, ring[i].Y, 0), d = new(ring[j].X, ring[j].Y, 0);
                if ((Turn(a, b, c) * Turn(a, b, d) < 0 && Turn(c, d, a) * Turn(c, d, b) < 0)
                    || Math.Min(Math.Min(GapM(a, c, d), GapM(b, c, d)), GapM(c, a, b)) <= clearanceM)
                {
                    return true;
                }
            }
        }

        return building.Covers(a.X, a.Y);
    }
}
