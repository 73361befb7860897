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
    public static Finding Check(Finding finding)
    {
        var (survey, source) = (finding.Survey, finding.Sources[0]);
        if (Moves(survey))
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

    /// <summary>
    /// Whether many readings are too far from the strongest for one place to give both: in free space, where the band limits the power,
    /// or, at a like level, by the measure of the log's other transmitters.
    /// </summary>
    private static bool Moves(Survey survey)
    {
        var channel = survey.Channel;
        double? mostDbm = channel.Calibrated ? Bands.MostPowerDbm(channel.FrequencyMHz) : null;
        double FreeSpaceM(double levelDbm) => Math.Pow(10, (mostDbm - Decibel.FirstMetreLoss(channel.FrequencyMHz) - levelDbm) / 20 ?? 20);
        double logM = survey.Absences is { RangeM: > 0 } log ? Tuning.MovingRanges * log.RangeM : double.MaxValue;
        var strongest = survey.StrongestPlace();
        double topDbm = survey.RssDbm.Max();
        bool IsTooFar(int i)
        {
            double apartM = survey.Position(i).HorizontalDistanceTo(strongest) - Tuning.MovingFromM - (2 * survey.AccuracyM?[i] ?? 0);
            return apartM > FreeSpaceM(topDbm) + FreeSpaceM(survey.RssDbm[i]) || (apartM > logM && survey.RssDbm[i] > topDbm - Tuning.LikeLevelDb);
        }

        return Enumerable.Range(0, survey.Count).Count(IsTooFar) > Tuning.MovingShare * survey.Count;
    }
}
