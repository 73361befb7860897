using Spectrum3D.Engine.Estimation;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Engine.Paper;
using Spectrum3D.Engine.Propagation;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Evaluation;

/// <summary>What a method made of a survey.</summary>
/// <param name="Sources">Null for a method that finds none.</param>
internal sealed record Answer(string Method, ILevelField Field, IReadOnlyList<Source>? Sources)
{
    public static Answer Of(PropagationModel model) => new(model.State.Method, model, model.Sources);

    public static Answer Of(LevelMap map) =>
        new(Recipe.Of(map).Method, new MapLookup(map), map.Model is null && map.Survey is not null && map.Sources.Count == 0 ? null : map.Sources);
}

/// <summary>A method with its settings, which can be run again on other readings.</summary>
/// <param name="Method">Auto, Model (Auto's bare formula), Slpm, Fspm, Idw, Kriging or HaLrtc.</param>
internal sealed record Recipe(string Method)
{
    /// <summary>The cells that HaLrtc completes; by default those of the survey's default map.</summary>
    public Grid? Grid { get; init; }

    /// <summary>As in <see cref="LevelMap.Settings"/>.</summary>
    public IReadOnlyDictionary<string, string> Settings { get; init; } = new Dictionary<string, string>();

    /// <summary>The sources that Slpm and Fspm are built around. Null has MMPLD and SFLA find them.</summary>
    public IReadOnlyList<Source>? Sources { get; init; }

    /// <summary>What Auto's search starts from.</summary>
    public SearchOptions Search { get; init; } = new();

    public static Recipe Of(PropagationModel model) => new(model.State.Method)
    {
        Sources = model is FormulaModel ? model.Sources : null,
        Search = new SearchOptions { Known = [.. model.Sources.Where(source => source.Known)], Site = model.State.Site },
    };

    public static Recipe Of(LevelMap map) => map.Model switch
    {
        null => new Recipe(map.Method) { Grid = map.Grid, Settings = map.Settings },
        FormulaModel model => Of(model),
        var model => Of(model) with { Method = map.Method },
    };

    public Answer Fit(Survey survey, Work work)
    {
        if (Method is "Auto" or "Model")
        {
            var model = AutoEstimator.Find(survey, Search, work);
            return new Answer(Method, Method == "Auto" ? model : model.Formula, model.Sources);
        }

        if (Methods.FindFormula(Method) is { } train)
        {
            var sources = Sources ?? Sfla.Optimize(survey, Mmpld.Find(survey, new MmpldOptions(), work), new SflaOptions(), work);
            return Answer.Of(train(survey, sources, work));
        }

        var baseline = Methods.FindBaseline(Method, Settings)
            ?? throw new SpectrumException("UnknownMethod", $"The method '{Method}' cannot be run on a survey by this version.");
        return baseline.Field is { } field
            ? new Answer(Method, field(survey, work), null)
            : Answer.Of(baseline.Map(survey, Grid ?? new GridPlan().For(survey), work));
    }
}
