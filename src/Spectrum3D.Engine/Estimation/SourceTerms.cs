using Spectrum3D.Engine.Numerics;
using Spectrum3D.Engine.Sources;

namespace Spectrum3D.Engine.Estimation;

/// <summary>Translates between sources as the operator knows them and their terms in a <see cref="Hypothesis"/>.</summary>
internal static class SourceTerms
{
    /// <summary>A hypothesis of the given sources, of which those that <paramref name="isHeld"/> picks stay as they are.</summary>
    public static Hypothesis Start(SurveySummary summary, Prior prior, IReadOnlyList<Source> sources, Func<Source, bool> isHeld)
    {
        var (h, channel) = (prior.Empty(), summary.Survey.Channel);
        foreach (var source in sources)
        {
            // A licence's power says nothing about levels of unknown reference.
            bool held = isHeld(source), sized = double.IsFinite(source.PowerDbm) && (channel.Calibrated || !source.Known);
            var traits = new SourceTraits { Given = source, FixedPlace = held, FixedPower = held && sized, Beam = source.BearingDeg is not null };
            var place = summary.Datum.ToLocal(source.Position);
            bool placedUp = channel.HasHeights && (held || place.Z > 0);
            h = h.With(placedUp ? place : place with { Z = Math.Exp(prior.OfSource(h, SourceTerm.Height).Centre) }, 0, traits);
            int k = h.Count - 1;
            h[k, SourceTerm.Strength] = traits.FixedPower ? source.PowerDbm - FirstMetreToPowerDb(summary) : 0;
            h[k, SourceTerm.Bearing] = (source.BearingDeg ?? 0) * Math.PI / 180;
            h[k, SourceTerm.Sharpness] = Math.Log(Math.Log(2) / (1 - Math.Cos(Math.Clamp(source.BeamwidthDeg ?? 60, 1, 360) * Math.PI / 360)));
            h[k, SourceTerm.Squash] = prior.OfSource(h, SourceTerm.Squash).Centre;
            h[k, SourceTerm.BackLobe] = prior.OfSource(h, SourceTerm.BackLobe).Centre;
        }

        return h;
    }

    public static double PowerDbm(SurveySummary summary, Hypothesis h, int k) =>
        h[k, SourceTerm.Strength] + SignalLaw.GainToFirstMetreDb(h, k, summary.Datum) + FirstMetreToPowerDb(summary);

    /// <summary>A held source: as it was given, with its power if that had to be fitted.</summary>
    public static Source AsGiven(SurveySummary summary, Hypothesis h, int k) =>
        h.Traits[k].FixedPower ? h.Traits[k].Given! : h.Traits[k].Given! with { PowerDbm = PowerDbm(summary, h, k) };

    public static Source Describe(SurveySummary summary, Estimate estimate, int k)
    {
        var (h, certainty) = (estimate.Hypothesis, estimate.Certainties[k]);
        if (h.Traits[k].FixedPlace)
        {
            return AsGiven(summary, h, k);
        }

        // A flat survey sees a source's height only as a blunter peak, and all in it is at Z = 0.
        var place = summary.Datum.FromLocal(h.Place(k));
        bool flat = !summary.Survey.Channel.HasHeights, beam = h.Traits[k].Beam;
        return new Source(flat ? place with { Z = 0 } : place, PowerDbm(summary, h, k))
        {
            ErrorRadiusM = certainty.ErrorRadiusM,
            HeightSigmaM = flat ? null : certainty.HeightSigmaM,
            PowerSigmaDb = certainty.PowerSigmaDb,
            Confidence = certainty.Confidence,
            BearingDeg = beam ? ((h[k, SourceTerm.Bearing] * 180 / Math.PI % 360) + 360) % 360 : null,
            BeamwidthDeg = beam ? 360 / Math.PI * Math.Acos(1 - (Math.Log(2) / Math.Exp(h[k, SourceTerm.Sharpness]))) : null,
        };
    }

    private static double FirstMetreToPowerDb(SurveySummary summary) => summary.Datum.LevelDbm + Decibel.FirstMetreLoss(summary.Survey.Channel.FrequencyMHz);
}
