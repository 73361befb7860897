using Spectrum3D.Engine.Numerics;

namespace Spectrum3D.Engine.Paper;

/// <summary>A frog's cost. Once it is known to reach <paramref name="limit"/>, any value that does will serve.</summary>
internal delegate double FrogCost(ReadOnlySpan<double> genes, double limit);

/// <summary>The shuffled frog leaping algorithm (equations 19 to 22): minimises a cost within a box.</summary>
/// <param name="spawn">Draws a random frog, which is then brought into the box.</param>
internal sealed class FrogPond(double[] low, double[] high, FrogCost cost, Func<SeededRandom, double[]> spawn, SflaOptions options)
{
    private const int Genes = SflaFitness.GenesPerSource;

    /// <summary>The search has converged when this many shuffles have not cut the best cost by <see cref="StallShare"/>.</summary>
    private const int StallShuffles = 100;

    private const double StallShare = 1e-4;

    /// <summary>The best frog found. One of the first generation is <paramref name="given"/>, so the answer is no worse than that.</summary>
    public double[] Search(double[] given, Work work)
    {
        int memeplexes = options.MemeplexCount;
        var randoms = Enumerable.Range(0, memeplexes).Select(m => new SeededRandom(work.Seed, 100 + m)).ToArray();
        var frogs = new Frog[memeplexes * options.FrogCount];
        work.For(memeplexes, m =>
        {
            for (int f = m; f < frogs.Length; f += memeplexes)
            {
                work.Cancellation.ThrowIfCancellationRequested();
                frogs[f] = Hatch(f == 0 ? given : spawn(randoms[m]));
            }
        });

        var best = frogs.MinBy(frog => frog.Cost)!;
        var mark = (Shuffle: 0, best.Cost);
        for (int shuffle = 0; shuffle < options.ShuffleCount && shuffle - mark.Shuffle < StallShuffles; shuffle++)
        {
            work.Progress("Leaping frogs", (double)shuffle / options.ShuffleCount);

            // Dealt by rank, memeplex m has frogs m, m + M, and so on. The global best stands for a whole shuffle, so that memeplexes need not wait for each other.
            frogs = [.. frogs.OrderBy(frog => frog.Cost)];
            work.For(memeplexes, m =>
            {
                for (int step = 0; step < options.LocalStepCount; step++)
                {
                    work.Cancellation.ThrowIfCancellationRequested();
                    ImproveWorst(frogs, m, best, randoms[m]);
                }
            });
            best = frogs.Prepend(best).MinBy(frog => frog.Cost)!;
            mark = best.Cost < mark.Cost * (1 - StallShare) ? (shuffle, best.Cost) : mark;
        }

        return best.Genes;
    }

    private void ImproveWorst(Frog[] frogs, int memeplex, Frog globalBest, SeededRandom random)
    {
        int best = memeplex, worst = memeplex;
        for (int f = memeplex; f < frogs.Length; f += options.MemeplexCount)
        {
            (best, worst) = (frogs[f].Cost < frogs[best].Cost ? f : best, frogs[f].Cost >= frogs[worst].Cost ? f : worst);
        }

        frogs[worst] = Leap(frogs[worst], frogs[best], random) ?? Leap(frogs[worst], globalBest, random) ?? Hatch(spawn(random));
    }

    /// <summary>Where the frog lands on a leap toward its leader, or null if that is no better.</summary>
    private Frog? Leap(Frog frog, Frog leader, SeededRandom random)
    {
        // A frog's sources are in no order, so each follows the one of the leader's that is paired with it. Each has its own λ: with one
        // for all, a source that is already right cannot stay while another moves, and searches for three or more stall.
        var genes = new double[low.Length];
        int count = genes.Length / Genes;
        int[] followed = Assignment.Solve(count, count, (own, other) => SquaredGap(frog, own * Genes, leader, other * Genes), unpairedCost: 1e18);
        for (int source = 0; source < count; source++)
        {
            double lambda = random.Uniform(0, options.StepFactor);
            for (int g = source * Genes, toward = followed[source] * Genes; g < (source + 1) * Genes; g++, toward++)
            {
                double longest = options.MaximumStep * (high[g] - low[g]);
                genes[g] = Math.Clamp(frog.Genes[g] + Math.Clamp(lambda * (leader.Genes[toward] - frog.Genes[g]), -longest, longest), low[g], high[g]);
            }
        }

        double landed = cost(genes, frog.Cost);
        return landed < frog.Cost ? new Frog(genes, landed) : null;
    }

    private static double SquaredGap(Frog a, int i, Frog b, int j) =>
        ((a.Genes[i] - b.Genes[j]) * (a.Genes[i] - b.Genes[j])) + ((a.Genes[i + 1] - b.Genes[j + 1]) * (a.Genes[i + 1] - b.Genes[j + 1]));

    private Frog Hatch(double[] drawn)
    {
        double[] genes = [.. drawn.Select((gene, g) => Math.Clamp(gene, low[g], high[g]))];
        return new Frog(genes, cost(genes, double.PositiveInfinity));
    }

    private sealed record Frog(double[] Genes, double Cost);
}
