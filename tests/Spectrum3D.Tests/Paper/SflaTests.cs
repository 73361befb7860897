using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Paper;
using Spectrum3D.Engine.Simulation;
using Spectrum3D.Engine.Sources;

namespace Spectrum3D.Tests.Paper;

public class SflaTests
{
    private static Source[] FarOff => [new(new Point3(480, -430, 90), 10), new(new Point3(20, 30, 90), 10)];

    [Theory]
    [InlineData(false, 0, 2, 1)]
    [InlineData(false, 1, 2, 1)]
    [InlineData(false, 1, 2, 2)]
    [InlineData(false, 1, 2, 3)]
    [InlineData(true, 1, 2, 1)]
    [InlineData(true, 1, 3, 1)]
    public void From_far_off_it_lands_within_10_m_and_keeps_the_order(bool inDb, double noiseDb, double alpha, int seed)
    {
        var survey = PaperCases.Equation25(PaperCases.TwoSources, alpha, 0, noiseDb, seed: seed);
        var found = Sfla.Optimize(survey, FarOff, new SflaOptions { Cost = inDb ? SflaCost.Decibel : SflaCost.Watt, Alpha = alpha }, Work.Default);
        Assert.Equal(2, found.Count);
        Assert.All(found.Zip(PaperCases.TwoSources), pair =>
        {
            Assert.InRange(pair.First.Position.DistanceTo(pair.Second.Position), 0, noiseDb == 0 ? 0.5 : 10);
            Assert.Equal(30, pair.First.PowerDbm, noiseDb == 0 ? 0.1 : 2);
        });
    }

    [Theory]
    [InlineData(false, 2)]
    [InlineData(false, 3.3)]
    [InlineData(true, 2)]
    [InlineData(true, 3.3)]
    public void The_vector_fitness_equals_equation_18(bool inDb, double alpha)
    {
        var survey = PaperCases.Equation25(PaperCases.TwoSources, alpha, 0, 1, count: 1003);
        Source[] guess = [new(new Point3(300, -230, 12), 27), new(survey.Position(5), -20)];
        double strongestMw = Math.Pow(10, survey.RssDbm.Max() / 10);
        double plain = Enumerable.Range(0, survey.Count).Sum(i =>
        {
            double mw = guess.Sum(source => Math.Pow(10, (source.PowerDbm - 12.4) / 10) * Math.Pow(Math.Max(1, source.Position.DistanceTo(survey.Position(i))), -alpha));
            return Math.Pow(inDb ? survey.RssDbm[i] - (10 * Math.Log10(mw)) : (Math.Pow(10, survey.RssDbm[i] / 10) - mw) / strongestMw, 2);
        });

        var fitness = new SflaFitness(survey, new SflaOptions { Cost = inDb ? SflaCost.Decibel : SflaCost.Watt, Alpha = alpha });
        double[] frog = [.. guess.SelectMany(source => new[] { source.Position.X, source.Position.Y, source.Position.Z, source.PowerDbm })];
        Assert.Equal(plain, fitness.Of(frog), plain * 1e-4);
        Assert.True(fitness.Of(frog, plain / 2) >= plain / 2);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void It_finds_all_of_four_sources_in_free_space(int seed)
    {
        Source[] truth = [.. Scenes.Campus(4).Sources];
        var found = Sfla.Optimize(PaperCases.Equation25(truth, 2, 0, 0, seed: seed), [.. FarOff, .. FarOff], new SflaOptions(), Work.Default);
        Assert.All(truth, source => Assert.InRange(found.Min(other => other.Position.DistanceTo(source.Position)), 0, 1));
    }

    [Fact]
    public void Known_sources_are_held_and_only_a_missing_power_is_fitted()
    {
        Source[] truth = [.. PaperCases.TwoSources, new(new Point3(100, -350, 20), 25)];
        Source[] given = [truth[0] with { Known = true }, FarOff[0], truth[2] with { Known = true, PowerDbm = double.NaN }];
        var found = Sfla.Optimize(PaperCases.Equation25(truth, 2, 0, 0), given, new SflaOptions(), Work.Default);
        Assert.Equal(given[0], found[0]);
        Assert.InRange(found[1].Position.DistanceTo(truth[1].Position), 0, 1);
        Assert.Equal(truth[2].Position, found[2].Position);
        Assert.Equal(25, found[2].PowerDbm, 0.1);
    }

    [Fact]
    public void The_answer_depends_on_the_seed_and_not_on_the_threads()
    {
        var survey = PaperCases.Equation25(PaperCases.TwoSources, 2, 0, 1, count: 200);
        IReadOnlyList<Source> Run(int threads, int seed) => Sfla.Optimize(survey, FarOff, new SflaOptions { ShuffleCount = 10 }, new Work { Threads = threads, Seed = seed });
        Assert.Equal(Run(1, 1), Run(5, 1));
        Assert.NotEqual(Run(1, 1), Run(1, 2));
    }
}
