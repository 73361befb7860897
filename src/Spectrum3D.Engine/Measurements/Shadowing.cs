using System.Numerics;
using System.Runtime.CompilerServices;
using Spectrum3D.Engine.Numerics;
using Spectrum3D.Engine.Priors;
using static Spectrum3D.Engine.Numerics.Simd;

namespace Spectrum3D.Engine.Measurements;

/// <summary>
/// How one reading is distributed about the sources' level. The signal merges into a background through a soft knee. Its shadowing is a warped
/// normal score, since shadows subtract far more than reflections add, and fades out with the signal's share.
/// </summary>
internal sealed class Shadowing(ParameterList shared, DefaultPriors priors)
{
    public const double NoBackgroundDbm = -250;

    private readonly int background = shared.Declare(priors.BackgroundDbm);
    private readonly int knee = shared.Declare(DefaultPriors.KneeDb);
    private readonly int backgroundSigma = shared.Declare(DefaultPriors.BackgroundSigmaDb);
    private readonly int sigma = shared.Declare(priors.ShadowSigmaDb);
    private readonly int fading = shared.Declare(priors.FadingSigmaDb);
    private readonly int sigmaByLevel = shared.Declare(priors.ShadowSigmaByLevel);
    private readonly int skew = shared.Declare(priors.ShadowSkew);
    private readonly int depth = shared.Declare(priors.ShadowDepth);
    private readonly int depthByLowness = shared.Declare(priors.ShadowDepthByLowness);
    private readonly int depthByLevel = shared.Declare(priors.ShadowDepthByLevel);

    /// <summary>The same values with no background.</summary>
    public double[] WithoutBackground(double[] shared) => [.. shared.Select((value, p) => p == background ? NoBackgroundDbm : value)];

    public double ShadowDb(double[] shared) => shared[sigma];

    public double FadingDb(double[] shared) => shared[fading];

    public double BackgroundDbm(double[] shared) => shared[background];

    /// <param name="datumDbm">What the levels that the law is given are relative to.</param>
    public Law At(double[] shared, double datumDbm) => new(
        (float)(shared[background] - datumDbm),
        (float)shared[knee],
        (float)shared[backgroundSigma],
        (float)double.Hypot(shared[sigma], shared[fading]),
        (float)shared[skew],
        (float)shared[depth],
        (float)shared[depthByLowness],
        (float)shared[depthByLevel],
        (float)shared[sigmaByLevel]);

    internal readonly record struct Law(
        float BackgroundDb,
        float KneeDb,
        float BackgroundSigmaDb,
        float SigmaDb,
        float Skew,
        float Depth,
        float DepthByLowness,
        float DepthByLevel,
        float SigmaByLevel)
    {
        private const float Kink = Tuning.WarpBend;

        [MethodImpl(Inline)]
        public static Vector<float> SignalDb(Vector<float> power) => Log(power + new Vector<float>(1e-30f)) * (float)Decibel.FromLog;

        /// <summary>The level of signal and background together, and the signal's share of it.</summary>
        [MethodImpl(Inline)]
        public Vector<float> OverBackground(Vector<float> signalDb, out Vector<float> share)
        {
            var backgroundDb = new Vector<float>(BackgroundDb);
            return backgroundDb + (SoftPlus((signalDb - backgroundDb) * (1 / KneeDb), out share) * KneeDb);
        }

        /// <summary>The same from the signal's power.</summary>
        [MethodImpl(Inline)]
        public Vector<float> LevelDb(Vector<float> power, out Vector<float> share) => OverBackground(SignalDb(power), out share);

        /// <param name="rootShare">The root of the signal's share.</param>
        [MethodImpl(Inline)]
        public Vector<float> Sigma(Vector<float> rootShare, Vector<float> levelDb)
        {
            var quiet = new Vector<float>(BackgroundSigmaDb);
            return quiet + (rootShare * ((Exp(levelDb * -SigmaByLevel) * SigmaDb) - quiet));
        }

        /// <summary>How far the scores' mean lies below zero: shadows are likelier near the ground, and where the signal is weak.</summary>
        [MethodImpl(Inline)]
        public Vector<float> MeanDepth(Vector<float> share, Vector<float> lowness, Vector<float> levelDb) =>
            share * (new Vector<float>(Depth) + (lowness * DepthByLowness) - (levelDb * DepthByLevel));

        /// <summary>The normal score of a residual in sigmas. Its slope is 1 - skew far below zero and 1 + skew far above.</summary>
        [MethodImpl(Inline)]
        public Vector<float> Score(Vector<float> residual, out Vector<float> slope)
        {
            var root = Vector.SquareRoot(new Vector<float>(Kink * Kink) + (residual * residual));
            slope = Vector<float>.One + (residual * Skew / root);
            return residual + ((root - new Vector<float>(Kink)) * Skew);
        }

        /// <summary>The inverse of <see cref="Score"/>.</summary>
        [MethodImpl(Inline)]
        public Vector<float> Residual(Vector<float> score)
        {
            float flat = 1 - (Skew * Skew);
            var shifted = score + All(Skew * Kink);
            return (shifted - (All(Skew) * Vector.SquareRoot((shifted * shifted) + All(flat * Kink * Kink)))) * All(1 / flat);
        }
    }
}
