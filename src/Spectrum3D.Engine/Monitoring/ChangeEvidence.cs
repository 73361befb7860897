using MathNet.Numerics.Statistics;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Monitoring;

/// <summary>
/// Holds each verdict against the readings themselves. A search finds a faint source one night and misses it the next, so two lists
/// can differ when nothing has changed.
/// </summary>
internal sealed class ChangeEvidence(IReadOnlyList<ListedSource> list, ChangeLimits limits, IReadOnlyList<Survey> earlierSurveys)
{
    public const string OutOfReach = "Outside the survey's reach";

    /// <summary>A source that stands out from the others by less than this, at so many of its nearest readings, is found on some nights only.</summary>
    private const double StandOutDb = 10;
    private const int StandOutWitnesses = 7;

    private readonly bool bareEstimates = earlierSurveys.Count == 0 && list.Any(entry => entry.Source.Confidence is not null);
    private readonly Dictionary<Survey, SurveyReach> reaches = [];

    /// <summary>The verdict, or NotCovered with the reason where it rests on too little.</summary>
    public SourceChange Vet(SourceChange change)
    {
        var (found, listed) = (change.Source, change.Listed is { } entry ? list[entry] : null);
        string? reason = change.Kind switch
        {
            ChangeKind.NotCovered => null,

            // A known source is in every fit, on the air or not, so its agreeing with the list proves nothing.
            ChangeKind.Unchanged => found!.Known ? "Held fixed, so not measured" : null,
            ChangeKind.Missing when change.Findings is { } findings && !Reaches(findings, listed!) => OutOfReach,
            ChangeKind.Missing when change.Findings?.Survey is { } survey && !Reach(survey).CanFindSources => "Too few places to find a source",
            _ when found?.Confidence < limits.MinimumConfidence || listed?.Source.Confidence < limits.MinimumConfidence => $"Too doubtful to call {change.Kind}",
            ChangeKind.Missing when MayBeOn(listed!, change.Findings?.Survey) => "Too weak to stand out",
            ChangeKind.New when (bareEstimates && IsFaint(change)) || WasThereBefore(found!, change.Findings!.Channel) => "Too weak to have stood out before",
            _ => null,
        };
        return reason is null ? change : change with { Kind = ChangeKind.NotCovered, Reason = reason };
    }

    public SurveyReach Reach(Survey survey) => reaches.TryGetValue(survey, out var reach) ? reach : reaches[survey] = new SurveyReach(survey);

    private bool Reaches(Findings findings, ListedSource listed) =>
        listed.PlaceIn(findings.Channel) is { } place && (findings.Survey is null || Reach(findings.Survey).Covers(place, limits.MatchDistanceM));

    /// <summary>Whether the readings leave room for the transmitter at its power, or at one sigma less where that is an estimate.</summary>
    private bool MayBeOn(ListedSource listed, Survey? survey) =>
        survey is { Channel.Calibrated: true } && listed.Calibrated && double.IsFinite(listed.Source.PowerDbm) && listed.PlaceIn(survey.Channel) is { } place
        && !Reach(survey).RulesOut(place, listed.Source.PowerDbm - (listed.Source.PowerSigmaDb ?? 0));

    /// <summary>Earlier sources without their readings cannot show that a source was absent, so today's readings show how easily it is missed.</summary>
    private bool IsFaint(SourceChange change)
    {
        if (change.Findings is not { Survey: { Count: > 0 } survey, Sources: var sources })
        {
            return false;
        }

        var reach = Reach(survey);
        var near = reach.Nearest(change.Source!.Position, StandOutWitnesses);
        double MilliwattsAt(Source source, int i) => Math.Pow(10, (source.PowerDbm - reach.FreeSpaceLossDb(source.Position, near.Position(i))) / 10);
        double Ratio(int i) => MilliwattsAt(change.Source, i) / sources.Where((_, k) => k != change.Found).Sum(other => MilliwattsAt(other, i));
        return 10 * Math.Log10(Enumerable.Range(0, near.Count).Select(Ratio).Median()) < StandOutDb;
    }

    /// <summary>Whether an earlier survey went there, and its readings leave room for the source although its search did not name it.</summary>
    private bool WasThereBefore(Source found, Channel channel)
    {
        var geo = channel.Origin is { } origin ? new LocalFrame(origin).ToGeo(found.Position.X, found.Position.Y) : (GeoPoint?)null;
        var listed = new ListedSource(found) { Geo = geo, Calibrated = channel.Calibrated };
        return earlierSurveys.Any(survey => Math.Abs(survey.Channel.FrequencyMHz - channel.FrequencyMHz) <= limits.BandwidthMHz / 2
            && survey.Channel.Transmitter == channel.Transmitter && Reaches(new Findings(survey.Channel, [], survey), listed) && MayBeOn(listed, survey));
    }
}
