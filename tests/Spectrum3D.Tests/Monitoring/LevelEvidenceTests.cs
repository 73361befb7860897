using Spectrum3D.Engine;
using Spectrum3D.Engine.Estimation;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Monitoring;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Tests.Monitoring;

/// <summary>Readings of free space, beside a fit that is given by hand and may be wrong.</summary>
public class LevelEvidenceTests
{
    private static readonly Source Licensed = new(new Point3(210, 210, 2), 30);

    [Theory]
    [InlineData(36, 0, 36, "PowerChanged")]
    [InlineData(30, 0, 36, "Unchanged")]
    [InlineData(36, 6, 36, "Unchanged")]
    [InlineData(43, 0, 43, "PowerChanged")]
    public void The_nearest_readings_decide_a_rise_above_a_licence(double trueDbm, double scatterDb, double fittedDbm, string expected) =>
        Assert.Equal(expected, Kinds([new(Licensed)], Readings(scatterDb, Licensed with { PowerDbm = trueDbm }), Fitted(fittedDbm)));

    [Theory]
    [InlineData(36)]
    [InlineData(double.NaN)]
    public void A_second_entry_on_the_mast_accounts_for_strong_readings(double secondDbm) =>
        Assert.Equal(
            "Unchanged NotCovered",
            Kinds([new(Licensed), new(new Source(new Point3(230, 210, 2), secondDbm))], Readings(0, Licensed with { PowerDbm = 37 }), Fitted(37)));

    [Theory]
    [InlineData(30, "Unchanged")]
    [InlineData(25, "PowerChanged")]
    public void The_nearest_readings_decide_a_fall_since_yesterday(double trueDbm, string expected)
    {
        var yesterday = AutoEstimator.Train(Readings(0, Licensed), [Licensed], Engine.Sites.Site.Open, Work.Default);

        Assert.Equal(expected, Kinds([new(Licensed) { Model = yesterday }], Readings(0, Licensed with { PowerDbm = trueDbm }), Fitted(25)));
    }

    private static Source Fitted(double powerDbm) => Licensed with { PowerDbm = powerDbm, PowerSigmaDb = 4, ErrorRadiusM = 10, Confidence = 1 };

    /// <summary>A reading every 20 m at 100 MHz, where the first metre loses 12.45 dB.</summary>
    private static Survey Readings(double scatterDb, Source source)
    {
        var random = new SeededRandom(1);
        Point3[] places = [.. Enumerable.Range(0, 400).Select(i => new Point3(i % 20 * 20, i / 20 * 20, 10))];
        double[] Column(Func<Point3, double> value) => [.. places.Select(value)];
        return new Survey(
            new Channel(100), Column(place => place.X), Column(place => place.Y), Column(place => place.Z),
            Column(place => source.PowerDbm - 12.45 - (20 * Math.Log10(place.DistanceTo(source.Position))) + (scatterDb * random.Normal())));
    }

    private static string Kinds(ListedSource[] list, Survey survey, Source found) =>
        string.Join(' ', new SourceComparer(list, new ChangeLimits()).Compare([new Findings(survey.Channel, [found], survey)], Work.Default).Select(change => change.Kind));
}
