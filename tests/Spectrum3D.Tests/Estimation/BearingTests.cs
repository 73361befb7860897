using Spectrum3D.Engine;
using Spectrum3D.Engine.Estimation;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Engine.Surveys;
using static Spectrum3D.Tests.Estimation.Field;

namespace Spectrum3D.Tests.Estimation;

public class BearingTests
{
    private static readonly Source Truth = At(300, 400);
    private static readonly Point3[] Posts = [new(0, 0, 0), new(600, 0, 0), new(700, 700, 0), new(-100, 600, 0), new(300, -100, 0), new(800, 300, 0)];

    [Fact]
    public void Bearings_alone_give_a_fix_and_no_power()
    {
        var found = Assert.Single(Locate(Alone([.. Posts[..3].Select(post => Towards(Truth, post))])));
        Assert.InRange(found.MissM(Truth), 0, 15);
        Assert.InRange(found.ErrorRadiusM!.Value, 15, 300);
        Assert.Equal((double.NaN, 3), (found.PowerDbm, found.ReadingCount));
    }

    [Fact]
    public void A_wild_bearing_does_not_drag_the_fix() =>
        Assert.InRange(Assert.Single(Locate(Alone([.. Posts.Select((post, i) => Towards(Truth, post, i == 2 ? 70 : 0))]))).MissM(Truth), 0, 15);

    [Fact]
    public void Bearings_to_two_sources_give_two()
    {
        Source[] truth = [At(150, 450), At(520, 200)];
        var found = Locate(Alone([.. truth.SelectMany(source => Posts.Select(post => Towards(source, post)))]));
        Assert.Equal(2, found.Count);
        Assert.All(truth, source => Assert.InRange(found.Min(source.MissM), 0, 25));
    }

    [Fact]
    public void Parallel_bearings_give_a_direction_and_a_warning()
    {
        var finding = AutoEstimator.Locate(Alone([.. Enumerable.Range(0, 4).Select(i => new LineOfBearing(new(0, 100 * i, 0), 90, 3))]), new(), Work.Default);
        var found = Assert.Single(finding.Sources);
        Assert.True(found.Position.X > 1000 && found.ErrorRadiusM > found.Position.X / 2);
        Assert.Contains("a direction, about 90°, and no distance", Assert.Single(finding.Warnings), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(150)]
    [InlineData(-150)]
    public void Bearings_settle_the_side_of_a_straight_road(double y)
    {
        var truth = At(40, y);
        var road = Read([.. Enumerable.Range(-100, 201).Select(i => new Point3(5 * i, 0, 1.5))], place => Level(place, 2.8, truth), 3);
        Source From(params double[] postsX) => Assert.Single(Locate(
            new Survey(road.Channel, road.X, road.Y, road.Z, road.RssDbm) { Bearings = [.. postsX.Select(x => Towards(truth, new(x, 0, 0)))] }));

        // One bearing picks the side. It may be of a reflection, so it takes a second to rule the other side out.
        var (one, two) = (From(-150), From(-150, 250));
        Assert.InRange(one.MissM(truth), 0, 50);
        Assert.InRange(two.ErrorRadiusM!.Value, two.MissM(truth), Math.Abs(y) / 2);
    }

    private static LineOfBearing Towards(Source source, Point3 from, double offDeg = 0) =>
        new(from, double.RadiansToDegrees(Math.Atan2(source.Position.X - from.X, source.Position.Y - from.Y)) + offDeg, 3);

    private static Survey Alone(LineOfBearing[] bearings) => new(new Channel(150) { HasHeights = false }, bearings);
}
