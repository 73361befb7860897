using Spectrum3D.Engine.Inference;
using Spectrum3D.Engine.Numerics;
using Spectrum3D.Engine.Priors;

namespace Spectrum3D.Engine.Estimation;

/// <summary>Short pilot runs that settle what one chain cannot: how many bins a survey deserves, and whether its site has any shadows.</summary>
internal static class ModelChoice
{
    /// <param name="search">Gives a model's posterior with the sources that are given or sought.</param>
    public static SignalModel Choose(SignalModel model, Func<SignalModel, Posterior> search, Work work)
    {
        if (model.Posterior.Observations.Levels.Length < Tuning.QuietFromBins)
        {
            return model;
        }

        // Each source is allowed its share of bins, so a survey that shows more sources is looked at again in more detail.
        // So is a quiet one, whose readings scatter so little that finer bins show more.
        var pilot = Pilot.Run(model, search(model), work);
        while (model.Resized(SourcesToAllow(model, pilot)) is var finer && finer != model)
        {
            model = finer;
            pilot = model.CanRefine || pilot.IsQuiet ? Pilot.Run(model, search(model), work) : pilot;
        }

        if (!pilot.IsQuiet)
        {
            return model;
        }

        // A smooth shadow can stand in for an error of the law, so its absence is tried by itself.
        var clear = model.WithoutShadowing();
        var trial = search(clear);
        trial = trial with { MostSources = Math.Clamp((int)Math.Round(pilot.Sources) + 1, trial.LeastSources, trial.MostSources) };
        double lossNats = pilot.LogLikelihood - Pilot.Run(clear, trial, work).LogLikelihood;
        return lossNats < Tuning.ClearNatsPerBin * trial.Observations.Count ? model.Resized(Tuning.QuietSources).WithoutShadowing() : model;
    }

    private static double SourcesToAllow(SignalModel model, Pilot pilot)
    {
        double[] levels = model.Posterior.Observations.Levels;
        bool crowded = pilot.Sources > (Tuning.RefineShare * model.Posterior.SizedFor) + Tuning.RefineMargin;
        bool detailed = pilot.IsQuiet && Quantile.Of(levels, 0.98) - Quantile.Of(levels, 0.02) > Tuning.QuietSpanDb;
        return Math.Max(crowded ? Tuning.RefineHeadroom * pilot.Sources : 1, detailed ? Tuning.QuietSources : 1);
    }

    private sealed record Pilot(double Sources, bool IsQuiet, double LogLikelihood)
    {
        public static Pilot Run(SignalModel model, Posterior posterior, Work work)
        {
            var draws = PosteriorSampler.Sample(posterior, Effort.ToCount, work);
            double sources = draws.Average(draw => draw.Sources.Count(source => source.IsHeard || source.Prior.IsPermanent));
            double fadingDb = Quantile.Of(draws.Select(draw => model.Levels.Shadowing.FadingDb(draw.Shared)), 0.5);
            return new Pilot(sources, sources > 0.5 && fadingDb < Tuning.QuietFadingDb, Quantile.Of(draws.Select(draw => draw.LogLikelihood), 0.8));
        }
    }
}
