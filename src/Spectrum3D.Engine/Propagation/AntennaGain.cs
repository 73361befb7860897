using System.Numerics;
using System.Runtime.CompilerServices;
using Spectrum3D.Engine.Priors;
using static Spectrum3D.Engine.Numerics.Simd;

namespace Spectrum3D.Engine.Propagation;

/// <summary>
/// One family of patterns, from a round antenna to a tilted sector. In azimuth the gain falls by the front-to-back ratio along a von Mises lobe:
/// a few dB is a round antenna's mounting, and 20 dB a sector. In elevation a sector has a thin, tilted lobe, and all antennas share a null or a gain overhead.
/// </summary>
internal sealed class AntennaGain(ParameterList shared, ParameterList own, DefaultPriors priors) : PathTerm
{
    private readonly int overhead = shared.Declare(priors.OverheadGainDb);
    private readonly int overheadSlope = shared.Declare(priors.OverheadSlope);
    private readonly int frontToBack = own.Declare(priors.FrontToBackDb);
    private readonly int bearing = own.Declare(priors.BearingRad);
    private readonly int concentration = own.Declare(priors.Concentration);
    private readonly int offTilt = own.Declare(priors.OffTiltLossDb);
    private readonly int tilt = own.Declare(priors.TiltSlope);

    /// <summary>The priors of a sector whose bearing, and perhaps whose width, is stated.</summary>
    public static Parameter[] Sector(double bearingDeg, double? beamwidthDeg) =>
    [
        Parameter.Fixed("BearingRad", double.DegreesToRadians(bearingDeg)),
        Parameter.Fixed("FrontToBackDb", Tuning.StatedFrontToBackDb),
        Parameter.Fixed("Concentration", ConcentrationOf(beamwidthDeg ?? Tuning.StatedBeamwidthDeg, Tuning.StatedFrontToBackDb)),
    ];

    /// <summary>The concentration that gives a lobe this half-power width.</summary>
    private static double ConcentrationOf(double beamwidthDeg, double frontToBackDb)
    {
        double low = 1e-3, high = 1e4;
        while (high > 1.001 * low)
        {
            double middle = Math.Sqrt(low * high);
            (low, high) = BeamwidthDeg(middle, frontToBackDb) > beamwidthDeg ? (middle, high) : (low, middle);
        }

        return low;
    }

    /// <summary>Null for an antenna that is more round than not.</summary>
    public (double BearingRad, double BeamwidthDeg)? Beam(double[] own) =>
        Directivity(own) > 0.5 ? (own[bearing], BeamwidthDeg(own[concentration], own[frontToBack])) : null;

    [MethodImpl(Hot)]
    public override void AddGain(Paths paths, float[][] measures, double[] shared, double[] own, float[] gainDb)
    {
        // A round antenna's power is stated for its mean gain, and a sector's for its axis.
        double directivity = Directivity(own), back = Math.Exp(-2 * own[concentration]), depth = own[frontToBack] / (1 - back);
        var (sin, cos) = Math.SinCos(own[bearing]);
        Vector<float> east = All(sin), north = All(cos), kappa = All(own[concentration]), lobeDb = All(depth);
        Vector<float> baseDb = All(((1 - directivity) * own[frontToBack] * (1 - MeanFall(own[concentration], back))) - depth);
        Vector<float> overheadDb = All(shared[overhead]), overheadSquare = All(shared[overheadSlope] * shared[overheadSlope]);
        Vector<float> offTiltDb = All(directivity * own[offTilt]), axis = All(-own[tilt]), thickness = All(Tuning.SectorLobeSlope * Tuning.SectorLobeSlope);
        ReadOnlySpan<Vector<float>> easts = paths.East.Vectors(), norths = paths.North.Vectors(), slopes = paths.Slope.Vectors();
        var gains = gainDb.Vectors();
        for (int v = 0; v < gains.Length; v++)
        {
            var lobe = ExpWithin(Max(kappa * ((easts[v] * east) + (norths[v] * north) - All(1f)), All(-20f)));
            var steep = slopes[v] * slopes[v];
            var off = (slopes[v] - axis) * (slopes[v] - axis);
            gains[v] += baseDb + (lobeDb * lobe) + (overheadDb * steep / (steep + overheadSquare)) - (offTiltDb * off / (off + thickness));
        }
    }

    private static double BeamwidthDeg(double concentration, double frontToBackDb)
    {
        double lobe = 1 - (3 * (1 - Math.Exp(-2 * concentration)) / frontToBackDb);
        return 360 / Math.PI * Math.Acos(Math.Max(1 + (Math.Log(Math.Max(lobe, 1e-9)) / concentration), -1));
    }

    /// <summary>The lobe's mean height over all bearings, from 0 at the back to 1 in front; close to what the Bessel function gives.</summary>
    private static double MeanFall(double concentration, double back) => 0.5 / Math.Sqrt(1 + (concentration * (1 - back)));

    /// <summary>0 for a round antenna, and 1 for a sector.</summary>
    private double Directivity(double[] own) =>
        Math.Clamp((own[frontToBack] - Tuning.RoundUpToDb) / (Tuning.SectorFromDb - Tuning.RoundUpToDb), 0, 1);
}
