using Spectrum3D.Engine;
using Spectrum3D.Engine.Evaluation;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Engine.Simulation;
using Spectrum3D.Engine.Sources;

namespace Spectrum3D.Tests.Evaluation;

public class EvaluationTests
{
    [Fact]
    public void Level_measures_match_a_case_worked_by_hand()
    {
        // Four points by the first source, two by the second, and one that the map does not reach.
        var levels = PaperCases.Of((1, 0, 0, -40), (2, 0, 0, -50), (3, 0, 0, -60), (4, 0, 0, -80), (99, 0, 0, -20), (98, 0, 0, -100), (97, 0, 0, -1));
        var truth = new Truth(levels, [new Source(default, 30), new Source(new Point3(100, 0, 0), 30)]);
        List<string> warnings = [];
        var score = LevelScore.Of(truth, [-42, -56, -54, -80, -22, -90, float.NaN], [2, 2, 2, 2, 2, 2, 2], -55, new Work { Warn = warnings.Add });
        Assert.Equal(6, score.PointCount);
        Assert.Equal(Math.Sqrt((4 + 36 + 36 + 0 + 4 + 100) / 6.0), score.RmseDb, 1e-9);
        Assert.Equal(1, score.BiasDb, 1e-9);
        Assert.Equal((0.05 + 0.12 + 0.1 + 0 + 0.1 + 0.1) / 6, score.RelativeError, 1e-9);
        Assert.Equal(0.5, score.Coverage95);
        Assert.Equal([0.5, 1], score.Cdzr);
        Assert.Equal([0.5, 0], score.Fazr);
        Assert.StartsWith("1 of the reference's 7 points", Assert.Single(warnings), StringComparison.Ordinal);
    }

    [Fact]
    public void Sources_are_paired_at_the_least_total_distance()
    {
        // Nearest first would pair 6 with 10, for 4 + 20 m.
        Source[] truth = [new(new Point3(0, 0, 0), 30), new(new Point3(10, 0, 0), 20)];
        Source[] found = [new(new Point3(20, 0, 0), 21), new(new Point3(500, 0, 0), 0), new(new Point3(6, 0, 0), 27)];
        Assert.Equal(new SourceScore(8, 2), SourceScore.Of(found, truth));
        Assert.Equal(new SourceScore(null, null), SourceScore.Of([], truth));
    }

    [Fact]
    public void A_cell_belongs_to_the_source_that_is_strongest_there_not_the_nearest()
    {
        Source[] sources = [new(new Point3(0, 0, 2), 30), new(new Point3(100, 0, 2), 30)];
        var scene = Scenes.Of(sources, [Scenes.Block(10, 0, 4, 400, 0, 60)]) with { Grid = new Grid(new Point3(-30, -1, 0), new Point3(40, 2, 4), 2, 1, 1) };
        var truth = Truth.Of(scene, Work.Default);
        Assert.Equal([0, 1], new[] { truth.Zone(0), truth.Zone(1) });
    }

    [Fact]
    public void Folds_hold_out_whole_blocks_at_every_height_and_are_even()
    {
        var survey = PaperCases.Equation25(PaperCases.TwoSources, 2, 0, 1);
        int[] folds = CrossValidation.Folds(survey, 5, 50, Work.Default);
        var blocks = Enumerable.Range(0, survey.Count).GroupBy(i => ((int)((survey.X[i] - survey.Bounds.Min.X) / 50), (int)((survey.Y[i] - survey.Bounds.Min.Y) / 50)));
        Assert.All(blocks, block => Assert.Single(block.Select(i => folds[i]).Distinct()));
        Assert.All(Enumerable.Range(0, 5), fold => Assert.InRange(folds.Count(other => other == fold), 280, 320));
    }

    [Fact]
    public void A_held_out_block_is_predicted_from_the_others_alone_with_the_maps_settings()
    {
        var survey = PaperCases.Of((0, 0, 1, -40), (1, 0, 1, -42), (100, 0, 1, -70), (101, 0, 1, -76));
        var map = Baselines.Idw(survey, new GridPlan().For(survey), new IdwOptions { NeighborCount = 1 }, Work.Default);
        Assert.Equal([-70, -70, -42, -42], CrossValidation.Predict(survey, Recipe.Of(map), CrossValidation.Folds(survey, 5, 20, Work.Default), Work.Default).RssDbm);
    }

    [Fact]
    public void Readings_at_one_place_cannot_be_cross_validated() =>
        Assert.Equal("TooFewBlocks", Assert.Throws<SpectrumException>(() => CrossValidation.Folds(PaperCases.Of((0, 0, 1, -40), (0, 0, 50, -42)), 5, 1, Work.Default)).Id);
}
