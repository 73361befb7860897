using Spectrum3D.Engine.Numerics;
using Spectrum3D.Engine.Sources;

namespace Spectrum3D.Engine.Estimation;

/// <summary>How sure one source is.</summary>
internal sealed record Certainty(double ErrorRadiusM, double HeightSigmaM, double PowerSigmaDb, double Confidence);

/// <summary>The hypothesis to report, and how sure each of its sources is.</summary>
/// <param name="ScoreSigma">The deviation of the warped residuals.</param>
internal sealed record Estimate(Hypothesis Hypothesis, Certainty[] Certainties, double ScoreSigma)
{
    /// <summary>From the posterior's curvature at its peak, which suits a survey with many readings.</summary>
    /// <param name="gains">For each source, what it gains in nats over the best account without it.</param>
    public static Estimate AtPeak(Account account, double[] gains)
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
            double doubt = 1 + (Knob.Get("doubt", 0.6) * posterior.Likelihood.Whitener.Share);
            double confidence = 1 / (1 + Math.Pow(SourceSearch.SourcePrice / Math.Max(gains[k], 1e-3), 3));
            certainties[k] = new Certainty(doubt * radius, doubt * h.Place(k).Z * Math.Sqrt(Of(z, z)), doubt * Math.Sqrt(Math.Max(power, 0)), confidence);
        }

        return new Estimate(h, certainties, Math.Sqrt(posterior.Likelihood.Residuals(h).Scores.Take(posterior.Readings.ExactCount).Select(z => (double)z * z).Append(1).Average()));
    }

    /// <summary>From draws of the posterior: the commonest count, with each source at the middle of its cloud.</summary>
    public static Estimate FromDraws(Posterior posterior, Hypothesis[] draws)
    {
        var usual = draws.GroupBy(draw => draw.Count).MaxBy(group => group.Count())!.ToArray();
        Knob.Trace(string.Join(' ', draws.GroupBy(draw => draw.Count).OrderBy(g => g.Key).Select(g => $"K{g.Key}:{g.Count() / (double)draws.Length:f2}")));
        var h = usual.MinBy(posterior.Cost)!.Copy();
        var clouds = new List<(Hypothesis Draw, int Source)>[h.Count];
        for (int round = 0; round < 4; round++)
        {
            clouds = Clouds(h, usual);
            for (int k = 0; k < h.Count; k++)
            {
                for (int term = 0; term <= SourceTerm.Strength; term++)
                {
                    h[k, term] = Quantile.Of(clouds[k].Select(member => member.Draw[member.Source, term]), 0.5);
                }
            }
        }

        for (int slot = 0; slot < h.SharedCount; slot++)
        {
            h[slot] = Quantile.Of(usual.Select(draw => draw[slot]), 0.5);
        }

        var all = Clouds(h, draws);
        var certainties = new Certainty[h.Count];
        for (int k = 0; k < h.Count; k++)
        {
            var place = h.Place(k);
            double Spread(Func<Hypothesis, int, double> value) => clouds[k].Select(member => value(member.Draw, member.Source)).ToArray() is var values
                ? (Quantile.Of(values, 0.84) - Quantile.Of(values, 0.16)) / 2 : 0;
            double[] misses = [.. all[k].Select(member => member.Draw.Place(member.Source).HorizontalDistanceTo(place))];
            certainties[k] = new Certainty(
                Quantile.Of(misses, 0.95),
                Spread((draw, source) => draw.Place(source).Z),
                Spread((draw, source) => draw[source, SourceTerm.Strength] + SignalLaw.GainToFirstMetreDb(draw, source, posterior.Datum)),
                misses.Count(miss => miss < posterior.Datum.ExtentM / 3) / (draws.Length + 1.0));
        }

        return new Estimate(posterior.Obstruct(h), certainties, 1.1);
    }

    /// <summary>For each of the hypothesis's sources, the one in each draw that stands for it.</summary>
    private static List<(Hypothesis Draw, int Source)>[] Clouds(Hypothesis h, Hypothesis[] draws)
    {
        var clouds = Array.ConvertAll(h.Traits, _ => new List<(Hypothesis, int)>());
        foreach (var draw in draws)
        {
            double Distance(int k, int j) => ReferenceEquals(h.Traits[k].Given, draw.Traits[j].Given) ? h.Place(k).HorizontalDistanceTo(draw.Place(j)) : double.PositiveInfinity;
            int[] partners = Assignment.Solve(h.Count, draw.Count, Distance, 1e9);
            for (int k = 0; k < h.Count; k++)
            {
                if (partners[k] >= 0)
                {
                    clouds[k].Add((draw, partners[k]));
                }
            }
        }

        return clouds;
    }
}
