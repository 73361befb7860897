using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Monitoring;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Tests.Monitoring;

public class SourceComparerTests
{
    private static readonly Channel Band = new(100);

    [Theory]
    [InlineData(24, 32.9, "Unchanged")]
    [InlineData(25, 30, "Moved")]
    [InlineData(100, 40, "Moved")]
    [InlineData(0, 33, "PowerChanged")]
    [InlineData(0, 27, "PowerChanged")]
    [InlineData(101, 30, "New Missing")]
    public void Exact_sources_change_at_the_stated_limits(double eastM, double powerDbm, string expected) =>
        Assert.Equal(expected, Kinds(Compare([Listed(500, 500)], Found(Band, At(500 + eastM, 500, powerDbm)))));

    [Fact]
    public void The_limits_widen_with_the_errors_of_both_sides()
    {
        var vague = At(500, 500) with { ErrorRadiusM = 60, PowerSigmaDb = 2 };

        var change = Assert.Single(Compare([new(vague)], Found(Band, vague with { Position = new(610, 500, 2), PowerDbm = 36 })));

        // Half of 1% each: 3.255 sigmas of 34.67 m, and 2.807 sigmas of 2.828 dB, in quadrature with 25 m and 3 dB.
        Assert.Equal((ChangeKind.Unchanged, 110, 6), (change.Kind, change.DistanceM, change.PowerChangeDb));
        Assert.Equal(115.6, change.DistanceLimitM!.Value, 0.1);
        Assert.Equal(8.49, change.PowerLimitDb!.Value, 0.01);
    }

    [Theory]
    [InlineData(null, "Moved")]
    [InlineData(90.0, "Unchanged")]
    public void A_fitted_beam_is_allowed_twice_its_errors(double? bearingDeg, string expected) =>
        Assert.Equal(expected, Kinds(Compare([Listed(500, 500)], Found(Band, At(560, 500) with { ErrorRadiusM = 30, BearingDeg = bearingDeg }))));

    [Fact]
    public void Errors_as_large_as_stated_seldom_raise_an_alarm_among_ten_sources()
    {
        var random = new SeededRandom(1);
        Source Estimate(int i) => At((i * 1000) + (40 * random.Normal()), 40 * random.Normal(), 30 + (4 * random.Normal())) with { ErrorRadiusM = 98, PowerSigmaDb = 4 };
        Source[] Night() => [.. Enumerable.Range(0, 10).Select(Estimate)];

        int alarms = Enumerable.Range(0, 1000).Count(_ =>
            Compare([.. Night().Select(source => new ListedSource(source))], new Findings(Band, Night(), null)).Any(change => change.Kind != ChangeKind.Unchanged));

        Assert.InRange(alarms, 0, 25);
    }

    [Fact]
    public void Pairs_all_at_once_where_nearest_first_would_strand_one() =>
        Assert.Equal("Moved Moved", Kinds(Compare([Listed(400, 500), Listed(490, 500)], Found(Band, At(460, 500), At(560, 500)))));

    [Theory]
    [InlineData(500, 100, 30, null)]
    [InlineData(1090, 100.01, 30, null)]
    [InlineData(1110, 100, 30, "Outside the survey's reach")]
    [InlineData(500, 100.2, 30, "Outside the surveyed band")]
    [InlineData(550, 100, -60, "Too weak to stand out")]
    public void An_entry_is_missing_only_if_the_survey_could_have_found_it(double x, double frequencyMHz, double powerDbm, string? reason)
    {
        var change = Assert.Single(Compare([new(At(x, 500, powerDbm)) { FrequencyMHz = frequencyMHz }], Found(Band)));

        Assert.Equal((reason is null ? ChangeKind.Missing : ChangeKind.NotCovered, reason), (change.Kind, change.Reason));
    }

    [Fact]
    public void A_few_receivers_cover_the_ground_between_them()
    {
        var sensors = new Survey(Band, [0, 1000, 0, 1000, 500], [0, 0, 1000, 1000, 500], new double[5], [-90, -90, -90, -90, -90]);

        Assert.Equal("Missing NotCovered", Kinds(Compare([Listed(250, 300), Listed(-200, 0)], new Findings(Band, [], sensors))));
    }

    [Fact]
    public void An_entry_with_no_frequency_is_judged_once_over_all_bands() =>
        Assert.Equal("Unchanged Missing", Kinds(Compare([Listed(200, 200), Listed(800, 800)], Found(Band), Found(new Channel(200), At(200, 200)))));

