using Spectrum3D.Engine;
using Spectrum3D.Engine.Estimation;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Sources;
using static Spectrum3D.Tests.Estimation.Field;

namespace Spectrum3D.Tests.Estimation;

public class SourceTests
{
    [Theory]
    [InlineData(15, 1)]
    [InlineData(30, 3)]
    [InlineData(200, 1)]
    [InlineData(1000, 1)]
    [InlineData(1000, 4)]
    public void Noise_has_no_source(int count, double noiseDb)
    {
        var model = Find(Read(Scatter(count, count), _ => -100, noiseDb));
        Assert.Empty(model.Sources);
        Assert.Equal(-100, model.NoiseFloorDbm!.Value, 1.5);
    }

    [Fact]
    public void Ten_sources_are_found_in_clipped_readings_with_their_powers()
    {
        Source[] truth = [.. Enumerable.Range(0, 10).Select(k => At(50 + (k % 4 * 130), 60 + (k / 4 * 170) + (k % 3 * 20), 0, k % 5))];
        var places = Scatter(600, 2, 0);
        var model = Find(Of(places, [.. Read(places, place => Level(place, 3.5, truth)).RssDbm.Select(level => Math.Max(level, -90))]));

        Assert.Equal(10, model.Sources.Count);
        Assert.All(truth, source => Assert.InRange(model.Nearest(source).MissM(source), 0, 4));
        Assert.All(truth, source => Assert.Equal(source.PowerDbm, model.Nearest(source).PowerDbm, 3.0));
        Assert.Equal(3.5, model.A, 0.15);
        Assert.Equal(-90, model.NoiseFloorDbm);
    }

    [Theory]
    [InlineData(250, 250, 5, 30, 310, 250, 5, 30)]
    [InlineData(100, 100, 5, 45, 400, 380, 20, 25)]
    [InlineData(120, 300, 5, 30, 560, 200, 10, 35)]
    [InlineData(120, 300, 5, 30, 380, 150, 110, 35)]
    public void Two_sources_are_told_apart_when_close_unequal_outside_or_above(double x1, double y1, double z1, double dbm1, double x2, double y2, double z2, double dbm2)
    {
        Source[] truth = [At(x1, y1, z1, dbm1), At(x2, y2, z2, dbm2)];
        var model = Find(Read(Scatter(1200, 3), place => Level(place, 2, truth)));
        Assert.Equal(2, model.Sources.Count);
        Assert.All(truth, source => Assert.InRange(model.Nearest(source).MissM(source), 0, Math.Min(20, 1.5 * model.Nearest(source).ErrorRadiusM!.Value)));
    }

    [Theory]
    [InlineData(800, 2000, 0.7, 1)]
    [InlineData(800, 2000, 0.95, 2)]
    [InlineData(3000, 2000, 0.7, 2)]
    [InlineData(100, 150, 0.7, 2)]
    public void A_doubtful_source_is_dropped_only_if_its_radius_holds_a_much_sharper_one(double x, double radiusM, double confidence, int expected)
    {
        var sharp = At(0, 0) with { ErrorRadiusM = 100, Confidence = 0.99 };
        var kept = SourceSummary.Distinct([sharp, At(x, 0) with { ErrorRadiusM = radiusM, Confidence = confidence }]);
        Assert.Equal((sharp, expected), (kept[0], kept.Count));
    }

    [Fact]
    public void Spikes_are_no_sources()
    {
        var (truth, places) = (At(200, 320), Scatter(800, 4));
        var model = Find(Of(places, [.. Read(places, place => Level(place, 2, truth)).RssDbm.Select((level, i) => i % 100 == 7 ? level + 35 : level)]));
        Assert.InRange(Assert.Single(model.Sources).MissM(truth), 0, 5);
    }

    [Fact]
    public void A_false_fix_far_away_does_not_hide_a_source()
    {
        var (truth, places) = (At(200, 320), Scatter(300, 4));
        var model = Find(Of([.. places, new Point3(0, 100_000, 20)], [.. Read(places, place => Level(place, 2, truth)).RssDbm, -45]));
        Assert.InRange(Assert.Single(model.Sources).MissM(truth), 0, 6);
        Assert.Equal(301, model.Survey.Count);
        Assert.Equal(Level(new Point3(400, 100, 20), 2, truth), model.At(400, 100, 20).RssDbm, 1.0);
    }

    [Fact]
    public void A_named_transmitter_is_one_source()
    {
        var two = Read(Scatter(300, 4), place => Level(place, 2, At(100, 100), At(400, 400)));
        Assert.Single(Find(new Engine.Surveys.Survey(two.Channel with { Transmitter = "cell" }, two.X, two.Y, two.Z, two.RssDbm)).Sources);
    }

    [Fact]
    public void A_beam_is_found_with_its_bearing()
    {
        var truth = At(120, 140, 20);
        double Gain(Point3 place) => -Math.Min(20, 12 * Math.Pow(Math.IEEERemainder((Math.Atan2(place.X - 120, place.Y - 140) * 180 / Math.PI) - 55, 360) / 40, 2));
        var found = Assert.Single(Find(Read(Scatter(1000, 5, 30), place => Level(place, 2, truth) + Gain(place))).Sources);
        Assert.InRange(found.MissM(truth), 0, 12);
        Assert.Equal(55, found.BearingDeg!.Value, 3.0);
        Assert.Equal(40, found.BeamwidthDeg!.Value, 8.0);
    }

