using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Engine.Sites;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Engine.Surveys;
using static System.FormattableString;

namespace Spectrum3D.Engine.Simulation;

/// <summary>Random scenes that are surveyed by car, each with its route and its receiver. <see cref="Logger"/> records them.</summary>
internal static class FieldScenes
{
    private const double SpeedMps = 10;

    private static readonly double[] WifiChannelsMHz = [2412, 2437, 2462];

    /// <summary>2 km of flat suburb at 433.92 MHz, with sources of 10 to 27 dBm that are 3 to 15 m up.</summary>
    public static Scene Suburb(int seed, int sourceCount = 1)
    {
        var random = new SeededRandom(seed, 1);
        var scene = Driven(433.92, widthM: 2000, blocks: 7, scanEveryM: 15, seed, random);
        Emitter Next() => new(new Source(Inside(scene, random) with { Z = random.Uniform(3, 15) }, random.Uniform(10, 27)));
        return scene with
        {
            Emitters = [.. Enumerable.Range(0, sourceCount).Select(_ => Next())],
            Clutter = new Clutter(3.4, 30),
            ShadowingDb = 5,
            ShadowingRangeM = 60,
            NoiseFloorDbm = -115,
            Sampling = scene.Sampling with { GpsErrorM = 3 },
        };
    }

    /// <summary>10 km of hills at 446 MHz, with sources of 30 to 40 dBm on masts of 10 to 30 m.</summary>
    public static Scene Hills(int seed, int sourceCount = 1)
    {
        const double WidthM = 10_000;
        var random = new SeededRandom(seed, 1);
        var scene = Driven(446, WidthM, blocks: 6, scanEveryM: 100, seed, random);
        var terrain = RollingGround(scene.Grid.Region.Widened(WidthM / 2), random);
        Emitter Next() => new(new Source(Inside(scene, random) with { Z = random.Uniform(10, 30) }, random.Uniform(30, 40)));
        return scene with
        {
            Emitters = [.. Enumerable.Range(0, sourceCount).Select(_ => Next())],
            Terrain = terrain,
            ShadowingDb = 4,
            ShadowingRangeM = 150,
            NoiseFloorDbm = -120,
            Sampling = scene.Sampling with { GpsErrorM = 3 },
        };
    }

    /// <summary>Access points in the houses along a drive, which grows with their number. Each is heard about six times.</summary>
    public static Scene Wardrive(int seed, int transmitterCount = 300)
    {
        const double BlockM = 200, PerBlock = 10;
        var random = new SeededRandom(seed, 1);
        int blocks = Math.Max(2, (int)Math.Round(Math.Sqrt(transmitterCount / PerBlock)));

        // Each cell of the true map hears hundreds of transmitters, so it has few.
        var scene = Driven(WifiChannelsMHz[1], BlockM * (blocks + 1), blocks, scanEveryM: 50, seed, random, cells: 40);
        Emitter House(Point3 kerb, int number)
        {
            var (east, north) = double.SinCosPi(random.Uniform(0, 2));
            double awayM = random.Uniform(10, 50);
            var place = new Point3(kerb.X + (awayM * east), kerb.Y + (awayM * north), random.Uniform(1, 7));

            // The power is what gets out of the house.
            var identity = new Identity(MacAddress(number), Invariant($"Home-{number + 1}"), FrequencyMHz: WifiChannelsMHz[random.Below(WifiChannelsMHz.Length)]);
            return new Emitter(new Source(place, 3 + (4 * random.Normal()))) { Identity = identity };
        }

        return scene with
        {
            Emitters = [.. Routes.Along(scene.Route, transmitterCount).Select(House)],
            Clutter = new Clutter(3.5, 10),
            ShadowingDb = 5,
            ShadowingRangeM = 25,
            NoiseFloorDbm = -105,
            Sampling = scene.Sampling with { NoiseDb = 3, SensitivityDbm = -92, LossRate = 0.25, GpsErrorM = 4 },
        };
    }

