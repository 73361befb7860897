using static Spectrum3D.Engine.Tune;
using static Spectrum3D.Engine.Priors.Parameter;
namespace Spectrum3D.Engine.Priors;

/// <summary>What the priors need to know of a survey.</summary>
internal sealed record SurveyScales
{
    public required double ExtentM { get; init; }
    public required double SpacingM { get; init; }
    public required double LowDbm { get; init; }
    public required double TypicalHeightM { get; init; }
    public required double Loudness { get; init; }
    public required double TopM { get; init; }
    public required bool HasHeights { get; init; }
    public required bool IsLayered { get; init; }
    public required bool IsCellular { get; init; }
    public required bool HasAbsences { get; init; }
    public double? CalibratedExponent { get; init; }
    public double? CalibratedSigmaDb { get; init; }
}

internal sealed class DefaultPriors(SurveyScales survey)
{
    private double Sec => survey.IsCellular ? T("secc", 0.7) : T("sec", 0.1);
    public Parameter ShadowSigmaByLevel => Normal("ShadowSigmaByLevel", T("sl", 0), T("slw", 0.005)).If(Free);
    private bool Free => survey.CalibratedExponent is null;
    private double Aloft => 1 / (1 + Math.Pow(T("aloft", 6) / survey.TypicalHeightM, 2));
    private double FreeSpace => T("fs0", 0.25) + (T("fs1", 0.55) * Aloft);
    public Parameter Exponent => survey.CalibratedExponent is { } known ? LogNormal("Exponent", known, 0.05)
        : Through("Exponent", (1e-5, 1.3), (0.04, 2), (FreeSpace, 2), ((1 + FreeSpace) / 2, T("n", 2.8) - (0.4 * Aloft)), (0.99999, 6));
    public Parameter HeightPower => Through("HeightPower", (1e-4, -0.2), (0.25, 0), (0.85, 0), (0.9999, 0.15)).If(survey.IsLayered);
    private double NoBreak => T("nb0", 0.6) - (T("nb1", 0.45) * Aloft);
    public Parameter BreakpointM => Through("BreakpointM", (NoBreak, 0), (NoBreak + 0.01, survey.ExtentM * (T("bpl", 0.01) + (T("bpl1", 0.08) * Aloft))), ((1 + NoBreak) / 2, survey.ExtentM * (T("bpm", 0.05) + (0.2 * Aloft))), (0.999, survey.ExtentM)).If(Free);
    public Parameter OverheadGainDb => Through("OverheadGainDb", (0.001, -35), (0.03, -22), (T("nullp", 0.3), 0), (0.88, 0), (0.98, T("rise", 8)), (0.9999, 2 * T("rise", 8))).If(survey.HasHeights && Free);
    public Parameter OverheadSlope => LogNormal("OverheadSlope", T("ohs", 1), 0.6).If(survey.HasHeights && Free, 1);
    public Parameter FrontToBackDb => Through("FrontToBackDb", (0.001, 0), ((1 - Sec) * T("rnd", 0.25), 0.5), ((1 - Sec) * 0.93, T("lean", 8)), (1 - Sec, 14), (1 - Sec / 3, 22), (0.9999, 40)).If(Free);
    public static Parameter RoundFrontToBackDb => Through("FrontToBackDb", (0.001, 0), (0.4, 0.5), (0.999, 8));
    public Parameter BearingRad => (Normal("BearingRad", 0, 6) with { IsPooled = false }).If(Free);
    public Parameter Concentration => LogNormal("Concentration", T("kap", 1), T("kapw", 0.8)).If(Free, 1);
    public Parameter OffTiltLossDb => Through("OffTiltLossDb", (0.001, 0), (0.15, 2), (0.5, T("offt", 12)), (0.999, 2.5 * T("offt", 12))).If(Free);
    public Parameter TiltSlope => Normal("TiltSlope", T("tilt", 0.08), 0.06).If(Free);
    public Parameter HeightM => new("HeightM", score => Math.Exp((0.9 * score) + (survey.IsLayered ? 0.5 * Math.Pow(Math.Max(score - 1, 0), 2) : 0)) * Math.Clamp(survey.ExtentM / T("hdiv", 25), survey.HasHeights ? 2.2 : 1, !survey.HasHeights ? T("hflat", 3) : survey.TopM < 5 ? T("hmax", 30) : T("hfly", 6)));
    public Parameter BackgroundDbm => new Parameter("BackgroundDbm", score => survey.LowDbm + T("bg0", -1) - (T("bgloud", 8) * survey.Loudness) + (score > 0 ? T("bgup", 5) * score : T("bgdn", 8) * score * (1 - score)));
    public Parameter KneeDb => Through("KneeDb", (0.001, 4.343), (T("kneep", 0.4), 4.343), (0.99, T("knee", 14)));
    public Parameter BackgroundSigmaDb => LogNormal("BackgroundSigmaDb", T("bgs", 2), T("bgsw", 0.5));
    public Parameter ShadowSigmaDb => Free ? Through("ShadowSigmaDb", (T("c0", 0.01), 0), (T("c1", 0.04), T("cl", 2.8)), (0.5, T("sg", 5)), (0.9999, T("sghi", 15))) : LogNormal("ShadowSigmaDb", 0.7 * survey.CalibratedSigmaDb ?? 4, 0.15);
    public Parameter FadingSigmaDb => Free ? Through("FadingSigmaDb", (1e-9, 0.1), (T("f0", 0.003), 1), (0.1, T("fl", 3)), (0.5, T("fg", 4.6)), (0.9999, 13)) : LogNormal("FadingSigmaDb", 0.7 * survey.CalibratedSigmaDb ?? 4, 0.15);
    public Parameter ShadowSkew => Through("ShadowSkew", (0.0001, -0.3), (0.1, T("sk", 0.05) - 0.15), (0.7, T("sk", 0.05) + 0.1), (0.95, 0.65), (0.9999, 0.92)).If(Free && T("skew", 1) > 0);
    public Parameter ShadowDepth => Normal("ShadowDepth", 0, T("dep", 0.3)).If(Free);
    public Parameter ShadowDepthByLowness => Normal("ShadowDepthByLowness", 0, T("depl", 0.7)).If(survey.IsLayered);
    public Parameter ShadowDepthByLevel => new Parameter("ShadowDepthByLevel", score => T("depv", 0.01) * Math.Abs(score)).If(Free);
    public Parameter ShadowRangeM => LogNormal("ShadowRangeM", survey.SpacingM * T("rng", 2), T("rngw", 1));
    public Parameter ShadowDecay => LogNormal("ShadowDecay", T("dec", 0.6), T("decw", 0.5));
    public Parameter ShadowHeightStretch => LogNormal("ShadowHeightStretch", 2, 0.8).If(survey.IsLayered, 1);
    public Parameter ShadowGrowth => Fixed("ShadowGrowth", T("grow", 0.5));
    public Parameter MissRate => new Parameter("MissRate", score => 0.001 + (0.98 * Probability(-0.8 + (0.6 * score)))).If(survey.HasAbsences, 1e-9);
    public static Parameter FloorLossDb => Through("FloorLossDb", (0.001, 0), (0.1, 0), (0.3, 10), (0.8, 22), (0.999, 55));
    public static Parameter FurtherFloorShare => new("FurtherFloorShare", Probability);
    public static Parameter[] BuildingLossesDb { get; } =
    [
        Positive("BuildingCutDb", 6), Positive("BuildingEdgeDb", 5), Positive("BuildingRoofDb", 1), Positive("BuildingCountDb", 2), Positive("BuildingFresnelDb", 2),
    ];
    public static Parameter BullingtonWeight => Through("BullingtonWeight", (0.001, 0), (0.05, 0), (0.5, T("tw", 0.8)), (0.9, 1.3), (0.999, 2.2));
    public static Parameter SmoothEarthWeight => Through("SmoothEarthWeight", (0.001, 0), (0.3, 0), (0.9, 1), (0.999, 1.5));
    public static Parameter BlurM(double radiusM) => LogNormal("BlurM", T("blur", 0.15) * radiusM, T("blurw", 0.8)).If(radiusM > 0);
    public static Parameter[] WithoutShadowing { get; } = [.. new[] { "ShadowSigmaDb", "ShadowSkew", "ShadowDepth", "ShadowDepthByLowness", "ShadowDepthByLevel", "ShadowSigmaByLevel", "BreakpointM" }.Select(name => Fixed(name, 0)), .. new[] { "ShadowRangeM", "ShadowDecay", "ShadowHeightStretch" }.Select(name => Fixed(name, 1)), LogNormal("FadingSigmaDb", 1.5, 0.8), Fixed("KneeDb", 4.343), LogNormal("BackgroundSigmaDb", 1.2, 0.3), LogNormal("Exponent", 2.5, 0.3), Normal("HeightPower", 0, 0.05)];
    public static Parameter OffsetDb(string receiver) => Normal($"OffsetDb {receiver}", 0, 12) with { IsPooled = false };
    public static Parameter BearingSigmaDeg => LogNormal("BearingSigmaDeg", T("bsig", 19), T("bsigw", 0.6));
    public static Parameter StatedSigmaScale => LogNormal("StatedSigmaScale", 1.2, 0.4);
    public static Parameter WildBearingShare => new("WildBearingShare", score => Probability(-1.4 + (0.4 * score)));
    private static Parameter Positive(string name, double usual) => new(name, score => Math.Max(0, usual + (4 * score)));
}
