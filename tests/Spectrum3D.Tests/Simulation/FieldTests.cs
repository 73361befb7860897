using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Simulation;
using Spectrum3D.Engine.Sites;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Tests.Simulation;

/// <summary>What the field adds to a scene. One watt at 100 MHz arrives in free space at 17.6 - 20 log10 d dBm.</summary>
public class FieldTests
{
    private static readonly Scene Free = Scenes.Of([new Source(new Point3(0, 0, 10), 30)], []) with { GroundReflects = false };

    private static readonly Box Strip = new(new Point3(0, -10, 0), new Point3(1000, 10, 0));

    [Fact]
    public void A_ridge_takes_its_knife_edge_loss()
    {
        // 19.36 m over the middle of 1 km is ν = 1, which takes 13.9 dB.
        var ridge = Terrain.Of(Strip, 10, (x, _) => 500 + (29.36 * (1 - Math.Abs((x / 500) - 1))));
        Assert.Equal(17.6 - 60 - 13.9, Level(Free with { Terrain = ridge }, 1000, 0, 10), 0.1);
    }

    [Fact]
    public void A_path_up_a_hollow_slope_is_clear_and_longer()
    {
        var slope = Terrain.Of(Strip, 10, (x, _) => x * x / 1000);
        Assert.Equal(17.6 - 60 - 3.01, Level(Free with { Terrain = slope }, 1000, 0, 10), 0.01);
    }

    [Theory]
    [InlineData(6, 0)]
    [InlineData(1, 3)]
    [InlineData(11, 3)]
    [InlineData(60, 20)]
    public void A_tilted_beam_is_strongest_below_the_horizon(double downDeg, double lossDb)
    {
        var tilted = Free with { Emitters = [Free.Emitters[0] with { TiltDeg = 6, VerticalBeamwidthDeg = 10 }] };
        double x = 10 / Math.Tan(double.DegreesToRadians(downDeg));
        Assert.Equal(lossDb, Level(Free, x, 0, 0) - Level(tilted, x, 0, 0), 1e-6);
    }

    [Fact]
    public void Clutter_steepens_the_fall_beyond_its_breakpoint()
    {
        var scene = Free with { Clutter = new Clutter(3.5, 10) };
        Assert.Equal(17.6 - 20 - 70, Level(scene, 1000, 0, 10), 1e-3);
        Assert.Equal(1000, scene.ReachM(scene.Emitters[0], 17.6 - 20 - 70), 1e-3);
    }

    [Theory]
    [InlineData(58, 9, 1, 0)]
    [InlineData(2, 15, 1, 3.4)]
    [InlineData(8, 17, 1, 6.8)]
    [InlineData(58, 9, 4, 18.3)]
    [InlineData(58, 9, 8, 33.5)]
    public void Indoors_each_wall_and_floor_counts_and_a_corridor_is_clear(double x, double y, double z, double lossDb) =>
        Assert.Equal(lossDb, OfficeScene.Of(1).Interior!.LossDb(new Point3(2, 9, 2.7), new Point3(x, y, z)), 0.05);

    [Fact]
    public void Places_are_evenly_spaced_round_a_corner() => Assert.Equal(
        [new(5, 0, 0), new(15, 0, 0), new(20, 5, 0)],
        Routes.Along([new(0, 0, 0), new(20, 0, 0), new(20, 0, 0), new(20, 10, 0)], 3));

    [Fact]
    public void Packets_are_lost_under_the_sensitivity_and_at_the_given_rate()
    {
        // -30 dBm is reached at 240 m.
        var road = Routes.Along([new(0, 0, 10), new(1000, 0, 10)], 10_000);
        var heard = Logger.Record(Free, road, new SampleOptions { NoiseDb = 0, SensitivityDbm = -30, LossRate = 0.25 }, Work.Default)[0];
        Assert.InRange(heard.Bounds.Max.X, 239, 240);
        Assert.InRange(heard.Count, 1730, 1870);
        Assert.Empty(Logger.Record(Free, road, new SampleOptions { LossRate = 1 }, Work.Default));
    }

    [Fact]
    public void A_gps_error_drifts_and_leaves_the_levels_true()
    {
        var road = Routes.Along([new(0, 0, 10), new(200_000, 0, 10)], 10_000);
        var logged = Logger.Record(Free, road, new SampleOptions { NoiseDb = 0, GpsErrorM = 5 }, Work.Default)[0];
        double variance = logged.Y.Average(y => y * y);
        Assert.Equal(5, Math.Sqrt(variance), 0.4);
        Assert.Equal(Math.Exp(-20 / 200.0), logged.Y.Zip(logged.Y.Skip(1)).Average(pair => pair.First * pair.Second) / variance, 0.02);
        Assert.Equal(17.6 - 20, logged.RssDbm[0], 1e-3);
    }

    [Fact]
    public void Bearings_point_at_the_source_but_for_the_wild_ones()
    {
        var lines = Logger.TakeBearings(Free, [.. Enumerable.Repeat(new Point3(100, 100, 2), 2000)], sigmaDeg: 2, wildShare: 0.2, Work.Default);
        Assert.Equal(0.81, lines.Count(line => Math.Abs(line.BearingDeg - 225) < 8) / 2000.0, 0.03);
    }

    [Fact]
    public void A_wardrive_of_3500_transmitters_has_about_20000_rows_at_any_thread_count()
    {
        var scene = FieldScenes.Wardrive(1, 3500);
        var log = Logger.Record(scene, Work.Default);
        Assert.InRange(log.Count, 3300, 3500);
        Assert.InRange(log.Sum(survey => survey.Count), 18_000, 22_000);
        Assert.Equal(log.Count, log.DistinctBy(survey => survey.Channel.Transmitter).Count());
        Assert.Equal(log.SelectMany(survey => survey.RssDbm), Logger.Record(scene, new Work { Threads = 1 }).SelectMany(survey => survey.RssDbm));
    }

    [Fact]
    public void A_logs_readings_are_its_transmitters_own_and_add_up_to_the_scene()
    {
        var scene = FieldScenes.Cells(2) with { NoiseFloorDbm = -300 };
        Point3[] place = [new(1500, 1500, 1.5)];
        var log = Logger.Record(scene, place, new SampleOptions { NoiseDb = 0 }, Work.Default);
        Assert.Equal([3, 3, 3, 3], log.GroupBy(survey => survey.Channel.Site).Select(mast => mast.Count()));
        Assert.Equal(Level(scene, 1500, 1500, 1.5), 10 * Math.Log10(log.Sum(survey => Math.Pow(10, survey.RssDbm[0] / 10))), 1e-6);
    }

    [Fact]
    public void An_access_point_is_heard_best_on_its_own_floor()
    {
        var scene = OfficeScene.Of(3);
        var storeys = scene.Channel.Storeys!;
        int BestFloor(Survey survey) => storeys.FloorAt(survey.Z[Array.IndexOf(survey.RssDbm, survey.RssDbm.Max())]);
        Assert.Equal(scene.Sources.Select(source => storeys.FloorAt(source.Position.Z)), Logger.Record(scene, Work.Default).Select(BestFloor));
    }

    private static double Level(Scene scene, double x, double y, double z) => scene.Levels([x], [y], [z], null, Work.Default)[0];
}
