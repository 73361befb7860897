using Spectrum3D.Engine.Numerics;

namespace Spectrum3D.Engine.Estimation;

/// <summary>What radio practice leads one to expect of every unknown. It decides whatever the readings cannot.</summary>
internal sealed class Prior
{
    /// <summary>With fewer spots than this, the shape of the shadowing and of the antennas cannot be learned, and keeps its plainest form.</summary>
    public const int SpotsForShape = 60;

    private readonly bool isFlat;
    private readonly Belief[] shared;
    private readonly Belief[] own = new Belief[SourceTerm.Count];

    public Prior(SurveySummary summary, bool hasBuildings)
    {
        var (survey, datum) = (summary.Survey, summary.Datum);
        var size = survey.Bounds.Size;
        (isFlat, CouldBeNoise) = (!survey.Channel.HasHeights, summary.CouldBeNoise);
        bool rich = summary.Spots.Count >= SpotsForShape, layered = rich && size.Z > 2;
        static Belief If(bool learned, Belief belief, double otherwise = 0) => learned ? belief : Belief.Fixed(otherwise);

        // A calibration has measured the site's exponent and scatter, and the power of a transmitter of the kind in use.
        double? exponent = survey.Receivers.Average(receiver => receiver.Exponent), sigma = survey.Receivers.Average(receiver => receiver.SigmaDb) * Knob.Get("sigf", 1);
        double? strength = survey.Receivers.Average(receiver => receiver.ReferencePowerDbm) - Decibel.FirstMetreLoss(survey.Channel.FrequencyMHz)
            - (10 * exponent * Math.Log10(datum.ReferenceDistanceM)) - datum.LevelDbm;

        shared = new Belief[Term.Offset + summary.OffsetCount];
        shared[Term.Exponent] = new(Math.Log(exponent ?? Knob.Get(rich ? "n" : "nsmall", rich ? 2.3 : 3)), exponent is null ? rich ? 0.25 : Knob.Get("nw", 0.2) : 0.05, Math.Log(1.5), Math.Log(7));
        shared[Term.HeightPower] = If(layered, new(0, Knob.Get("bw", 0.03), -0.5, 0.5, Freedom: 3));
        shared[Term.Null] = If(rich && survey.Channel.HasHeights, new(0, Knob.Get("nullw", 0.7), 0, 4));
        shared[Term.Background] = new(summary.CouldBeNoise ? 0 : rich ? -15 : Knob.Get("bg", -20), rich || summary.CouldBeNoise ? 12 : Knob.Get("bgw", 6), -150, 100, Freedom: rich || summary.CouldBeNoise ? 4 : Knob.Get("bgnu", 30));
        shared[Term.TypicalStrength] = strength is { } known ? new(known, Knob.Get("refw", 3), Freedom: 3) : new(Knob.Get("typ", 0), Knob.Get("typw", 10), Freedom: 4);
        shared[Term.Slope] = new(-Math.Log(sigma ?? Knob.Get("sig", 5)), rich ? 0.4 : sigma is null ? Knob.Get("sigw", 0.2) : 0.1, -Math.Log(60), -Math.Log(0.1), Freedom: rich ? 3 : Knob.Get("signu", 30));
        shared[Term.Skew] = If(rich, new(-0.5, 1.5, -6, 4), -30);
        shared[Term.Kink] = If(rich, new(Math.Log(2), 0.5, Math.Log(Knob.Get("kink", 0.7)), Math.Log(20)));
        shared[Term.Shade] = If(rich, new(0, Knob.Get("shw", 0.5), Most: Knob.Get("shmax", 0.5)));
        shared[Term.ShadeByLowness] = If(layered, new(0, 0.7));
        shared[Term.ShadeByLevel] = If(rich, new(0, Knob.Get("lvw", 0.3), 0, 3));
        shared[Term.Rise] = If(rich && survey.Channel.HasHeights, new(0, Knob.Get("rise", 4), Knob.Get("risemin", 0), 30, Freedom: 4));
        ReadOnlySpan<double> wallsDb = [6, 5, 1, 2, 2];
        for (int m = 0; m < Skyline.Measures; m++)
        {
            shared[Term.Wall + m] = If(hasBuildings, new(wallsDb[m], 4, 0, 40));
        }

        shared.AsSpan(Term.Offset).Fill(new(0, 10, Freedom: 4));

        // A source is most likely in or near the surveyed area, and some metres to some tens of metres up.
        Belief Across(double side) => new(0, datum.ExtentM * (rich ? Knob.Get("out", 0.2) : Knob.Get("outs", 0.04)), -3 * datum.ExtentM, 3 * datum.ExtentM, Freedom: 4, Plateau: Math.Max(side, datum.ExtentM / 4) / 2);
        own[SourceTerm.X] = Across(size.X);
        own[SourceTerm.Y] = Across(size.Y);

        // A flight keeps above masts and roofs, so its sources are low; a survey on the ground may lie under anything.
        bool grounded = survey.Channel.HasHeights && survey.Bounds.Max.Z < 5;
        double height = Math.Clamp(datum.ExtentM / 20, 1, grounded ? Knob.Get("gh", 25) : 10);
        own[SourceTerm.Height] = new(Math.Log(height), Knob.Get("hw", 0.8), Math.Log(0.3), Math.Log(Math.Max(datum.ExtentM, 2 * survey.Bounds.Max.Z)), Freedom: Knob.Get("hnu", 30));
        own[SourceTerm.Strength] = rich ? new(0, 4, Freedom: 3) : new(0, Knob.Get("pw", 3), Freedom: Knob.Get("pnu", 5));
        own[SourceTerm.LeanEast] = own[SourceTerm.LeanNorth] = Belief.Fixed(0);
        own[SourceTerm.Bearing] = new(0, 100);
        own[SourceTerm.Sharpness] = new(Math.Log(8), 1.3, Math.Log(1), Math.Log(400));
        own[SourceTerm.BackLobe] = new(-20 * Decibel.ToLog, 7 * Decibel.ToLog, -50 * Decibel.ToLog, -6 * Decibel.ToLog);
    }

    private Prior(Prior other) => (shared, own, isFlat, CouldBeNoise) = (other.shared, [.. other.own], other.isFlat, other.CouldBeNoise);

    public bool CouldBeNoise { get; }

    /// <summary>The prior for a site whose readings scatter so much: the rougher the site, the more lopsided its sources.</summary>
    public Prior WithLean(double scatterDb)
    {
        var prior = new Prior(this);
        prior.own[SourceTerm.LeanEast] = prior.own[SourceTerm.LeanNorth] = new(0, Math.Clamp(Knob.Get("lean", 2) * (scatterDb - Knob.Get("leanp", 1.5)), 0.05, Knob.Get("leanmax", 4)), Freedom: Knob.Get("leannu", 30));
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
        return term == SourceTerm.Height && isFlat ? true
            : term < SourceTerm.Strength ? !traits.FixedPlace : term == SourceTerm.Strength ? !traits.FixedPower : term < SourceTerm.LeanEast ? traits.Beam : !own[term].IsFixed;
    }
}
