using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Propagation;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Estimation;

/// <summary>What the operator knows beforehand about the sources to be found.</summary>
internal sealed record SearchOptions
{
    /// <summary>The exact number of sources to find, known ones apart.</summary>
    public int? Count { get; init; }

    public int MaximumCount { get; init; } = 16;

    public IReadOnlyList<Source> Known { get; init; } = [];

    public IReadOnlyList<Building> Buildings { get; init; } = [];
}

/// <summary>The default method of the first three stages. Each gives a whole model, whose sources are the stage's answer.</summary>
internal static class AutoEstimator
{
    /// <summary>Counts, places and sizes the sources jointly with the model. They come strongest first.</summary>
    public static PropagationModel Find(Survey survey, SearchOptions options, Work work) =>
        Fit(survey, options.Known, _ => (true, true), options.Count ?? 0, options.Count ?? options.MaximumCount, options.Buildings, work, strongestFirst: true);

    /// <summary>Moves and resizes the given sources, known ones apart, and keeps their number and order.</summary>
    public static PropagationModel Refine(Survey survey, IReadOnlyList<Source> sources, IReadOnlyList<Building> buildings, Work work) =>
        Fit(survey, sources, source => (source.Known, source.Known), 0, 0, buildings, work);

    /// <summary>Learns the model around the given sources, which stay as they are.</summary>
    public static PropagationModel Train(Survey survey, IReadOnlyList<Source> sources, IReadOnlyList<Building> buildings, Work work) =>
        Fit(survey, sources, _ => (true, true), 0, 0, buildings, work);

    /// <param name="hold">What of each given source stays.</param>
    /// <param name="least">The fewest sources to find beside the given ones.</param>
    private static AutoModel Fit(
        Survey survey, IReadOnlyList<Source> given, Func<Source, (bool Place, bool Power)> hold, int least, int most, IReadOnlyList<Building> buildings, Work work, bool strongestFirst = false)
    {
        var summary = new SurveySummary(survey);
        SurveyDiagnosis.RequireEnough(summary, least);
        var inference = new SourceInference(summary, buildings, work);

        // A licence's power says nothing about levels of unknown reference.
        var start = inference.Start(given, source => hold(source) with { Power = hold(source).Power && (survey.Channel.Calibrated || !source.Known) });
        var estimate = inference.Infer(start, given.Count + least, given.Count + Math.Max(least, Math.Min(most, SurveyDiagnosis.MostSources(summary))));
        var sources = Enumerable.Range(0, estimate.Hypothesis.Count).Select(k => SourceReport.Describe(summary, estimate, k));
        Source[] reported = [.. strongestFirst ? sources.OrderByDescending(source => source.PowerDbm) : sources];
        string[] warnings = [.. SurveyDiagnosis.Warnings(summary, reported, least < most && reported.Length - given.Count == most)];
        Array.ForEach(warnings, work.Warn);
        return AutoModel.Learn(summary, estimate, reported, buildings, warnings, work);
    }
}
