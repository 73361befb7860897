using Spectrum3D.Engine;
using Spectrum3D.Engine.Estimation;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Monitoring;
using Spectrum3D.Engine.Propagation;
using Spectrum3D.Engine.Simulation;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Tests.Monitoring;

/// <summary>Experiments on one simulated town, with the default method. The seed picks the town and every survey of it.</summary>
internal sealed class TownTrials(int seed, bool withBuildings)
{
    /// <summary>A source that is not found within this distance counts as this far off.</summary>
    private const double LostM = 100;

    private const int CheckPoints = 3000;

    private readonly Scene town = Scenes.Town(seed);

    public Scene Town => town;

    /// <summary>Two surveys of the same town at different places: the second against the first, and the second against the truth as a licence list.</summary>
    public (IReadOnlyList<SourceChange> Yesterday, IReadOnlyList<SourceChange> Licences) Repeat(int readings)
    {
        var (yesterday, today) = (Fit(Draw(town, readings, 1)), Fit(Draw(town, readings, 2)));
        return (Compare(yesterday.Sources, today, yesterday.Survey), Compare(town.Sources, today));
    }

    /// <summary>The verdict on the strongest source, against the true list, once it has been moved east and turned up.</summary>
    public ChangeKind Change(int readings, double eastM, double gainDb)
    {
        var before = town.Sources.MaxBy(source => source.PowerDbm)!;
        var place = before.Position with { X = before.Position.X + (before.Position.X < town.Grid.Region.Centre.X ? eastM : -eastM) };
        place = place with { Z = Math.Max(place.Z, town.Buildings.Where(building => building.Covers(place.X, place.Y)).Select(building => building.HeightM + 2).DefaultIfEmpty().Max()) };
        var changed = town with { Emitters = [.. town.Sources.Select(source => new Emitter(source == before ? new Source(place, before.PowerDbm + gainDb) : source))] };
        return Compare(town.Sources, Fit(Draw(changed, readings, 3))).Single(change => change.Listed is { } entry && town.Sources[entry] == before).Kind;
    }

    /// <summary>The error after adding planned points to a random survey, and after adding one and a half times as many at random.</summary>
    public (double Planned, double Random) Plan(int readings, int count, bool forSources)
    {
        var first = Draw(town, readings, 4);
        var airspace = new Airspace(town.Buildings, first.Bounds.Min.Z, first.Bounds.Max.Z, PlanOptions.DefaultClearanceM);
        var stops = SamplePlanner.Plan(Fit(first), new PlanOptions(count, first.Bounds, airspace, forSources), Seeded(5));
        var planned = Sampler.Read(town, [.. stops.Select(stop => stop.Place)], null, 1, Seeded(6));
        double Error(Survey more)
        {
            var model = Fit(new Survey(first.Channel, [.. first.X, .. more.X], [.. first.Y, .. more.Y], [.. first.Z, .. more.Z], [.. first.RssDbm, .. more.RssDbm]));
            return forSources ? LocationErrorM(model) : RmseDb(model);
        }

        return (Error(planned), Error(Draw(town, count * 3 / 2, 7)));
    }

    private static IReadOnlyList<SourceChange> Compare(IReadOnlyList<Source> reference, PropagationModel model, params Survey[] earlier) =>
        new SourceComparer([.. reference.Select(source => new ListedSource(source))], new ChangeLimits()) { EarlierSurveys = earlier }
            .Compare([new Findings(model.Survey.Channel, model.Sources, model.Survey)], Work.Default);

    private Work Seeded(int use) => new() { Seed = (seed * 10) + use, Threads = 1 };

    private Survey Draw(Scene scene, int count, int use) => Sampler.Draw(scene, new SampleOptions { Count = count }, Seeded(use));

    private PropagationModel Fit(Survey survey) => AutoEstimator.Find(survey, new SearchOptions { Buildings = withBuildings ? town.Buildings : [] }, new Work { Threads = 1 });

    private double RmseDb(PropagationModel model)
    {
        var truth = Sampler.Draw(town, new SampleOptions { Count = CheckPoints, NoiseDb = 0 }, Seeded(8));
        float[] levels = model.Predict(truth.X, truth.Y, truth.Z, Seeded(8)).RssDbm;
        return Math.Sqrt(levels.Select((level, i) => Math.Pow(level - truth.RssDbm[i], 2)).Average());
    }

    private double LocationErrorM(PropagationModel model)
    {
        var truth = town.Sources;
        double DistanceM(int source, int found) => found < 0 ? LostM : truth[source].Position.HorizontalDistanceTo(model.Sources[found].Position);
        return Assignment.Solve(truth.Count, model.Sources.Count, DistanceM, LostM).Select((found, source) => DistanceM(source, found)).Average();
    }
}
