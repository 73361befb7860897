using Spectrum3D.Engine.Numerics;

namespace Spectrum3D.Engine.Estimation;

/// <summary>The <see cref="Expectations"/> for one survey, as a cost on hypotheses. It decides whatever the readings cannot.</summary>
internal sealed class Prior
{
    /// <summary>With fewer spots than this, the shape of the shadowing and of the antennas cannot be learned, and keeps its plainest form.</summary>
    public const int SpotsForShape = 60;

    private readonly bool isFlat;
    private readonly Belief[] shared;
    private readonly Belief[] own;

    public Prior(SurveySummary summary, bool hasBuildings)
    {
        (isFlat, CouldBeNoise) = (!summary.Survey.Channel.HasHeights, summary.CouldBeNoise);
        (shared, own) = (Expectations.Shared(summary, hasBuildings), Expectations.OfSource(summary));
    }

    private Prior(Prior other) => (shared, own, isFlat, CouldBeNoise) = (other.shared, [.. other.own], other.isFlat, other.CouldBeNoise);

    public bool CouldBeNoise { get; }

    /// <summary>The prior with sources free to lean, for a site whose unshadowed readings scatter so much.</summary>
    public Prior WithLean(double upperScatterDb)
    {
        var prior = new Prior(this);
        prior.own[SourceTerm.LeanEast] = prior.own[SourceTerm.LeanNorth] = Expectations.Lean(upperScatterDb);
        return prior;
    }

    /// <summary>The most likely hypothesis with no source.</summary>
    public Hypothesis Empty() => new(Array.ConvertAll(shared, belief => belief.Centre), []);

    public Belief OfSource(Hypothesis h, int term) => term == SourceTerm.Strength ? own[term] with { Centre = h[Term.TypicalStrength] } : own[term];

    public Belief Of(Hypothesis h, int slot) => slot < shared.Length ? shared[slot] : OfSource(h, (slot - shared.Length) % SourceTerm.Count);

    /// <summary>The slots that a fit may move.</summary>
    public int[] Free(Hypothesis h)
    {
        var free = new List<int>(h.Values.Length);
        for (int slot = 0; slot < h.Values.Length; slot++)
        {
            if (IsFree(h, slot))
            {
                free.Add(slot);
            }
        }

        return [.. free];
    }

    public double Cost(Hypothesis h)
    {
        double cost = 0;
        for (int slot = 0; slot < h.Values.Length; slot++)
        {
            cost += IsFree(h, slot) ? Of(h, slot).Cost(h[slot]) : 0;
        }

        return cost;
    }

    public bool Allows(Hypothesis h)
    {
        for (int slot = 0; slot < h.Values.Length; slot++)
        {
            if (Of(h, slot) is var belief && (h[slot] < belief.Least || h[slot] > belief.Most) && IsFree(h, slot))
            {
                return false;
            }
        }

        return true;
    }

    public void AddTo(NormalEquations equations, Hypothesis h, int[] free)
    {
        int typical = Array.IndexOf(free, Term.TypicalStrength);
        for (int p = 0; p < free.Length; p++)
        {
            var (gradient, curvature) = Of(h, free[p]).Linearise(h[free[p]]);
            equations.Gradient[p] += gradient;
            equations.Curvature[(p * free.Length) + p] += curvature;
            if (typical >= 0 && free[p] >= shared.Length && (free[p] - shared.Length) % SourceTerm.Count == SourceTerm.Strength)
            {
                equations.Gradient[typical] -= gradient;
                equations.Curvature[(typical * free.Length) + typical] += curvature;
                equations.Curvature[(p * free.Length) + typical] -= curvature;
            }
        }
    }

    private bool IsFree(Hypothesis h, int slot)
    {
        if (slot < shared.Length)
        {
            return !shared[slot].IsFixed;
        }

        var (source, term) = Math.DivRem(slot - shared.Length, SourceTerm.Count);
        var traits = h.Traits[source];
        return term switch
        {
            SourceTerm.Height when isFlat => true,
            < SourceTerm.Strength => !traits.FixedPlace,
            SourceTerm.Strength => !traits.FixedPower,
            < SourceTerm.LeanEast => traits.Beam,
            _ => !own[term].IsFixed,
        };
    }
}
