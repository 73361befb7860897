using Spectrum3D.Engine.Numerics;

namespace Spectrum3D.Engine.Estimation;

/// <summary>
/// Decides the sources' powers. A power is a level carried back from the readings to 1 m, so an exponent that is off by 0.5 puts it off by 10 dB;
/// and shadows, which grow with distance, raise the fitted exponent. Where they could account for it, clear paths are taken to be free space.
/// </summary>
internal static class PowerAppraisal
{
    /// <summary>The nats per reading that a free exponent can gain from one-sided, correlated shadows alone.</summary>
    private const double ShadowGain = 0.12;

    /// <summary>Reflections add to the level in the open, and no fit can tell that from power.</summary>
    private const double ReflectionsDb = 1.5;

    private const int NearReadings = 30;

    public static Estimate Of(Posterior posterior, Estimate estimate)
    {
        var (h, freeSpace) = (estimate.Hypothesis.Copy(), estimate.Hypothesis.Copy());
        (freeSpace[Term.Exponent], freeSpace[Term.HeightPower]) = (Math.Log(2), 0);
        int[] free = Array.FindAll(posterior.Prior.Free(h), slot => slot < h.SharedCount ? slot > Term.HeightPower : (slot - h.SharedCount) % SourceTerm.Count == SourceTerm.Strength);
        var fit = posterior.Descend(freeSpace, 12, free);
        double skew = Math.Exp(h[Term.Skew]), share = posterior.Likelihood.Whitener.Share;

        // Reflections that build up with distance lower the exponent in the same way, and need not be one-sided.
        double tolerance = 2 + (ShadowGain * posterior.Readings.Count * share * (h[Term.Exponent] < Math.Log(2) ? 1 : skew / (1 + skew)));
        double weight = 1 / (1 + Math.Pow(Math.Max(fit.Cost - posterior.Cost(h), 0) / tolerance, 4));
        var covariance = posterior.Linearise(fit.Hypothesis, free).Covariance();

        float[] residuals = posterior.Likelihood.Residuals(h).ResidualsDb, freeResiduals = posterior.Likelihood.Residuals(fit.Hypothesis).ResidualsDb;
        Certainty[] certainties = [.. estimate.Certainties];
        for (int k = 0; k < h.Count; k++)
        {
            if (Array.IndexOf(free, h.Slot(k, SourceTerm.Strength)) is >= 0 and var p)
            {
                // The shadows' mean can stand in for some of the power, and then the nearest readings lie above the law. No shadow lifts them.
                int[] near = [.. Enumerable.Range(0, posterior.Readings.ExactCount).OrderBy(i => posterior.Readings.Points[i].DistanceTo(h.Place(k))).Take(NearReadings)];
                double Lift(float[] residualsDb) => Math.Max(0, Quantile.Of(near.Select(i => (double)residualsDb[i]).Append(0), 0.5));
                double AtFirstMetre(Hypothesis of) => of[k, SourceTerm.Strength] + SignalLaw.GainToFirstMetreDb(of, k, posterior.Datum);
                double difference = AtFirstMetre(fit.Hypothesis) + Lift(freeResiduals) - AtFirstMetre(h) - Lift(residuals), own = certainties[k].PowerSigmaDb;
                h[k, SourceTerm.Strength] += Lift(residuals) + (weight * difference);

                // The free-space fit holds the place still, so a doubt of the place that is large beside the readings' distance is added.
                double nearM = near.Select(i => posterior.Readings.Points[i].DistanceTo(h.Place(k))).Append(1).Average();
                double ofPlaceDb = 20 * Math.Log10(1 + Math.Pow(certainties[k].ErrorRadiusM / 2.45 / nearM, 2));
                double variance = (weight * (covariance[p][p] + (ofPlaceDb * ofPlaceDb)))
                    + ((1 - weight) * ((own * own) + (weight * difference * difference))) + (share * ReflectionsDb * ReflectionsDb);
                certainties[k] = certainties[k] with { PowerSigmaDb = Math.Sqrt(variance) };
            }
        }

        return new Estimate(h, certainties);
    }
}
