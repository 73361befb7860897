namespace Spectrum3D.Engine.Estimation;

/// <summary>Says how sure the sources of a well-sampled survey are, from the posterior about its peak.</summary>
internal static class Appraisal
{
    /// <summary>A source whose error radius is over this share of the survey's extent has its place mapped, not read off the curvature.</summary>
    private const double LooseShare = 1.0 / 30;

    /// <summary>With more sources than this, each has too small a part of the survey for the mapping to pay.</summary>
    private const int MostMapped = 4;

    /// <summary>No real beam has quite the fitted shape, and the difference moves its source along the axis.</summary>
    private const double BeamDoubt = 2;

    /// <param name="gains">For each source, what it gains in nats over the best account without it.</param>
    public static Estimate Of(Leaning leaning, double[] gains, Work work)
    {
        var (posterior, h) = (leaning.Preferred.Posterior, leaning.Preferred.Hypothesis.Copy());
        var certainties = FromCurvature(leaning, gains);
        var free = posterior.Prior.Free(h).ToList();
        int unmapped = free.Count;

        // The more of the residual is structure that the law lacks, the less its likelihood is to be trusted. The mean needs less caution than the radius.
        double hot = 1 + (3.6 * posterior.Likelihood.Whitener.Share * Math.Pow(posterior.Readings.Dependence, 1.25)), warm = Math.Pow(hot, 0.25);
        for (int k = 0; k < h.Count && h.Count <= MostMapped; k++)
        {
            double radius = certainties[k].ErrorRadiusM;
            if (radius > LooseShare * posterior.Datum.ExtentM)
            {
                var cloud = new PlaceCloud(leaning, k, Math.Max(radius / 4, posterior.Datum.ExtentM / 25), hot, work);
                var (centre, (middle, wide)) = (cloud.Summarise(warm).Centre, cloud.Summarise(hot));
                (h[k, SourceTerm.X], h[k, SourceTerm.Y], h[k, SourceTerm.Height]) = (centre.X, centre.Y, Math.Log(centre.Z));
                free.RemoveAll(slot => slot == h.Slot(k, SourceTerm.X) || slot == h.Slot(k, SourceTerm.Y));
                certainties[k] = certainties[k] with { ErrorRadiusM = wide + middle.HorizontalDistanceTo(centre) };
            }
        }

        return new Estimate(free.Count == unmapped ? h : posterior.Descend(posterior.Obstruct(h), 10, [.. free]).Hypothesis, certainties);
    }

    private static Certainty[] FromCurvature(Leaning leaning, double[] gains)
    {
        var (posterior, h) = (leaning.Fits[0].Posterior, leaning.Fits[0].Hypothesis);
        int[] free = posterior.Prior.Free(h);
        var covariance = posterior.Linearise(h, free).Covariance();
        double Of(int a, int b) => (Array.IndexOf(free, a), Array.IndexOf(free, b)) is ( >= 0 and var i, >= 0 and var j) ? covariance[i][j] : 0;

        // Sigmas from the curvature hold only if the model is exact. This factor makes them cover on simulated scenes.
        double doubt = 1.3 + (0.5 * posterior.Likelihood.Whitener.Share);
        double[] prices = Pricing.Each(posterior, h);
        var certainties = new Certainty[h.Count];
        for (int k = 0; k < h.Count; k++)
        {
            int x = h.Slot(k, SourceTerm.X), y = h.Slot(k, SourceTerm.Y), z = h.Slot(k, SourceTerm.Height), strength = h.Slot(k, SourceTerm.Strength);
            double mean = (Of(x, x) + Of(y, y)) / 2, half = double.Hypot((Of(x, x) - Of(y, y)) / 2, Of(x, y));

            // The 95% circle of an ellipse runs from 1.96 major sigmas for a line to 2.45 for a circle.
            double radius = Math.Sqrt(mean + half) * (1.96 + (0.49 * Math.Pow(Math.Max(mean - half, 0) / (mean + half + 1e-12), 1.5)));
            double byExponent = SignalLaw.GainToFirstMetreDb(h, k, posterior.Datum);
            double power = Of(strength, strength) + (2 * byExponent * Of(strength, Term.Exponent)) + (byExponent * byExponent * Of(Term.Exponent, Term.Exponent));
            certainties[k] = new Certainty(
                double.Hypot((h.Traits[k].Beam ? BeamDoubt : 1) * doubt * radius, leaning.Upright.Hypothesis.Place(k).HorizontalDistanceTo(leaning.Preferred.Hypothesis.Place(k))),
                doubt * h.Place(k).Z * Math.Sqrt(Of(z, z)),
                doubt * Math.Sqrt(Math.Max(power, 0)),
                1 / (1 + Math.Pow(prices[k] / Math.Max(gains[k], 1e-3), 4)));
        }

        return certainties;
    }
}
