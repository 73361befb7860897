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
    public static PropagationModel Find(Survey survey, SearchOptions options, Work work)
    {
        var summary = new SurveySummary(survey);
        SurveyDiagnosis.RequireEnough(summary, options.Count ?? 0);

        // Readings of one named transmitter have one source at most.
        int allowed = survey.Channel.Transmitter is null ? options.MaximumCount : Math.Clamp(1 - options.Known.Count, 0, options.MaximumCount);
        int most = options.Count ?? Math.Min(allowed, SurveyDiagnosis.MostSources(summary));
        var inference = new SourceInference(summary, options.Buildings, work);
        Source[] sources = [.. Describe(summary, inference.Infer(options.Known, options.Count ?? 0, most)).OrderByDescending(source => source.PowerDbm)];
        bool capped = options.Count is null && survey.Channel.Transmitter is null && sources.Length - options.Known.Count == options.MaximumCount;
        return Train(summary, inference, sources, options.Buildings, capped, work);
    }

    /// <summary>Moves and resizes the given sources, known ones apart, and keeps their number and order.</summary>
    public static PropagationModel Refine(Survey survey, IReadOnlyList<Source> sources, IReadOnlyList<Building> buildings, Work work)
    {
        var summary = new SurveySummary(survey);
        SurveyDiagnosis.RequireEnough(summary, sources.Count(source => !source.Known));
        var inference = new SourceInference(summary, buildings, work);
        return Train(summary, inference, [.. Describe(summary, inference.Infer(sources, 0, 0))], buildings, false, work);
    }

    /// <summary>Learns the model around the given sources, which stay as they are.</summary>
    public static PropagationModel Train(Survey survey, IReadOnlyList<Source> sources, IReadOnlyList<Building> buildings, Work work)
    {
        var summary = new SurveySummary(survey);
        return Train(summary, new SourceInference(summary, buildings, work), sources, buildings, false, work);
    }

    private static IEnumerable<Source> Describe(SurveySummary summary, Estimate estimate) =>
        Enumerable.Range(0, estimate.Hypothesis.Count).Select(k => SourceTerms.Describe(summary, estimate, k));

    /// <summary>Every stage ends here, so sources that have been through a file or another machine give the same model as they did at first.</summary>
    private static AutoModel Train(SurveySummary summary, SourceInference inference, IReadOnlyList<Source> sources, IReadOnlyList<Building> buildings, bool capped, Work work)
    {
        var account = inference.Around(sources);
        string[] warnings = [.. SurveyDiagnosis.Warnings(summary, sources, capped), .. SurveyDiagnosis.Contradictions(account)];
        Array.ForEach(warnings, work.Warn);
        return AutoModel.Learn(summary, account, buildings, warnings, work);
    }
}
