using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Simulation;
using Spectrum3D.Engine.Sources;

namespace Spectrum3D.Tests.Simulation;

/// <summary>One watt at 100 MHz arrives in free space at 17.6 - 20 log10 d dBm, and λ is 2.998 m.</summary>
public class SceneTests
{
    private static Scene Lone(double heightM, params Building[] buildings) => Scenes.Of([new Source(new Point3(0, 0, heightM), 30)], buildings) with { GroundReflects = false };

    [Fact]
    public void Free_space_follows_equation_1() => Assert.Equal(-22.4, Lone(10).Probe(60, 80, 10).RssDbm, 1e-4);

    [Fact]
    public void The_ground_adds_its_mirror_ray()
    {
        // Straight down, the coefficient is (√15 - 1) / (√15 + 1), and the mirror ray goes 30 m to the direct ray's 10.
        double coefficient = (Math.Sqrt(15) - 1) / (Math.Sqrt(15) + 1);
        Assert.Equal(-2.4 + (10 * Math.Log10(1 + (coefficient * coefficient / 9))), (Lone(20) with { GroundReflects = true }).Probe(0, 0, 10).RssDbm, 1e-4);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_wall_adds_its_mirror_ray_below_its_roof_whichever_way_its_ring_runs(bool clockwise)
    {
        var ring = Scenes.Block(110, 0, 20, 50, 0, 30).Rings[0];
        var wall = new Building([clockwise ? [.. Enumerable.Reverse(ring)] : ring], 30);
        double coefficient = (Math.Sqrt(5.3) - 1) / (Math.Sqrt(5.3) + 1);
        Assert.Equal(17.6 + (10 * Math.Log10((1 / 6400.0) + (coefficient * coefficient / 14400))), Lone(10, wall).Probe(80, 0, 10).RssDbm, 1e-4);
        Assert.Equal(17.6 - (20 * Math.Log10(80)), Lone(40, wall).Probe(80, 0, 40).RssDbm, 1e-4);
    }

    [Fact]
    public void A_roof_diffracts_by_its_height_over_the_line_of_sight()
    {
        // An edge 19.36 m over the middle of a 1 km path has ν = 1.
        RoofEdge[] edge = [new(500, 10 + 19.36, new Footprint(Scenes.Block(500, 0, 1, 1, 0, 1)))];
        Assert.Equal(13.86, -10 * Math.Log10(Diffraction.OverRoofsGain(edge, 1000, 10, 10, 2.998)), 0.15);

        // A thin screen has two such edges, and the second is grazed, which takes 6.02 dB.
        Assert.Equal(-42.4 - 13.86 - 6.02, Lone(10, Scenes.Block(500, 0, 0.01, 1e6, 0, 29.36)).Probe(1000, 0, 10).RssDbm, 0.2);
    }

    [Fact]
    public void Rays_bend_around_both_sides_of_a_tower() =>
        Assert.Equal(-42.4 - 13.86 + 3.01, Lone(10, Scenes.Block(500, 0, 0.01, 2 * 19.36, 0, 5000)).Probe(1000, 0, 10).RssDbm, 0.15);

    [Fact]
    public void Indoors_is_15_dB_down() => Assert.Equal(-37.4, Lone(10, Scenes.Block(100, 0, 20, 20, 0, 30)).Probe(100, 0, 10).RssDbm, 1e-3);

    [Fact]
    public void Source_and_receiver_can_change_places()
    {
        var random = new SeededRandom(1);
        for (int i = 0; i < 300; i++)
        {
            Point3 Anywhere() => new(random.Uniform(0, 500), random.Uniform(-450, 50), random.Uniform(1, 50));
            double Level(Point3 from, Point3 to) => Scenes.Of([new Source(from, 30)], Scenes.CampusBuildings).Probe(to.X, to.Y, to.Z).RssDbm;
            var (a, b) = (Anywhere(), Anywhere());
            Assert.Equal(Level(a, b), Level(b, a), 1e-3);
        }
    }

    [Fact]
    public void A_beam_is_3_dB_down_at_its_edges_and_25_dB_behind()
    {
        var scene = Scenes.Of([new Source(new Point3(0, 0, 10), 30) { BearingDeg = 45, BeamwidthDeg = 90 }], []) with { GroundReflects = false };
        Assert.Equal(-25.4, scene.Probe(100, 0, 10).RssDbm, 1e-3);
        Assert.Equal(-47.4, scene.Probe(-60, -80, 10).RssDbm, 1e-3);
    }

    [Fact]
    public void A_moving_source_is_heard_where_it_is_and_only_while_it_is_on()
    {
        var emitter = new Emitter(new Source(new Point3(0, 0, 10), 30)) { VelocityMps = new Point3(10, 0, 0), StartS = 5, EndS = 200 };
        var survey = Sampler.Read(Lone(10) with { Emitters = [emitter], NoiseFloorDbm = -110 }, [.. Enumerable.Repeat(new Point3(0, 0, 10), 4)], [4, 15, 105, 200], 0, Work.Default);
        Assert.Equal([-110, -22.4, -42.4, -110], survey.RssDbm.Select(level => Math.Round(level, 3)));
        Assert.Equal(new DateTime(2025, 1, 1, 0, 1, 45).Ticks, survey.TimeTicks![2]);
    }

    [Fact]
    public void Shadowing_has_its_stated_size_and_range()
    {
        var fields = Enumerable.Range(0, 3000).Select(seed => new ShadowField(4, 50, new SeededRandom(seed))).ToList();
        Assert.Equal(16, fields.Average(field => Math.Pow(field.Db(default), 2)), 1.5);
        Assert.Equal(16 / Math.E, fields.Average(field => field.Db(default) * field.Db(new Point3(30, 0, 40))), 1.2);
    }

    [Fact]
    public void Samples_are_distinct_outdoor_cells_of_the_true_map_plus_noise()
    {
        var scene = Scenes.Campus(3);
        var survey = Sampler.Draw(scene, new SampleOptions { Rate = 0.05, NoiseDb = 2 }, new Work { Threads = 3 });
        var places = Enumerable.Range(0, survey.Count).Select(survey.Position).ToHashSet();
        Assert.InRange(places.Count, 4800, 4950);
        Assert.Equal(survey.Count, places.Count);
        Assert.DoesNotContain(places, place => scene.Buildings.Any(building => building.Contains(place)));
        double[] truth = scene.Levels(survey.X, survey.Y, survey.Z, null, new Work { Threads = 1 });
        Assert.Equal(2, Math.Sqrt(truth.Zip(survey.RssDbm, (level, read) => Math.Pow(level - read, 2)).Average()), 0.1);
        Assert.Null(survey.TimeTicks);
    }

    [Fact]
    public void Ready_made_scenes_keep_their_sources_outdoors()
    {
        Assert.Equal(9, Scenes.CampusBuildings.Count);
        Assert.All(Scenes.CampusBuildings, building => Assert.InRange(building.HeightM, 19, 35));
        var scenes = Enumerable.Range(2, 3).Select(Scenes.Campus).Concat(Enumerable.Range(0, 50).Select(seed => Scenes.Town(seed)));
        Assert.All(scenes, scene => Assert.DoesNotContain(scene.Sources, source => scene.Buildings.Any(building => building.Contains(source.Position))));
    }
}
