using static Spectrum3D.Engine.Priors.Parameter;

namespace Spectrum3D.Engine.Priors;

/// <summary>One part of the prior on a source's position: its share of the whole, and how far it reaches.</summary>
internal readonly record struct Reach(double Share, double Scale);

/// <summary>The priors of a source's place, antenna and power, and of how many sources there are.</summary>
internal sealed partial class DefaultPriors
{
    /// <summary>The sources on one channel are mostly of one kind, with a heavy tail for those that are not.</summary>
    public static StudentPrior PowerSpreadDb => new(0, 3, Freedom: 4);

    /// <summary>For a source that is stated with no beam.</summary>
    public static Parameter RoundFrontToBackDb => Through("FrontToBackDb", (0.001, 0), (0.4, 0.5), (0.999, 8));

    /// <summary>A mounting tilts a round antenna's pattern by a few dB, and a sector has 14 dB or more. Most masts have sectors.</summary>
    public Parameter FrontToBackDb
    {
        get
        {
            double round = survey.IsCellular ? 0.3 : 0.9;
            return Through("FrontToBackDb", (0.001, 0), (0.25 * round, 0.5), (0.93 * round, 8), (round, 14), ((2 + round) / 3, 22), (0.9999, 40))
                .If(IsFree);
        }
    }

    /// <summary>So wide that it wraps round the compass evenly.</summary>
    public Parameter BearingRad => (Normal("BearingRad", 0, 6) with { IsPooled = false }).If(IsFree);

    /// <summary>For a source that is stated to have a beam, whatever else is stated of that.</summary>
    public Parameter[] AnySector => IsFree ? [BearingRad, Concentration, Through("FrontToBackDb", (0.001, 14), (0.5, 25), (0.999, 45))] : [];

    /// <summary>A sector's median is about 65° wide.</summary>
    public Parameter Concentration => LogNormal("Concentration", 1, 0.8).If(IsFree, 1);

    /// <summary>What a sector loses above and below its lobe.</summary>
    public Parameter OffTiltLossDb => Through("OffTiltLossDb", (0.001, 0), (0.15, 2), (0.5, 12), (0.999, 30)).If(IsFree);

    /// <summary>The tangent of a sector's downtilt.</summary>
    public Parameter TiltSlope => Normal("TiltSlope", 0.08, 0.06).If(IsFree);

    /// <summary>
    /// A ceiling for a room, a mast for a town, and the ground for a drone's search, where a source may also be in the air.
    /// In a flat survey the height only blunts the peak.
    /// </summary>
    public Parameter HeightM
    {
        get
        {
            double mostM = !survey.HasHeights ? 3 : survey.HeightsM.Top < 5 ? 30 : 6;
            double usualM = Math.Clamp(survey.ExtentM / 25, survey.HasHeights ? 2.2 : 1, mostM), tail = survey.IsLayered ? 0.5 : 0;
            return new("HeightM", score => usualM * Math.Exp((0.9 * score) + (tail * Math.Pow(Math.Max(score - 1, 0), 2))));
        }
    }

    /// <summary>Far outside the survey; the scale is in the survey's reaches. A very strong reading rules it out.</summary>
    public Reach Far => new(0.33 * survey.Smallness * survey.Roaming * (1 - (0.7 * Closeness)), 1 + (5 * survey.Smallness));

    /// <summary>Anywhere in or about the survey; the scale is in its reaches.</summary>
    public Reach About => new(0.2 * (0.4 + (0.6 * survey.Roaming)) * Math.Pow(survey.Smallness, 0.3), Math.Pow(survey.Smallness, 0.2));

    /// <summary>
    /// At the strongest readings; the scale is in their spacings. A sector's strongest reading is far down its beam,
    /// and a fixed receiver's may be its gain.
    /// </summary>
    public Reach AtPeak => new(survey.IsCellular ? 0 : OnRoute * survey.Roaming * (1 - Passing) * (0.08 + (0.35 * Closeness)), 0.45);

    /// <summary>Off the route, as in a room beside a corridor. The scale is a length, whose geometric mean with the spacing is the reach.</summary>
    public Reach OffRoute => new((0.5 + (0.45 * Passing)) * OnRoute, survey.ReachM * (Math.Pow(survey.Smallness, 0.7) + (4 * Passing)));

    /// <summary>Beside the route, since surveys are made where sources are; the scale is in its spacings.</summary>
    public Reach BesideRoute => new(OnRoute - AtPeak.Share - OffRoute.Share, 0.8);

    /// <summary>How fast the weight of a place on the route grows with each dB of its level, in the peak and elsewhere.</summary>
    public (double Peak, double Route) WeightPerDb => (0.9, survey.IsCellular ? 0.02 : 0.07 * (0.3 + (0.7 * survey.Roaming)));

    /// <summary>
    /// What two sources in one place cost, in nats. In a dense survey they are one source with a fault of the model.
    /// Between a few receivers, real sources are often that close.
    /// </summary>
    public double TwinPenalty => (5 * survey.Roaming) - 0.8;

    /// <summary>The share of the shadows' sigma by which a power is unsure, since even the nearest readings may lie in shadow.</summary>
    public double ShadowedShare => 1 - (0.8 * survey.Aloft);

    private double OnRoute => 1 - Far.Share - About.Share;

    /// <summary>1 for a straight drive that merely passes its source, and so was not steered towards it.</summary>
    private double Passing => survey.HasBearings ? 0 : survey.Roaming * (1 - Closeness) * Math.Exp(-Math.Pow(survey.Breadth / 0.04, 2));

    /// <summary>1 where the strongest reading can only have been taken within metres of a source.</summary>
    private double Closeness => survey.Between(survey.LevelsDbm.Top + survey.FirstMetreLossDb, -25, -5);

    /// <summary>How far a position that a map holds may be off. The readings choose, since a wide radius may have a sharp core.</summary>
    public static Parameter BlurM(double radiusM) => LogNormal("BlurM", 0.13 * radiusM, 1).If(radiusM > 0);

    /// <summary>The typical source's EIRP: a calibration's transmitter, or anything from a tag to a mast, or whatever gives the levels.</summary>
    public StudentPrior PowerDbm => survey.Calibration.PowerDbm is { } referenceDbm ? new(referenceDbm, 3, Freedom: 3)
        : survey.IsAbsolute ? new(16, 20, Freedom: 4)
        : new(survey.LevelsDbm.Mean + survey.FirstMetreLossDb + (25 * Math.Log10(survey.ExtentM / 3)), 25, Freedom: 4);

    /// <summary>
    /// ln of the odds of this many sources against one fewer. Levels far above thermal noise have a source. A further one is charged more
    /// the more bins each has, since the model's faults add up with them, and more among faint levels, where a hilltop makes a peak.
    /// </summary>
    public double CountLogOdds(int count, double binsPerSource)
    {
        double faint = survey.Between(survey.LevelsDbm.Top, -45, -75, otherwise: 0.35);
        return count <= 1
            ? 2 * survey.Between(survey.LevelsDbm.Mean, -90, -70)
            : 0.8 - (0.3 * Math.Min(count - 2, 2)) - ((0.6 + (1.45 * faint)) * Math.Log(1 + (binsPerSource / 30)));
    }
}
