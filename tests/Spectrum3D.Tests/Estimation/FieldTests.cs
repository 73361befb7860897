using Spectrum3D.Engine;
using Spectrum3D.Engine.Estimation;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Simulation;
using Spectrum3D.Engine.Sites;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Engine.Surveys;
using static Spectrum3D.Tests.Estimation.Field;

namespace Spectrum3D.Tests.Estimation;

/// <summary>The claims that an operator relies on, on scenes with the field's faults.</summary>
public class FieldTests
{
    [Fact]
    public void Drives_give_one_trusted_source_whose_errors_cover()
    {
        var drives = Enumerable.Range(1, 10).AsParallel().Select(InvarianceTests.Drive)
            .Select(drive => (Truth: drive.Scene.Sources[0], Naive: drive.Survey.StrongestPlace(), Found: Locate(drive.Survey))).ToArray();
        Assert.InRange(drives.Count(drive => drive.Found is [{ Confidence: >= 0.8 }]), 8, 10);
        Assert.InRange(drives.Count(drive => drive.Found[0].MissM(drive.Truth) <= drive.Found[0].ErrorRadiusM), 8, 10);
        Assert.InRange(drives.Count(drive => Math.Abs(drive.Found[0].PowerDbm - drive.Truth.PowerDbm) <= 1.96 * drive.Found[0].PowerSigmaDb), 8, 10);
        Assert.InRange(drives.Count(drive => Math.Abs(drive.Found[0].Position.Z - drive.Truth.Position.Z) <= 1.96 * drive.Found[0].HeightSigmaM), 8, 10);
        Assert.InRange(drives.Average(drive => Math.Log(drive.Found[0].MissM(drive.Truth) / drive.Naive.HorizontalDistanceTo(drive.Truth.Position))), -3, 0);
    }

    [Fact]
    public void A_straight_road_gives_a_radius_that_holds_the_source()
    {
        var truth = At(50, 120, 5, 20);
        Point3[] road = [.. Enumerable.Range(-150, 301).Select(i => new Point3(3.3 * i, 0, 1.5))];
        int held = Enumerable.Range(1, 20).AsParallel().Count(seed =>
        {
            var shadows = new ShadowField(6, 50, new SeededRandom(seed, 3));
            var found = Locate(Read(road, place => Level(place, 2.8, truth) + shadows.Db(place), 2, seed));
            return found.Any(source => source.MissM(truth) <= source.ErrorRadiusM);
        });
        Assert.InRange(held, 18, 20);
    }

    [Fact]
    public void A_guess_on_noise_is_not_believed() =>
        Assert.InRange(AutoEstimator.Refine(Read(Scatter(200, 1), _ => -100), [At(250, 250, 10)], Site.Open, Work.Default).Sources[0].Confidence!.Value, 0, 0.2);

    [Fact]
    public void A_stated_beam_is_used_as_stated_and_questioned()
    {
        var truth = At(250, 250, 20);
        double Gain(Point3 place) => -Math.Min(25, 12 * Math.Pow(Math.IEEERemainder((Math.Atan2(place.X - 250, place.Y - 250) * 180 / Math.PI) - 90, 360) / 65, 2));
        var stated = truth with { Known = true, BearingDeg = 40, BeamwidthDeg = 65 };
        var model = Find(Read(Scatter(400, 2, 30), place => Level(place, 2, truth) + Gain(place)), new SearchOptions { Known = [stated], Count = 0 });
        Assert.Equal(stated, Assert.Single(model.Sources));
        Assert.True(model.Formula.At(250 + 129, 250 + 153, 20).RssDbm > model.Formula.At(450, 250, 20).RssDbm + 3);
        Assert.Matches("show one towards (8[5-9]|9[0-5])°", Assert.Single(model.State.Warnings));
    }

    [Fact]
    public void A_map_has_no_sharp_peak_at_a_vague_source_and_never_exceeds_a_power()
    {
        var truth = At(2000, 250, 10, 30);
        var survey = Read(Scatter(200, 1, 0), place => Level(place, 2.5, truth), 4);
        var vague = AutoEstimator.Train(survey, [truth with { ErrorRadiusM = 1500, PowerSigmaDb = 10 }], Site.Open, Work.Default);
        Assert.InRange(vague.At(2000, 250, 0).RssDbm - vague.At(1950, 250, 0).RssDbm, -1, 3);

        var near = Read(Scatter(300, 1, 10), place => Level(place, 2, At(250, 250, 5, 11)) + 32.4 - 1.1);
        var hf = AutoEstimator.Train(new Survey(new Channel(27), near.X, near.Y, near.Z, near.RssDbm), [At(250, 250, 5, 11)], Site.Open, Work.Default);
        Assert.InRange(hf.At(250, 250, 5).RssDbm, 5, 11);
    }

    [Fact]
    public void Terrain_sharpens_the_fix_and_wrong_terrain_does_little_harm()
    {
        var trials = Enumerable.Range(1, 3).AsParallel().Select(seed =>
        {
            var scene = FieldScenes.Hills(seed);
            var survey = Logger.Record(scene, new Work { Seed = seed })[0];
            Source On(Terrain? terrain) => Locate(survey.On(terrain), new SearchOptions { Count = 1 })[0];
            return (Truth: scene.Sources[0], Flat: On(null), Right: On(scene.Terrain), Wrong: On(FieldScenes.Hills(seed + 100).Terrain));
        }).ToArray();
        Assert.All(trials, trial => Assert.InRange(trial.Right.MissM(trial.Truth), 0, trial.Right.ErrorRadiusM!.Value));
        Assert.InRange(trials.Average(trial => Math.Log(trial.Right.ErrorRadiusM!.Value / trial.Flat.ErrorRadiusM!.Value)), -5, -0.5);
        Assert.InRange(trials.Sum(trial => trial.Wrong.MissM(trial.Truth)), 0, 2 * trials.Sum(trial => trial.Flat.MissM(trial.Truth)));
    }
}
