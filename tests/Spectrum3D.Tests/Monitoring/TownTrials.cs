using Spectrum3D.Engine;
using Spectrum3D.Engine.Estimation;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Monitoring;
using Spectrum3D.Engine.Numerics;
using Spectrum3D.Engine.Propagation;
using Spectrum3D.Engine.Simulation;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Tests.Monitoring;

/// <summary>Experiments on one simulated town, with the default method, which is not told of the buildings. The seed picks the town and every survey of it.</summary>
internal sealed class TownTrials(int seed)
{
    /// <summary>A source that is not found within this distance counts as this far off.</summary>
    private const double LostM = 100;

    private const int CheckPoints = 3000;

    private readonly Scene town = Scenes.Town(seed);

    /// <summary>Whether a second survey, at other places, raises any alarm against the first one's map, against its bare sources, and against the truth as a licence list.</summary>
    public (bool Map, bool Sources, bool Licences) Repeat(int readings)
    {
        var (yesterday, today) = (Fit(Draw(town, readings, 1)), Fit(Draw(town, readings, 2)));
        static bool Alarm(IReadOnlyList<SourceChange> changes) => changes.Any(change => change.Kind is not (ChangeKind.Unchanged or ChangeKind.NotCovered));
        return (Alarm(Compare(yesterday.Sources, today, yesterday)), Alarm(Compare(yesterday.Sources, today)), Alarm(Compare(town.Sources, today)));
    }

    /// <summary>For each way in which one source can differ from its licence or from yesterday's map, whether it raises the right alarm.</summary>
    public (string Change, bool Caught)[] Change(int readings)
    {
        var (changed, others) = (town.Sources[0], town.Sources.Skip(1).ToArray());
        var aside = changed with { Position = changed.Position with { X = changed.Position.X + 60 } };
        Source Down(double db) => changed with { PowerDbm = changed.PowerDbm - db };
        PropagationModel With(int use, params Emitter[] first) => Fit(Draw(town with { Emitters = [.. first, .. town.Emitters.Skip(1)] }, readings, use));
        var (today, without) = (Fit(Draw(town, readings, 2)), With(3));
        bool IsChanged(Source? source) => source?.Position.HorizontalDistanceTo(changed.Position) < LostM / 2;
        bool Raises(ChangeKind kind, Source entry, PropagationModel model) => Compare([entry, .. others], model).Any(change => change.Listed == 0 && change.Kind == kind);
        bool Since(PropagationModel earlier, params ChangeKind[] kinds) => Compare(earlier.Sources, today, earlier).Any(change => kinds.Contains(change.Kind) && IsChanged(change.Source));
        return
        [
            ("unlicensed", Compare(others, today).Any(change => change.Kind == ChangeKind.New && IsChanged(change.Source))),
            ("licensed but off", Raises(ChangeKind.Missing, changed, without)),
            ("60 m from its licence", Raises(ChangeKind.Moved, aside, today)),
            ("10 dB above its licence", Raises(ChangeKind.PowerChanged, Down(10), today)),
            ("6 dB above its licence", Raises(ChangeKind.PowerChanged, Down(6), today)),
            ("10 dB below its licence", Raises(ChangeKind.PowerChanged, Down(-10), today)),
            ("new since yesterday", Since(without, ChangeKind.New)),
            ("new since yesterday's bare sources", Compare(without.Sources, today).Any(change => change.Kind == ChangeKind.New && IsChanged(change.Source))),
            ("off since yesterday", Compare(today.Sources, without, today).Any(change => change.Kind == ChangeKind.Missing && IsChanged(today.Sources[change.Listed!.Value]))),

            // Yesterday's place may be indoors, where it goes unfound.
            ("moved 60 m since yesterday", Since(With(1, new Emitter(aside)), ChangeKind.Moved, ChangeKind.New)),
            ("6 dB up since yesterday", Since(With(1, new Emitter(Down(6))), ChangeKind.PowerChanged)),
        ];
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

    /// <summary>Two sources of one power pass within 60 m above the roofs, at 2 to 5 m/s and 60° or more apart in heading, in nine windows of 10 s.</summary>
    public (bool IdsKept, double SpeedErrorMps) Pass(int readingsPerWindow)
    {
        const int Windows = 9;
        const double WindowS = 10, HeightM = 50;
        var random = new SeededRandom(seed, 30);
        double heading = random.Uniform(0, 2 * Math.PI);
        Emitter Flying(double towards)
        {
            var (east, north) = Math.SinCos(towards);
            double speedMps = random.Uniform(2, 5), backM = (speedMps * Windows * WindowS / 2) + random.Uniform(-20, 20), asideM = random.Uniform(-20, 20);
            var from = new Point3(town.Grid.Region.Centre.X - (backM * east) + (asideM * north), town.Grid.Region.Centre.Y - (backM * north) - (asideM * east), HeightM);
            return new Emitter(new Source(from, 30)) { VelocityMps = new Point3(speedMps * east, speedMps * north, 0) };
        }

        var scene = town with { Emitters = [Flying(heading), Flying(heading + (random.Uniform(60, 300) * Math.PI / 180))] };
        var survey = Sampler.Draw(scene, new SampleOptions { Count = Windows * readingsPerWindow, DurationS = Windows * WindowS }, Seeded(9));
        int ids = 0;
        var tracker = new SourceTracker(40, 2, () => ++ids);
        var nearest = Enumerable.Range(0, Windows).Select(window =>
        {
            var part = survey.Subset([.. Enumerable.Range(window * readingsPerWindow, readingsPerWindow)]);
            var channel = part.Channel with { WindowStart = scene.Start.AddSeconds(window * WindowS), WindowEnd = scene.Start.AddSeconds((window + 1) * WindowS) };
            var seen = tracker.Advance(new Findings(channel, AutoEstimator.Locate(part, new SearchOptions(), new Work { Threads = 1 }).Sources, part)).Seen;
            return scene.Emitters.Select(emitter => seen.MinBy(sighting => sighting.Source.Position.HorizontalDistanceTo(emitter.PositionAt((window + 0.5) * WindowS)))).ToArray();
        }).ToList();
        return (
            nearest[0].Zip(nearest[^1]).All(ends => ends.First is not null && ends.First.TrackId == ends.Second?.TrackId),
            scene.Emitters.Zip(nearest[^1], (emitter, last) => Math.Abs((last?.Motion?.SpeedMps ?? 0) - emitter.VelocityMps.DistanceTo(default))).Average());
    }

    private static IReadOnlyList<SourceChange> Compare(IReadOnlyList<Source> reference, PropagationModel model, PropagationModel? earlier = null) =>
        new SourceComparer([.. reference.Select(source => new ListedSource(source) { Model = earlier })], new ChangeLimits()) { EarlierSurveys = earlier is null ? [] : [earlier.Survey] }
            .Compare([new Findings(model.Survey.Channel, model.Sources, model.Survey)], Work.Default);

    private Work Seeded(int use) => new() { Seed = (seed * 10) + use, Threads = 1 };

    private Survey Draw(Scene scene, int count, int use) => Sampler.Draw(scene, new SampleOptions { Count = count }, Seeded(use));

    private static PropagationModel Fit(Survey survey) => AutoEstimator.Find(survey, new SearchOptions(), new Work { Threads = 1 });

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