    [Fact]
    public void A_null_overhead_does_not_split_a_source()
    {
        var truth = At(240, 260, 2);
        Point3[] places = [.. Scatter(800, 6).Select(place => place with { Z = 50 })];
        double Dipoles(Point3 place) => 20 * Math.Log10(0.03 + Math.Pow(place.HorizontalDistanceTo(truth.Position) / place.DistanceTo(truth.Position), 2));
        var found = Assert.Single(Find(Read(places, place => Level(place, 2, truth) + Dipoles(place))).Sources);
        Assert.InRange(found.MissM(truth), 0, 5);
        Assert.Null(found.BearingDeg);
    }

    [Fact]
    public void Hovering_in_a_bright_spot_counts_as_one_place()
    {
        var (truth, hover) = (At(150, 150), new Point3(400, 400, 30));
        var model = Find(Read([.. Scatter(300, 7), .. Enumerable.Repeat(hover, 20000)], place => Level(place, 2, truth) + (place == hover ? 5 : 0)));
        Assert.InRange(Assert.Single(model.Sources).MissM(truth), 0, 8);
    }

    [Fact]
    public void Overlapping_receivers_get_their_offsets()
    {
        var (truth, places) = (At(300, 180), Scatter(600, 8));
        double[] levels = [.. Read(places, place => Level(place, 2, truth)).RssDbm.Select((level, i) => level + (i % 2 * 14))];
        var model = Find(Of(places, levels, [.. places.Select((_, i) => i % 2)], [new("a"), new("b")]));
        double[] offsets = model.State.Parameters["ReceiverOffsetDb"];
        Assert.Equal(14, offsets[1] - offsets[0], 0.4);
        Assert.InRange(Assert.Single(model.Sources).MissM(truth), 0, 5);
    }

    [Fact]
    public void A_known_source_stays_and_only_the_rest_is_sought()
    {
        var (known, other) = (At(100, 100) with { Known = true }, At(350, 330, 5, 24));
        var model = Find(Read(Scatter(600, 9), place => Level(place, 2, known, other)), new SearchOptions { Known = [known] });
        Assert.Equal(2, model.Sources.Count);
        Assert.Contains(known, model.Sources);
        Assert.InRange(model.Nearest(other).MissM(other), 0, 6);
        Assert.Empty(model.State.Warnings);
    }

    [Fact]
    public void Sixteen_receivers_place_a_source_within_its_radius()
    {
        Point3[] places = [.. Enumerable.Range(0, 16).Select(i => new Point3(i % 4 * 160, i / 4 * 160, 0))];
        var found = Enumerable.Range(1, 6).Select(seed =>
        {
            var truth = At(70 * seed, 450 - (55 * seed), 0);
            double[] levels = Read(places, place => Level(place, 3, truth), 4, seed).RssDbm;
            var source = Find(Of(places, levels, [.. Enumerable.Range(0, 16)], [.. places.Select((_, i) => new Engine.Surveys.Receiver($"r{i}"))])).Sources.MaxBy(s => s.Confidence)!;
            return (Miss: source.MissM(truth), source.ErrorRadiusM);
        }).ToArray();
        Assert.InRange(found.Average(one => one.Miss), 0, 60);
        Assert.InRange(found.Count(one => one.Miss <= one.ErrorRadiusM), 5, 6);
    }

    [Theory]
    [InlineData("line", "one straight line")]
    [InlineData("few", "only 5 places")]
    [InlineData("mast", "only one place")]
    [InlineData("outside", "Extend the survey to the east")]
    [InlineData("stuck", "same level")]
    [InlineData("silent", "may be off the air")]
    public void A_survey_that_cannot_answer_says_why(string kind, string warning)
    {
        Point3[] places = kind switch
        {
            "line" => [.. Scatter(200, 1).Select(place => new Point3(place.X, place.X / 2, 30))],
            "mast" => [.. Enumerable.Range(1, 40).Select(z => new Point3(10, 10, z))],
            _ => Scatter(kind == "few" ? 5 : 300, 1),
        };
        var survey = kind == "stuck" ? Read(places, _ => -70, 0) : Read(places, place => Level(place, 2, At(kind == "outside" ? 750 : 200, 220)));
        var model = Find(survey, new SearchOptions { Known = kind == "silent" ? [At(420, 420, 2, 50) with { Known = true }] : [] });
        Assert.Contains(model.State.Warnings, text => text.Contains(warning, StringComparison.Ordinal));
        Assert.True(double.IsFinite(model.At(100, 100, 10).RssDbm + model.At(100, 100, 10).UncertaintyDb));
    }

    [Fact]
    public void More_sources_than_the_places_can_fix_are_refused() =>
        Assert.Equal("TooFewSamples", Assert.Throws<SpectrumException>(() => Find(Read(Scatter(5, 1), _ => -70), new SearchOptions { Count = 2 })).Id);
}
