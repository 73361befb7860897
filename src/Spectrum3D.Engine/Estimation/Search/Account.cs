namespace Spectrum3D.Engine.Estimation;

/// <summary>A fit, with the posterior whose correlation was tuned to it.</summary>
internal sealed record Account(Posterior Posterior, Fit Fit)
{
    public Hypothesis Hypothesis => Fit.Hypothesis;

    /// <summary>The cost, with the price of each source and beam: the lowest wins.</summary>
    public double Score { get; } = Pricing.Score(Posterior, Fit);

    /// <summary>Fits everything that is free, the correlation and the buildings' effect included, in rounds while they gain.</summary>
    public static Account Settle(Posterior posterior, Hypothesis h, int rounds = 1)
    {
        Fit fit = new(h, double.PositiveInfinity);
        for (double before = double.NaN; rounds > 0 && !(before - fit.Cost < 1); rounds--)
        {
            before = fit.Cost;
            h = posterior.Obstruct(fit.Hypothesis);
            posterior = CorrelationFit.For(posterior, h);
            fit = posterior.Descend(h, 15);
        }

        return new Account(posterior, fit);
    }

    /// <summary>Settles a hypothesis that is far from fitted, at first with a weak correlation, which cannot stand in for its sources.</summary>
    public static Account Restart(Posterior posterior, Hypothesis h)
    {
        var weak = posterior.With(posterior.Likelihood.Whitener.With(posterior.Datum.ExtentM / 25, 0.5, 0));
        return Settle(weak, weak.Descend(weak.Obstruct(h), 12).Hypothesis, 3);
    }

    /// <summary>The deviation of the warped residuals.</summary>
    public double ScoreSigma() =>
        Math.Sqrt(Posterior.Likelihood.Residuals(Hypothesis).Scores.Take(Posterior.Readings.ExactCount).Select(z => (double)z * z).Append(1).Average());
}
