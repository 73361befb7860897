using MathNet.Numerics.Distributions;
using Spectrum3D.Engine.Numerics;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Monitoring;

/// <summary>Sets the sources found in one time window, on any number of channels, against a list.</summary>
internal sealed class SourceComparer(IReadOnlyList<ListedSource> list, ChangeLimits limits)
{
    /// <summary>
    /// The chance that errors as large as stated move or resize any source of a survey. It is shared among the survey's tests
    /// (Bonferroni), and leaves the rest of the 5% for errors that are larger than stated and for miscounts.
    /// </summary>
    private const double FalseAlarmChance = 0.01;

    /// <summary>A street between buildings can pass for a beam, whose place and power are then far off. So a fitted beam's errors count this many times.</summary>
    private const double BeamInflation = 2;

    private const string TooNear = "Too near another to tell apart", OutOfBand = "Outside the surveyed band";

    /// <summary>The surveys that the list was found in, if it was.</summary>
    public IReadOnlyList<Survey> EarlierSurveys { get; init; } = [];

    /// <summary>The found sources in order, then the entries that none of them pairs with.</summary>
    public IReadOnlyList<SourceChange> Compare(IReadOnlyList<Findings> window, Work work)
    {
        double chance = FalseAlarmChance / (2 * Math.Max(1, window.Sum(findings => findings.Sources.Count)));
        var sigmas = new Sigmas(SourceError.RadiusInSigmas(chance), Normal.InvCDF(0, 1, 1 - (chance / 2)));
        var evidence = new ChangeEvidence(list, limits, EarlierSurveys);
        var changes = new List<SourceChange>();
        var hidden = new Dictionary<int, SourceChange>();
        foreach (var band in window.GroupBy(findings => findings.Channel.FrequencyMHz))
        {
            changes.AddRange(CompareBand([.. band], sigmas, hidden, work).Select(evidence.Vet));
        }

        var paired = changes.Select(change => change.Listed).ToHashSet();
        foreach (int entry in Enumerable.Range(0, list.Count).Where(entry => !paired.Contains(entry)))
        {
            work.Cancellation.ThrowIfCancellationRequested();
            changes.Add(hidden.GetValueOrDefault(entry) ?? Absent(entry, window, evidence));
        }

        return changes.ConvertAll(new LevelEvidence(list, changes, limits, evidence.Reach, work).Weigh);
    }

    /// <summary>The verdict when nothing at all is known of the survey.</summary>
    public IReadOnlyList<SourceChange> NothingFound() =>
        [.. list.Select((_, entry) => new SourceChange(ChangeKind.Missing) { Listed = entry }).Select(new ChangeEvidence(list, limits, []).Vet)];

    /// <summary>Whether sources are new while every entry lies outside the survey, as a slip in the list would have it.</summary>
    public static bool MissesTheList(IReadOnlyList<SourceChange> changes)
    {
        var entries = changes.Where(change => change.Listed is not null).ToList();
        return entries.Count > 0 && entries.TrueForAll(change => change.Reason is OutOfBand or ChangeEvidence.OutOfReach)
            && changes.Any(change => change.Kind == ChangeKind.New);
    }

    private static double Inflation(Source source) => source.BearingDeg is null ? 1 : BeamInflation;

    private bool InBand(ListedSource entry, Channel channel) =>
        (entry.FrequencyMHz is not { } frequencyMHz || double.IsNaN(channel.FrequencyMHz) || Math.Abs(frequencyMHz - channel.FrequencyMHz) <= (limits.BandwidthMHz / 2) + 1e-9)
        && (entry.Transmitter is null || channel.Transmitter is null || entry.Transmitter.Equals(channel.Transmitter, StringComparison.OrdinalIgnoreCase));

