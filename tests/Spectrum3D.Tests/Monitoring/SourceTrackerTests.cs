using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Monitoring;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Tests.Monitoring;

public class SourceTrackerTests
{
    private const double WindowS = 10;
    private static readonly DateTime Midnight = new(2025, 1, 1, 0, 0, 0, DateTimeKind.Utc);

    private readonly SourceTracker tracker;
    private readonly SeededRandom random = new(1);
    private int ids;

    public SourceTrackerTests() => tracker = new SourceTracker(40, 2, () => ++ids);

    [Fact]
    public void Gives_speed_and_heading_from_the_second_window()
    {
        Assert.Null(Step(0, At(0, 0)).Seen[0].Motion);
        var motion = Step(1, At(-30, 40)).Seen[0].Motion!.Value;

        Assert.Equal(5, motion.SpeedMps, 1e-9);
        Assert.Equal(323.13, motion.HeadingDeg!.Value, 0.01);
    }

    [Fact]
    public void A_standing_source_keeps_its_id_and_seldom_has_a_heading()
    {
        var sightings = Enumerable.Range(0, 300).Select(window => Step(window, Noisy(0, 0)).Seen[0]).ToList();

        Assert.Equal(1, ids);
        Assert.InRange(sightings.Count(sighting => sighting.Motion?.HeadingDeg is not null), 0, 15);
    }

    [Theory]
    [InlineData(180, 0)]
    [InlineData(90, 0)]
    [InlineData(180, 40)]
    [InlineData(90, 40)]
    [InlineData(45, 40)]
    public void Sources_of_one_power_keep_their_ids_as_they_pass(double angleDeg, double mergeWithinM)
    {
        var (sin, cos) = Math.SinCos(double.DegreesToRadians(angleDeg));
        int kept = 0;
        for (int trial = 0; trial < 100; trial++)
        {
            double lateM = random.Uniform(0, 40);
            IReadOnlyList<Sighting> first = [], last = [];
            for (int window = 0; window <= 12; window++)
            {
                double alongM = (40 * (window - 6)) + lateM;
                Source a = Noisy(alongM, 0), b = Noisy(alongM * cos, alongM * sin);
                Source[] found = a.Position.DistanceTo(b.Position) < mergeWithinM ? [Noisy(alongM * (1 + cos) / 2, alongM * sin / 2) with { PowerDbm = 33 }] : [a, b];
                last = Step((trial * 20) + window, found).Seen;
                first = window == 0 ? last : first;
            }

            kept += first.Select(sighting => sighting.TrackId).SequenceEqual(last.Select(sighting => sighting.TrackId)) ? 1 : 0;
        }

        Assert.InRange(kept, 95, 100);
    }

    [Fact]
    public void Follows_a_source_that_sets_off_and_turns_back()
    {
        double[] eastM = [0, 0, 0, 0, 60, 120, 180, 120, 60];
        var last = eastM.Select((x, window) => Step(window, At(x, 0)).Seen[0]).ToList()[^1];

        Assert.Equal(1, ids);
        Assert.Equal(270, last.Motion!.Value.HeadingDeg!.Value, 1.0);
        Assert.Equal(6, last.Motion.Value.SpeedMps, 0.1);
    }

    [Fact]
    public void Bridges_a_short_gap_and_gives_a_track_up_after_a_long_one()
    {
        Step(0, At(0, 0));
        Step(1, At(50, 0));
        Assert.Equal(1, Step(4, At(200, 0)).Seen[0].TrackId);

        var (seen, vanished) = Step(8, At(400, 0));

        Assert.Equal((2, true), (seen[0].TrackId, seen[0].Appeared));
        Assert.Equal(200, Assert.Single(vanished).Source.Position.X);
    }

    [Fact]
    public void A_source_that_appears_elsewhere_does_not_inherit_the_id_of_one_that_vanished()
    {
        Step(0, At(0, 0));
        Step(1, At(0, 0));

        Assert.Equal(2, Step(2, At(250, 0)).Seen[0].TrackId);
    }

    [Fact]
    public void Holds_only_the_open_tracks()
    {
        for (int window = 0; window < 1000; window++)
        {
            Step(window, At(window * 1000, 0));
        }

        Assert.Equal((1000, 3), (ids, tracker.OpenTracks));
    }

    [Fact]
    public void Refuses_a_window_that_goes_back_in_time()
    {
        Step(3);

        Assert.Equal("WindowOutOfOrder", Assert.Throws<SpectrumException>(() => Step(2)).Id);
    }

    [Fact]
    public void A_change_of_origin_is_no_movement()
    {
        tracker.Advance(new Findings(Window(0) with { Origin = new(0, 10) }, [At(0, 1105.74)], null));

        var sighting = tracker.Advance(new Findings(Window(1) with { Origin = new(0.01, 10) }, [At(0, 0)], null)).Seen[0];

        Assert.Equal((1, 0), (sighting.TrackId, sighting.Source.Position.Y));
        Assert.Equal(0, sighting.Motion!.Value.SpeedMps, 0.01);
    }

    private static Channel Window(int window) => new(100) { WindowStart = Midnight.AddSeconds(window * WindowS), WindowEnd = Midnight.AddSeconds((window + 1) * WindowS) };

    private static Source At(double x, double y) => new(new Point3(x, y, 2), 30) { ErrorRadiusM = 7.3 };

    private Source Noisy(double x, double y) => At(x + (3 * random.Normal()), y + (3 * random.Normal()));

    private (IReadOnlyList<Sighting> Seen, IReadOnlyList<Sighting> Vanished) Step(int window, params Source[] sources) =>
        tracker.Advance(new Findings(Window(window), sources, null));
}
