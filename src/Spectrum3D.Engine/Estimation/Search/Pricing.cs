namespace Spectrum3D.Engine.Estimation;

/// <summary>What sources and beams must gain, in nats, to be believed. Lower prices find fainter sources, and more that are not there.</summary>
internal static class Pricing
{
    /// <summary>A beam's price in sources' prices. A shadow beside a source looks much like a beam, so a beam is dearer.</summary>
    private const double BeamPrice = 3;

    /// <summary>Reflections add up to about this. A source that stands out by less pays more, and soon far more.</summary>
    private const double ProminentDb = 4.5;

    /// <summary>
    /// The logarithm stands for the places at which chance could have made a bump. The last term stands for the model's own faults,
    /// such as a side lobe, whose evidence grows with the readings as chance does not.
    /// </summary>
    public static double OfSource(Readings readings) => (3.7 + Math.Log(readings.Count) + Math.Pow(readings.Count / 1000.0, 1.5)) * readings.Dependence;

    /// <summary>The price of each of the hypothesis's sources.</summary>
    public static double[] Each(Posterior posterior, Hypothesis h)
    {
        double price = OfSource(posterior.Readings);
        return posterior.Readings.IsSparse
            ? Array.ConvertAll(h.Traits, _ => price)
            : Array.ConvertAll(Prominence.Db(h, posterior.Readings), db => price * (1 + Math.Pow(Math.Clamp(ProminentDb - db, 0, 6) / 1.5, 2)));
    }

    /// <summary>The fit's cost, with the price of each beam and of each source that was not given.</summary>
    public static double Score(Posterior posterior, Fit fit) => fit.Cost + Each(posterior, fit.Hypothesis)
        .Zip(fit.Hypothesis.Traits, (price, traits) => (traits.Given is null ? price : 0) + (traits.Beam ? BeamPrice * OfSource(posterior.Readings) : 0)).Sum();
}
