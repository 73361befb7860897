using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Simulation;

/// <summary>Surveys a scene as a logger in the field does: it names transmitters, loses packets and misplaces its fixes.</summary>
internal static class Logger
{
    /// <summary>The way over which the correlation of a GPS's error falls to 1/e.</summary>
    private const double GpsDriftM = 200;

    /// <summary>A transmitter is listened for wherever a fade of so many sigmas could lift it over the sensitivity.</summary>
    private const double FadeSigmas = 5;

    /// <summary>The ground's ray can add as much again as the direct one.</summary>
    private const double GroundRayDb = 3;

    /// <summary>The scene's own survey: along its route if it has one.</summary>
    public static IReadOnlyList<Survey> Record(Scene scene, Work work) => Record(scene, scene.Sampling, work);

    public static IReadOnlyList<Survey> Record(Scene scene, SampleOptions options, Work work)
    {
        bool scattered = scene.Route.Count == 0 || options.Anywhere || options.Rate is not null;
        return Record(scene, scattered ? Sampler.Places(scene, options, work) : Routes.Along(scene.Route, options.Count), options, work);
    }

    /// <summary>One survey, or for a log one for each transmitter in the scene's order. What was never heard has none.</summary>
    public static IReadOnlyList<Survey> Record(Scene scene, Point3[] places, SampleOptions options, Work work)
    {
        var scans = new Scans(places, Fixes(places, options.GpsErrorM, new SeededRandom(work.Seed, 4)), Sampler.TimesS(scene, places.Length, options));
        if (!scene.IsLog)
        {
            return Listen(scene, [.. Enumerable.Range(0, places.Length)], scans, options, work) is { } total ? [total] : [];
        }

        double faintestDbm = (options.SensitivityDbm ?? double.NegativeInfinity) - GroundRayDb - (FadeSigmas * double.Hypot(scene.ShadowingDb, options.NoiseDb));
        var surveys = new Survey?[scene.Emitters.Count];
        work.For(surveys.Length, i =>
        {
            work.Progress("Logging transmitters", (double)i / surveys.Length);
            var emitter = scene.Emitters[i];
            double reachM = emitter.IsSteady ? scene.ReachM(emitter, faintestDbm) : double.PositiveInfinity;
            int[] near = [.. Enumerable.Range(0, places.Length).Where(scan => places[scan].HorizontalDistanceTo(emitter.Source.Position) <= reachM)];
            var own = work with { Seed = new SeededRandom(work.Seed, 100 + i).Below(int.MaxValue), Progress = (_, _) => { } };
            surveys[i] = near.Length == 0 ? null : Listen(scene.Only(i), near, scans, options, own);
        });
        return [.. surveys.OfType<Survey>()];
    }

    /// <summary>A bearing from each place to the source that is strongest there. A share of them are reflections, and point anywhere.</summary>
    public static LineOfBearing[] TakeBearings(Scene scene, Point3[] places, double sigmaDeg, double wildShare, Work work)
    {
        var (sources, strongest, random) = (scene.Sources, new int[places.Length], new SeededRandom(work.Seed, 6));
        scene.Levels([.. places.Select(place => place.X)], [.. places.Select(place => place.Y)], [.. places.Select(place => place.Z)], null, work, strongest);
        return [.. places.Select((place, i) =>
        {
            var source = sources[strongest[i]].Position;
            double errorDeg = random.Uniform() < wildShare ? random.Uniform(0, 360) : sigmaDeg * random.Normal();
            double bearingDeg = double.RadiansToDegrees(Math.Atan2(source.X - place.X, source.Y - place.Y)) + errorDeg;
            return new LineOfBearing(place, bearingDeg - (360 * Math.Floor(bearingDeg / 360)), null);
        })];
    }

    private static Survey? Listen(Scene scene, int[] rows, Scans scans, SampleOptions options, Work work)
    {
        T[] Pick<T>(T[] column) => Array.ConvertAll(rows, row => column[row]);
        var exact = Sampler.Read(scene, Pick(scans.Places), scans.TimesS is null ? null : Pick(scans.TimesS), options.NoiseDb, work);
        var fixes = Pick(scans.Fixes);
        var logged = new Survey(scene.Channel, [.. fixes.Select(fix => fix.X)], [.. fixes.Select(fix => fix.Y)], exact.Z, exact.RssDbm)
        {
            TimeTicks = exact.TimeTicks,

            // Phones state the radius that holds 68% of their fixes, which is 1.5 sigmas.
            AccuracyM = options.GpsErrorM > 0 ? [.. Enumerable.Repeat((float)(1.5 * options.GpsErrorM), rows.Length)] : null,
        };
        var random = new SeededRandom(work.Seed, 5);
        int[] kept = [.. Enumerable.Range(0, rows.Length).Where(i => random.Uniform() >= options.LossRate && !(exact.RssDbm[i] < options.SensitivityDbm))];
        return kept.Length == 0 ? null : kept.Length == rows.Length ? logged : logged.Subset(kept);
    }

    /// <summary>A first-order Gauss-Markov error in each axis, by the distance travelled.</summary>
    private static Point3[] Fixes(Point3[] places, double sigmaM, SeededRandom random)
    {
        if (sigmaM == 0)
        {
            return places;
        }

        var fixes = new Point3[places.Length];
        var (east, north) = (0.0, 0.0);
        for (int i = 0; i < places.Length; i++)
        {
            double kept = i == 0 ? 0 : Math.Exp(-places[i].HorizontalDistanceTo(places[i - 1]) / GpsDriftM);
            double freshM = sigmaM * Math.Sqrt(1 - (kept * kept));
            (east, north) = ((kept * east) + (freshM * random.Normal()), (kept * north) + (freshM * random.Normal()));
            fixes[i] = places[i] with { X = places[i].X + east, Y = places[i].Y + north };
        }

        return fixes;
    }

    /// <summary>Where the receiver was, where it believed that it was, and when.</summary>
    private sealed record Scans(Point3[] Places, Point3[] Fixes, double[]? TimesS);
}
