using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Paper;
using Spectrum3D.Engine.Sources;

namespace Spectrum3D.Tests.Paper;

public class MmpldTests
{
    [Fact]
    public void Centres_and_criteria_match_the_equations_worked_in_NumPy()
    {
        var clusters = new Mmpld.Clusters(PaperCases.Seven);
        double[] criteria = [.. Enumerable.Range(0, 4).Select(_ => Math.Round(clusters.AddCentre(Work.Default), 6))];
        Assert.Equal([0, 3, 4, 1], clusters.Centres);
        Assert.Equal([1, 0.471514, 0.266809, 0.202599], criteria);
    }

    // With those criteria, the change at K = 2 is 0.528, and the ratios at 3 and 4 are 0.387 and 0.314.
    [Theory]
    [InlineData(0.53, 0.1, 2)]
    [InlineData(0.52, 0.39, 3)]
    [InlineData(0.52, 0.38, 4)]
    public void Equation_14_stops_the_count(double sigma1, double sigma2, int count) =>
        Assert.Equal(count, Mmpld.Find(PaperCases.Seven, new MmpldOptions { Sigma1 = sigma1, Sigma2 = sigma2 }, Work.Default).Count);

    [Fact]
    public void A_count_that_only_met_its_limit_is_warned_of()
    {
        List<string> warnings = [];
        var sources = Mmpld.Find(PaperCases.Seven, new MmpldOptions { Sigma1 = 0, Sigma2 = 0, MaximumCount = 3 }, new Work { Warn = warnings.Add });
        Assert.Equal(3, sources.Count);
        Assert.Contains("only its limit", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void A_centre_has_the_power_that_explains_its_class_in_free_space()
    {
        var source = Assert.Single(Mmpld.Find(PaperCases.Of((10, 0, 0, -2.4), (0, 0, 0, 5), (100, 0, 0, -22.4)), new MmpldOptions { Count = 1 }, Work.Default));
        Assert.Equal(new Point3(0, 0, 0), source.Position);
        Assert.Equal(30, source.PowerDbm, 1e-9);
    }

    [Fact]
    public void More_centres_than_readings_are_refused() =>
        Assert.Equal("TooFewSamples", Assert.Throws<SpectrumException>(() => Mmpld.Find(PaperCases.Seven, new MmpldOptions { Count = 8 }, Work.Default)).Id);
}