    /// <summary>Masts of 20 to 40 m at 1815 MHz, each with three tilted sectors. Powers are those of one reference signal, as RSRP has it.</summary>
    public static Scene Cells(int seed, int mastCount = 4)
    {
        const double SpacingM = 1500;
        const int Sectors = 3;
        var random = new SeededRandom(seed, 1);
        int across = Math.Max(1, (int)Math.Ceiling(Math.Sqrt(mastCount)));
        var scene = Driven(1815, SpacingM * across, blocks: 4 * across, scanEveryM: 20, seed, random);
        IEnumerable<Emitter> Mast(int number)
        {
            double Axis(int step) => SpacingM * (step + random.Uniform(0.25, 0.75));
            var place = new Point3(Axis(number % across), Axis(number / across), random.Uniform(20, 40));
            double firstDeg = random.Uniform(0, 360.0 / Sectors), powerDbm = random.Uniform(28, 34);
            string site = Invariant($"Mast-{number + 1}");
            for (int sector = 0; sector < Sectors; sector++)
            {
                var source = new Source(place, powerDbm) { BearingDeg = firstDeg + (sector * 360.0 / Sectors), BeamwidthDeg = Emitter.DefaultBeamwidthDeg };
                yield return new Emitter(source)
                {
                    Identity = new Identity(Invariant($"{site}/{sector + 1}"), Site: site),
                    TiltDeg = random.Uniform(2, 8),
                    VerticalBeamwidthDeg = Emitter.DefaultVerticalBeamwidthDeg,
                    ShadowNumber = number,
                };
            }
        }

        return scene with
        {
            Emitters = [.. Enumerable.Range(0, mastCount).SelectMany(Mast)],
            Clutter = new Clutter(3.7, 50),
            ShadowingDb = 6,
            ShadowingRangeM = 70,
            Sampling = scene.Sampling with { SensitivityDbm = -105, LossRate = 0.1, GpsErrorM = 3 },
        };
    }

    /// <summary>A locally administered address, which is no real device's.</summary>
    public static string MacAddress(int number) => Invariant($"02:00:00:{number >> 16:x2}:{(number >> 8) & 255:x2}:{number & 255:x2}");

    /// <summary>An empty square with a drive through it, mapped at the car's height.</summary>
    private static Scene Driven(double frequencyMHz, double widthM, int blocks, double scanEveryM, int seed, SeededRandom random, int cells = 100)
    {
        var grid = new Grid(new Point3(0, 0, 0), new Point3(widthM / cells, widthM / cells, 2 * Routes.CarHeightM), cells, cells, 1);
        var route = Routes.Drive(grid.Region, blocks, random);
        double lengthM = Routes.LengthM(route);
        return new Scene(new Channel(frequencyMHz), grid, [], [])
        {
            Route = route,
            GroundReflects = false,
            ShadowingSeed = seed,
            Sampling = new SampleOptions { Count = (int)(lengthM / scanEveryM), DurationS = Math.Round(lengthM / SpeedMps), NoiseDb = 2 },
        };
    }

    private static Point3 Inside(Scene scene, SeededRandom random) =>
        new(scene.Grid.Region.Max.X * random.Uniform(0.15, 0.85), scene.Grid.Region.Max.Y * random.Uniform(0.15, 0.85), 0);

    /// <summary>Waves of 600 m to 6 km, each as high as it is long, which gives hills of a few hundred metres.</summary>
    private static Terrain RollingGround(Box region, SeededRandom random)
    {
        const int WaveCount = 24;
        const double MeanM = 800, Steepness = 0.012, StepM = 50;
        var waves = Enumerable.Range(0, WaveCount)
            .Select(_ => (LengthM: 600 * Math.Pow(10, random.Uniform()), Way: double.SinCosPi(random.Uniform(0, 2)), Phase: random.Uniform(0, 2)))
            .ToArray();
        return Terrain.Of(region, StepM, (x, y) => MeanM + waves.Sum(wave =>
            Steepness * wave.LengthM * double.CosPi((2 * ((x * wave.Way.SinPi) + (y * wave.Way.CosPi)) / wave.LengthM) + wave.Phase)));
    }
}
