using MathNet.Numerics.Statistics;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Propagation;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Monitoring;

/// <summary>
/// Confirms a change of power that the fit is too vague to call, from the levels read near the source. A fitted power trades against the
/// path-loss exponent, and those levels do not.
/// </summary>
internal sealed class LevelEvidence(IReadOnlyList<ListedSource> list, IReadOnlyList<SourceChange> verdicts, ChangeLimits limits, Func<Survey, SurveyReach> reach, Work work)
{
    /// <summary>The nearest readings that judge a power against an earlier map. More average out that map's errors, and hear more of the neighbours.</summary>
    private const int PowerWitnesses = 16;

    /// <summary>The same where only the closest will do: against free space, which shadows soon spoil.</summary>
    private const int CloseWitnesses = 7;

    /// <summary>The nearest readings that show how widely levels scatter there.</summary>
    private const int ScatterWitnesses = 32;

    /// <summary>A whole neighbourhood may lie above free space by chance. Allowing fewer sigmas for it catches smaller rises, with more false alarms.</summary>
    private const double ScatterSigmas = 3;

    /// <summary>In a survey with fewer readings, the nearest ones are not near.</summary>
    private const int LeastReadings = 4 * PowerWitnesses;

    /// <summary>What the ground and walls may add to free space at most of the readings. Less catches smaller rises, and blames a licensee for an echo.</summary>
    private const double EchoDb = 1;

    public SourceChange Weigh(SourceChange change)
    {
        if (change is not { Kind: ChangeKind.Unchanged, Listed: { } entry, PowerChangeDb: { } changeDb, Findings.Survey.Count: >= LeastReadings }
            || Math.Abs(changeDb) < limits.PowerChangeDb || change.Source!.Confidence < limits.MinimumConfidence)
        {
            return change;
        }

        bool confirmed = list[entry].Model is { } earlier ? DiffersFrom(earlier, change) : ExceedsLicence(change);
        return confirmed ? change with { Kind = ChangeKind.PowerChanged, PowerLimitDb = limits.PowerChangeDb } : change;
    }

    /// <summary>Whether three quarters of the nearest readings have changed by the limit, in the way that the fitted power has.</summary>
    private bool DiffersFrom(PropagationModel earlier, SourceChange change) =>
        4 * ShiftsDb(earlier, change.Findings!.Survey!, change.Source!.Position, PowerWitnesses)
            .Count(shiftDb => Math.Sign(change.PowerChangeDb!.Value) * shiftDb >= limits.PowerChangeDb) >= 3 * PowerWitnesses;

    /// <summary>The readings nearest a place, less the earlier model's levels there.</summary>
    private double[] ShiftsDb(PropagationModel earlier, Survey survey, Point3 place, int count)
    {
        var near = reach(survey).Nearest(place, count);
        var places = Enumerable.Range(0, near.Count).Select(i => LocalFrame.Move(near.Position(i), survey.Channel.Origin, earlier.Survey.Channel.Origin)).ToArray();
        float[] before = earlier.Predict(Array.ConvertAll(places, at => at.X), Array.ConvertAll(places, at => at.Y), near.Z, work).RssDbm;
        return [.. near.RssDbm.Select((now, i) => now - before[i])];
    }

    /// <summary>Whether the readings are too strong for the licence even in free space. An earlier estimate is no licence: its power is as vague as today's.</summary>
    private bool ExceedsLicence(SourceChange change)
    {
        if (change.PowerChangeDb < 0 || list[change.Listed!.Value].Source.PowerSigmaDb is not null || OverFreeSpaceDb(change, CloseWitnesses) is not { } over)
        {
            return false;
        }

        // Buildings only lower a reading, so the scatter is read from the upper ones. These quantiles of a normal are one sigma apart.
        double riseDb = over.Median();
        double[] misses = OverFreeSpaceDb(change, ScatterWitnesses, riseDb)!;
        return riseDb >= double.Hypot(limits.PowerChangeDb + EchoDb, ScatterSigmas * (misses.Quantile(0.9) - misses.Quantile(0.61)));
    }

    /// <summary>The readings nearest a source, less what its entry, raised so much, and the other sources would give in free space; null where levels are relative.</summary>
    private double[]? OverFreeSpaceDb(SourceChange change, int count, double riseDb = 0)
    {
        var (survey, sources, listed) = (change.Findings!.Survey!, change.Findings.Sources, list[change.Listed!.Value]);
        if (!survey.Channel.Calibrated || listed.PlaceIn(survey.Channel) is not { } listedPlace)
        {
            return null;
        }

        var readings = reach(survey);
        double ApparentDbm(Point3 place)
        {
            var own = readings.Nearest(place, CloseWitnesses);
            return own.RssDbm.Select((levelDbm, i) => levelDbm + readings.FreeSpaceLossDb(place, own.Position(i))).Median();
        }

        // An entry that the survey could not judge may be on the air. One close by with no listed power makes the sum NaN, which proves nothing.
        var unjudged = verdicts.Where(other => other is { Kind: ChangeKind.NotCovered, Found: null } && other.Findings == change.Findings).Select(other => list[other.Listed!.Value])
            .Select(entry => (Position: entry.PlaceIn(survey.Channel), entry.Source.PowerDbm))
            .Where(entry => entry.Position?.HorizontalDistanceTo(listedPlace) < (double.IsNaN(entry.PowerDbm) ? limits.MatchDistanceM : double.PositiveInfinity));
        (Point3 Position, double PowerDbm)[] others =
        [
            .. sources.Where((_, index) => index != change.Found).Select(other => (other.Position, ApparentDbm(other.Position))),
            .. unjudged.Select(entry => (entry.Position!.Value, entry.PowerDbm)),
        ];
        var near = readings.Nearest(change.Source!.Position, count);
        return [.. near.RssDbm.Select((levelDbm, i) =>
        {
            // Either place may be the wrong one, so the nearer counts.
            var at = near.Position(i);
            double ownDbm = listed.Source.PowerDbm + riseDb - Math.Min(readings.FreeSpaceLossDb(listedPlace, at), readings.FreeSpaceLossDb(change.Source.Position, at));
            return levelDbm - (10 * Math.Log10(others.Select(other => other.PowerDbm - readings.FreeSpaceLossDb(other.Position, at)).Append(ownDbm).Sum(dbm => Math.Pow(10, dbm / 10))));
        })];
    }
}
