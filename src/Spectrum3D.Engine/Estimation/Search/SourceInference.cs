using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Sources;

namespace Spectrum3D.Engine.Estimation;

/// <summary>From a survey to its sources, and from given sources to the rest of the model.</summary>
internal sealed class SourceInference(SurveySummary summary, IReadOnlyList<Building> buildings, Work work)
{
    /// <summary>Spots to search on. Time grows in step; more find fainter sources.</summary>
    private const int SearchSpots = 1500;

    /// <summary>Spots to finish on, drawn around what the search found. More place the sources better.</summary>
    private const int FinishSpots = 4000;

    private readonly Prior prior = new(summary, buildings.Count > 0);

    /// <summary>The given sources, moved and resized unless known, and between <paramref name="least"/> and <paramref name="most"/> more.</summary>
    public Estimate Infer(IReadOnlyList<Source> given, int least, int most)
    {
        var start = SourceTerms.Start(summary, prior, given, source => source.Known);
        (least, most) = (given.Count + least, given.Count + most);
        if (most == 0)
        {
            return new Estimate(start, []);
        }

        var search = new SourceSearch(least, most, work);

        // A few readings cannot show what buildings cost, and sampling could not afford to ask.
        var account = search.Run(PosteriorOn(SearchSpots, start, summary.IsSparse ? [] : buildings), start);
        if (summary.IsSparse)
        {
            return new Consensus(account.Posterior, SourceChain.Draw(account.Posterior, account.Hypothesis, least, most, work)).Find(start, least, most);
        }

        if (summary.Spots.Count > SearchSpots)
        {
            account = Account.Settle(PosteriorOn(FinishSpots, account.Hypothesis, buildings), account.Hypothesis, 2);
            account = search.Polish(account, 1);
        }

        // A source that only stood in for another's lean goes.
        var (leaning, gains, pruned) = Weigh(account, search);
        if (pruned != leaning.Fits[0])
        {
            (leaning, gains, _) = Weigh(Account.Settle(account.Posterior, Leaning.Straighten(pruned.Hypothesis), 2), search);
        }

        var estimate = Appraisal.Of(leaning, gains, work);
        var posterior = leaning.Preferred.Posterior;
        return PowerAppraisal.Of(posterior, estimate with { Hypothesis = ShadowEdges.Align(posterior, estimate.Hypothesis, work) });
    }

    /// <summary>The best account in which the sources are as given.</summary>
    public Account Around(IReadOnlyList<Source> sources)
    {
        var start = SourceTerms.Start(summary, prior, sources, _ => true);
        var posterior = PosteriorOn(SearchSpots, start, buildings);
        if (summary.IsSparse || sources.Count == 0)
        {
            return WithoutUnseenBackground(Account.Settle(posterior, posterior.Descend(posterior.Obstruct(start), 15).Hypothesis, 3));
        }

        var ways = new Account[2];
        work.For(ways.Length, way => ways[way] = Account.Restart(posterior, way == 0 ? start : ShadowWarp.AlongTheTop(start, 0)));
        return WithoutUnseenBackground(Leaning.Of(ways.MinBy(way => way.Fit.Cost)!, work).Preferred);
    }

    /// <summary>A background that the readings hardly show is the prior's guess, and would set a false floor far from the survey.</summary>
    private static Account WithoutUnseenBackground(Account account)
    {
        var (posterior, h) = (account.Posterior, account.Hypothesis.Copy());
        h[Term.Background] = Expectations.NoBackgroundDb;
        var without = posterior.Descend(h, 6, Array.FindAll(posterior.Prior.Free(h), slot => slot != Term.Background));
        double loss = posterior.Likelihood.Cost(without.Hypothesis) - posterior.Likelihood.Cost(account.Hypothesis);
        return h.Count > 0 && loss < Pricing.OfSource(posterior.Readings) ? new Account(posterior, without) : account;
    }

    /// <summary>The account with its sources leaning, what each source gains, and the leaning account pruned.</summary>
    private (Leaning Leaning, double[] Gains, Account Pruned) Weigh(Account account, SourceSearch search)
    {
        (Leaning? leaning, double[] gains, Account pruned) = (null, [], account);
        work.All(() => pruned = search.Prune((leaning = Leaning.Of(account, work)).Fits[0]), () => gains = search.Gains(account));
        return (leaning!, gains, pruned);
    }

    private Posterior PosteriorOn(int spots, Hypothesis focus, IReadOnlyList<Building> obstacles)
    {
        var readings = summary.Draw(spots, [.. Enumerable.Range(0, focus.Count).Select(focus.Place)], work.Seed);
        Func<Point3, Skyline>? skyline = obstacles.Count == 0 ? null : place => new Skyline(obstacles, place, summary.Survey.Channel.FrequencyMHz);
        return new Posterior(new Likelihood(readings, new Whitener(readings, work)), prior, skyline, work);
    }
}
