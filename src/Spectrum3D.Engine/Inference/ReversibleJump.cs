using Spectrum3D.Engine.Numerics;

namespace Spectrum3D.Engine.Inference;

/// <summary>The moves that change the number of sources (Green, 1995). Permanent sources come first in a chain, and take no part.</summary>
internal sealed class ReversibleJump(Posterior posterior, ChainState state, SeededRandom random)
{
    private readonly int permanent = posterior.Given.Count(prior => prior.IsPermanent);

    /// <summary>How far apart the halves of a split are proposed.</summary>
    private readonly KernelMixture separation = new([.. new[] { 0.02, 0.06, 0.2 }.Select(share => (0.0, 0.0, share * posterior.Observations.Datum.ExtentM, 1.0))]);

    private int Count => state.Sources.Count - permanent;

    public void BirthOrDeath()
    {
        if (random.Uniform() < 0.5)
        {
            Birth();
        }
        else
        {
            Death();
        }
    }

    public void SplitOrMerge()
    {
        if (random.Uniform() < 0.5)
        {
            Split();
        }
        else
        {
            Merge();
        }
    }

    private void Birth()
    {
        if (Count < posterior.MostSources)
        {
            var (x, y) = posterior.PositionProposal.Draw(random);
            var source = state.Add(posterior.Unknown, x, y);
            source.LevelDb = state.TypicalLevelDb + posterior.LevelSpreadDb.Draw(random);
            Evaluate(source);
            state.Decide(BirthLogRatio(source));
        }
    }

    private void Death()
    {
        if (Count > posterior.LeastSources)
        {
            int k = permanent + random.Below(Count);
            double logRatio = -BirthLogRatio(state.Sources[k]);
            state.Remove(k);
            state.Decide(logRatio);
        }
    }

    /// <summary>For a source that is in the state.</summary>
    private double BirthLogRatio(SourceState source) =>
        posterior.CountLogOdds(state.Sources.Count)
        - posterior.PositionProposal.LogDensity(source.Position.X, source.Position.Y)
        - posterior.LevelSpreadDb.LogDensity(source.LevelDb - state.TypicalLevelDb);

    /// <summary>Gives a share of one source's power to a new one, and keeps their centre of power.</summary>
    private void Split()
    {
        if (Count > 0 && Count < posterior.MostSources)
        {
            var kept = state.Edit(permanent + random.Below(Count));
            var (dx, dy) = separation.Draw(random);
            double share = random.Uniform(1e-9, 1);
            var born = state.Add(posterior.Unknown, kept.Position.X + ((1 - share) * dx), kept.Position.Y + ((1 - share) * dy));
            state.Place(kept, kept.Position.X - (share * dx), kept.Position.Y - (share * dy));
            born.LevelDb = kept.LevelDb + (Decibel.FromLog * Math.Log(share));
            kept.LevelDb += Decibel.FromLog * Math.Log(1 - share);
            Evaluate(kept);
            Evaluate(born);
            state.Decide(SplitLogRatio(dx, dy, share));
        }
    }

    private void Merge()
    {
        if (Count > Math.Max(1, posterior.LeastSources))
        {
            int j = random.Below(Count), k = (j + 1 + random.Below(Count - 1)) % Count;
            var (gone, kept) = (state.Sources[permanent + j], state.Edit(permanent + k));
            double dx = gone.Position.X - kept.Position.X, dy = gone.Position.Y - kept.Position.Y;
            double share = 1 / (1 + Math.Exp(Decibel.ToLog * (kept.LevelDb - gone.LevelDb)));
            double logRatio = -SplitLogRatio(dx, dy, share);
            state.Place(kept, kept.Position.X + (share * dx), kept.Position.Y + (share * dy));
            kept.LevelDb = Decibel.Add(kept.LevelDb, gone.LevelDb);
            state.Remove(permanent + j);
            Evaluate(kept);
            state.Decide(logRatio);
        }
    }

    /// <summary>For a state that has both halves. The last part is the Jacobian from a level and a share to two levels.</summary>
    private double SplitLogRatio(double dx, double dy, double share) =>
        posterior.CountLogOdds(state.Sources.Count) - separation.LogDensity(dx, dy) + Math.Log(Decibel.FromLog / (share * (1 - share)));

    private void Evaluate(SourceState source)
    {
        state.Propagate(source);
        ChainState.Emit(source);
    }
}
