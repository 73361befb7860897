using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Simulation;

/// <summary>How a scene is sampled.</summary>
internal sealed record SampleOptions
{
    /// <summary>The number of places, unless <see cref="Rate"/> is given.</summary>
    public int Count { get; init; } = 1000;

    /// <summary>The share of the outdoor cells to read, above 0 and up to 1.</summary>
    public double? Rate { get; init; }

    /// <summary>One sigma of each reading's own error.</summary>
    public double NoiseDb { get; init; } = 1;

    /// <summary>Whether readings lie anywhere outdoors, instead of at the centres of distinct cells as in the paper. They do if they outnumber the cells.</summary>
    public bool Anywhere { get; init; }

    /// <summary>The time that the readings are spread over. Null gives a steady scene no times, and any other ten minutes.</summary>
    public double? DurationS { get; init; }

    /// <summary>A reading under this is lost, as a packet is that cannot be decoded.</summary>
    public double? SensitivityDbm { get; init; }

    /// <summary>The share of the other readings that are lost too, at random.</summary>
    public double LossRate { get; init; }

    /// <summary>One sigma of the logged position's error, east and north each. It drifts along the way, as a GPS's does.</summary>
    public double GpsErrorM { get; init; }
}

/// <summary>Draws surveys from a scene with a faultless receiver; <see cref="Logger"/> adds the faults. <see cref="Work.Seed"/> picks the places and the noise.</summary>
internal static class Sampler
{
    public const double DefaultDurationS = 600;

    /// <summary>Readings at random places outdoors, in order of time if they have times.</summary>
    public static Survey Draw(Scene scene, SampleOptions options, Work work) => Follow(scene, Places(scene, options, work), options, work);

    /// <summary>Random places outdoors.</summary>
    public static Point3[] Places(Scene scene, SampleOptions options, Work work)
    {
        var grid = scene.Grid;
        int[] outdoors = OutdoorCells(grid, scene.Buildings, work);
        int count = options.Rate is { } rate ? Math.Max(1, (int)Math.Round(rate * outdoors.Length)) : options.Count;
        var random = new SeededRandom(work.Seed, 2);
        return options.Anywhere || count > outdoors.Length
            ? Scatter(scene, outdoors, count, random, work)
            : Array.ConvertAll(random.Draw(outdoors, count), grid.Centre);
    }

    /// <summary>Readings at the given places in turn, evenly spread over the duration if there is one.</summary>
    public static Survey Follow(Scene scene, Point3[] points, SampleOptions options, Work work) =>
        Read(scene, points, TimesS(scene, points.Length, options), options.NoiseDb, work);

    /// <summary>The seconds at which so many readings are taken; null if they have no times.</summary>
    public static double[]? TimesS(Scene scene, int count, SampleOptions options)
    {
        double? durationS = options.DurationS ?? (scene.IsSteady ? null : DefaultDurationS);
        return durationS is { } spanS ? [.. Enumerable.Range(0, count).Select(i => spanS * (i + 0.5) / count)] : null;
    }

    /// <summary>Readings at the given places and, if given, at the given seconds from the scene's start.</summary>
    public static Survey Read(Scene scene, Point3[] points, double[]? timesS, double noiseDb, Work work)
    {
        double[] x = Array.ConvertAll(points, point => point.X), y = Array.ConvertAll(points, point => point.Y), z = Array.ConvertAll(points, point => point.Z);
        var random = new SeededRandom(work.Seed, 3);
        double[] levels = Array.ConvertAll(scene.Levels(x, y, z, timesS, work), level => level + (noiseDb * random.Normal()));
        return new Survey(scene.Channel, x, y, z, levels)
        {
            TimeTicks = timesS is null ? null : Array.ConvertAll(timesS, timeS => scene.Start.Ticks + (long)Math.Round(timeS * TimeSpan.TicksPerSecond)),
        };
    }

    /// <summary>The cells whose centres lie in no building, in rising order; at least one.</summary>
    public static int[] OutdoorCells(Grid grid, IReadOnlyList<Building> buildings, Work work)
    {
        var footprints = buildings.Select(building => new Footprint(building)).ToArray();
        var roofsM = new double[grid.CountX * grid.CountY];
        work.For(grid.CountY, j =>
        {
            for (int i = 0; i < grid.CountX; i++)
            {
                roofsM[grid.Index(i, j, 0)] = RoofM(footprints, grid.Centre(i, j, 0));
            }
        });
        int[] cells = [.. Enumerable.Range(0, grid.CellCount).Where(cell => grid.Centre(0, 0, cell / roofsM.Length).Z >= roofsM[cell % roofsM.Length])];
        return cells.Length > 0 ? cells : throw new SpectrumException("NoOutdoorCell", "Every cell lies inside a building, so there is nowhere to measure. Widen or raise the region.");
    }

    private static Point3[] Scatter(Scene scene, int[] cells, int count, SeededRandom random, Work work)
    {
        var footprints = scene.Buildings.Select(building => new Footprint(building)).ToArray();
        var size = scene.Grid.CellSize;
        var points = new Point3[count];
        for (int i = 0; i < count; i++)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            var centre = scene.Grid.Centre(cells[random.Below(cells.Length)]);
            var point = new Point3(centre.X + (size.X * random.Uniform(-0.5, 0.5)), centre.Y + (size.Y * random.Uniform(-0.5, 0.5)), centre.Z + (size.Z * random.Uniform(-0.5, 0.5)));
            points[i] = point.Z >= Math.Max(0, RoofM(footprints, point)) ? point : centre;
        }

        return points;
    }

    private static double RoofM(Footprint[] footprints, Point3 place)
    {
        double roofM = double.NegativeInfinity;
        foreach (var footprint in footprints)
        {
            roofM = footprint.Building.HeightM > roofM && footprint.Covers(place.X, place.Y) ? footprint.Building.HeightM : roofM;
        }

        return roofM;
    }
}
