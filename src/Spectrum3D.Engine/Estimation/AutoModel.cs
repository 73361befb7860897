using Spectrum3D.Engine.Inference;
using Spectrum3D.Engine.Numerics;
using Spectrum3D.Engine.Priors;
using Spectrum3D.Engine.Propagation;
using Spectrum3D.Engine.Sources;

namespace Spectrum3D.Engine.Estimation;

/// <summary>The default model: the <see cref="Trend"/>, and a kriged correction for what it misses.</summary>
internal sealed class AutoModel : PropagationModel
{
    public const string Method = "Auto";

    private readonly ModelSummary summary;
    private readonly object gate = new();
    private readonly Version1Model? version1;
    private KrigedTrend? field;

    /// <summary>A stored model. What it needs to predict is built on first use, with that caller's threads and cancellation.</summary>
    public AutoModel(ModelState state)
        : base(state)
    {
        version1 = FittedDraws.AreIn(state.Parameters) ? null : new Version1Model(state);
        summary = version1?.Summary ?? ModelSummary.Read(state);
    }

    public override double A => summary.A;

    public override double B => summary.B;

    public override double SigmaDb => summary.SigmaDb;

    public override double? NoiseFloorDbm => summary.NoiseFloorDbm;

    public override ILevelField Formula => new Bare(this);

    /// <summary>The model depends on the survey, the site and the sources alone, so sources that have been through a file give the same one.</summary>
    public static AutoModel Learn(Finding finding, Work work)
    {
        var model = SignalModel.OfMap(finding.Survey, finding.Site, finding.Sources.Count);

        // Tempering guards the sources' places, which are held here.
        Posterior Held(SignalModel under) =>
            under.Posterior with { Given = [.. finding.Sources.Select(source => GivenSources.Held(under, source))], LearningRate = 1 };
        var draws = ModelChoice.Fit(model, Held, work);
        Source[] sources = [.. finding.Sources.Select((source, k) => GivenSources.WithPower(model, source, draws.Select(draw => draw.Sources[k])))];

        // The draws go through their stored form, so that a restored model predicts the same, bit for bit.
        var stored = new FittedDraws(WithShownBackground(model, draws)).Write(model);
        var predictor = new Predictor(model, sources, stored, work);
        predictor.Write(stored);
        var state = new ModelState(Method, finding.Survey, sources, finding.Site, stored, finding.Warnings);
        return new AutoModel(state) { field = predictor.Field };
    }

    public override (float[] RssDbm, float[] UncertaintyDb) Predict(double[] x, double[] y, double[] z, Work work) =>
        Ready(work).Predict(x, y, z, kriged: true, work);

    /// <summary>A background that is not most of the level at some readings is the prior's guess, and would hold up the far field.</summary>
    private static Draw[] WithShownBackground(SignalModel model, Draw[] draws)
    {
        var shadowing = model.Levels.Shadowing;
        double lowDbm = Quantile.Of(model.Posterior.Observations.Levels, 0.1);
        bool shown = draws[0].Sources.Length == 0 || draws.Average(draw => shadowing.BackgroundDbm(draw.Shared)) > lowDbm - Tuning.ShownBackgroundDb;
        return shown ? draws : Array.ConvertAll(draws, draw => draw with { Shared = shadowing.WithoutBackground(draw.Shared) });
    }

    private KrigedTrend Ready(Work work)
    {
        lock (gate)
        {
            return field ??= version1?.Krige(work) ?? new Predictor(SignalModel.OfMap(Survey, State.Site, Sources.Count), Sources, State.Parameters, work).Field;
        }
    }

    private sealed class Bare(AutoModel model) : ILevelField
    {
        public (float[] RssDbm, float[] UncertaintyDb) Predict(double[] x, double[] y, double[] z, Work work) =>
            model.Ready(work).Predict(x, y, z, kriged: false, work);
    }
}
