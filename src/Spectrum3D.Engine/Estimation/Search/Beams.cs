using Spectrum3D.Engine.Numerics;

namespace Spectrum3D.Engine.Estimation;

/// <summary>
/// Proposes which source might have a beam, and where it points. A beam that is fitted as a plain source draws the source into its
/// bright patch, and a narrow one may be fitted as a row of sources, so proposals step back from the patch and may replace a row.
/// </summary>
internal static class Beams
{
    private const int Bearings = 16;

    /// <summary>A source lies in a row if it is within this angle of the row's axis.</summary>
    private const double RowHalfAngle = 0.15;

    private static readonly Shape[] Shapes = [new(50, 0.1, 16, -25), new(12, 0.03, 6, -15), new(2, 0, 2, -10)];

    /// <summary>The hypothesis with a beam added, reversed or taken away, in the few most promising ways.</summary>
    public static List<Hypothesis> Propose(Posterior posterior, Hypothesis h, int count, Work work)
    {
        int kinds = Shapes.Length + 2;
        var fits = new Fit?[h.Count * kinds];
        work.For(fits.Length, task =>
        {
            var (k, kind) = Math.DivRem(task, kinds);
            fits[task] = (kind, h.Traits[k].Beam) switch
            {
                (0, true) => Reversed(posterior, h, k),
                (1, true) => Plain(posterior, h, k),
                (1, false) => AlongRow(posterior, h, k),
                ( > 1, false) => Turned(posterior, h, k, Shapes[kind - 2]),
                _ => null,
            };
        });

        // A mild beam always looks best before it is fitted, so the kinds take turns, the boldest first.
        return [.. Enumerable.Range(0, kinds)
            .SelectMany(kind => fits.Where((_, task) => task % kinds == kind).OfType<Fit>().OrderBy(fit => fit.Cost).Select((fit, rank) => (fit, rank)))
            .OrderBy(entry => entry.rank).Take(count).Select(entry => entry.fit.Hypothesis)];
    }

    private static Fit? Turned(Posterior posterior, Hypothesis h, int k, Shape shape)
    {
        var points = posterior.Readings.Points;
        float[] others = new float[points.Length], total = new float[points.Length];
        SignalLaw.Power(h.Without(k), points, others, default);
        return Enumerable.Range(0, Bearings).Select(b =>
        {
            var beamed = shape.On(h, k, 2 * Math.PI * b / Bearings, posterior.Datum);
            others.CopyTo(total, 0);
            SignalLaw.AddSource(beamed, k, points, total, default);
            return new Fit(beamed, posterior.Likelihood.Cost(beamed, total));
        }).MinBy(fit => fit.Cost);
    }

    /// <summary>The best narrow beam through one of the source's two nearest neighbours, in place of the sources in its way.</summary>
    private static Fit? AlongRow(Posterior posterior, Hypothesis h, int k) =>
        Others(h, k).Take(2).Select(next => InPlaceOfRow(posterior, Shapes[0].On(h, k, Bearing(h, k, next), posterior.Datum), k)).MinBy(fit => fit.Cost);

    private static Fit? Plain(Posterior posterior, Hypothesis h, int k)
    {
        if (h.Traits[k].Given is { Known: true })
        {
            return null;
        }

        var plain = h.Copy();
        plain.Traits[k] = h.Traits[k] with { Beam = false };
        plain[k, SourceTerm.Strength] -= h.Traits[k].FixedPower ? 0 : 6;
        return new Fit(plain, posterior.Likelihood.Cost(plain));
    }

    /// <summary>A bright patch can be lit from either end, so a beam is also tried from beyond the patch, pointing back.</summary>
    private static Fit? Reversed(Posterior posterior, Hypothesis h, int k)
    {
        double bearing = h[k, SourceTerm.Bearing] + Math.PI;
        double[] backShares = h.Traits[k].FixedPlace ? [] : [0.1, 0.17, 0.25];
        return backShares.Select(back => InPlaceOfRow(posterior, (Shapes[0] with { BackShare = back, GainDb = 5 }).On(h, k, bearing, posterior.Datum), k)).MinBy(fit => fit.Cost);
    }

    /// <summary>The hypothesis without the two nearest sources in the beam.</summary>
    private static Fit InPlaceOfRow(Posterior posterior, Hypothesis h, int k)
    {
        var rest = Others(h, k).Where(j => Math.Cos(Bearing(h, k, j) - h[k, SourceTerm.Bearing]) > Math.Cos(RowHalfAngle)).Take(2).OrderDescending()
            .Aggregate(posterior.Obstruct(h, k), (fewer, j) => fewer.Without(j));
        return new Fit(rest, posterior.Likelihood.Cost(rest));
    }

    private static double Bearing(Hypothesis h, int from, int to) => Math.Atan2(h[to, SourceTerm.X] - h[from, SourceTerm.X], h[to, SourceTerm.Y] - h[from, SourceTerm.Y]);

    /// <summary>The other found sources, nearest first.</summary>
    private static IEnumerable<int> Others(Hypothesis h, int k) =>
        Enumerable.Range(0, h.Count).Where(j => j != k && h.Traits[j].Given is null).OrderBy(j => h.Place(j).HorizontalDistanceTo(h.Place(k)));

    /// <param name="BackShare">How far back the source steps, as a share of the survey's extent.</param>
    private sealed record Shape(double Sharpness, double BackShare, double GainDb, double BackLobeDb)
    {
        public Hypothesis On(Hypothesis h, int k, double bearing, Datum datum)
        {
            var (beamed, traits) = (h.Copy(), h.Traits[k]);
            double back = traits.FixedPlace ? 0 : BackShare * datum.ExtentM;
            beamed.Traits[k] = traits with { Beam = true };
            beamed[k, SourceTerm.X] -= back * Math.Sin(bearing);
            beamed[k, SourceTerm.Y] -= back * Math.Cos(bearing);
            beamed[k, SourceTerm.Strength] += traits.FixedPower ? 0 : GainDb;
            (beamed[k, SourceTerm.Bearing], beamed[k, SourceTerm.Sharpness], beamed[k, SourceTerm.BackLobe]) = (bearing, Math.Log(Sharpness), Decibel.ToLog * BackLobeDb);
            beamed[k, SourceTerm.Squash] = -1;
            return beamed;
        }
    }
}
