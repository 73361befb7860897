using Spectrum3D.Engine.Geometry;

namespace Spectrum3D.Engine.Simulation;

/// <summary>The ways that a survey takes, as their corners in order.</summary>
internal static class Routes
{
    /// <summary>An antenna on a car's roof.</summary>
    public const double CarHeightM = 1.5;

    /// <summary>A junction lies up to this share of a block off its place in the grid, so that roads bend.</summary>
    private const double Crookedness = 0.25;

    public static double LengthM(IReadOnlyList<Point3> route) => route.Zip(route.Skip(1), (from, to) => from.DistanceTo(to)).Sum();

    /// <summary>So many places, evenly spaced along a route of at least two corners.</summary>
    public static Point3[] Along(IReadOnlyList<Point3> route, int count)
    {
        var places = new Point3[count];
        double spacingM = LengthM(route) / count, passedM = 0;
        for (int i = 0, leg = 0; i < count; i++)
        {
            double wantedM = spacingM * (i + 0.5);
            for (; leg + 2 < route.Count && passedM + route[leg].DistanceTo(route[leg + 1]) < wantedM; leg++)
            {
                passedM += route[leg].DistanceTo(route[leg + 1]);
            }

            var (from, to) = (route[leg], route[leg + 1]);
            double share = from == to ? 0 : (wantedM - passedM) / from.DistanceTo(to);
            places[i] = new Point3(double.Lerp(from.X, to.X, share), double.Lerp(from.Y, to.Y, share), double.Lerp(from.Z, to.Z, share));
        }

        return places;
    }

    /// <summary>A drive through a crooked grid of roads that prefers those it has not yet taken. It is as long as half of all the roads.</summary>
    /// <param name="blocks">How many blocks the grid has each way.</param>
    public static Point3[] Drive(Box region, int blocks, SeededRandom random)
    {
        double Axis(double min, double max, int i) => double.Lerp(min, max, (i + 0.5 + random.Uniform(-Crookedness, Crookedness)) / (blocks + 1));
        var junctions = new Point3[blocks + 1, blocks + 1];
        for (int i = 0; i <= blocks; i++)
        {
            for (int j = 0; j <= blocks; j++)
            {
                junctions[i, j] = new Point3(Axis(region.Min.X, region.Max.X, i), Axis(region.Min.Y, region.Max.Y, j), CarHeightM);
            }
        }

        // A road is known by the sum of its two ends. Junctions that were passed count too, which drives the walk onward.
        Dictionary<(int, int), int> passes = [];
        List<(int I, int J)> way = [(blocks / 2, blocks / 2)];
        while (way.Count <= blocks * (blocks + 1))
        {
            var (i, j) = way[^1];
            (int I, int J)[] neighbours = [(i + 1, j), (i - 1, j), (i, j + 1), (i, j - 1)];
            var next = neighbours
                .Where(to => Math.Min(to.I, to.J) >= 0 && Math.Max(to.I, to.J) <= blocks)
                .MinBy(to => (2 * passes.GetValueOrDefault((i + to.I, j + to.J))) + passes.GetValueOrDefault((2 * to.I, 2 * to.J)) + random.Uniform());
            foreach (var passed in new[] { (i + next.I, j + next.J), (2 * i, 2 * j) })
            {
                passes[passed] = passes.GetValueOrDefault(passed) + 1;
            }

            way.Add(next);
        }

        return [.. way.Select(junction => junctions[junction.I, junction.J])];
    }

    /// <summary>So many places on a drive through any scene, less those at which its roads would run through a building.</summary>
    public static Point3[] DriveThrough(Scene scene, int count, int seed)
    {
        const int Blocks = 6;
        var footprints = scene.Buildings.Select(building => new Footprint(building)).ToArray();
        var places = Along(Drive(scene.Grid.Region, Blocks, new SeededRandom(seed, 7)), count);
        return Array.FindAll(places, place => !Array.Exists(footprints, footprint => footprint.Covers(place.X, place.Y)));
    }
}
