using Spectrum3D.Engine.Priors;

namespace Spectrum3D.Engine.Inference;

/// <summary>One Markov chain: where it starts, and the order of its moves.</summary>
internal sealed class Chain
{
    private readonly Posterior posterior;
    private readonly SeededRandom random;
    private readonly Walk walk;
    private readonly ReversibleJump jump;
    private readonly int[] free;
    private int turn;

    /// <param name="starts">Where it puts its first sources.</param>
    public Chain(Posterior posterior, SeededRandom random, (double X, double Y)[] starts)
    {
        (this.posterior, this.random) = (posterior, random);
        State = new ChainState(posterior, random);
        walk = new Walk(posterior, State, random);
        jump = new ReversibleJump(posterior, State, random);
        free = [.. Enumerable.Range(0, posterior.Shared.Length).Where(p => !posterior.Shared[p].IsFixed)];

        int unknown = Math.Max(posterior.LeastSources, Math.Min(Math.Max(1, starts.Length), posterior.MostSources));
        unknown -= posterior.Given.Count(prior => !prior.IsPermanent);
        var summits = new Queue<(double X, double Y)>(starts);
        (double X, double Y) NextSummit() => summits.TryDequeue(out var summit) ? summit : posterior.PositionProposal.Draw(random);
        var mast = posterior.PositionProposal.Draw(random);
        foreach (var prior in posterior.Given.Concat(Enumerable.Repeat(posterior.Unknown, Math.Max(unknown, 0))))
        {
            var (x, y) = prior.Start ?? (posterior.IsCosited ? mast : NextSummit());
            var source = State.Add(prior, x, y, spread: 0);
            State.Propagate(source);
            source.LevelDb = prior.LevelDb?.Centre ?? StartLevelDb(source);
            ChainState.Emit(source);
        }

        State.TypicalLevelDb = State.Sources.Count > 0 ? State.Sources.Average(source => source.LevelDb) : posterior.TypicalLevelDb.Centre;
        State.Commit();
    }

    public ChainState State { get; }

    /// <summary>Tries every kind of move, on every source, and on some of the shared parameters in turn.</summary>
    public void Sweep(bool adapting, bool jumping)
    {
        walk.Adapting = adapting;
        for (int k = 0; k < State.Sources.Count; k++)
        {
            var prior = State.Sources[k].Prior;
            if (!prior.IsPinned && (k == 0 || !posterior.IsCosited))
            {
                walk.Position(k);
                walk.Position(k);
                walk.Position(k);
                if (random.Uniform() < 0.8)
                {
                    walk.Leap(k);
                }
                else
                {
                    walk.Mirror(k);
                }
            }

            if (prior.LevelDb is not { IsFixed: true })
            {
                walk.Level(k);
            }

            for (int step = 0; step < Math.Min(3, prior.Free.Length); step++)
            {
                walk.Own(k, prior.Free[random.Below(prior.Free.Length)]);
            }
        }

        walk.CommonLevel();
        for (int step = 0; step < (free.Length + 1) / 2; step++)
        {
            turn = (turn + 1) % free.Length;
            walk.Shared(free[turn]);
        }

        for (int step = 0; jumping && step < 1 + Math.Min(posterior.SizedFor, Tuning.MostJumps); step++)
        {
            jump.BirthOrDeath();
            jump.BirthOrDeath();
            jump.SplitOrMerge();
        }
    }

    /// <summary>The level at which a source alone would account for the bins near it.</summary>
    private double StartLevelDb(SourceState source)
    {
        var observations = posterior.Observations;
        var (sum, total) = (1e-9 * posterior.TypicalLevelDb.Centre, 1e-9);
        for (int i = 0; i < observations.HeardCount; i++)
        {
            double weight = source.Nearness[i];
            (sum, total) = (sum + (weight * (observations.LevelDb[i] - source.GainDb[i])), total + weight);
        }

        return sum / total;
    }
}
