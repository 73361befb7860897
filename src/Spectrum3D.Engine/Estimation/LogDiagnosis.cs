using Spectrum3D.Engine.Numerics;
using Spectrum3D.Engine.Priors;
using Spectrum3D.Engine.Surveys;
using static System.FormattableString;

namespace Spectrum3D.Engine.Estimation;

/// <summary>Says which of a log's transmitters cannot be placed well, and why.</summary>
internal static class LogDiagnosis
{
    private const string Moving = "It was heard strongly in places too far apart for one fixed transmitter, so it moves, or several share its name. "
        + "Its radius takes in all of them.";

    private const string Sparse = "It was heard in fewer than three places, so its position is rough. Pass it again by another way.";

    private const int NamesShown = 5;

    /// <summary>The finding with its warnings. A transmitter that moves gets a radius that holds all its readings, and no confidence.</summary>
    public static Finding Check(Finding finding, SignalModel model, LogPriors? priors)
    {
        var (survey, source) = (finding.Survey, finding.Sources[0]);
        if (Moves(survey, model, priors))
        {
            double radiusM = Enumerable.Range(0, survey.Count).Max(i => survey.Position(i).HorizontalDistanceTo(source.Position));
            source = source with { ErrorRadiusM = Math.Max(radiusM, source.ErrorRadiusM ?? 0), Region = null, Confidence = 0 };
            return finding with { Sources = [source], Warnings = [Moving] };
        }

        bool sparse = Enumerable.Range(0, survey.Count).Select(survey.Position).Distinct().Take(3).Count() < 3;
        return sparse && survey.Channel.Site is null ? finding with { Warnings = [Sparse] } : finding;
    }

    /// <summary>Null if there is nothing to say.</summary>
    public static string? Summary(Finding[] findings)
    {
        int sparse = findings.Count(finding => finding.Warnings.Contains(Sparse));
        string[] moving = [.. findings.Where(finding => finding.Warnings.Contains(Moving)).Select(finding => finding.Survey.Channel.Transmitter!)];
        List<string> parts = [];
        if (sparse > 0)
        {
            parts.Add(Invariant($"{sparse} {(sparse == 1 ? "was" : "were")} heard in fewer than three places, and {(sparse == 1 ? "is" : "are")} ")
                + "placed only roughly: see ErrorRadiusM and ReadingCount.");
        }

        if (moving.Length > 0)
        {
            string names = string.Join(", ", moving.Take(NamesShown)) + (moving.Length > NamesShown ? " and others" : "");
            parts.Add(Invariant($"{moving.Length} {(moving.Length == 1 ? "seems" : "seem")} to move, and {(moving.Length == 1 ? "has" : "have")} ")
                + $"a Confidence of 0: {names}.");
        }

        return parts.Count == 0 ? null : Invariant($"Of {findings.Length} transmitters, {string.Join(' ', parts)}");
    }

    /// <summary>Whether readings lie further from the strongest than both could be heard from any one place, even by an unusually loud transmitter.</summary>
    private static bool Moves(Survey survey, SignalModel model, LogPriors? priors)
    {
        double exponent = priors?.Parameters["Exponent"].ValueAt(0) ?? 2;
        double? powerDbm = priors?.PowerDbm.Centre ?? (survey.Channel.Calibrated ? Bands.UsualPowerDbm(survey.Channel.FrequencyMHz) : null);
        if (powerDbm is null || survey.Channel.Site is not null)
        {
            return false;
        }

        double[] law = Array.ConvertAll(model.Posterior.Shared, parameter => parameter.ValueAt(0));
        double firstMetreDbm = powerDbm.Value + Tuning.MovingMarginDb - Decibel.FirstMetreLoss(survey.Channel.FrequencyMHz);
        double LossDb(double distanceM) => priors is null ? 10 * exponent * Math.Log10(distanceM + 1) : model.Distance.LossDb(distanceM, law);
        var strongest = survey.StrongestPlace();
        double topDbm = survey.RssDbm.Max();
        bool TooFar(int i)
        {
            double apartM = survey.Position(i).HorizontalDistanceTo(strongest) - (2 * survey.AccuracyM?[i] ?? 0);
            return apartM > Tuning.MovingFromM && firstMetreDbm - LossDb(apartM / 2) < (survey.RssDbm[i] + topDbm) / 2;
        }

        // One such reading in many is a false fix.
        return Enumerable.Range(0, survey.Count).Count(TooFar) > Tuning.MovingShare * survey.Count;
    }
}
