using Spectrum3D.Engine.Priors;

namespace Spectrum3D.Engine.Inference;

/// <summary>Draws from a posterior with several chains. Each anneals from a flattened likelihood, so that it is not caught in the nearest mode.</summary>
internal static class PosteriorSampler
{
    public static Draw[] Sample(Posterior posterior, Effort effort, Work work)
    {
        int burnIn = (int)(effort.Sweeps * Tune.T("burn", 0.45)), kept = effort.Sweeps - burnIn, each = Math.Min(effort.Draws / effort.Chains, kept);
        bool jumping = posterior.MostSources > posterior.LeastSources;
        bool attributed = posterior.MostSources > 0;
        var draws = new Draw[effort.Chains * each];
        double start = Math.Min(1, Tune.T("b0", 25) / (posterior.LearningRate * posterior.Measurements.Sum(measurement => measurement.Count)));
        work.For(effort.Chains, c =>
        {
            var chain = new Chain(posterior, new SeededRandom(work.Seed, c + 1), 1 - (Tune.T("bold", 0.0) * c / effort.Chains));
            for (int sweep = 0; sweep < burnIn; sweep++)
            {
                work.Cancellation.ThrowIfCancellationRequested();
                chain.State.LearningRate = posterior.LearningRate * Math.Pow(start, Math.Max(0, 1 - (sweep / (0.7 * burnIn))));
                chain.Sweep(adapting: true, jumping && sweep > burnIn * Tune.T("jump", 0.4));
            }

            for (int sweep = 0; sweep < kept; sweep++)
            {
                work.Cancellation.ThrowIfCancellationRequested();
                chain.Sweep(adapting: false, jumping);
                if ((sweep + 1) * each / kept > sweep * each / kept)
                {
                    draws[(c * each) + (sweep * each / kept)] = chain.State.ToDraw(attributed);
                }
            }
        });
        return draws;
    }
}
