using static Spectrum3D.Engine.Priors.Parameter;

namespace Spectrum3D.Engine.Priors;

/// <summary>
/// The prior of every unknown, with its reason. This part has the path's. Stored models hold the parameters' names, so those never change.
/// A run of equal values in a prior is an atom: the usual case, which the readings must overrule.
/// </summary>
internal sealed partial class DefaultPriors(SurveyTraits survey)
{
    /// <summary>A knee of this width adds signal and background in mW.</summary>
    private const double PowerSumKneeDb = 4.343;

    /// <summary>Each is the usual loss for one unit of a measure of <c>Skyline</c>. Any may be nothing, as it is when the footprints are wrong.</summary>
    public static Parameter[] BuildingLossesDb { get; } =
    [
        NotNegative("BuildingCutDb", 6),
        NotNegative("BuildingEdgeDb", 5),
        NotNegative("BuildingRoofDb", 1),
        NotNegative("BuildingCountDb", 2),
        NotNegative("BuildingFresnelDb", 2),
    ];

    /// <summary>The share of Bullington's loss that the readings show: less where the terrain data are coarse, and more behind several ridges.</summary>
    public static Parameter BullingtonWeight => Through("BullingtonWeight", (0.05, 0), (0.5, 0.8), (0.9, 1.3), (0.999, 2.2));

    /// <summary>The exponent often accounts for the smooth Earth's part already.</summary>
    public static Parameter SmoothEarthWeight => Through("SmoothEarthWeight", (0.3, 0), (0.9, 1), (0.999, 1.5));

    /// <summary>Offices have 10 to 25 dB (ITU-R P.1238), and an atrium has none.</summary>
    public static Parameter FloorLossDb => Through("FloorLossDb", (0.1, 0), (0.3, 10), (0.8, 22), (0.999, 55));

    public static Parameter FurtherFloorShare => new("FurtherFloorShare", Probability);

    /// <summary>Free space is likelier the higher the receiver. Corridors guide waves, and give less than 2.</summary>
    public Parameter Exponent
    {
        get
        {
            double freeSpace = 0.25 + (0.55 * survey.Aloft);
            return survey.Calibration.Exponent is { } measured
                ? LogNormal("Exponent", measured, 0.05)
                : Through("Exponent", (1e-5, 1.3), (0.04, 2), (freeSpace, 2), ((1 + freeSpace) / 2, 2.8 - (0.4 * survey.Aloft)), (0.99999, 6));
        }
    }

    /// <summary>Equation 25's B.</summary>
    public Parameter HeightPower => Through("HeightPower", (1e-4, -0.2), (0.25, 0), (0.85, 0), (0.9999, 0.15)).If(survey.IsLayered);

    /// <summary>On the ground, clutter may begin at the source. In the air, the paths near a source are clear.</summary>
    public Parameter BreakpointM
    {
        get
        {
            double none = 0.45 - (0.44 * survey.Aloft);
            double leastM = survey.ExtentM * (0.01 + (0.08 * survey.Aloft)), usualM = survey.ExtentM * (0.05 + (0.2 * survey.Aloft));
            return Through("BreakpointM", (none, 0), (none + 0.01, leastM), ((1 + none) / 2, usualM), (0.999, survey.ExtentM)).If(IsFree);
        }
    }

    /// <summary>Whips have a null overhead, and ceiling antennas a gain underneath.</summary>
    public Parameter OverheadGainDb =>
        Through("OverheadGainDb", (0.001, -35), (0.03, -22), (0.3, 0), (0.88, 0), (0.98, 8), (0.9999, 16)).If(survey.HasHeights && IsFree);

    /// <summary>The slope of a path that has half of that gain.</summary>
    public Parameter OverheadSlope => LogNormal("OverheadSlope", 1, 0.6).If(survey.HasHeights && IsFree, 1);

    /// <summary>A calibration's gains hold only under the plain law with which they were measured.</summary>
    private bool IsFree => survey.Calibration.Exponent is null;

    private static Parameter NotNegative(string name, double usualDb) => new(name, score => Math.Max(0, usualDb + (4 * score)));
}
