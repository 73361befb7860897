using Spectrum3D.Engine.Numerics;
using Spectrum3D.Engine.Sources;

namespace Spectrum3D.Engine.Estimation;

/// <summary>Puts an estimate's sources in the operator's terms.</summary>
internal static class SourceReport
{
    public static Source Describe(SurveySummary summary, Estimate estimate, int k)
    {
        var (h, datum, certainty) = (estimate.Hypothesis, summary.Datum, estimate.Certainties[k]);
        var traits = h.Traits[k];
        double power = h[k, SourceTerm.Strength] + SignalLaw.GainToFirstMetreDb(h, k, datum) + datum.LevelDbm + Decibel.FirstMetreLoss(summary.Survey.Channel.FrequencyMHz);
        if (traits is { FixedPlace: true, Given: { } given })
        {
            return traits.FixedPower ? given : given with { PowerDbm = power, PowerSigmaDb = certainty.PowerSigmaDb };
        }

        // A flat survey sees a source's height only as a blunter peak, and every level in it is at Z = 0.
        var place = datum.FromLocal(h.Place(k));
        bool flat = !summary.Survey.Channel.HasHeights;
        double backLobe = Math.Exp(h[k, SourceTerm.BackLobe]);
        return new Source(flat ? place with { Z = 0 } : place, power)
        {
            ErrorRadiusM = certainty.ErrorRadiusM,
            HeightSigmaM = flat ? null : certainty.HeightSigmaM,
            PowerSigmaDb = certainty.PowerSigmaDb,
            Confidence = certainty.Confidence,
            BearingDeg = traits.Beam ? ((h[k, SourceTerm.Bearing] * 180 / Math.PI % 360) + 360) % 360 : null,
            BeamwidthDeg = traits.Beam ? 360 / Math.PI * Math.Acos(Math.Max(-1, 1 + (Math.Log((0.5 - backLobe) / (1 - backLobe)) / Math.Exp(h[k, SourceTerm.Sharpness])))) : null,
        };
    }
}
