using System.Management.Automation;
using Spectrum3D.Engine;
using Spectrum3D.Engine.Estimation;
using Spectrum3D.Engine.Evaluation;
using Spectrum3D.Stages;

namespace Spectrum3D.Commands;

[Cmdlet(VerbsDiagnostic.Measure, "SpectrumMap")]
[OutputType(typeof(MapScore))]
public sealed class MeasureSpectrumMapCommand : StageCmdlet
{
    private static readonly string[] MethodNames = ["Auto", "Slpm", "Fspm", "Idw", "Kriging", "HaLrtc"];

    [Parameter(Position = 0)]
    [ValidateNotNull]
    public PSObject? Reference { get; set; }

    [Parameter]
    [ValidateSet("Auto", "Slpm", "Fspm", "Idw", "Kriging", "HaLrtc")]
    [ValidateNotNullOrEmpty]
    public string[]? Method { get; set; }

    [Parameter]
    [ValidateRange(-1000.0, 1000.0)]
    public double? ThresholdDbm { get; set; }

    [Parameter]
    [ValidateRange(2, 1000)]
    public int FoldCount { get; set; } = CrossValidation.DefaultFoldCount;

    [Parameter]
    [ValidateRange(0.001, 1e7)]
    public double? BlockSizeM { get; set; }

    private protected override bool TakesQuietSurveys => true;

    private protected override void Begin()
    {
        base.Begin();
        if (Reference is not null && (Given(nameof(FoldCount)) || BlockSizeM is not null))
        {
            throw new SpectrumException("ConflictingParameters", "-FoldCount and -BlockSizeM set the cross-validation, which -Reference takes the place of.");
        }
    }

    private protected override bool Searches => Method is null;

    private protected override void End()
    {
        if (Inputs.Count == 0)
        {
            WriteError("NoInput", "There is nothing to measure. Pipe in a map, a model, sources or samples.");
            return;
        }

        var window = TimeWindow ?? (Inputs[0].Channel.WindowEnd - Inputs[0].Channel.WindowStart);
        var references = Reference is null ? null : new References(Items(Reference), window, WriteWarning);
        string?[] methods = Method is null ? [null] : [.. Method.Select(method => Array.Find(MethodNames, name => Is(method, name)))];
        ForEachInput(input =>
        {
            foreach (string? method in methods)
            {
                RunInput(
                    input,
                    (ready, work) => references is null ? CrossValidate(ready, method, work) : Compare(ready, method, references, work),
                    (_, score) => WriteObject(score),
                    labelled: Inputs.Count > 1);
            }
        });
    }

    private static Recipe RecipeOf(StageInput input, string method) => new(method) { Search = new SearchOptions { Known = input.Known, Site = input.Site } };

    private MapScore Compare(StageInput input, string? method, References references, Work work)
    {
        var (kind, truth) = references.For(input.Channel, work);
        input = input is { Survey.Count: 0, Sources: null } && method is null ? input with { Sources = input.ToSources(work) } : input;
        var estimate = method is not null ? RecipeOf(input, method).Fit(input.RequireLevels($"-Method {method}"), work)
            : input.Map is { } map ? Answer.Of(map)
            : input is { Model: null, Sources: not null } && (truth.Levels is null || input.Survey is not { Count: > 0 }) ? null
            : Answer.Of(input.ToModel(work));

        // Sources that are only compared with sources need no model.
        var sources = estimate is null ? input.Sources : estimate.Sources;
        LevelScore? levels = null;
        if (truth.Levels is { } points && estimate is not null)
        {
            var (rssDbm, sigmaDb) = estimate.Field.Predict(points.X, points.Y, points.Z, work);
            levels = LevelScore.Of(truth, rssDbm, sigmaDb, ThresholdDbm, work);
        }

        return levels is null && (sources is null || truth.Sources is null)
            ? throw new SpectrumException("NothingToCompare", "One of the input and the reference has only levels, and the other only sources, so there is nothing to compare.")
            : new MapScore(estimate?.Method ?? "Sources", input.Channel)
            {
                Reference = kind,
                Levels = levels,
                Sources = sources is null || truth.Sources is null ? null : SourceScore.Of(sources, truth.Sources, input.Channel.HasHeights),
                SourceCount = sources?.Count,
                TrueSourceCount = truth.Sources?.Count,
            };
    }

    private MapScore CrossValidate(StageInput input, string? method, Work work)
    {
        var survey = input.RequireLevels("Cross-validation");
        var recipe = method is not null ? RecipeOf(input, method) : input.Map is { } map ? Recipe.Of(map) : input.Model is { } model ? Recipe.Of(model) : RecipeOf(input, "Auto");
        recipe = recipe with { Search = recipe.Search with { Site = input.Site } };
        double blockSizeM = BlockSizeM ?? CrossValidation.DefaultBlockSizeM(survey);
        var (rssDbm, sigmaDb) = CrossValidation.Predict(survey, recipe, CrossValidation.Folds(survey, FoldCount, blockSizeM, work), work);
        return new MapScore(recipe.Method, input.Channel) { Levels = LevelScore.Of(new Truth(survey, null), rssDbm, sigmaDb, ThresholdDbm, work), BlockSizeM = blockSizeM };
    }
}
