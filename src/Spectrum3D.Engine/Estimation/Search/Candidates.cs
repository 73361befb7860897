using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Numerics;

namespace Spectrum3D.Engine.Estimation;

/// <summary>Proposes where one more source might be.</summary>
internal static class Candidates
{
    /// <summary>Readings above the fit that are tried as places, at most.</summary>
    private const int Peaks = 24;

    /// <summary>Places along each side of a lattice that reaches a little beyond the survey.</summary>
    private const int Lattice = 5;

    /// <summary>The hypothesis with one more source, in the few most promising ways that lie well apart.</summary>
    public static List<Hypothesis> Propose(Posterior posterior, Hypothesis h, int count, Work work)
    {
        var points = posterior.Readings.Points;
        var total = new float[points.Length];
        SignalLaw.Power(h, points, total, default);
        var places = Places(posterior, h);
        var fits = new Fit[places.Count];
        work.For(places.Count, c => fits[c] = Size(posterior, h, places[c], total));

        var chosen = new List<Hypothesis>();
        foreach (var fit in fits.OrderBy(fit => fit.Cost))
        {
            var place = fit.Hypothesis.Place(h.Count);
            if (chosen.Count < count && chosen.TrueForAll(other => other.Place(h.Count).HorizontalDistanceTo(place) > posterior.Datum.ExtentM / 12))
            {
                chosen.Add(fit.Hypothesis);
            }
        }

        return chosen;
    }

    /// <summary>The hypothesis with a source under each of the highest readings that have no higher one near them, up to a total of <paramref name="most"/>.</summary>
    public static Hypothesis AtEverySummit(Posterior posterior, Hypothesis h, int most)
    {
        var (readings, datum) = (posterior.Readings, posterior.Datum);

        // Summits nearer than a few spacings of the readings are noise on one peak.
        double apart = Math.Max(datum.ExtentM * 0.08, 2.5 * datum.ExtentM / Math.Sqrt(readings.Count));
        double low = Math.Exp(posterior.Prior.OfSource(h, SourceTerm.Height).Centre), exponent = Math.Exp(h[Term.Exponent]);
        var higher = Enumerable.Range(0, h.Count).Select(h.Place).ToList();
        foreach (int i in Enumerable.Range(0, readings.ExactCount).OrderByDescending(i => readings.LevelDb[i]).Take(readings.Count / 4))
        {
            var place = readings.Points[i];
            if (h.Count < most && higher.TrueForAll(other => other.HorizontalDistanceTo(place) > apart))
            {
                double distance = double.Hypot(place.Z - low, apart / 4);
                h = h.With(place with { X = place.X + (apart / 20), Z = low }, readings.LevelDb[i] + (10 * exponent * Math.Log10(distance / datum.ReferenceDistanceM)), SourceTraits.Plain);
            }

            higher.Add(place);
        }

        return h;
    }

    private static List<Point3> Places(Posterior posterior, Hypothesis h)
    {
        var (readings, datum) = (posterior.Readings, posterior.Datum);
        var scores = posterior.Likelihood.Residuals(h).Scores;
        var surprises = new float[scores.Length];
        posterior.Likelihood.Whitener.Apply(scores, surprises);
        double spacing = datum.ExtentM / Math.Sqrt(readings.Count), low = Math.Exp(posterior.Prior.OfSource(h, SourceTerm.Height).Centre);
        var keys = new float[readings.ExactCount];
        var order = new int[keys.Length];
        for (int i = 0; i < keys.Length; i++)
        {
            (keys[i], order[i]) = (-scores[i] - surprises[i], i);
        }

        Array.Sort(keys, order);
        var places = new List<Point3>();
        foreach (int i in order)
        {
            var peak = readings.Points[i];
            if (places.Count == 2 * Peaks)
            {
                break;
            }

            if (places.TrueForAll(place => place.HorizontalDistanceTo(peak) > spacing))
            {
                places.Add(peak with { X = peak.X + (spacing / 8), Z = low });
                places.Add(peak with { Y = peak.Y + (spacing / 8), Z = Math.Max(peak.Z + (spacing / 3), low + spacing) });
            }
        }

        Belief x = posterior.Prior.OfSource(h, SourceTerm.X), y = posterior.Prior.OfSource(h, SourceTerm.Y);
        for (int cell = 0; cell < Lattice * Lattice; cell++)
        {
            static double Along(Belief belief, int step) => (belief.Plateau + (belief.Width / 2)) * ((2.0 * step / (Lattice - 1)) - 1);
            places.Add(new Point3(Along(x, cell % Lattice), Along(y, cell / Lattice), 2 * low));
        }

        return places;
    }

    /// <summary>The best of a few strengths for a source at the place, from one that barely shows upwards.</summary>
    private static Fit Size(Posterior posterior, Hypothesis h, Point3 place, float[] total)
    {
        var points = posterior.Readings.Points;
        var with = posterior.Obstruct(h.With(place, 0, SourceTraits.Plain), h.Count);
        float[] own = new float[points.Length], sum = new float[points.Length];
        SignalLaw.AddSource(with, h.Count, points, own, default);
        float most = 1e-20f;
        for (int i = 0; i < points.Count; i++)
        {
            most = Math.Max(most, own[i] / total[i]);
        }

        var (bestDb, least) = (0.0, double.PositiveInfinity);
        for (double strengthDb = -10 * Math.Log10(most); strengthDb < 200; strengthDb += 4)
        {
            var gain = Lanes.All(Math.Exp(Decibel.ToLog * strengthDb));
            for (int v = 0; v < sum.Length / Lanes.Width; v++)
            {
                sum.Vectors()[v] = total.Vectors()[v] + (gain * own.Vectors()[v]);
            }

            double cost = posterior.Likelihood.Cost(h, sum);
            if (!(cost < least))
            {
                break;
            }

            (bestDb, least) = (strengthDb, cost);
        }

        with[h.Count, SourceTerm.Strength] = bestDb;
        return new Fit(with, least);
    }
}
