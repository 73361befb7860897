using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Simulation;

/// <summary>Ready-made scenes, all on the paper's grid and at its frequency (Table 2).</summary>
internal static class Scenes
{
    private const double FrequencyMHz = 100;
    private const double OneWattDbm = 30;

    /// <summary>An antenna's height over the street or the roof that it stands on.</summary>
    private const double MastM = 2;

    /// <summary>100 × 100 × 10 cells of 5 × 5 × 10 m.</summary>
    public static Grid CampusGrid => new(new Point3(0, -450, 0), new Point3(5, 5, 10), 100, 100, 10);

    /// <summary>
    /// Nine buildings of 19 to 35 m, most about 20 m, as the paper has. It gives no layout, so this one is invented, with roofs 2 m under Table 1's raised sources.
    /// </summary>
    public static IReadOnlyList<Building> CampusBuildings =>
    [
        Block(338, -368, 64, 44, 0, 31.77),
        Block(402, -142, 46, 70, 0, 21.3),
        Block(130, -70, 90, 34, 0, 20),
        Block(318, -42, 70, 30, -12, 19),
        new([[(60, -215), (135, -215), (135, -190), (88, -190), (88, -135), (60, -135)]], 22),
        Block(252, -178, 62, 36, 18, 35),
        new([[(95, -385), (185, -385), (185, -310), (95, -310)], [(117, -365), (163, -365), (163, -330), (117, -330)]], 20),
        Block(268, -296, 34, 56, 0, 19.5),
        Block(418, -268, 72, 32, 30, 21),
    ];

    /// <summary>The campus with Table 1's 2, 3 or 4 sources.</summary>
    public static Scene Campus(int sourceCount)
    {
        Point3[] positions = sourceCount switch
        {
            2 => [new(310, -239, 2), new(235, -105, 2)],
            3 => [new(345, -365, 33.77), new(205, -265, 2), new(245, -95, 2)],
            4 => [new(330, -370, 33.77), new(400, -140, 23.3), new(185, -255, 2), new(245, -85, 2)],
            _ => throw new ArgumentOutOfRangeException(nameof(sourceCount), "Table 1 has 2, 3 or 4 sources."),
        };
        return Of(positions.Select(position => new Source(position, OneWattDbm)), CampusBuildings);
    }

    /// <summary>Steady sources among the given buildings.</summary>
    public static Scene Of(IEnumerable<Source> sources, IReadOnlyList<Building> buildings) =>
        new(new Channel(FrequencyMHz), CampusGrid, [.. sources.Select(source => new Emitter(source))], buildings);

    /// <summary>A random town of 8 to 20 blocks of 12 to 45 m, with sources of 20 to 33 dBm in its streets and on its roofs.</summary>
    /// <param name="sourceCount">1 to 5 at random, if not given.</param>
    public static Scene Town(int seed, int? sourceCount = null)
    {
        const double StreetM = 8, MarginM = 30, ApartM = 60;
        const int Tries = 400;
        var random = new SeededRandom(seed, 1);
        var region = CampusGrid.Region;
        Point3 Anywhere() => new(random.Uniform(region.Min.X + MarginM, region.Max.X - MarginM), random.Uniform(region.Min.Y + MarginM, region.Max.Y - MarginM), MastM);

        List<Footprint> blocks = [];
        for (int wanted = 8 + random.Below(13), tried = 0; blocks.Count < wanted && tried < Tries; tried++)
        {
            var centre = Anywhere();
            var block = new Footprint(Block(centre.X, centre.Y, random.Uniform(25, 80), random.Uniform(20, 50), random.Uniform(0, 180), random.Uniform(12, 45)));
            if (blocks.TrueForAll(other => double.Hypot(other.X - block.X, other.Y - block.Y) > other.RadiusM + block.RadiusM + StreetM))
            {
                blocks.Add(block);
            }
        }

        List<Source> sources = [];
        int usualCount = 1 + random.Below(5);
        for (int tried = 0; sources.Count < (sourceCount ?? usualCount); tried++)
        {
            var place = Anywhere();
            double roofM = blocks.Find(block => block.Covers(place.X, place.Y))?.Building.HeightM ?? 0;
            if (tried > Tries || sources.TrueForAll(other => other.Position.HorizontalDistanceTo(place) > ApartM))
            {
                sources.Add(new Source(place with { Z = roofM + MastM }, random.Uniform(20, 33)));
            }
        }

        return Of(sources, [.. blocks.Select(block => block.Building)]) with { ShadowingSeed = seed };
    }

    /// <summary>A region for a scene that was given none: its sources and buildings with room to spare, and no smaller than the campus.</summary>
    public static Box RoomAround(Scene scene)
    {
        const double Room = 1.25;
        Point3[] points =
        [
            .. scene.Emitters.Select(emitter => emitter.Source.Position),
            .. scene.Emitters.Select(emitter => emitter.PositionAt(Math.Clamp(Sampler.DefaultDurationS, emitter.StartS, emitter.EndS))),
            .. scene.Buildings.SelectMany(building => building.Rings[0], (building, corner) => new Point3(corner.X, corner.Y, building.HeightM)),
        ];
        if (points.Length == 0)
        {
            return CampusGrid.Region;
        }

        var box = Box.Around([.. points.Select(point => point.X)], [.. points.Select(point => point.Y)], [.. points.Select(point => point.Z)]);
        var (least, centre) = (CampusGrid.Region.Size, box.Centre);
        double east = Math.Max(least.X, Room * box.Size.X) / 2, north = Math.Max(least.Y, Room * box.Size.Y) / 2;
        return new Box(new Point3(centre.X - east, centre.Y - north, 0), new Point3(centre.X + east, centre.Y + north, Math.Max(least.Z, Room * box.Max.Z)));
    }

    /// <summary>The ground under a scene's map, its route and its sources.</summary>
    public static Box GroundOf(Scene scene) => Box.Around(
        [.. scene.Grid.Region.Corners, .. scene.Route.Concat(scene.Emitters.Select(emitter => emitter.Source.Position)).Select(point => (point.X, point.Y))]);

    /// <summary>A rectangular building about its centre, turned anticlockwise.</summary>
    public static Building Block(double x, double y, double lengthM, double widthM, double turnDeg, double heightM)
    {
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(turnDeg));
        (double, double) Corner(double along, double across) => (x + (along * cos) - (across * sin), y + (along * sin) + (across * cos));
        double a = lengthM / 2, b = widthM / 2;
        return new Building([[Corner(-a, -b), Corner(a, -b), Corner(a, b), Corner(-a, b)]], heightM);
    }
}
