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
        // So is a quiet one, whose readings scatter so little that finer bins show more.
        var pilot = Pilot.Run(model, search(model), work);
        while (Wanted(model, pilot) is var sources && sources > model.Posterior.SizedFor && model.CanRefine)
        {
            model = model.Resized(sources);
            pilot = model.CanRefine || IsQuiet(model, pilot) ? Pilot.Run(model, search(model), work) : pilot;
        }

        if (!IsQuiet(model, pilot))
        {
            return model;
        }

        // A smooth shadow can stand in for an error of the law, so its absence is tried by itself.
        var clear = model.WithoutShadowing();
        var trial = search(clear);
        trial = trial with { MostSources = Math.Clamp((int)Math.Round(pilot.Sources) + 1, trial.LeastSources, trial.MostSources) };
        double lossNats = pilot.LogLikelihood - Pilot.Run(clear, trial, work).LogLikelihood;
        return lossNats < Tuning.ClearNatsPerBin * trial.Observations.Count ? clear : model;
    }

    /// <summary>How many sources to allow bins for.</summary>
    private static double Wanted(SignalModel model, Pilot pilot)
    {
        bool crowded = pilot.Sources > (Tuning.RefineShare * model.Posterior.SizedFor) + Tuning.RefineMargin;
        return Math.Max(crowded ? Tuning.RefineHeadroom * pilot.Sources : 1, IsQuiet(model, pilot) ? Tuning.QuietSources : 1);
    }

    private static bool IsQuiet(SignalModel model, Pilot pilot) =>
        model.Posterior.Observations.Levels is { Length: >= Tuning.QuietFromBins } levels
        && pilot.FadingDb < Tuning.QuietFadingDb
        && Quantile.Of(levels, 0.98) - Quantile.Of(levels, 0.02) > Tuning.QuietSpanDb;

    private sealed record Pilot(double Sources, double FadingDb, double LogLikelihood)
    {
        public static Pilot Run(SignalModel model, Posterior posterior, Work work)
        {
            var draws = PosteriorSampler.Sample(posterior, Effort.ToCount, work);
            return new Pilot(
                draws.Average(draw => draw.Sources.Count(source => source.IsHeard || source.Prior.IsPermanent)),
                Quantile.Of(draws.Select(draw => model.Levels.Shadowing.FadingDb(draw.Shared)), 0.5),
                Quantile.Of(draws.Select(draw => draw.LogLikelihood), 0.8));
        }
    }
}
