using Spectrum3D.Engine.Priors;

namespace Spectrum3D.Engine.Inference;

/// <summary>
/// Draws from a posterior with several chains. They start from different numbers of sources, and anneal from a flattened likelihood so as not to be
/// caught in the nearest mode. One that is caught all the same, far below the best, takes over the best one's state.
/// </summary>
internal static class PosteriorSampler
{
    public static Draw[] Sample(Posterior posterior, Effort effort, Work work)
    {
        int burnIn = (int)(effort.Sweeps * Tuning.BurnInShare), kept = effort.Sweeps - burnIn, each = Math.Min(effort.Draws / effort.Chains, kept);
        bool jumping = posterior.MostSources > posterior.LeastSources;
        var chains = new Chain[effort.Chains];
        var fits = new double[effort.Chains];
        work.For(effort.Chains, c =>
        {
            chains[c] = new Chain(posterior, new SeededRandom(work.Seed, c + 1), posterior.Starts[c % posterior.Starts.Count]);
            fits[c] = BurnIn(chains[c], posterior, burnIn, jumping, work);
        });

        int best = Array.IndexOf(fits, fits.Max());
        foreach (var laggard in chains.Where((_, c) => fits[c] < fits[best] - Tuning.LaggardNats))
        {
            laggard.State.Adopt(chains[best].State);
        }

        var draws = new Draw[effort.Chains * each];
        work.For(effort.Chains, c =>
        {
            for (int sweep = 0; sweep < kept; sweep++)
            {
                work.Cancellation.ThrowIfCancellationRequested();
                chains[c].Sweep(adapting: false, jumping);
                if ((sweep + 1) * each / kept > sweep * each / kept)
                {
                    draws[(c * each) + (sweep * each / kept)] = chains[c].State.ToDraw(attributed: posterior.MostSources > 0);
                }
            }
        });
        return draws;
    }

    /// <summary>Returns how well the chain fits once it has annealed, less a complexity penalty for each source.</summary>
    private static double BurnIn(Chain chain, Posterior posterior, int sweeps, bool jumping, Work work)
    {
        double observed = posterior.LearningRate * posterior.Measurements.Sum(measurement => measurement.Count);
        double start = Math.Clamp(Tuning.ObservationsAtStart / observed, posterior.IsWarm ? Tuning.WarmStartShare : 0, 1), sum = 0;
        int annealing = (int)(sweeps * Tuning.AnnealingShare);
        for (int sweep = 0; sweep < sweeps; sweep++)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            chain.State.LearningRate = posterior.LearningRate * Math.Pow(start, Math.Max(0, 1 - ((double)sweep / annealing)));
            chain.Sweep(adapting: true, jumping && sweep > annealing / 2);
            double fit = (posterior.LearningRate * chain.State.LogLikelihood) - (Tuning.NatsPerSource * chain.State.Sources.Count);
            sum += sweep < annealing ? 0 : fit;
        }

        return sum / (sweeps - annealing);
    }
}
