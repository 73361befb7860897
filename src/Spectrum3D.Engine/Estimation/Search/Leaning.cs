namespace Spectrum3D.Engine.Estimation;

/// <summary>Refits an account with each source free to favour one side.</summary>
internal static class Leaning
{
    private const int Directions = 4;

    public static double ScatterDb(Account account) =>
        account.Posterior.Likelihood.Whitener.Spread / (Math.Exp(account.Hypothesis[Term.Slope]) * (1 + Math.Exp(account.Hypothesis[Term.Skew])));

    public static Account[] Fit(Account upright, Work work)
    {
        var posterior = upright.Posterior with { Prior = upright.Posterior.Prior.Given(ScatterDb(upright)) };
        var h = upright.Hypothesis;
        int tries = h.Count is 1 or 2 ? h.Count * Directions : 0;
        var fits = new Fit[tries + 1];
        work.For(fits.Length, t =>
        {
            var start = h.Copy();
            if (t < tries && t / Directions is var k && !h.Traits[k].FixedPlace)
            {
                var (east, north) = Math.SinCos(2 * Math.PI * t / Directions);
                double lean = posterior.Prior.OfSource(h, SourceTerm.LeanEast).Width, back = posterior.Datum.ExtentM / Knob.Get("back", 8);
                start[k, SourceTerm.X] -= back * east;
                start[k, SourceTerm.Y] -= back * north;
                start[k, SourceTerm.Height] = posterior.Prior.OfSource(h, SourceTerm.Height).Centre;
                (start[k, SourceTerm.LeanEast], start[k, SourceTerm.LeanNorth]) = (lean * east, lean * north);
            }

            fits[t] = posterior.Descend(start, 20);
        });
        return [.. fits.OrderBy(fit => fit.Cost).Select(fit => new Account(posterior, fit))];
    }
}
