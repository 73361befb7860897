using Spectrum3D.Engine.Numerics;

namespace Spectrum3D.Engine.Estimation;

/// <summary>What radio practice leads one to expect of each unknown. A sparse survey leans on these, so it gets firmer ones and fewer unknowns.</summary>
internal static class Expectations
{
    /// <summary>The lowest background, which stands for none.</summary>
    public const double NoBackgroundDb = -150;

    /// <summary>For each <see cref="Term"/>, then each receiver's offset.</summary>
    public static Belief[] Shared(SurveySummary summary, bool hasBuildings)
    {
        var (survey, datum) = (summary.Survey, summary.Datum);
        bool rich = !summary.IsSparse, layered = rich && survey.Bounds.Size.Z > 2, angled = rich && survey.Channel.HasHeights;
        static Belief If(bool learned, Belief belief, double otherwise = 0) => learned ? belief : Belief.Fixed(otherwise);

        // A calibration has measured the site's exponent and scatter, and the power of a transmitter of the kind in use.
        double? exponent = survey.Receivers.Average(receiver => receiver.Exponent), sigma = survey.Receivers.Average(receiver => receiver.SigmaDb);
        double? strength = survey.Receivers.Average(receiver => receiver.ReferencePowerDbm) - Decibel.FirstMetreLoss(survey.Channel.FrequencyMHz)
            - (10 * exponent * Math.Log10(datum.ReferenceDistanceM)) - datum.LevelDbm;

        // Where shadows have terms of their own, the exponent is that of clear paths, near 2; elsewhere it takes in the clutter too.
        var beliefs = new Belief[Term.Offset + summary.OffsetCount];
        beliefs[Term.Exponent] = new(Math.Log(exponent ?? (rich ? 2.3 : 2.7)), exponent is null ? (rich ? 0.25 : 0.2) : 0.05, Math.Log(1.5), Math.Log(7));
        beliefs[Term.HeightPower] = If(layered, new(0, 0.03, -0.5, 0.5, Freedom: 3));
        beliefs[Term.Null] = If(angled, new(0, 0.5, 0, 4));
        beliefs[Term.Rise] = If(angled, new(0, 4, 0, 30, Freedom: 4));

        // Readings that vary more than noise does are of signal, so the background then lies well below them.
        beliefs[Term.Background] = summary.CouldBeNoise || rich ? new(summary.CouldBeNoise ? 0 : -15, 12, NoBackgroundDb, 100, Freedom: 4) : new(-20, 6, NoBackgroundDb, 100);
        beliefs[Term.TypicalStrength] = strength is { } known ? new(known, 3, Freedom: 3) : IsSparseNetwork(summary) ? new(4, 5, Freedom: 4) : new(0, rich ? 10 : 15, Freedom: 4);

        // Shadowing is usually 4 to 8 dB. A few readings can be fitted far closer than that, so they are not allowed to say otherwise cheaply.
        beliefs[Term.Slope] = new(-Math.Log(sigma ?? (rich ? 5 : 6)), rich ? 0.4 : sigma is null ? 0.2 : 0.1, -Math.Log(60), -Math.Log(0.1), Freedom: rich ? 3 : 30);
        beliefs[Term.Skew] = If(rich, new(-0.5, 1.5, -6, 4), -30);
        beliefs[Term.Kink] = If(rich, new(Math.Log(2), 0.5, Math.Log(0.7), Math.Log(20)));
        beliefs[Term.Shade] = If(rich, new(0, 0.5, Most: 0.5));
        beliefs[Term.ShadeByLowness] = If(layered, new(0, 0.7));
        beliefs[Term.ShadeByLevel] = If(rich, new(0, 0.3, 0, 3));

        // A knife edge costs 6 dB at grazing; reflections fill about half of the shadow beyond.
        ReadOnlySpan<double> wallsDb = [6, 5, 1, 2, 2];
        for (int m = 0; m < Skyline.Measures; m++)
        {
            beliefs[Term.Wall + m] = If(hasBuildings, new(wallsDb[m], 4, 0, 40));
        }

        beliefs.AsSpan(Term.Offset).Fill(new(0, 10, Freedom: 4));
        return beliefs;
    }

    /// <summary>For each <see cref="SourceTerm"/>. The strength is about <see cref="Term.TypicalStrength"/>.</summary>
    public static Belief[] OfSource(SurveySummary summary)
    {
        var (survey, extent) = (summary.Survey, summary.Datum.ExtentM);
        bool rich = !summary.IsSparse;

        // A source is most likely in the surveyed area, and fixed sensors are put around what they watch.
        Belief Across(double side) => new(0, extent * (IsSparseNetwork(summary) ? 0.04 : rich ? 0.2 : 0.3), -3 * extent, 3 * extent, Freedom: 4, Plateau: Math.Max(side, extent / 4) / 2);

        // A flight keeps above masts and roofs, so its sources are low; a survey on the ground may lie under anything.
        // With no heights, the term is how far the source is above or below the receivers.
        bool grounded = survey.Channel.HasHeights && survey.Bounds.Max.Z < 5;
        double heightM = Math.Clamp(extent / 20, 1, grounded ? 25 : survey.Channel.HasHeights ? 10 : 3);

        var beliefs = new Belief[SourceTerm.Count];
        beliefs[SourceTerm.X] = Across(survey.Bounds.Size.X);
        beliefs[SourceTerm.Y] = Across(survey.Bounds.Size.Y);
        beliefs[SourceTerm.Height] = new(Math.Log(heightM), survey.Channel.HasHeights ? 0.8 : 1.2, Math.Log(0.3), Math.Log(Math.Max(extent, 2 * survey.Bounds.Max.Z)));

        // Transmitters that share a channel tend to be of one kind; the heavy tail lets one be far stronger.
        beliefs[SourceTerm.Strength] = rich ? new(0, 4, Freedom: 3) : new(0, 2, Freedom: 4);
        beliefs[SourceTerm.Bearing] = new(0, 100);
        beliefs[SourceTerm.Sharpness] = new(Math.Log(8), 1.3, Math.Log(1), Math.Log(400));
        beliefs[SourceTerm.BackLobe] = new(-20 * Decibel.ToLog, 7 * Decibel.ToLog, -50 * Decibel.ToLog, -6 * Decibel.ToLog);
        beliefs[SourceTerm.Squash] = new(-1, 2, -7, 4);
        beliefs[SourceTerm.LeanEast] = beliefs[SourceTerm.LeanNorth] = Belief.Fixed(0);
        return beliefs;
    }

    /// <summary>Unshadowed readings that follow the law to within a receiver's noise leave no room for a lean; rough ones leave up to 4 dB.</summary>
    public static Belief Lean(double upperScatterDb) => new(0, Math.Clamp(2 * (upperScatterDb - 1.5), 0.05, 4));

    /// <summary>Whether the survey is of a few fixed sensors, as against a few places along a route.</summary>
    private static bool IsSparseNetwork(SurveySummary summary) =>
        summary.IsSparse && summary.Survey.Receivers.Count >= Math.Max(3, summary.Spots.Count / 2);
}
