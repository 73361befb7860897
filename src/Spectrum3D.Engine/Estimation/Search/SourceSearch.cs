namespace Spectrum3D.Engine.Estimation;

/// <summary>A fit, with the posterior whose correlation was tuned to it.</summary>
internal sealed record Account(Posterior Posterior, Fit Fit)
{
    public Hypothesis Hypothesis => Fit.Hypothesis;

    /// <summary>The cost, with the price of each source and beam: the lowest wins.</summary>
    public double Score => SourceSearch.Score(Fit);

    /// <summary>Fits everything that is free, the correlation and the buildings' effect included.</summary>
    public static Account Settle(Posterior posterior, Hypothesis h, int rounds = 1)
    {
        Fit fit = new(h, double.PositiveInfinity);
        for (int round = 0; round < rounds; round++)
        {
            h = posterior.Obstruct(fit.Hypothesis);
            posterior = posterior.Readings.Count >= Prior.SpotsForShape && h.Count > 0 ? posterior.Recorrelate(h) : posterior;
            fit = posterior.Descend(h, 25);
        }

        return new Account(posterior, fit);
    }
}

/// <summary>Finds the best account of a survey by adding, reshaping and removing one source at a time.</summary>
internal sealed class SourceSearch(int least, int most, Work work)
{
    /// <summary>
    /// What a source must gain, in nats, to be believed. It stands for the many places and powers at which chance could have made a bump.
    /// Lower finds fainter sources, and more that are not there.
    /// </summary>
    public static double SourcePrice => Knob.Get("price", 12);

    /// <summary>The same for a beam. A shadow beside a source looks much like one, so it is set higher.</summary>
    public static double BeamPrice => Knob.Get("bprice", 15);

    private const int Tries = 4;

    public static double Score(Fit fit) => fit.Cost + (SourcePrice * fit.Hypothesis.Count) + (BeamPrice * fit.Hypothesis.Traits.Count(traits => traits.Beam));

    public Account Run(Posterior posterior, Hypothesis start)
    {
        var best = Account.Settle(posterior, start, 2);
        Knob.Trace("start " + Knob.Show(best.Fit, best.Posterior));
        for (int pass = 0; pass < 3; pass++)
        {
            var grown = Grow(best);
            best = Prune(Shape(grown));
            if (best == grown)
            {
                break;
            }
        }

        return best;
    }

    /// <summary>Takes out the sources that do not pay their price.</summary>
    public Account Prune(Account account)
    {
        while (account.Hypothesis.Count > least && Removals(account).MinBy(fit => fit is null ? double.MaxValue : Score(fit)) is { } fewer
            && Score(fewer) < account.Score + SourcePrice)
        {
            var settled = Account.Settle(account.Posterior, fewer.Hypothesis);
            Knob.Trace("prune " + Knob.Show(settled.Fit, settled.Posterior));
            if (settled.Score > account.Score)
            {
                break;
            }

            account = settled;
        }

        return account;
    }

    /// <summary>For each source, the best fit without it; null for one that was given.</summary>
    public Fit?[] Removals(Account account)
    {
        var h = account.Hypothesis;
        var fits = new Fit?[h.Count];
        work.For(h.Count, k => fits[k] = h.Traits[k].Given is null ? account.Posterior.Descend(h.Without(k), 10) : null);
        return fits;
    }

    /// <summary>Gives a beam to each source that gains its price by one.</summary>
    public Account Shape(Account account)
    {
        while (account.Posterior.Readings.Count >= Prior.SpotsForShape && Best(account.Posterior, Beams.Propose(account.Posterior, account.Hypothesis, Tries, work)) is { } fit
            && Score(fit) < account.Score + (BeamPrice / 2))
        {
            var settled = Account.Settle(account.Posterior, fit.Hypothesis);
            Knob.Trace("beam  " + Knob.Show(settled.Fit, settled.Posterior));
            if (settled.Score > account.Score)
            {
                break;
            }

            account = settled;
        }

        return account;
    }

    /// <summary>Adds sources, and goes on a little past the first that does not pay, since sources yet unfound make every other look doubtful.</summary>
    private Account Grow(Account account)
    {
        var best = account;
        while (account.Hypothesis.Count < most && account.Hypothesis.Count < best.Hypothesis.Count + Knob.Get("ahead", 2))
        {
            work.Progress("Searching for sources", 1 - (4.0 / (4 + account.Hypothesis.Count)));
            double before = account.Fit.Cost;
            var fit = Best(account.Posterior, Candidates.Propose(account.Posterior, account.Hypothesis, Tries, work))!;
            account = Account.Settle(account.Posterior, fit.Hypothesis, account.Hypothesis.Count == 0 ? 2 : 1);
            Knob.Trace($"add {before - account.Fit.Cost,5:f1} " + Knob.Show(account.Fit, account.Posterior));
            if (account.Score < best.Score || account.Hypothesis.Count <= least)
            {
                best = account;
            }
            else if (before - account.Fit.Cost < SourcePrice / 2)
            {
                break;
            }
        }

        return best;
    }

    private Fit? Best(Posterior posterior, List<Hypothesis> starts)
    {
        var fits = new Fit[starts.Count];
        work.For(starts.Count, c => fits[c] = posterior.Descend(starts[c], (int)Knob.Get("steps", 8)));
        return fits.MinBy(Score);
    }
}
