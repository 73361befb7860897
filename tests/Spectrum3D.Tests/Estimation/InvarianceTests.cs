using Spectrum3D.Engine;
using Spectrum3D.Engine.Estimation;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Simulation;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Engine.Surveys;
using static Spectrum3D.Tests.Estimation.Field;

namespace Spectrum3D.Tests.Estimation;

/// <summary>What must not change an answer, on drives with roads, correlated shadows, lost packets and GPS error.</summary>
public class InvarianceTests
{
    private static readonly int[] Seeds = [1, 2, 3, 4];

    [Fact]
    public void The_order_of_the_rows_changes_nothing()
    {
        var survey = Drive(1).Survey;
        var shuffled = survey.Subset(new SeededRandom(5, 0).Draw([.. Enumerable.Range(0, survey.Count)], survey.Count));
        Assert.Equal(Locate(survey), Locate(shuffled));
    }

    [Fact]
    public void Thinning_a_survey_neither_shrinks_the_radius_nor_adds_sources()
    {
        var pairs = Seeds.Select(seed => Drive(seed).Survey).Select(survey => (Whole: Locate(survey), Thin: Locate(Thinned(survey, survey.Count / 8)))).ToArray();
        Assert.InRange(pairs.Sum(pair => pair.Thin.Count), pairs.Length, pairs.Sum(pair => pair.Whole.Count));
        Assert.InRange(pairs.Average(pair => Math.Log(pair.Thin[0].ErrorRadiusM!.Value / pair.Whole[0].ErrorRadiusM!.Value)), 0, 3);
    }

    [Fact]
    public void Far_readings_do_not_spoil_a_near_fix()
    {
        var truth = At(260, 240, 10, 14);
        Point3[] near = [.. Scatter(150, 2).Select(place => place with { Z = 1.5 })];
        Point3[] road = [.. Enumerable.Range(1, 600).Select(i => new Point3(500 + (40 * i), 250 + (900 * Math.Sin(i / 60.0)), 1.5))];
        double Shadowed(Point3 place) => Level(place, 2.6, truth) + (7 * Math.Sin(place.X / 2300) * Math.Cos(place.Y / 700));
        var (alone, withRoad) = (Locate(Read(near, Shadowed, 4))[0], Assert.Single(Locate(Read([.. near, .. road], Shadowed, 4))));
        Assert.InRange(withRoad.MissM(truth), 0, Math.Min(alone.MissM(truth) + 25, withRoad.ErrorRadiusM!.Value));
        Assert.InRange(withRoad.ErrorRadiusM!.Value, 0, 200);
    }

    [Theory]
    [InlineData(59, 61)]
    [InlineData(39, 41)]
    [InlineData(119, 121)]
    public void Two_more_places_give_a_like_answer(int fewer, int more)
    {
        var truth = At(180, 300);
        var survey = Read(Scatter(more, 3, 0), place => Level(place, 3, truth), 4);
        var (first, second) = (Assert.Single(Locate(survey.Subset([.. Enumerable.Range(0, fewer)]))), Assert.Single(Locate(survey)));
        Assert.InRange(first.MissM(second), 0, first.ErrorRadiusM!.Value / 3);
        Assert.InRange(first.ErrorRadiusM!.Value / second.ErrorRadiusM!.Value, 0.6, 1.6);
    }

    [Fact]
    public void A_few_false_fixes_lose_no_source()
    {
        Source[] truth = [At(100, 120), At(380, 350)];
        var places = Scatter(400, 5);
        double[] levels = Read(places, place => Level(place, 2, truth)).RssDbm;
        var survey = Of([.. places, new(90_000, 0, 20), new(1750, 250, 20)], [.. levels, -40, -38]);
        var found = Locate(survey);
        Assert.Equal(2, PositionOutliers.In(survey)!.Count);
        Assert.Equal(2, found.Count);
        Assert.All(truth, source => Assert.InRange(found.Min(source.MissM), 0, 10));
    }

    internal static (Scene Scene, Survey Survey) Drive(int seed)
    {
        var scene = FieldScenes.Suburb(seed);
        return (scene, Logger.Record(scene, new Work { Seed = seed })[0]);
    }

    private static Survey Thinned(Survey survey, int count) => survey.Subset([.. Enumerable.Range(0, count).Select(i => i * survey.Count / count)]);
}
