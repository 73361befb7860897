namespace Spectrum3D.Engine.Estimation;

/// <summary>How sure one source is.</summary>
internal sealed record Certainty(double ErrorRadiusM, double HeightSigmaM, double PowerSigmaDb, double Confidence);

/// <summary>The hypothesis to report, and how sure each of its sources is.</summary>
/// <param name="ScoreSigma">The deviation of the warped residuals.</param>
internal sealed record Estimate(Hypothesis Hypothesis, Certainty[] Certainties, double ScoreSigma)
{
    public double DebugScore { get; init; }

    /// <summary>From the posterior's curvature at its peak, which suits a survey with many readings.</summary>
    /// <param name="gains">For each source, what it gains in nats over the best account without it.</param>
    public static Estimate AtPeak(Account chosen, Hypothesis[] rivals, Account account, double[] gains)
    {
        var (posterior, h) = (account.Posterior, account.Hypothesis);
        int[] free = posterior.Prior.Free(h);
        var covariance = posterior.Linearise(h, free).Covariance();
        double Of(int a, int b) => (Array.IndexOf(free, a), Array.IndexOf(free, b)) is ( >= 0 and var i, >= 0 and var j) ? covariance[i][j] : 0;
        var certainties = new Certainty[h.Count];
        for (int k = 0; k < h.Count; k++)
        {
            int x = h.Slot(k, SourceTerm.X), y = h.Slot(k, SourceTerm.Y), z = h.Slot(k, SourceTerm.Height), strength = h.Slot(k, SourceTerm.Strength);
            double mean = (Of(x, x) + Of(y, y)) / 2, half = Math.Sqrt(Math.Pow((Of(x, x) - Of(y, y)) / 2, 2) + Math.Pow(Of(x, y), 2));

            // The 95% circle of an ellipse runs from 1.96 major sigmas for a line to 2.45 for a circle.
            double radius = Math.Sqrt(mean + half) * (1.96 + (0.49 * Math.Pow(Math.Max(mean - half, 0) / (mean + half + 1e-12), 1.5)));
            double byExponent = SignalLaw.GainToFirstMetreDb(h, k, posterior.Datum);
            double power = Of(strength, strength) + (2 * byExponent * Of(strength, Term.Exponent)) + (byExponent * byExponent * Of(Term.Exponent, Term.Exponent));
            double doubt = Knob.Get("doubt0", 1.15) + (Knob.Get("doubt", 0.6) * posterior.Likelihood.Whitener.Share);
            double confidence = 1 / (1 + Math.Pow(posterior.SourcePrice / Math.Max(gains[k], 1e-3), 3));
            certainties[k] = new Certainty(double.Hypot(doubt * radius, Knob.Get("shift", 1) * rivals.Max(rival => rival.Place(k).HorizontalDistanceTo(chosen.Hypothesis.Place(k)))), doubt * h.Place(k).Z * Math.Sqrt(Of(z, z)), doubt * Math.Sqrt(Math.Max(power, 0)), confidence);
        }

        (posterior, h) = (chosen.Posterior, chosen.Hypothesis);
        return new Estimate(h, certainties, Math.Sqrt(posterior.Likelihood.Residuals(h).Scores.Take(posterior.Readings.ExactCount).Select(z => (double)z * z).Append(1).Average()));
    }
}
