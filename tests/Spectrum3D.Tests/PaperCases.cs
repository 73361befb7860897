using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Propagation;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Tests;

/// <summary>Surveys at 100 MHz for the tests of the paper's methods, made without the engine's own formulas.</summary>
internal static class PaperCases
{
    public static Source[] TwoSources => [new(new Point3(310, -239, 2), 30), new(new Point3(235, -105, 2), 30)];

    /// <summary>Few enough readings to work through in another tool.</summary>
    public static Survey Seven => Of((0, 0, 10, -20), (30, 0, 10, -41), (0, 80, 20, -52), (200, 10, 5, -27), (230, 40, 15, -48), (100, 100, 30, -60), (120, -50, 10, -55));

    public static Survey Of(params (double X, double Y, double Z, double RssDbm)[] rows) =>
        new(new Channel(100), [.. rows.Select(row => row.X)], [.. rows.Select(row => row.Y)], [.. rows.Select(row => row.Z)], [.. rows.Select(row => row.RssDbm)]);

    /// <summary>Readings over the campus's region from equations 23 to 25.</summary>
    public static Survey Equation25(Source[] sources, double a, double b, double noiseDb, int count = 1500, int seed = 1, double? heightM = null)
    {
        var random = new SeededRandom(seed);
        return Of([.. Enumerable.Range(0, count).Select(_ =>
        {
            var at = new Point3(random.Uniform(0, 500), random.Uniform(-450, 50), heightM ?? random.Uniform(1, 100));
            double mw = sources.Sum(source => Math.Pow(10, (source.PowerDbm - 12.4 - (10 * a * Math.Pow(at.Z, b) * Math.Log10(at.DistanceTo(source.Position)))) / 10));
            return (at.X, at.Y, at.Z, (10 * Math.Log10(mw)) + (noiseDb * random.Normal()));
        })]);
    }

    public static (double RssDbm, double SigmaDb) Probe(this ILevelField field, double x, double y, double z)
    {
        var (levels, sigmas) = field.Predict([x], [y], [z], Work.Default);
        return (levels[0], sigmas[0]);
    }
}
