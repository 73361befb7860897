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
            var started = pilot.Starting(finer);
            var next = Pilot.Run(started, search(started), work);
            if (!next.IsQuiet && !(IsCrowded(model, pilot) && IsCrowded(model, next)))
            {
                // It only seemed so: the means of large bins scatter less than their readings.
                return model;
            }

            (model, pilot) = (started, next);
        }

        // The usual survey, of one source among shadows, has its chains start afresh, so that they explore its tails.
        model = (pilot.IsQuiet || model.Posterior.SizedFor > 1 ? pilot.Starting(model) : model).Penalised(pilot.IsQuiet ? Tuning.QuietNats : 0);
        if (!MayBeClear(model, pilot))
        {
            return model;
        }

        // A smooth shadow can stand in for an error of the law, so its absence is tried by itself.
        var clear = pilot.Starting(model.WithoutShadowing());
        var trial = search(clear);
        trial = trial with { MostSources = Math.Clamp((int)Math.Round(pilot.Sources) + 1, trial.LeastSources, trial.MostSources) };
        var tried = Pilot.Run(clear, trial, work);
        return NeedsNoShadows(model, pilot, tried) ? tried.Starting(model.Resized(Tuning.ClearSources).WithoutShadowing().Penalised(Tuning.QuietNats)) : model;
    }

    /// <summary>Draws of the parameters about sources that are held, with or without shadows, whichever the readings bear out.</summary>
    public static Draw[] Fit(SignalModel model, Func<SignalModel, Posterior> hold, Work work)
    {
        Draw[] Sample(SignalModel under) => PosteriorSampler.Sample(hold(under), Effort.ToTrain(hold(under)), work);
        var draws = Sample(model);
        var shadowed = Pilot.Of(model, draws);
        if (!MayBeClear(model, shadowed))
        {
            return draws;
        }

        var clear = Sample(model.WithoutShadowing());
        return NeedsNoShadows(model, shadowed, Pilot.Of(model, clear)) ? clear : draws;
    }

    /// <summary>A site with known obstacles has their reflections too.</summary>
    private static bool MayBeClear(SignalModel model, Pilot pilot) => pilot.IsQuiet && model.Posterior.Terms.Count == SignalModel.OpenGroundTerms;

    private static bool NeedsNoShadows(SignalModel model, Pilot shadowed, Pilot clear) =>
        shadowed.LogLikelihood - clear.LogLikelihood < Tuning.ClearNatsPerBin * model.Posterior.Observations.Count;

    private static bool IsCrowded(SignalModel model, Pilot pilot) => pilot.Sources > (Tuning.RefineShare * model.Posterior.SizedFor) + Tuning.RefineMargin;

    private static double SourcesToAllow(SignalModel model, Pilot pilot) =>
        Math.Max(IsCrowded(model, pilot) ? Tuning.RefineHeadroom * pilot.Sources : 1, pilot.IsQuiet ? Tuning.QuietSources : 1);

    private sealed record Pilot(SignalModel Model, double Sources, bool IsQuiet, double LogLikelihood, Draw Best)
    {
        /// <summary>A model whose chains go on from this run's best draw.</summary>
        public SignalModel Starting(SignalModel next)
        {
            var sought = Best.Sources.Where(source => source is { IsHeard: true, Prior.IsPermanent: false });
            return next.StartingFrom([.. sought.Select(source => Model.Posterior.Observations.Datum.FromLocal(source.Position))], Hotspots.Of(Model, Best));
        }

        public static Pilot Run(SignalModel model, Posterior posterior, Work work) =>
            Of(model, PosteriorSampler.Sample(posterior, Effort.ToCount, work));

        public static Pilot Of(SignalModel model, Draw[] draws)
        {
            double sources = draws.Average(draw => draw.Sources.Count(source => source.IsHeard || source.Prior.IsPermanent));
            double fadingDb = Quantile.Of(draws.Select(draw => model.Levels.Shadowing.FadingDb(draw.Shared)), 0.5);
            bool quiet = model.Posterior.Observations.Levels.Length >= Tuning.QuietFromBins && sources > 0.5 && fadingDb < Tuning.QuietFadingDb;
            double logLikelihood = Quantile.Of(draws.Select(draw => draw.LogLikelihood), 0.8);
            return new Pilot(model, sources, quiet, logLikelihood, draws.MaxBy(draw => draw.LogLikelihood)!);
        }
    }
}
