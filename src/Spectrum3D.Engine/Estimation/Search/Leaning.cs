namespace Spectrum3D.Engine.Estimation;

/// <summary>
/// An account refitted with each source free to favour one side. A lean and a shift of the source look much alike, so allowing it always
/// would blur sharp positions, and forbidding it would draw a sector antenna into its own coverage. Both readings of the survey are kept.
/// </summary>
/// <param name="Fits">The best first.</param>
internal sealed record Leaning(Account Upright, Account[] Fits)
{
    /// <summary>The nats that leaning must gain, for each source, to be preferred.</summary>
    private const double PricePerSource = 2.5;

    private const int Directions = 4;

    /// <summary>A vehicle's attitude along its track mimics a lean, so it is dearer there.</summary>
    public double Price => PricePerSource * Upright.Hypothesis.Count * Math.Pow(Upright.Posterior.Readings.Dependence, 1.5);

    public Account Preferred => Upright.Fit.Cost - Fits[0].Fit.Cost > Price ? Fits[0] : Upright;

    public static Leaning Of(Account upright, Work work)
    {
        var h = upright.Hypothesis;
        double upperScatterDb = upright.Posterior.Likelihood.Whitener.Spread / (Math.Exp(h[Term.Slope]) * (1 + Math.Exp(h[Term.Skew])));
        var posterior = upright.Posterior with { Prior = upright.Posterior.Prior.WithLean(upperScatterDb) };

        // With only one or two sources, each is also tried from further back on every side.
        int[] movable = h.Count > 2 ? [] : [.. Enumerable.Range(0, h.Count).Where(k => !h.Traits[k].FixedPlace)];
        var fits = new Account[(movable.Length * Directions) + 1];
        work.For(fits.Length, t =>
        {
            var start = h.Copy();
            if (t < fits.Length - 1)
            {
                int k = movable[t / Directions];
                var (east, north) = Math.SinCos(2 * Math.PI * t / Directions);
                double lean = posterior.Prior.OfSource(h, SourceTerm.LeanEast).Width, back = posterior.Datum.ExtentM / 8;
                start[k, SourceTerm.X] -= back * east;
                start[k, SourceTerm.Y] -= back * north;
                start[k, SourceTerm.Height] = posterior.Prior.OfSource(h, SourceTerm.Height).Centre;
                (start[k, SourceTerm.LeanEast], start[k, SourceTerm.LeanNorth]) = (lean * east, lean * north);
            }

            fits[t] = new Account(posterior, posterior.Descend(start, 20));
        });
        return new Leaning(upright, [.. fits.OrderBy(fit => fit.Fit.Cost)]);
    }

    /// <summary>The hypothesis with no source leaning.</summary>
    public static Hypothesis Straighten(Hypothesis h)
    {
        h = h.Copy();
        for (int k = 0; k < h.Count; k++)
        {
            h[k, SourceTerm.LeanEast] = h[k, SourceTerm.LeanNorth] = 0;
        }

        return h;
    }
}
