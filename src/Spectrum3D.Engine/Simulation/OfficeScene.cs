using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Simulation;

/// <summary>A building's Wi-Fi survey: floors of rooms on both sides of a corridor, walked with a phone.</summary>
internal static class OfficeScene
{
    private const double RoomM = 5, DepthM = 8, CorridorM = 2, StoreyM = 3.5, CeilingM = 2.7, HandM = 1.2;
    private const double LengthM = Rooms * RoomM, WidthM = (2 * DepthM) + CorridorM;
    private const int Rooms = 12;

    /// <summary>The walker gets into this share of the rooms.</summary>
    private const double OpenShare = 0.3;

    private const double ScanEveryM = 1.5, SpeedMps = 0.5;

    private static readonly double[] ChannelsMHz = [2412, 2437, 2462];

    /// <summary>The access points are dealt to the floors in turn, and hang from the ceilings of rooms and of the corridor.</summary>
    public static Scene Of(int seed, int transmitterCount = 12, int floorCount = 3)
    {
        var random = new SeededRandom(seed, 1);
        var storeys = new Storeys(StoreyM, 0);
        Point3[] route = [.. Enumerable.Range(0, floorCount).SelectMany(floor => Walk(storeys.BaseOf(floor) + HandM, eastward: floor % 2 == 0, random))];
        Emitter AccessPoint(int number)
        {
            int floor = number % floorCount, turn = number / floorCount, onFloor = (transmitterCount - floor + floorCount - 1) / floorCount;
            double x = LengthM * (turn + random.Uniform(0.1, 0.9)) / onFloor, y = random.Uniform() < 0.5 ? WidthM / 2 : random.Uniform(1, WidthM - 1);
            return new Emitter(new Source(new Point3(x, y, storeys.BaseOf(floor) + CeilingM), random.Uniform(12, 18)))
            {
                Identity = new Identity(FieldScenes.MacAddress(number), "Office", FrequencyMHz: ChannelsMHz[(floor + turn) % ChannelsMHz.Length]),
            };
        }

        var grid = new Grid(new Point3(0, 0, 0), new Point3(1, 1, StoreyM), (int)LengthM, (int)WidthM, floorCount);
        double walkedM = Routes.LengthM(route);
        return new Scene(new Channel(ChannelsMHz[1]) { Storeys = storeys }, grid, [.. Enumerable.Range(0, transmitterCount).Select(AccessPoint)], [])
        {
            Interior = new Interior(storeys, [.. Walls()]),
            Route = route,
            GroundReflects = false,
            ShadowingDb = 3,
            ShadowingRangeM = 4,
            ShadowingSeed = seed,
            NoiseFloorDbm = -105,
            Sampling = new SampleOptions
            {
                Count = (int)(walkedM / ScanEveryM),
                DurationS = Math.Round(walkedM / SpeedMps),
                NoiseDb = 3,
                SensitivityDbm = -90,
                LossRate = 0.1,
            },
        };
    }

    private static IEnumerable<Wall> Walls() => new[] { 0, DepthM + CorridorM }
        .SelectMany(y => Enumerable.Range(1, Rooms - 1).Select(room => new Wall(room * RoomM, y, 0, DepthM)))
        .Concat([new Wall(0, DepthM, LengthM, 0), new Wall(0, DepthM + CorridorM, LengthM, 0)]);

    /// <summary>From the stairs at one end to those at the other, and into each open room.</summary>
    private static IEnumerable<Point3> Walk(double z, bool eastward, SeededRandom random)
    {
        Point3 At(double x, double asideM = 0) => new(eastward ? x : LengthM - x, (WidthM / 2) + asideM, z);
        List<Point3> corners = [At(0.5)];
        for (double x = RoomM / 2; x < LengthM; x += RoomM)
        {
            foreach (double asideM in new[] { DepthM, -DepthM }.Where(_ => random.Uniform() < OpenShare))
            {
                corners.AddRange([At(x), At(x - 1, asideM), At(x + 1, asideM), At(x)]);
            }
        }

        return [.. corners, At(LengthM - 0.5)];
    }
}
