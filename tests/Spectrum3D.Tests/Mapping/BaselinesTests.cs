using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Engine.Simulation;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Tests.Mapping;

public class BaselinesTests
{
    [Fact]
    public void Idw_matches_gstat()
    {
        // gstat 2.1.0: idw(r ~ 1, readings, points, idp = 3, nmax = 4).
        var field = new IdwField(PaperCases.Seven, new IdwOptions { Power = 3, NeighborCount = 4 });
        Assert.Equal(-39.3159228, field.Probe(50, 20, 12).RssDbm, 1e-5);
        Assert.Equal(-46.4281249, field.Probe(400, 300, 50).RssDbm, 1e-5);
    }

    [Fact]
    public void Idw_at_a_reading_is_the_mean_of_those_taken_there() =>
        Assert.Equal(-45, new IdwField(PaperCases.Of((0, 0, 1, -40), (0, 0, 1, -50), (1, 0, 1, 0)), new IdwOptions()).Probe(0, 0, 1).RssDbm);

    [Theory]
    [InlineData(50, 20, 12, -45.2787373, 20.9500429)]
    [InlineData(400, 300, 50, -50.3602579, 57.6381542)]
    public void Kriging_matches_gstat(double x, double y, double z, double rssDbm, double variance)
    {
        // gstat 2.1.0: krige(r ~ 1, readings, points, vgm(40, "Exp", 90, 3), nmax = 5).
        var (level, sigma) = new KrigingField(PaperCases.Seven, new KrigingOptions { NeighborCount = 5 }, Work.Default, new Variogram(3, 40, 90)).Probe(x, y, z);
        Assert.Equal(rssDbm, level, 1e-5);
        Assert.Equal(variance, sigma * sigma, 1e-4);
    }

    [Fact]
    public void Kriging_learns_a_variogram_whose_sigma_covers_new_readings()
    {
        var random = new SeededRandom(1);
        var shadow = new ShadowField(5, 60, random);
        Survey Draw(int count) => PaperCases.Of([.. Enumerable.Range(0, count)
            .Select(_ => new Point3(random.Uniform(0, 800), random.Uniform(0, 800), 0))
            .Select(at => (at.X, at.Y, at.Z, -70 + shadow.Db(at) + (2 * random.Normal())))]);

        var field = new KrigingField(Draw(3000), new KrigingOptions(), Work.Default);
        Assert.All([10.0, 40, 150], lagM => Assert.InRange(field.Variogram.At(lagM) / (4 + (25 * (1 - Math.Exp(-lagM / 60)))), 0.8, 1.25));
        var fresh = Draw(1500);
        var (levels, sigmas) = field.Predict(fresh.X, fresh.Y, fresh.Z, Work.Default);
        Assert.InRange(Enumerable.Range(0, fresh.Count).Average(i => Math.Abs(levels[i] - fresh.RssDbm[i]) <= 1.96 * sigmas[i] ? 1 : 0), 0.92, 0.98);
    }

    [Theory]
    [InlineData(0, 1)]
    [InlineData(10, 0)]
    public void Kriging_copes_with_readings_at_one_place_or_of_one_level(double stepM, double swingDb)
    {
        var survey = PaperCases.Of([.. Enumerable.Range(0, 20).Select(i => (i * stepM, 0.0, 0.0, -80 + (i % 2 == 0 ? swingDb : -swingDb)))]);
        var (level, sigma) = new KrigingField(survey, new KrigingOptions(), Work.Default).Probe(33, 5, 0);
        Assert.Equal(-80, level, 1e-3);
        Assert.InRange(sigma, 0, 2);
    }

    [Fact]
    public void HaLrtc_matches_the_algorithm_worked_in_NumPy_with_full_decompositions()
    {
        var grid = new Grid(default, new Point3(1, 1, 1), 5, 4, 3);
        var survey = Cells(grid, cell => ((cell * cell * 7) + (cell / 3)) % 10 < 6, (i, j, k) => -60 + (3 * Math.Sin(i + (2 * j))) + (k * j * 0.5) + i);
        float[] levels = Baselines.HaLrtc(survey, grid, new HaLrtcOptions(), Work.Default).RssDbm;
        Assert.All([(1, -57.1649), (17, -55.2836), (35, -58.1862), (58, -54.7686)], cell => Assert.Equal(cell.Item2, levels[cell.Item1], 1e-3));
    }

    [Theory]
    [InlineData(14)]
    [InlineData(1)]
    public void HaLrtc_recovers_a_tensor_of_low_rank_at_any_thread_count(int heights)
    {
        static double Level(int i, int j, int k) => -70 + (10 * Math.Sin(0.4 * i) * Math.Cos(0.7 * j) * Math.Cos(0.5 * k));
        var grid = new Grid(default, new Point3(1, 1, 1), 37, 30, heights);
        var random = new SeededRandom(2);
        var survey = Cells(grid, _ => random.Uniform() < 0.5, Level);
        var map = Baselines.HaLrtc(survey, grid, new HaLrtcOptions(), new Work { Threads = 3 });
        Assert.InRange(Cells(grid, _ => true, Level).RssDbm.Zip(map.RssDbm, (truth, level) => Math.Abs(truth - level)).Max(), 0, 0.1);
        Assert.Empty(map.Warnings);
        Assert.Equal(map.RssDbm, Baselines.HaLrtc(survey, grid, new HaLrtcOptions(), new Work { Threads = 1 }).RssDbm);
    }

    [Fact]
    public void HaLrtc_warns_of_an_empty_height_and_of_stopping_early()
    {
        var grid = new Grid(default, new Point3(1, 1, 1), 5, 5, 3);
        var map = Baselines.HaLrtc(Cells(grid, cell => cell < 50 && cell % 3 > 0, (i, j, _) => i * j), grid, new HaLrtcOptions { IterationCount = 2 }, Work.Default);
        Assert.Collection(
            map.Warnings,
            warning => Assert.Contains("1 of the map's 3 heights", warning, StringComparison.Ordinal),
            warning => Assert.Contains("within 2 iterations", warning, StringComparison.Ordinal));
    }

    private static Survey Cells(Grid grid, Func<int, bool> taken, Func<int, int, int, double> level) =>
        PaperCases.Of([.. Enumerable.Range(0, grid.CellCount).Where(taken).Select(grid.Centre).Select(at => (at.X, at.Y, at.Z, level((int)at.X, (int)at.Y, (int)at.Z)))]);
}
