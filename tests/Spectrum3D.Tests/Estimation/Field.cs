using Spectrum3D.Engine;
using Spectrum3D.Engine.Estimation;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Propagation;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Tests.Estimation;

/// <summary>Surveys whose truth is plain arithmetic, at 1 GHz, where the first metre costs 32.4 dB.</summary>
internal static class Field
{
    public static Source At(double x, double y, double z = 5, double dbm = 30) => new(new Point3(x, y, z), dbm);

    public static double Level(Point3 place, double exponent, params Source[] sources) =>
        10 * Math.Log10(sources.Sum(source => Math.Pow(10, (source.PowerDbm - 32.4) / 10) / Math.Pow(Math.Max(place.DistanceTo(source.Position), 1), exponent)));

    /// <summary>Places in a square of 500 m.</summary>
    public static Point3[] Scatter(int count, int seed, double topM = 60)
    {
        var random = new SeededRandom(seed, 7);
        return [.. Enumerable.Range(0, count).Select(_ => new Point3(random.Uniform(0, 500), random.Uniform(0, 500), random.Uniform(0, topM)))];
    }

    public static Survey Read(Point3[] places, Func<Point3, double> level, double noiseDb = 1, int seed = 1)
    {
        var random = new SeededRandom(seed, 8);
        return Of(places, Array.ConvertAll(places, place => level(place) + (noiseDb * random.Normal())));
    }

    public static Survey Of(Point3[] places, double[] levels, int[]? receiverIndex = null, Receiver[]? receivers = null) => new(
        new Channel(1000) { HasHeights = places.Any(place => place.Z != 0) }, [.. places.Select(p => p.X)], [.. places.Select(p => p.Y)], [.. places.Select(p => p.Z)], levels)
    {
        ReceiverIndex = receiverIndex,
        Receivers = receivers ?? [],
    };

    public static PropagationModel Find(Survey survey, SearchOptions? options = null) => AutoEstimator.Find(survey, options ?? new SearchOptions(), Work.Default);

    public static IReadOnlyList<Source> Locate(Survey survey, SearchOptions? options = null) =>
        AutoEstimator.Locate(survey, options ?? new SearchOptions(), Work.Default).Sources;

    public static Source Nearest(this PropagationModel model, Source truth) => model.Sources.MinBy(source => source.MissM(truth))!;

    public static double MissM(this Source found, Source truth) => found.Position.HorizontalDistanceTo(truth.Position);

    public static (double RssDbm, double UncertaintyDb) At(this ILevelField field, double x, double y, double z) =>
        field.Predict([x], [y], [z], Work.Default) is var (levels, sigmas) ? (levels[0], sigmas[0]) : default;
}
