using Spectrum3D.Engine.Inference;
using Spectrum3D.Engine.Numerics;
using Spectrum3D.Engine.Priors;

namespace Spectrum3D.Engine.Estimation;

/// <summary>Short pilot runs that settle what one chain cannot: how many bins a survey deserves, and whether it has any shadowing.</summary>
internal static class ModelChoice
{
    /// <param name="search">Gives a model's posterior with the sources that are given or sought.</param>
    public static SignalModel Choose(SignalModel model, Func<SignalModel, Posterior> search, Work work)
    {
        // Each source is allowed its share of bins, so a survey that shows more sources is looked at again in more detail.
        var pilot = Pilot.Run(model, search(model), work);
        while (model.CanRefine && pilot.Sources > (Tuning.RefineShare * model.Posterior.SizedFor) + Tuning.RefineMargin)
        {
            model = model.Resized(Tuning.RefineHeadroom * pilot.Sources);
            pilot = model.CanRefine ? Pilot.Run(model, search(model), work) : pilot;
        }

        double[] levels = model.Posterior.Observations.Levels;
        bool quiet = levels.Length >= Tuning.QuietFromBins && pilot.FadingDb < Tuning.QuietFadingDb;
        if (!quiet || Quantile.Of(levels, 0.98) - Quantile.Of(levels, 0.02) < Tuning.QuietSpanDb)
        {
            return model;
        }

        // Where readings scatter so little, finer bins show more. And a smooth shadow can then stand in for an error of the law,
        // so its absence is tried by itself.
        model = model.Resized(Math.Max(model.Posterior.SizedFor, Tuning.QuietSources));
        var clear = model.WithoutShadowing();
        var shadowed = pilot.Bins == model.Posterior.Observations.Count ? pilot : Pilot.Run(model, search(model), work);
        var trial = search(clear);
        trial = trial with { MostSources = Math.Clamp((int)Math.Round(shadowed.Sources) + 1, trial.LeastSources, trial.MostSources) };
        var t = Pilot.Run(clear, trial, work);
        if (Tune.T("pv", 0) > 0) Console.Write($"[{shadowed.Sources:f1}>{t.Sources:f1},{(t.LogLikelihood - shadowed.LogLikelihood) / t.Bins:f2}] ");
        return t.LogLikelihood > shadowed.LogLikelihood - (Tuning.ClearNatsPerBin * t.Bins) ? clear : model;
    }

    private sealed record Pilot(int Bins, double Sources, double FadingDb, double LogLikelihood)
    {
        public static Pilot Run(SignalModel model, Posterior posterior, Work work)
        {
            var draws = PosteriorSampler.Sample(posterior, Effort.ToCount, work);
            return new Pilot(
                posterior.Observations.Count,
                draws.Average(draw => draw.Sources.Count(source => source.IsHeard || source.Prior.IsPermanent)),
                Quantile.Of(draws.Select(draw => model.Levels.Shadowing.FadingDb(draw.Shared)), 0.5),
                Quantile.Of(draws.Select(draw => draw.LogLikelihood), 0.8));
        }
    }
}
