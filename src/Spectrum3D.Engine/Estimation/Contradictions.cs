using Spectrum3D.Engine.Inference;
using Spectrum3D.Engine.Sources;
using static System.FormattableString;

namespace Spectrum3D.Engine.Estimation;

/// <summary>Says where the readings contradict what the operator gave as known. What was given is used all the same.</summary>
internal static class Contradictions
{
    /// <summary>Clutter seldom takes more than this from the best of the readings nearest to a source.</summary>
    private const double ShortfallDb = 20;

    private const int NearestBins = 8;

    /// <summary>A stated bearing is questioned when the readings put the beam further from it than this.</summary>
    private const double OffBeamDeg = 20;

    public static IEnumerable<string> Of(SignalModel model, IReadOnlyList<Source> sources, Work work) =>
        model.Posterior.Observations.Count == 0 ? [] : [.. TooWeak(model, sources), .. Misaimed(model, sources, work)];

    /// <summary>Free space is the yardstick, since a fit bends its exponent to suit a wrong power.</summary>
    private static IEnumerable<string> TooWeak(SignalModel model, IReadOnlyList<Source> sources)
    {
        var observations = model.Posterior.Observations;
        foreach (var source in sources.Where(source => source is { Known: true, BearingDeg: null } && observations.Survey.Channel.Calibrated))
        {
            double firstMetreDbm = source.PowerDbm - model.ToPowerDb + observations.Datum.LevelDbm;
            double shortfallDb = observations.Bins.Where(bin => bin.Count > 0)
                .Select(bin => (bin.LevelDbm, DistanceM: Math.Max(bin.Position.DistanceTo(source.Position), 1)))
                .OrderBy(bin => bin.DistanceM).Take(NearestBins)
                .Min(bin => firstMetreDbm - (20 * Math.Log10(bin.DistanceM)) - bin.LevelDbm);
            if (shortfallDb > ShortfallDb)
            {
                yield return Invariant($"{SurveyDiagnosis.Name(source)} is given as {source.PowerDbm:f0} dBm, but even the readings nearest to it ")
                    + Invariant($"are {shortfallDb:f0} dB below that in free space. It may be off the air or screened, and holding it distorts the rest. ")
                    + "Check it, or give it without a power.";
            }
        }
    }

    private static IEnumerable<string> Misaimed(SignalModel model, IReadOnlyList<Source> sources, Work work)
    {
        if (!sources.Any(source => source is { Known: true, BearingDeg: not null }))
        {
            yield break;
        }

        var posterior = model.Posterior with { Given = [.. sources.Select(source => GivenSources.Unaimed(model, source))] };
        var draws = PosteriorSampler.Sample(posterior, Effort.ToLocate(posterior), work);
        for (int k = 0; k < sources.Count; k++)
        {
            if (sources[k] is { Known: true, BearingDeg: { } givenDeg }
                && SourceSummary.Beam(model, [.. draws.Select(draw => draw.Sources[k])]) is var (shownDeg, _)
                && Math.Abs(Math.IEEERemainder(shownDeg - givenDeg, 360)) > OffBeamDeg)
            {
                yield return Invariant($"{SurveyDiagnosis.Name(sources[k])} is given a beam towards {givenDeg:f0}°, but the readings show one towards ")
                    + Invariant($"{shownDeg:f0}°. The given one is used. Check it, or give the source without a bearing.");
            }
        }
    }
}
