using Spectrum3D.Engine.Numerics;
using Spectrum3D.Engine.Sources;

namespace Spectrum3D.Engine.Estimation;

/// <summary>
/// The one answer that agrees best with many draws of the posterior. It minimises their mean GOSPA distance (Rahmathullah, García-Fernández
/// and Svensson, 2017): squared errors up to a cut-off, and about half of that for each source missed or false.
/// </summary>
internal sealed class Consensus(Posterior posterior, Hypothesis[] draws)
{
    /// <summary>Draws that are tried as the source of the next member.</summary>
    private const int Nominations = 24;

    /// <summary>A source reported further than this many of the receivers' spacings from a true one is no use to anybody.</summary>
    private const double CutoffSpacings = 1.35;

    /// <summary>What a false source costs, where a missed one costs the rest of 1. Lower reports more doubtful sources.</summary>
    private const double FalseCost = 0.42;

    private readonly double cutoffM = CutoffSpacings * posterior.Datum.ExtentM / Math.Sqrt(posterior.Readings.Count);

    private readonly Geometry.Point3[][] places = Array.ConvertAll(draws, draw => Enumerable.Range(0, draw.Count).Select(draw.Place).ToArray());

    /// <param name="given">The hypothesis of the sources that every draw has.</param>
    public Estimate Find(Hypothesis given, int least, int most)
    {
        var h = Centre(given.Copy());
        for (double loss = Loss(h, 1); h.Count < most;)
        {
            var more = draws.Where((_, d) => d % (draws.Length / Nominations) == 0)
                .SelectMany(draw => Enumerable.Range(0, draw.Count).Where(k => draw.Traits[k].Given is null).Select(k => h.With(draw.Place(k), 0, SourceTraits.Plain)))
                .MinBy(trial => Loss(trial, 8));
            if (more is null || (Loss(Centre(more), 1) is var lower && lower >= loss && h.Count >= least))
            {
                break;
            }

            (h, loss) = (more, Loss(more, 1));
        }

        for (int slot = 0; slot < h.SharedCount; slot++)
        {
            h[slot] = Quantile.Of(draws.Select(draw => draw[slot]), 0.5);
        }

        var (near, all) = (Clouds(h, cutoffM), Clouds(h, 1e3 * cutoffM));
        return new Estimate(posterior.Obstruct(h), [.. Enumerable.Range(0, h.Count).Select(k => Describe(h, k, all[k], near[k].Count))]);
    }

    private Certainty Describe(Hypothesis h, int k, List<(Hypothesis Draw, int Source)> cloud, int nearCount)
    {
        double[] Values(Func<Hypothesis, int, double> value) => [.. cloud.Select(member => value(member.Draw, member.Source)).Order()];
        static double Sigma(double[] sorted) => (Quantile.OfSorted(sorted, 0.84) - Quantile.OfSorted(sorted, 0.16)) / 2;
        return new Certainty(
            Quantile.OfSorted(Values((draw, source) => draw.Place(source).HorizontalDistanceTo(h.Place(k))), 0.95),
            Sigma(Values((draw, source) => draw.Place(source).Z)),
            Sigma(Values((draw, source) => draw[source, SourceTerm.Strength] + SignalLaw.GainToFirstMetreDb(draw, source, posterior.Datum))),
            nearCount / (draws.Length + 1.0));
    }

    /// <summary>Moves each source to the middle of those that stand for it in the draws.</summary>
    private Hypothesis Centre(Hypothesis h)
    {
        for (int round = 0; round < 3; round++)
        {
            posterior.Work.Cancellation.ThrowIfCancellationRequested();
            var clouds = Clouds(h, cutoffM);
            for (int k = 0; k < h.Count; k++)
            {
                for (int term = 0; term <= SourceTerm.Strength && clouds[k].Count > 0; term++)
                {
                    h[k, term] = Quantile.Of(clouds[k].Select(member => member.Draw[member.Source, term]), 0.5);
                }
            }
        }

        return h;
    }

    /// <summary>In units of the squared cut-off, and less a part that is the same for every answer, over every <paramref name="step"/>th draw.</summary>
    private double Loss(Hypothesis h, int step)
    {
        double loss = 0;
        for (int d = 0; d < draws.Length; d += step)
        {
            int[] partners = Pair(h, d, cutoffM);
            for (int k = 0; k < h.Count; k++)
            {
                loss += FalseCost - (partners[k] < 0 ? 0 : 1 - Math.Pow(h.Place(k).HorizontalDistanceTo(places[d][partners[k]]) / cutoffM, 2));
            }
        }

        return loss;
    }

    private int[] Pair(Hypothesis h, int d, double reachM) => Assignment.Solve(
        h.Count,
        draws[d].Count,
        (k, j) => ReferenceEquals(h.Traits[k].Given, draws[d].Traits[j].Given) ? Math.Pow(h.Place(k).HorizontalDistanceTo(places[d][j]), 2) : double.PositiveInfinity,
        reachM * reachM);

    private List<(Hypothesis Draw, int Source)>[] Clouds(Hypothesis h, double reachM)
    {
        var clouds = Array.ConvertAll(h.Traits, _ => new List<(Hypothesis, int)>());
        for (int d = 0; d < draws.Length; d++)
        {
            int[] partners = Pair(h, d, reachM);
            for (int k = 0; k < h.Count; k++)
            {
                if (partners[k] >= 0)
                {
                    clouds[k].Add((draws[d], partners[k]));
                }
            }
        }

        return clouds;
    }
}
