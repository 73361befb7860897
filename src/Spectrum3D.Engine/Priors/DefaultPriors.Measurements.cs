using static Spectrum3D.Engine.Priors.Parameter;

namespace Spectrum3D.Engine.Priors;

/// <summary>The priors of the shadowing, the background, the receivers and the bearings.</summary>
internal sealed partial class DefaultPriors
{
    /// <summary>What takes the place of the usual priors at a site with no shadows. The law holds from the first metre, and antennas stand clear.</summary>
    public static Parameter[] WithoutShadowing { get; } =
    [
        Fixed("ShadowSigmaDb", 0),
        Fixed("ShadowSkew", 0),
        Fixed("ShadowDepth", 0),
        Fixed("ShadowDepthByLowness", 0),
        Fixed("ShadowDepthByLevel", 0),
        Fixed("ShadowSigmaByLevel", 0),
        Fixed("ShadowRangeM", 1),
        Fixed("ShadowDecay", 1),
        Fixed("ShadowHeightStretch", 1),
        Fixed("BreakpointM", 0),
        Fixed("KneeDb", PowerSumKneeDb),
        LogNormal("FadingSigmaDb", 1.5, 0.8),
        LogNormal("BackgroundSigmaDb", 1.2, 0.3),
        LogNormal("Exponent", 2.5, 0.3),
        Normal("HeightPower", 0, 0.05),
        Through("FrontToBackDb", (0.9, 0), (0.97, 8), (0.98, 14), (0.9999, 40)),
    ];

    /// <summary>Hand-held bearings are typically 13° off.</summary>
    public static Parameter BearingSigmaDeg => LogNormal("BearingSigmaDeg", 20, 0.6);

    /// <summary>A direction finder states its noise, and not its reflections.</summary>
    public static Parameter StatedSigmaScale => LogNormal("StatedSigmaScale", 1.2, 0.4);

    /// <summary>About one bearing in twelve is of a reflection.</summary>
    public static Parameter WildBearingShare => new("WildBearingShare", score => Probability(-1.4 + (0.4 * score)));

    /// <summary>A log holds only the packets that were decoded, so its levels flatten out more gently than a sum of powers does.</summary>
    public static Parameter KneeDb => Through("KneeDb", (0.4, PowerSumKneeDb), (0.99, 14));

    public static Parameter BackgroundSigmaDb => LogNormal("BackgroundSigmaDb", 2, 0.5);

    /// <summary>The power with which the shadows' correlation falls. Under 1, shadows of the survey's own size are common.</summary>
    public static Parameter ShadowDecay => LogNormal("ShadowDecay", 0.6, 0.5);

    /// <summary>
    /// Near the lowest readings, or far below them. It is lower where even those are too strong to be noise,
    /// and for a named transmitter's few readings, all of which are signal.
    /// </summary>
    public Parameter BackgroundDbm
    {
        get
        {
            double lowDbm = survey.LevelsDbm.Low;
            double usualDbm = lowDbm - 1 - (8 * survey.Between(lowDbm, -85, -65)) - (survey.IsNamed ? 40.0 / (survey.Places + 1) : 0);
            return new("BackgroundDbm", score => usualDbm + (score > 0 ? 5 * score : 8 * score * (1 - score)));
        }
    }

    /// <summary>The scatter that neighbours share. It is seldom under 3 dB, though a small survey cannot show its widest part.</summary>
    public Parameter ShadowSigmaDb => Measured("ShadowSigmaDb") ?? Through("ShadowSigmaDb", (0.01, 0), (0.04, 2.8), (0.5, 5), (0.9999, 15));

    /// <summary>The scatter that is each place's own: multipath, and the receiver's noise.</summary>
    public Parameter FadingSigmaDb =>
        Measured("FadingSigmaDb") ?? Through("FadingSigmaDb", (1e-9, 0.1), (0.003, 1), (0.1, 3), (0.5, 4.6), (0.9999, 13));

    /// <summary>How much the scatter's logarithm falls with each dB of level.</summary>
    public Parameter ShadowSigmaByLevel => Normal("ShadowSigmaByLevel", 0, 0.005).If(IsFree);

    /// <summary>Measured shadows are about symmetric. Among buildings seen from the air, they subtract far more than reflections add.</summary>
    public Parameter ShadowSkew => Through("ShadowSkew", (0.0001, -0.3), (0.1, -0.1), (0.7, 0.15), (0.95, 0.65), (0.9999, 0.92)).If(IsFree);

    /// <summary>The shadows' mean depth in sigmas, and how it grows towards the ground and with each dB by which the signal is weaker.</summary>
    public Parameter ShadowDepth => Normal("ShadowDepth", 0, 0.3).If(IsFree);

    public Parameter ShadowDepthByLowness => Normal("ShadowDepthByLowness", 0, 0.7).If(survey.IsLayered);

    public Parameter ShadowDepthByLevel => new Parameter("ShadowDepthByLevel", score => 0.01 * Math.Abs(score)).If(IsFree);

    public Parameter ShadowRangeM => LogNormal("ShadowRangeM", 2 * survey.SpacingM, 1);

    /// <summary>
    /// What takes the place of the usual priors in the trend of a map from the air. There a path is either clear or in shadow,
    /// and the trend maps better if it takes up how that varies than if wide shadows do.
    /// </summary>
    public Parameter[] ForTrend => survey.Aloft < 0.5 ? [] :
    [
        new("ShadowRangeM", score => 0.2 * survey.ExtentM * (Probability(score - 0.5) + 1e-3)),
        LogNormal("ShadowDecay", 1, 0.3),
        Normal("ShadowDepth", 0, 0.6),
        Normal("ShadowDepthByLevel", 0.02, 0.04),
    ];

    /// <summary>Shadows change faster with height than along the ground.</summary>
    public Parameter ShadowHeightStretch => LogNormal("ShadowHeightStretch", 2, 0.8).If(survey.IsLayered, 1);

    /// <summary>A scan misses about one in five of the transmitters that it could hear.</summary>
    public Parameter MissRate =>
        new Parameter("MissRate", score => 0.001 + (0.98 * Probability(-0.8 + (0.6 * score)))).If(survey.HasAbsences, 1e-9);

    /// <summary>Uncalibrated receivers differ by tens of dB.</summary>
    public static Parameter OffsetDb(string receiver) => Normal($"OffsetDb {receiver}", 0, 12) with { IsPooled = false };

    /// <summary>A calibration's scatter, shared equally between shadows and fading.</summary>
    private Parameter? Measured(string name) => IsFree ? null : LogNormal(name, 0.7 * survey.Calibration.SigmaDb ?? 4, 0.15);
}
