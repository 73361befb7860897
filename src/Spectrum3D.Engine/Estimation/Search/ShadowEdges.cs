using Spectrum3D.Engine.Numerics;

namespace Spectrum3D.Engine.Estimation;

/// <summary>
/// Moves each source to where its shadows fall best. The edge of a shadow pins a source sharply, but as a step, which derivatives do not see.
/// </summary>
internal static class ShadowEdges
{
    public static Hypothesis Align(Posterior posterior, Hypothesis h, Work work)
    {
        var aligned = h.Copy();
        work.For(posterior.SkylineAt is null ? 0 : h.Count, k =>
        {
            var trial = h.Copy();
            float[] others = new float[posterior.Readings.Points.Length], total = new float[others.Length];
            SignalLaw.Power(h.Without(k), posterior.Readings.Points, others, default);
            double CostAt(double[] place)
            {
                (trial[k, SourceTerm.X], trial[k, SourceTerm.Y], trial[k, SourceTerm.Height]) = (place[0], place[1], Math.Log(Math.Max(place[2], 0.3)));
                others.CopyTo(total, 0);
                SignalLaw.AddSource(posterior.Obstruct(trial, k), k, posterior.Readings.Points, total, default);
                return posterior.Likelihood.Cost(trial, total) + posterior.Prior.Cost(trial);
            }

            double[] at = [h.Place(k).X, h.Place(k).Y, h.Place(k).Z];
            double step = h.Traits[k].FixedPlace ? 0 : posterior.Datum.ExtentM / 100;
            PatternSearch.Minimise(CostAt, at, [step, step, Math.Min(step, 6)], 2);
            CostAt(at);
            trial.Values.AsSpan(h.Slot(k, 0), SourceTerm.Count).CopyTo(aligned.Values.AsSpan(h.Slot(k, 0)));
        });
        return posterior.Obstruct(aligned);
    }
}
