using Spectrum3D.Engine.Inference;
using Spectrum3D.Engine.Numerics;
using Spectrum3D.Engine.Propagation;
using Spectrum3D.Engine.Sites;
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

    public Site Site { get; init; } = Site.Open;
}

/// <summary>A survey's sources, and what the survey could not answer about them.</summary>
internal sealed record Finding(Survey Survey, Site Site, IReadOnlyList<Source> Sources, IReadOnlyList<string> Warnings);

/// <summary>The default method of the first three stages.</summary>
internal static class AutoEstimator
{
    /// <summary>Finds the sources and learns the model around them.</summary>
    public static PropagationModel Find(Survey survey, SearchOptions options, Work work) => AutoModel.Learn(Locate(survey, options, work), work);

    /// <summary>Learns the model around the given sources, which stay as they are.</summary>
    public static PropagationModel Train(Survey survey, IReadOnlyList<Source> sources, Site site, Work work) =>
        AutoModel.Learn(Report(SignalModel.Of(survey, site, sources.Count), sources, capped: false, work), work);

    /// <summary>Counts, places and sizes the sources.</summary>
    public static Finding Locate(Survey survey, SearchOptions options, Work work)
    {
        double sizedFor = options.Known.Count + (options.Count ?? 1);
        var model = SignalModel.Of(survey, options.Site, sizedFor);

        // Readings of a named transmitter have exactly one source.
        bool named = survey.Channel.Transmitter is not null && options.Count is null or 1;
        int? count = options.Count ?? (named ? Math.Max(1 - options.Known.Count, 0) : null);
        if (!named)
        {
            SurveyDiagnosis.RequireEnough(model.Posterior.Observations, count ?? 0);
        }

        int most = count ?? Math.Min(options.MaximumCount, SurveyDiagnosis.MostSources(model.Posterior.Observations));
        SourcePrior[] Known(SignalModel under) => [.. options.Known.Select(source => GivenSources.Unaimed(under, source))];
        model = ModelChoice.Choose(model, under => Search(under, Known(under), count ?? 0, most), work);
        var draws = Sample(Search(model, Known(model), count ?? 0, most), work);
        var marginals = Relabelling.Find(draws, count ?? 0, most);
        marginals = count is null || named ? marginals : WithProbabilities(model, Known(model), marginals, work);
        var found = marginals.ConvertAll(marginal => SourceSummary.Of(model, marginal));
        found = count is null ? SourceSummary.Distinct(found) : found;
        var held = options.Known.Select((source, k) => GivenSources.WithPower(model, source, draws.Select(draw => draw.Sources[k])));
        return Report(model, SourceSummary.StrongestFirst([.. held, .. found]), count is null && marginals.Count == options.MaximumCount, work);
    }

    /// <summary>Moves and resizes the given sources, known ones apart, and keeps their number and order.</summary>
    public static Finding Refine(Survey survey, IReadOnlyList<Source> sources, Site site, Work work)
    {
        var model = SignalModel.Of(survey, site, sources.Count);
        int[] held = [.. Enumerable.Range(0, sources.Count).Where(k => sources[k].Known)];
        int[] loose = [.. Enumerable.Range(0, sources.Count).Except(held)];
        bool named = survey.Channel.Transmitter is not null && sources.Count == 1;
        SurveyDiagnosis.RequireEnough(model.Posterior.Observations, named ? 0 : loose.Length);

        SourcePrior[] Known(SignalModel under) => Array.ConvertAll(held, k => GivenSources.Unaimed(under, sources[k]));
        Posterior Around(SignalModel under) =>
            Search(under, [.. Known(under), .. loose.Select(k => GivenSources.Guessed(under, sources[k]))], loose.Length, loose.Length);
        model = ModelChoice.Choose(model, Around, work);
        var draws = Sample(Around(model), work);
        var marginals = Relabelling.Find(draws, loose.Length, loose.Length);
        var found = (named ? marginals : WithProbabilities(model, Known(model), marginals, work)).ConvertAll(marginal => SourceSummary.Of(model, marginal));
        double DistanceM(int given, int refined) => sources[loose[given]].Position.HorizontalDistanceTo(found[refined].Position);
        int[] partners = Assignment.Solve(loose.Length, found.Count, (given, refined) => Math.Log(1 + DistanceM(given, refined)), 100);

        Source[] result = [.. sources];
        for (int i = 0; i < held.Length; i++)
        {
            result[held[i]] = GivenSources.WithPower(model, sources[held[i]], draws.Select(draw => draw.Sources[i]));
        }

        for (int i = 0; i < loose.Length; i++)
        {
            result[loose[i]] = found[partners[i]];
        }

        return Report(model, result, capped: false, work);
    }

    private static Posterior Search(SignalModel model, SourcePrior[] given, int least, int most) =>
        model.Posterior with { Given = given, LeastSources = least, MostSources = most };

    private static Draw[] Sample(Posterior posterior, Work work) => PosteriorSampler.Sample(posterior, Effort.ToLocate(posterior), work);

    /// <summary>Sources whose number was dictated are as probable as they are when the number is free.</summary>
    private static List<Marginal> WithProbabilities(SignalModel model, SourcePrior[] known, List<Marginal> marginals, Work work)
    {
        if (marginals.Count == 0)
        {
            return marginals;
        }

        int most = Math.Max(marginals.Count, Math.Min(new SearchOptions().MaximumCount, SurveyDiagnosis.MostSources(model.Posterior.Observations)));
        double[] probabilities = Relabelling.Probabilities(marginals, Sample(Search(model, known, 0, most), work));
        return [.. marginals.Select((marginal, k) => marginal with { Probability = probabilities[k] })];
    }

    private static Finding Report(SignalModel model, IReadOnlyList<Source> sources, bool capped, Work work)
    {
        var observations = model.Posterior.Observations;
        string[] warnings = [.. SurveyDiagnosis.Warnings(observations, sources, capped), .. Contradictions.Of(model, sources, work)];
        Array.ForEach(warnings, work.Warn);
        return new Finding(model.Survey, model.Site, sources, warnings);
    }
}