    [Theory]
    [InlineData(33, "Unchanged NotCovered")]
    [InlineData(37, "PowerChanged NotCovered")]
    public void Entries_on_one_mast_are_heard_as_their_sum(double powerDbm, string expected) =>
        Assert.Equal(expected, Kinds(Compare([Listed(500, 500), Listed(502, 500)], Found(Band, At(500, 500, powerDbm)))));

    [Fact]
    public void Doubtful_sources_raise_no_alarm() =>
        Assert.Equal("NotCovered NotCovered", Kinds(Compare([new(At(100, 100) with { Confidence = 0.4 })], Found(Band, At(800, 800) with { Confidence = 0.4 }))));

    [Fact]
    public void A_source_that_was_held_fixed_confirms_nothing() =>
        Assert.Equal("NotCovered", Kinds(Compare([Listed(500, 500)], Found(Band, At(500, 500) with { Known = true }))));

    [Theory]
    [InlineData(-90, "New")]
    [InlineData(-10, "NotCovered")]
    public void A_source_is_new_only_if_the_earlier_readings_left_no_room_for_it(double earlierDbm, string expected)
    {
        var comparer = new SourceComparer([], new ChangeLimits()) { EarlierSurveys = [Readings(Band, earlierDbm)] };

        Assert.Equal(expected, Kinds(comparer.Compare([Found(Band, At(550, 550))], Work.Default)));
    }

    [Theory]
    [InlineData(20, "Unchanged NotCovered")]
    [InlineData(40, "Unchanged New")]
    public void A_second_source_at_an_entry_is_new_only_if_it_is_the_stronger(double powerDbm, string expected) =>
        Assert.Equal(expected, Kinds(Compare([Listed(500, 500)], Found(Band, At(500, 500), At(520, 500, powerDbm)))));

    [Fact]
    public void A_neighbour_that_was_not_found_hides_no_change() =>
        Assert.Equal("Moved NotCovered", Kinds(Compare([Listed(450, 550), Listed(650, 550)], new Findings(Band, [At(490, 550)], Readings(Band, -19)))));

    [Theory]
    [InlineData(null, 15, "Unchanged New")]
    [InlineData(1.0, 15, "Unchanged NotCovered")]
    [InlineData(1.0, 30, "Unchanged New")]
    public void A_faint_source_is_new_against_licences_but_not_against_bare_estimates(double? listedConfidence, double powerDbm, string expected) =>
        Assert.Equal(expected, Kinds(Compare([new(At(100, 100) with { Confidence = listedConfidence })], Found(Band, At(100, 100), At(550, 550, powerDbm)))));

    [Fact]
    public void Relative_powers_are_not_set_against_absolute_ones()
    {
        var change = Assert.Single(Compare([Listed(500, 500)], Found(Band with { Calibrated = false }, At(500, 500, 70))));

        Assert.Equal((ChangeKind.Unchanged, null), (change.Kind, change.PowerChangeDb));
    }

    [Fact]
    public void Latitude_and_longitude_win_over_the_metres_of_another_frame()
    {
        ListedSource[] list = [Listed(9000, 9000) with { Geo = new(0.001, 10) }, Listed(0, 0) with { Geo = new(0, 100) }];

        var changes = Compare(list, Found(Band with { Origin = new(0, 10) }, At(0, 100)));

        // A thousandth of a degree along the meridian is 110.574 m at the equator.
        Assert.Equal("Unchanged NotCovered", Kinds(changes));
        Assert.Equal(10.574, changes[0].DistanceM!.Value, 0.01);
    }

    private static Source At(double x, double y, double powerDbm = 30) => new(new Point3(x, y, 2), powerDbm);

    private static ListedSource Listed(double x, double y) => new(At(x, y));

    private static Findings Found(Channel channel, params Source[] sources) => new(channel, sources, Readings(channel, -90));

    /// <summary>A reading every 100 m over a square kilometre. Midway between four of them, 1 W at 100 MHz would give each -19.5 dBm.</summary>
    private static Survey Readings(Channel channel, double rssDbm)
    {
        double[] Column(Func<int, double> value) => [.. Enumerable.Range(0, 121).Select(value)];
        return new Survey(channel, Column(i => i % 11 * 100), Column(i => i / 11 * 100), Column(_ => 10), Column(_ => rssDbm));
    }

    private static IReadOnlyList<SourceChange> Compare(ListedSource[] list, params Findings[] window) => new SourceComparer(list, new ChangeLimits()).Compare(window, Work.Default);

    private static string Kinds(IEnumerable<SourceChange> changes) => string.Join(' ', changes.Select(change => change.Kind));
}
