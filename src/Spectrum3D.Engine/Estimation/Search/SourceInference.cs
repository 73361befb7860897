using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Numerics;
using Spectrum3D.Engine.Sources;

namespace Spectrum3D.Engine.Estimation;

/// <summary>From a survey to an estimate: searches on a part of the spots, and finishes on more, drawn around what it found.</summary>
internal sealed class SourceInference(SurveySummary summary, IReadOnlyList<Building> buildings, Work work)
{
    /// <summary>Spots to search on, and to finish on. Time grows in step with both; more find fainter sources and place them better.</summary>
    private static int SearchSpots => (int)Knob.Get("spots", 1500);

    private static int FinishSpots => (int)Knob.Get("finish", 4000);

    private readonly Prior prior = new(summary, buildings.Count > 0);

    /// <summary>A hypothesis of the given sources, each held as far as <paramref name="hold"/> says.</summary>
    public Hypothesis Start(IReadOnlyList<Source> sources, Func<Source, (bool Place, bool Power)> hold)
    {
        var h = prior.Empty();
        foreach (var source in sources)
        {
            var (place, power) = hold(source);
            bool sized = double.IsFinite(source.PowerDbm);
            var traits = new SourceTraits { Given = source, FixedPlace = place, FixedPower = power && sized, Beam = source.BearingDeg is not null };
            h = h.With(summary.Datum.ToLocal(source.Position), 0, traits);
            int k = h.Count - 1;
            double firstMetreDb = source.PowerDbm - Decibel.FirstMetreLoss(summary.Survey.Channel.FrequencyMHz) - summary.Datum.LevelDbm;
            h[k, SourceTerm.Strength] = traits.FixedPower ? firstMetreDb : 0;
            h[k, SourceTerm.Bearing] = (source.BearingDeg ?? 0) * Math.PI / 180;
            h[k, SourceTerm.Sharpness] = Math.Log(Math.Log(2) / (1 - Math.Cos((source.BeamwidthDeg ?? 60) * Math.PI / 360)));
            h[k, SourceTerm.BackLobe] = prior.OfSource(h, SourceTerm.BackLobe).Centre;
        }

        return h;
    }

    /// <summary>The best estimate with between <paramref name="least"/> and <paramref name="most"/> sources, those of the start among them.</summary>
    public Estimate Infer(Hypothesis start, int least, int most)
    {
        var search = new SourceSearch(least, most, work);
        var account = search.Run(PosteriorOn(SearchSpots, start), start);
        if (summary.Spots.Count < Knob.Get("mc", Prior.SpotsForShape))
        {
            return new Consensus(account.Posterior, SourceChain.Draw(account.Posterior, account.Hypothesis, least, most, work)).Find(start, least, most);
        }

        if (summary.Spots.Count > SearchSpots)
        {
            account = Account.Settle(PosteriorOn(FinishSpots, account.Hypothesis), account.Hypothesis, 2);
            Knob.Trace("final " + Knob.Show(account.Fit, account.Posterior));
        }

        var leanings = Leaning.Fit(account, work);
        var pruned = search.Prune(leanings[0]);
        if (pruned != leanings[0])
        {
            var upright = pruned.Hypothesis.Copy();
            for (int k = 0; k < upright.Count; k++)
            {
                upright[k, SourceTerm.LeanEast] = upright[k, SourceTerm.LeanNorth] = 0;
            }

            account = Account.Settle(account.Posterior, upright, 2);
            leanings = Leaning.Fit(account, work);
        }

        Knob.Trace($"lean gain {account.Fit.Cost - leanings[0].Fit.Cost:f1} up {Leaning.ScatterDb(account):f1} " + Knob.Show(leanings[0].Fit, leanings[0].Posterior));
        double price = Knob.Get("lprice", 2.5) * account.Hypothesis.Count;
        var chosen = account.Fit.Cost - leanings[0].Fit.Cost > price ? leanings[0] : account;
        var estimate = Estimate.AtPeak(chosen, [account.Hypothesis], leanings[0], search.Gains(account)) with { DebugScore = account.Score };
        var h = estimate.Hypothesis.Copy();
        var free = chosen.Posterior.Prior.Free(h).ToList();
        for (int k = 0; k < h.Count; k++)
        {
            double radius = estimate.Certainties[k].ErrorRadiusM;
            if (radius > summary.Datum.ExtentM / Knob.Get("loose", 30) && h.Count <= 4)
            {
                double hot = 1 + (Knob.Get("temp", 4) * account.Posterior.Likelihood.Whitener.Share * account.Posterior.Readings.Dependence);
                var cloud = new PlaceCloud([(account, 0), .. leanings.Select(l => (l, price))], k, Math.Max(radius / 4, summary.Datum.ExtentM / Knob.Get("cstep", 25)), hot, work);
                var centre = cloud.Summarise(Math.Pow(hot, Knob.Get("cool", 0.4))).Centre;
                var (middle, wide) = cloud.Summarise(hot);
                wide += middle.HorizontalDistanceTo(centre);
                (h[k, SourceTerm.X], h[k, SourceTerm.Y], h[k, SourceTerm.Height]) = (centre.X, centre.Y, Math.Log(centre.Z));
                free.RemoveAll(slot => slot >= h.Slot(k, 0) && slot <= h.Slot(k, SourceTerm.Y));
                estimate.Certainties[k] = estimate.Certainties[k] with { ErrorRadiusM = Math.Max(wide, radius * Knob.Get("keepr", 0)) };
            }
        }

        return estimate with { Hypothesis = chosen.Posterior.Descend(h, 10, [.. free]).Hypothesis };
    }

    private Posterior PosteriorOn(int spots, Hypothesis focus)
    {
        var readings = summary.Draw(spots, [.. Enumerable.Range(0, focus.Count).Select(focus.Place)], work.Seed);
        Func<Point3, Skyline>? skyline = buildings.Count == 0 ? null : place => new Skyline(buildings, place, summary.Survey.Channel.FrequencyMHz);
        return new Posterior(new Likelihood(readings, new Whitener(readings)), prior, skyline, work.Cancellation);
    }
}
