using Spectrum3D.Engine;
using Spectrum3D.Engine.Estimation;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Engine.Propagation;
using Spectrum3D.Engine.Simulation;
using Spectrum3D.Engine.Sites;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Tests.Estimation;

/// <summary>The defaults on ray-traced towns, whose shadows the model's formula does not describe.</summary>
public class TownTests(TownTests.Towns towns) : IClassFixture<TownTests.Towns>
{
    [Fact]
    public void Sources_are_counted_placed_and_sized_within_what_they_claim()
    {
        var pairs = towns.All.SelectMany(town => town.Scene.Sources.Select(truth => (Truth: truth, Found: town.Model.Nearest(truth))))
            .Where(pair => pair.Found.MissM(pair.Truth) < 50).ToArray();
        Assert.InRange(towns.All.Count(town => town.Model.Sources.Count == town.Scene.Sources.Count), 6, 8);
        Assert.InRange(pairs.Select(pair => pair.Found.MissM(pair.Truth)).Order().ElementAt(pairs.Length / 2), 0, 6);
        Assert.InRange(pairs.Average(pair => pair.Found.MissM(pair.Truth) <= pair.Found.ErrorRadiusM ? 1 : 0), 0.85, 1);
        Assert.InRange(pairs.Average(pair => Math.Abs(pair.Found.PowerDbm - pair.Truth.PowerDbm)), 0, 2.5);
    }

    [Fact]
    public void The_map_beats_kriging_and_its_uncertainty_covers()
    {
        Assert.InRange(towns.All.Average(town => town.Rmse(town.Model) / town.Rmse(new KrigingField(town.Survey, new KrigingOptions(), Work.Default))), 0, 0.94);
        Assert.InRange(towns.All.Average(town => town.Misses(town.Model).Average(miss => Math.Abs(miss.Db) <= 1.96 * miss.SigmaDb ? 1 : 0)), 0.92, 0.97);
    }

    [Fact]
    public void Buildings_improve_the_map() => Assert.InRange(
        towns.All.Take(3).Average(town => town.Rmse(Field.Find(town.Survey, new SearchOptions { Site = new Site { Buildings = town.Scene.Buildings } })) / town.Rmse(town.Model)), 0, 0.85);

    [Fact]
    public void Far_from_the_survey_the_level_keeps_falling_and_the_uncertainty_grows()
    {
        var model = Field.Find(Field.Read(Field.Scatter(500, 1), place => Field.Level(place, 2, Field.At(250, 250))));
        var (inside, near, far) = (model.At(100, 100, 30), model.At(800, 250, 30), model.At(10250, 250, 30));
        Assert.True(inside.UncertaintyDb < 1.5 && near.UncertaintyDb > 2 && far.UncertaintyDb > 2 * near.UncertaintyDb);
        Assert.Equal(30 - 32.4 - 80, far.RssDbm, 4.0);
        Assert.Null(model.NoiseFloorDbm);
    }

    [Fact]
    public void The_map_has_no_seams()
    {
        double[] x = [.. Enumerable.Range(0, 20000).Select(i => i * 0.025)];
        var (levels, _) = towns.All[0].Model.Predict(x, [.. x.Select(_ => -203.0)], [.. x.Select(_ => 17.0)], Work.Default);
        Assert.InRange(levels.Zip(levels.Skip(1), (a, b) => Math.Abs(a - b)).Max(), 0, 0.15);
    }

    [Fact]
    public void One_thread_stored_state_and_training_anew_all_give_the_same_model()
    {
        var town = towns.All[1];
        var expected = town.Misses(town.Model);
        Assert.Equal(expected, town.Misses(AutoEstimator.Find(town.Survey, new SearchOptions(), new Work { Threads = 1 })));
        Assert.Equal(expected, town.Misses(StoredModels.Restore(town.Model.State)));
        Assert.Equal(expected, town.Misses(AutoEstimator.Train(town.Survey, town.Model.Sources, Site.Open, new Work { Threads = 5 })));
    }

    public sealed class Towns
    {
        internal Town[] All { get; } = [.. Enumerable.Range(500, 8).Select(seed =>
        {
            var scene = Scenes.Town(seed);
            Survey Draw(int stream) => Sampler.Draw(scene, new SampleOptions { Count = 1000 }, new Work { Seed = (2 * seed) + stream });
            return new Town(scene, Draw(0), Draw(1), Field.Find(Draw(0)));
        })];
    }

    internal sealed record Town(Scene Scene, Survey Survey, Survey Check, PropagationModel Model)
    {
        public (double Db, float SigmaDb)[] Misses(ILevelField field) =>
            field.Predict(Check.X, Check.Y, Check.Z, Work.Default) is var (levels, sigmas) ? [.. levels.Select((level, i) => (level - Check.RssDbm[i], sigmas[i]))] : [];

        public double Rmse(ILevelField field) => Math.Sqrt(Misses(field).Average(miss => miss.Db * miss.Db));
    }
}
