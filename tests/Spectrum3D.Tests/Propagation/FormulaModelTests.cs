using Spectrum3D.Engine;
using Spectrum3D.Engine.Estimation;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Propagation;
using Spectrum3D.Engine.Sources;

namespace Spectrum3D.Tests.Propagation;

public class FormulaModelTests
{
    [Theory]
    [InlineData(3.2, -0.08, 1, 1)]
    [InlineData(2.5, 0.05, 1, 2)]
    [InlineData(4.5, -0.2, 4, 3)]
    public void Slpm_recovers_equation_25(double a, double b, double sigmaDb, int seed)
    {
        var model = SelfLearnedModel.Train(PaperCases.Equation25(PaperCases.TwoSources, a, b, sigmaDb, seed: seed), PaperCases.TwoSources, Work.Default);
        Assert.Equal(a, model.A, 0.05 * sigmaDb);
        Assert.Equal(b, model.B, 0.005 * sigmaDb);
        Assert.Equal(sigmaDb, model.SigmaDb, 0.06 * sigmaDb);
        Assert.Equal(PaperCases.TwoSources, model.Sources);
    }

    [Theory]
    [InlineData(3.2, -0.08, 1)]
    [InlineData(2.5, 0.05, 2)]
    [InlineData(2.8, -0.05, 3)]
    [InlineData(4, -0.15, 4)]
    public void Slpm_recovers_equation_25_around_the_sources_that_the_default_finds(double a, double b, int seed)
    {
        var survey = PaperCases.Equation25(PaperCases.TwoSources, a, b, 1, seed: seed);
        var found = AutoEstimator.Find(survey, new SearchOptions(), Work.Default).Sources;
        Assert.Equal(2, found.Count);
        Assert.All(PaperCases.TwoSources, truth => Assert.InRange(found.Min(source => source.Position.HorizontalDistanceTo(truth.Position)), 0, 10));
        var model = SelfLearnedModel.Train(survey, found, Work.Default);
        Assert.Equal(a, model.A, 0.2);
        Assert.Equal(b, model.B, 0.02);
        Assert.Equal(1, model.SigmaDb, 0.3);
    }

    [Fact]
    public void Slpm_at_one_height_learns_A_alone_and_says_so()
    {
        var model = SelfLearnedModel.Train(PaperCases.Equation25(PaperCases.TwoSources, 4, -0.1, 0, heightM: 32), PaperCases.TwoSources, Work.Default);
        Assert.Equal(2 * Math.Sqrt(2), model.A, 1e-6);
        Assert.Equal(0, model.B);
        Assert.Contains("one height", Assert.Single(model.State.Warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Fspm_adds_powers_in_milliwatts()
    {
        // At 100 m and 100 MHz the loss is 32.4 - 20 + 40 dB, and two equal sources add 3.0103 dB. The readings miss by 3 and -4 dB.
        Source[] sources = [new(new Point3(-100, 0, 5), 30), new(new Point3(100, 0, 5), 30)];
        var model = FreeSpaceModel.Train(PaperCases.Of((0, 0, 5, -16.3897), (0, 0, 5, -23.3897)), sources, Work.Default);
        Assert.Equal(-19.3897, model.Probe(0, 0, 5).RssDbm, 1e-4);
        Assert.Equal(Math.Sqrt(12.5), model.Probe(0, 0, 5).SigmaDb, 1e-4);
        Assert.Equal(17.6, model.Probe(100, 0, 5).RssDbm, 1e-3);
    }

    [Fact]
    public void With_no_source_the_model_is_the_noise_floor()
    {
        var model = SelfLearnedModel.Train(PaperCases.Of((0, 0, 1, -99), (9, 0, 1, -101)), [], Work.Default);
        Assert.Equal(-100, model.NoiseFloorDbm);
        Assert.Equal((-100, 1), model.Probe(50, 50, 50));
    }

    [Fact]
    public void A_restored_model_predicts_the_same_and_a_damaged_one_is_refused()
    {
        var survey = PaperCases.Equation25(PaperCases.TwoSources, 3, -0.1, 1, count: 100);
        foreach (var model in new[] { SelfLearnedModel.Train(survey, PaperCases.TwoSources, Work.Default), FreeSpaceModel.Train(survey, PaperCases.TwoSources, Work.Default) })
        {
            Assert.Equal(model.Probe(1, 2, 30), StoredModels.Restore(model.State).Probe(1, 2, 30));
            Assert.Equal("DamagedModel", Assert.Throws<SpectrumException>(() => StoredModels.Restore(model.State with { Parameters = new Dictionary<string, double[]>() })).Id);
        }
    }

    [Fact]
    public void A_source_with_no_power_is_refused() =>
        Assert.Equal("UnknownPower", Assert.Throws<SpectrumException>(() => FreeSpaceModel.Train(PaperCases.Seven, [new(default, double.NaN)], Work.Default)).Id);
}
