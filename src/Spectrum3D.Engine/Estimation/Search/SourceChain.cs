using Spectrum3D.Engine.Geometry;

namespace Spectrum3D.Engine.Estimation;

/// <summary>
/// Draws hypotheses from the posterior, their number of sources included (reversible-jump Metropolis, Green 1995).
/// A few readings leave many accounts about equally good, and then the best one alone says little.
/// </summary>
internal sealed class SourceChain(Posterior posterior, Hypothesis start, int least, int most, SeededRandom random)
{
    /// <summary>A busy channel's number of sources is Poisson with about this mean. Higher splits sources more readily.</summary>
    private const double MeanCount = 3.5;

    /// <summary>The prior odds of one source against none: many channels are empty.</summary>
    private const double FirstOdds = 0.2;

    // More steps lessen the part of the answer that is the seed's, and take longer.
    private const int Chains = 4;
    private const int DrawsPerChain = 250;
    private const int StepsPerDraw = 120;

    private readonly Prior prior = posterior.Prior;
    private readonly int[] sharedFree = posterior.Prior.Free(new Hypothesis(start.Values[..start.SharedCount], []));
    private Hypothesis now = start;
    private double dataCost = posterior.Likelihood.Cost(start);
    private double priorCost = posterior.Prior.Cost(start);

    public static Hypothesis[] Draw(Posterior posterior, Hypothesis start, int least, int most, Work work)
    {
        var draws = new Hypothesis[Chains * DrawsPerChain];
        work.For(Chains, c =>
        {
            var chain = new SourceChain(posterior, start, least, most, new SeededRandom(work.Seed, c + 1));
            for (int draw = -DrawsPerChain / 8; draw < DrawsPerChain; draw++)
            {
                work.Cancellation.ThrowIfCancellationRequested();
                for (int step = 0; step < StepsPerDraw; step++)
                {
                    chain.Step();
                }

                draws[(c * DrawsPerChain) + Math.Max(draw, 0)] = chain.Audible();
            }
        });
        return draws;
    }

    /// <summary>The prior's log odds of this many sources against one fewer.</summary>
    private static double LogOdds(int count) => Math.Log(count == 1 ? FirstOdds : MeanCount / count);

    /// <summary>The hypothesis without the sources that no reading hears, which are the prior's alone.</summary>
    private Hypothesis Audible()
    {
        var (h, readings) = (now, posterior.Readings);
        var own = new float[readings.Points.Length];
        for (int k = h.Count - 1; k >= 0 && h.Count > least; k--)
        {
            Array.Clear(own);
            SignalLaw.AddSource(h, k, readings.Points, own, default);
            bool heard = Enumerable.Range(0, readings.ExactCount).Any(i => own[i] > SignalLaw.Background(h) && 10 * Math.Log10(own[i]) > readings.LevelDb[i] - 10);
            h = heard || h.Traits[k].Given is not null ? h : h.Without(k);
        }

        return h;
    }

    private void Step()
    {
        double move = random.Uniform();
        int k = random.Below(now.Count);
        if (move < 0.15)
        {
            if (now.Count < most)
            {
                Jump(Born(now), LogOdds(now.Count + 1));
            }
        }
        else if (move < 0.3)
        {
            if (now.Count > least && now.Traits[k].Given is null)
            {
                Jump(now.Without(k), -LogOdds(now.Count));
            }
        }
        else if (move < 0.55 || now.Count == 0)
        {
            Walk(SharedNudged());
        }
        else
        {
            Walk(SourceNudged(k));
        }
    }

    /// <summary>A step of any size from a thirtieth of the given one up, since the posterior's width is not known.</summary>
    private double Nudge(double size) => size * Math.Exp(-3.4 * random.Uniform() * random.Uniform());

    private Hypothesis Born(Hypothesis h)
    {
        double Draw(int term) => prior.OfSource(h, term).Draw(random);
        var place = new Point3(Draw(SourceTerm.X), Draw(SourceTerm.Y), Math.Exp(Draw(SourceTerm.Height)));
        return posterior.Obstruct(h.With(place, Draw(SourceTerm.Strength), SourceTraits.Plain), h.Count);
    }

    private Hypothesis SharedNudged()
    {
        var h = now.Copy();
        int slot = sharedFree[random.Below(sharedFree.Length)];
        double step = Nudge(1.5 * prior.Of(h, slot).Width) * random.Normal();
        h[slot] += step;
        for (int k = 0; slot == Term.TypicalStrength && k < h.Count; k++)
        {
            h[k, SourceTerm.Strength] += h.Traits[k].FixedPower ? 0 : step;
        }

        return h;
    }

    private Hypothesis SourceNudged(int k)
    {
        var h = now.Copy();
        double size = Nudge(1);
        h[k, SourceTerm.Strength] += h.Traits[k].FixedPower ? 0 : 4 * size * random.Normal();
        if (!h.Traits[k].FixedPlace)
        {
            h[k, SourceTerm.X] += posterior.Datum.ExtentM / 8 * size * random.Normal();
            h[k, SourceTerm.Y] += posterior.Datum.ExtentM / 8 * size * random.Normal();
            h[k, SourceTerm.Height] += 0.7 * size * random.Normal();
        }

        return posterior.Obstruct(h, k);
    }

    private void Walk(Hypothesis next) => Consider(next, cost => priorCost - cost);

    /// <summary>A source is born from its prior, which therefore cancels from the odds.</summary>
    private void Jump(Hypothesis next, double logOdds) => Consider(next, _ => logOdds);

    private void Consider(Hypothesis next, Func<double, double> logOddsByPriorCost)
    {
        if (!prior.Allows(next))
        {
            return;
        }

        double nextPrior = prior.Cost(next), nextData = posterior.Likelihood.Cost(next);
        if (Math.Log(1 - random.Uniform()) < dataCost - nextData + logOddsByPriorCost(nextPrior))
        {
            (now, dataCost, priorCost) = (next, nextData, nextPrior);
        }
    }
}
