using Spectrum3D.Engine.Numerics;

namespace Spectrum3D.Engine.Estimation;

/// <summary>Proposes which source might have a beam, and where it points.</summary>
internal static class Beams
{
    private const int Bearings = 16;

    /// <summary>
    /// The hypothesis with one more beam, in the few most promising ways. A beam that is fitted as a plain source draws the source into
    /// its bright patch, so each is also tried from further back, and narrower.
    /// </summary>
    public static List<Hypothesis> Propose(Posterior posterior, Hypothesis h, int count, Work work)
    {
        var points = posterior.Readings.Points;
        (double Sharpness, double BackM, double GainDb, double BackLobeDb)[] shapes = [(2, 0, 2, -10), (12, posterior.Datum.ExtentM / 30, 6, -15), (40, posterior.Datum.ExtentM / 10, 10, -20)];
        var fits = new Fit?[h.Count * shapes.Length];
        work.For(fits.Length, task =>
        {
            var (k, shape) = (task / shapes.Length, shapes[task % shapes.Length]);
            var traits = h.Traits[k];
            if (traits.Beam)
            {
                return;
            }

            float[] others = new float[points.Length], total = new float[points.Length];
            SignalLaw.Power(h.Without(k), points, others, default);
            for (int b = 0; b < Bearings; b++)
            {
                var beamed = h.Copy();
                double bearing = 2 * Math.PI * b / Bearings, back = traits.FixedPlace ? 0 : shape.BackM;
                beamed.Traits[k] = traits with { Beam = true };
                beamed[k, SourceTerm.X] -= back * Math.Sin(bearing);
                beamed[k, SourceTerm.Y] -= back * Math.Cos(bearing);
                beamed[k, SourceTerm.Strength] += traits.FixedPower ? 0 : shape.GainDb;
                beamed[k, SourceTerm.Bearing] = bearing;
                beamed[k, SourceTerm.Sharpness] = Math.Log(shape.Sharpness);
                beamed[k, SourceTerm.BackLobe] = Decibel.ToLog * shape.BackLobeDb;
                others.CopyTo(total, 0);
                SignalLaw.AddSource(beamed, k, points, total, default);
                double cost = posterior.Likelihood.Cost(beamed, total);
                fits[task] = fits[task]?.Cost <= cost ? fits[task] : new Fit(beamed, cost);
            }
        });
        
        // A mild beam always looks best before it is fitted, so the shapes take turns, the narrowest first.
        return [.. Enumerable.Range(0, shapes.Length).Reverse()
            .SelectMany(s => fits.Where((_, task) => task % shapes.Length == s).OfType<Fit>().OrderBy(fit => fit.Cost).Select((fit, rank) => (fit, rank)))
            .OrderBy(entry => entry.rank).Take(count).Select(entry => entry.fit.Hypothesis)];
    }
}
