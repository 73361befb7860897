using Spectrum3D.Engine.Numerics;

namespace Spectrum3D.Engine.Estimation;

/// <summary>Finds the best account of a survey by adding, reshaping and removing one source at a time.</summary>
internal sealed class SourceSearch(int least, int most, Work work)
{
    /// <summary>The proposals that are followed downhill at each step.</summary>
    private const int Tries = 4;

    private const int BeamTries = 6;

    private const int MostRounds = 4;

    /// <summary>Steps downhill that a proposal gets before the best is chosen.</summary>
    private const int TrialSteps = 8;

    /// <summary>The most sources that the search from above starts with.</summary>
    private const int Summits = 12;

    /// <summary>
    /// Searches in three ways: up from no source, down from one at every summit, and up from one beam. Going up, the shadowing can explain peaks away before
    /// their sources are found; going down misses sources that make no summit; and both may pave a beam with plain sources.
    /// </summary>
    public Account Run(Posterior posterior, Hypothesis start)
    {
        var best = Account.Settle(posterior, posterior.Descend(posterior.Obstruct(start), 15).Hypothesis, 3);
        var ways = new Account?[posterior.Readings.IsSparse || most == start.Count ? 1 : 3];
        Account AtSummits(int count) => Account.Restart(posterior, Candidates.AtEverySummit(posterior, start, Math.Min(most, count)));
        work.For(ways.Length, way => ways[way] = way switch
        {
            0 => Grow(best),
            1 => Grow(Shape(Prune(AtSummits(Summits)))),
            _ => Shape(AtSummits(start.Count + 1)) is var one && one.Hypothesis.Traits is [.., { Beam: true }] ? Grow(one) : one.Hypothesis.Count >= least ? one : null,
        });
        return Polish(ways.OfType<Account>().MinBy(way => way.Score)!, MostRounds, Rewarp);
    }

    /// <summary>Tries beams, removals and one other change side by side, then all in turn from the best, while that gains.</summary>
    public Account Polish(Account best, int rounds, Func<Account, Account>? other = null)
    {
        Func<Account, Account>[] changes = [Shape, other ?? Grow, Prune];
        var changed = new Account[changes.Length];
        work.For(changes.Length, c => changed[c] = changes[c](best));
        for (var next = changed.MinBy(account => account.Score)!; ; next = Prune(Shape(Grow(best))))
        {
            (best, bool gained) = (next.Score < best.Score ? next : best, next.Score < best.Score - 2);
            if (!gained || rounds-- == 0)
            {
                return best;
            }
        }
    }

    /// <summary>Takes out the sources that do not pay their price.</summary>
    public Account Prune(Account account)
    {
        while (account.Hypothesis.Count > least)
        {
            var (posterior, h) = (account.Posterior, account.Hypothesis);
            double[] prices = Pricing.Each(posterior, h);
            var fewer = Enumerable.Range(0, h.Count).Where(k => h.Traits[k].Given is null)
                .Select(k => (Fit: new Fit(h.Without(k), posterior.Cost(h.Without(k))), Price: prices[k]))
                .OrderBy(entry => entry.Fit.Cost - entry.Price).Take(Tries).ToList();
            if (fewer is [var (fit, price), ..] && fit.Cost < account.Fit.Cost + (price / 2))
            {
                account = new Account(posterior, fit);
                continue;
            }

            var starts = fewer.ConvertAll(entry => entry.Fit.Hypothesis);
            if (Improve(account, starts) is not { } better)
            {
                break;
            }

            account = better;
        }

        return account;
    }

    /// <summary>For each source, how many nats the best fit without it is worse by; infinite for one that was given.</summary>
    public double[] Gains(Account account)
    {
        var h = account.Hypothesis;
        var gains = new double[h.Count];
        work.For(h.Count, k => gains[k] = h.Traits[k].Given is null ? account.Posterior.Descend(h.Without(k), TrialSteps).Cost - account.Fit.Cost : double.PositiveInfinity);
        return gains;
    }

    /// <summary>Gives a beam to each source that gains its price by one.</summary>
    private Account Shape(Account account)
    {
        while (!account.Posterior.Readings.IsSparse && Improve(account, Beams.Propose(account.Posterior, account.Hypothesis, BeamTries, work).FindAll(h => h.Count >= least)) is { } better)
        {
            account = better;
        }

        return account;
    }

    /// <summary>A fit through the middle of the readings does not slide to one along their top, with all shadows below it, so that one is tried too.</summary>
    private static Account Rewarp(Account account)
    {
        if (account.Posterior.Readings.IsSparse || account.Hypothesis.Count == 0)
        {
            return account;
        }

        var residuals = account.Posterior.Likelihood.Residuals(account.Hypothesis).ResidualsDb.Take(account.Posterior.Readings.ExactCount);
        var h = ShadowWarp.AlongTheTop(account.Hypothesis, Quantile.Of(residuals.Select(r => (double)r).Append(0), 0.8));
        var settled = Account.Restart(account.Posterior, h);
        return settled.Score < account.Score ? settled : account;
    }

    /// <summary>Adds sources, and goes on a little past the first that does not pay, since sources yet unfound make every other look doubtful.</summary>
    private Account Grow(Account account)
    {
        var best = account;
        while (account.Hypothesis.Count < most && account.Hypothesis.Count < best.Hypothesis.Count + 2)
        {
            work.Progress("Searching for sources", 1 - (4.0 / (4 + account.Hypothesis.Count)));
            double before = account.Fit.Cost;
            var fit = Best(account.Posterior, Candidates.Propose(account.Posterior, account.Hypothesis, Tries, work))!;
            account = Account.Settle(account.Posterior, fit.Hypothesis, account.Hypothesis.Count == 0 ? 2 : 1);
            if (account.Score < best.Score || account.Hypothesis.Count <= least)
            {
                best = account;
            }
            else if (before - account.Fit.Cost < Pricing.OfSource(account.Posterior.Readings) / 2)
            {
                break;
            }
        }

        return best;
    }

    /// <summary>The account that the best of the starts leads to, if it is better than the present one.</summary>
    private Account? Improve(Account account, List<Hypothesis> starts)
    {
        if (Best(account.Posterior, starts) is not { } fit || Pricing.Score(account.Posterior, fit) > account.Score + Pricing.OfSource(account.Posterior.Readings))
        {
            return null;
        }

        var settled = Account.Settle(account.Posterior, fit.Hypothesis, 2);
        return settled.Score < account.Score - 0.5 ? settled : null;
    }

    private Fit? Best(Posterior posterior, List<Hypothesis> starts)
    {
        var fits = new Fit[starts.Count];
        work.For(starts.Count, c => fits[c] = posterior.Descend(starts[c], TrialSteps));
        return fits.MinBy(fit => Pricing.Score(posterior, fit));
    }
}
