using Spectrum3D.Engine.Inference;
using Spectrum3D.Engine.Numerics;
using Spectrum3D.Engine.Priors;
using Spectrum3D.Engine.Sites;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Estimation;

/// <summary>Places every named transmitter of a log. They share what is learned of the site, and the sectors of a mast share a position.</summary>
internal static class LogEstimator
{
    /// <summary>A finding for each survey, in their order. It gives one warning for all of them.</summary>
    /// <param name="surveys">Named, each with levels.</param>
    public static Finding[] Locate(IReadOnlyList<Survey> surveys, Site site, Work work)
    {
        var priors = new Dictionary<Survey, LogPriors?>();
        foreach (var log in Scans.Logs(surveys))
        {
            work.Progress("Learning the site", 0);
            var learned = Learn(log, site, work);
            log.ForEach(survey => priors[survey] = learned);
        }

        Survey[][] masts = [.. surveys.GroupBy(MastOf).Select(mast => mast.OrderByDescending(survey => survey.Count).ToArray())];
        var found = new Finding[masts.Length][];
        int done = 0;
        work.For(masts.Length, m =>
        {
            found[m] = Place(masts[m], site, priors[masts[m][0]], masts.Length, work);
            work.Progress("Placing transmitters", (double)Interlocked.Increment(ref done) / masts.Length);
        });

        var bySurvey = found.SelectMany(findings => findings).ToDictionary(finding => finding.Survey);
        Finding[] all = [.. surveys.Select(survey => bySurvey[survey])];
        if (LogDiagnosis.Summary(all) is { } summary)
        {
            work.Warn(summary);
        }

        return all;
    }

    private static object MastOf(Survey survey) => survey.Channel is { Site: { } site } channel ? (site, channel.WindowStart, channel.Origin) : survey;

    /// <summary>Null where too few transmitters are well enough heard to learn from.</summary>
    private static LogPriors? Learn(List<Survey> log, Site site, Work work)
    {
        // Teachers come evenly from the better-heard half, since the very best are also the strongest.
        Survey[] heard = [.. log.Where(survey => survey.Count >= Tuning.ReadingsToTeach)
            .OrderByDescending(survey => survey.Count).ThenBy(survey => survey.Channel.Transmitter, StringComparer.Ordinal)
            .Take(Math.Max(Tuning.Teachers, log.Count / 2))];
        int count = Math.Min(heard.Length, Tuning.Teachers);
        if (count < Tuning.LeastTeachers || log[0].Absences is not { RangeM: > 0 and var rangeM })
        {
            return null;
        }

        var fits = new (SignalModel, Draw[])[count];
        work.For(count, t =>
        {
            var model = SignalModel.Of(heard[t * heard.Length / count], site, 1);
            var posterior = model.Posterior with { Given = [model.Posterior.Unknown with { IsPermanent = true }] };
            fits[t] = (model, PosteriorSampler.Sample(posterior, Effort.ToTeach, work));
        });
        return LogPriors.Learn(fits, rangeM);
    }

    private static Finding[] Place(Survey[] sectors, Site site, LogPriors? priors, int masts, Work work)
    {
        var model = SignalModel.OfMast(sectors, site, priors);
        var observations = model.Posterior.Observations;
        SourcePrior Sector(int k) => model.Posterior.Unknown with
        {
            IsPermanent = true,
            Reach = sectors.Length == 1 ? null : observations.Floats(bin => bin.Sector == k ? 1 : 0),
        };

        var posterior = model.Posterior with { Given = [.. sectors.Select((_, k) => Sector(k))], IsCosited = sectors.Length > 1 };
        var draws = PosteriorSampler.Sample(posterior, Effort.ToPlace(posterior, masts), work);
        return [.. sectors.Select((survey, k) =>
        {
            var source = SourceSummary.Of(model, new Marginal([.. draws.Select(draw => (draw, draw.Sources[k]))], 1));
            double bandDb = Decibel.FirstMetreLoss(survey.Channel.FrequencyMHz) - Decibel.FirstMetreLoss(sectors[0].Channel.FrequencyMHz);
            source = source with { PowerDbm = source.PowerDbm + bandDb, ReadingCount = survey.Count + survey.Bearings.Count };
            return LogDiagnosis.Check(new Finding(survey, site, [source], []));
        })];
    }
}