    private IEnumerable<SourceChange> CompareBand(Findings[] band, Sigmas sigmas, Dictionary<int, SourceChange> hidden, Work work)
    {
        var found = band.SelectMany(findings => Enumerable.Range(0, findings.Sources.Count).Select(index => (Findings: findings, Index: index))).ToArray();
        var pairs = new Dictionary<int, (SourceChange Change, double Cost)>[found.Length];
        work.For(found.Length, row => pairs[row] = Candidates(found[row].Findings, found[row].Index, sigmas));
        int[] entries = [.. pairs.SelectMany(candidates => candidates.Keys).Distinct()];

        // A pair costs at most 2, so a source is left alone only for want of an entry, or to spare two others a worse pairing.
        int[] chosen = Assignment.Solve(
            found.Length, entries.Length, (row, column) => pairs[row].TryGetValue(entries[column], out var pair) ? pair.Cost : double.PositiveInfinity, unpairedCost: 2.5);
        var taken = chosen.Where(column => column >= 0).Select(column => entries[column]).ToHashSet();
        for (int row = 0; row < found.Length; row++)
        {
            var (findings, index) = found[row];
            if (chosen[row] < 0)
            {
                // A fit may split one transmitter in two. The lesser part lies at the entry, and is no stronger than it, unless it is a beam.
                var alone = new SourceChange(ChangeKind.New) { Findings = findings, Found = index };
                bool split = pairs[row].Values.Any(pair => pair.Change is { Kind: not ChangeKind.Moved, PowerChangeDb: < 0 } or { Kind: ChangeKind.Unchanged, Source.BearingDeg: not null });
                yield return split ? alone with { Kind = ChangeKind.NotCovered, Reason = TooNear } : alone;
                continue;
            }

            // Entries on one mast are found as one source, which may have any power from the paired entry's to their sum.
            var change = pairs[row][entries[chosen[row]]].Change;
            var sharing = pairs[row].Where(pair => !taken.Contains(pair.Key) && pair.Value.Change.Kind != ChangeKind.Moved).Select(pair => pair.Key).ToList();
            sharing.ForEach(entry => hidden[entry] = new SourceChange(ChangeKind.NotCovered) { Findings = findings, Listed = entry, Reason = TooNear });
            double sumDbm = 10 * Math.Log10(sharing.Append(change.Listed!.Value).Sum(entry => Math.Pow(10, list[entry].Source.PowerDbm / 10)));
            bool explained = change is { Kind: ChangeKind.PowerChanged, PowerChangeDb: > 0 } && sharing.Count > 0 && !(findings.Sources[index].PowerDbm - sumDbm >= change.PowerLimitDb);
            yield return explained ? change with { Kind = ChangeKind.Unchanged } : change;
        }
    }

    /// <summary>Each entry that the source could be, with the verdict if it is.</summary>
    private Dictionary<int, (SourceChange Change, double Cost)> Candidates(Findings findings, int index, Sigmas sigmas)
    {
        var source = findings.Sources[index];
        var candidates = new Dictionary<int, (SourceChange, double)>();
        for (int entry = 0; entry < list.Count; entry++)
        {
            if (!InBand(list[entry], findings.Channel) || list[entry].PlaceIn(findings.Channel) is not { } place)
            {
                continue;
            }

            var listed = list[entry].Source;
            double Joint(Func<Source, double?> sigma) => double.Hypot(Inflation(source) * (sigma(source) ?? 0), Inflation(listed) * (sigma(listed) ?? 0));
            double distanceM = place.HorizontalDistanceTo(source.Position);
            double errorM = sigmas.Position * Joint(each => each.PositionSigmaM());
            double matchM = double.Hypot(limits.MatchDistanceM, errorM), moveM = double.Hypot(limits.MoveDistanceM, errorM);
            if (distanceM > matchM)
            {
                continue;
            }

            double? changeDb = list[entry].Calibrated == findings.Channel.Calibrated && double.IsFinite(source.PowerDbm - listed.PowerDbm) ? source.PowerDbm - listed.PowerDbm : null;
            double limitDb = double.Hypot(limits.PowerChangeDb, sigmas.Power * Joint(each => each.PowerSigmaDb));
            double powerShare = Math.Abs(changeDb ?? 0) / limitDb;
            var change = new SourceChange(distanceM >= moveM ? ChangeKind.Moved : powerShare >= 1 ? ChangeKind.PowerChanged : ChangeKind.Unchanged)
            {
                Findings = findings,
                Found = index,
                Listed = entry,
                DistanceM = distanceM,
                DistanceLimitM = moveM,
                PowerChangeDb = changeDb,
                PowerLimitDb = changeDb is null ? null : limitDb,
            };

            // Distance decides, on one scale for all pairs, so that a vague source cannot take a sharp one's entry. Power and doubt break ties.
            double doubt = 2 - (source.Confidence ?? 1) - (listed.Confidence ?? 1);
            candidates[entry] = (change, (distanceM / (distanceM + limits.MatchDistanceM)) + (0.1 * powerShare / (1 + powerShare)) + (0.45 * doubt));
        }

        return candidates;
    }

    private SourceChange Absent(int entry, IReadOnlyList<Findings> window, ChangeEvidence evidence)
    {
        var verdict = new SourceChange(ChangeKind.NotCovered) { Listed = entry, Reason = OutOfBand };
        foreach (var findings in window.Where(findings => InBand(list[entry], findings.Channel)))
        {
            verdict = evidence.Vet(new SourceChange(ChangeKind.Missing) { Findings = findings, Listed = entry });
            if (verdict.Kind == ChangeKind.Missing)
            {
                break;
            }
        }

        return verdict;
    }

    /// <summary>How many sigmas of a pair's joint error the limits widen by.</summary>
    private readonly record struct Sigmas(double Position, double Power);
}
