using System.Numerics;
using System.Runtime.CompilerServices;
using Spectrum3D.Engine.Numerics;
using Spectrum3D.Engine.Priors;

namespace Spectrum3D.Engine.Inference;

/// <summary>One source as it stands in those draws that have it.</summary>
/// <param name="Probability">The share of the draws that have it.</param>
internal sealed record Marginal(IReadOnlyList<(Draw Draw, DrawnSource Source)> Members, double Probability);

/// <summary>
/// Sorts the sources of many draws into sources that persist from draw to draw. Two are the same if they account for the same observations,
/// which holds for one known to a metre and for one known only by its direction alike.
/// </summary>
internal static class Relabelling
{
    private const int Rounds = 3, Nominees = 12;

    /// <summary>The sources, permanent ones apart, that are likelier than not, and further ones until there are at least so many.</summary>
    public static List<Marginal> Find(Draw[] draws, int least, int most)
    {
        DrawnSource[][] sources = Array.ConvertAll(draws, draw => Array.FindAll(draw.Sources, source => !source.Prior.IsPermanent && (least > 0 || source.IsHeard)));
        List<float[]> labels = [];
        int[][] partners = Match(labels, sources);
        while (labels.Count < most)
        {
            // The next label is whichever of some unmatched sources has a like one in most draws.
            DrawnSource[][] unmatched = [.. sources.Select((own, d) => own.Where((_, k) => !partners[d].Contains(k)).ToArray())];
            DrawnSource[] all = [.. unmatched.SelectMany(own => own)];
            var next = all.Where((_, i) => i % Math.Max(1, all.Length / Nominees) == 0).MaxBy(nominee => Support(nominee, unmatched));
            if (next is null)
            {
                break;
            }

            List<float[]> more = [.. labels, next.Shares];
            int[][] matched = Match(more, sources, least > 0);
            for (int round = 1; round < Rounds; round++)
            {
                more = [.. more.Select((label, l) => Mean(label, Members(draws, sources, matched, l)))];
                matched = Match(more, sources, least > 0);
            }

            if (labels.Count >= least && Enumerable.Range(0, more.Count).Min(l => matched.Count(partner => partner[l] >= 0)) < Tuning.ReportFrom * draws.Length)
            {
                break;
            }

            (labels, partners) = (more, matched);
        }

        return [.. labels.Select((_, l) => Members(draws, sources, partners, l)).Select(members => new Marginal(members, members.Count / (draws.Length + 1.0)))];
    }

    /// <summary>The probability that the draws have a source like each of the given ones.</summary>
    public static double[] Probabilities(IReadOnlyList<Marginal> given, Draw[] draws)
    {
        DrawnSource[][] sources = Array.ConvertAll(draws, draw => Array.FindAll(draw.Sources, source => !source.Prior.IsPermanent && source.IsHeard));
        int[][] partners = Match([.. given.Select(marginal => Mean(marginal.Members[0].Source.Shares, marginal.Members))], sources);
        return [.. given.Select((_, l) => partners.Count(partner => partner[l] >= 0) / (draws.Length + 1.0))];
    }

    private static double Support(DrawnSource nominee, DrawnSource[][] sources) =>
        sources.Where((_, d) => d % 4 == 0).Sum(own => own.Length == 0 ? 0 : own.Max(source => Overlap(nominee.Shares, source.Shares)));

    private static int[][] Match(List<float[]> labels, DrawnSource[][] sources, bool forced = false) => Array.ConvertAll(sources, own =>
    {
        var costs = new double[labels.Count, own.Length];
        for (int l = 0; l < labels.Count; l++)
        {
            for (int k = 0; k < own.Length; k++)
            {
                costs[l, k] = 1 - Overlap(labels[l], own[k].Shares);
            }
        }

        return Assignment.Solve(labels.Count, own.Length, (l, k) => costs[l, k], forced ? 2 : 1 - Tuning.LeastOverlap);
    });

    private static List<(Draw Draw, DrawnSource Source)> Members(Draw[] draws, DrawnSource[][] sources, int[][] partners, int label) =>
        [.. Enumerable.Range(0, draws.Length).Where(d => partners[d][label] >= 0).Select(d => (draws[d], sources[d][partners[d][label]]))];

    [MethodImpl(Simd.Hot)]
    private static float[] Mean(float[] label, IReadOnlyList<(Draw Draw, DrawnSource Source)> members)
    {
        var mean = new float[label.Length];
        foreach (var (_, source) in members)
        {
            for (int v = 0; v < mean.Length / Simd.Width; v++)
            {
                mean.Vectors()[v] += source.Shares.Vectors()[v] * Simd.All(1f / members.Count);
            }
        }

        return mean;
    }

    /// <summary>Ruzicka's similarity: 1 for the same shares, and 0 for none in common.</summary>
    [MethodImpl(Simd.Hot)]
    private static double Overlap(float[] first, float[] second)
    {
        Vector<float> least = default, most = default;
        Span<Vector<float>> a = first.Vectors(), b = second.Vectors();
        for (int v = 0; v < a.Length; v++)
        {
            least += Simd.Min(a[v], b[v]);
            most += Simd.Max(a[v], b[v]);
        }

        return Vector.Sum(least) / (Vector.Sum(most) + 1e-20);
    }
}
