using System.Numerics;
using System.Runtime.CompilerServices;
using Spectrum3D.Engine.Numerics;
using Spectrum3D.Engine.Priors;
using Spectrum3D.Engine.Surveys;
using static Spectrum3D.Engine.Numerics.Simd;

namespace Spectrum3D.Engine.Measurements;

/// <summary>
/// The likelihood of levels and of upper limits on them. Each bin's innovation, what its neighbours do not predict, follows Student's t,
/// which forgives outliers. An upper limit counts by the probability of a level below it, or of scans that missed.
/// </summary>
internal sealed class LevelMeasurement : IMeasurement
{
    /// <summary>The logistic distribution with this slope is within 0.01 of the normal one, and has heavier tails.</summary>
    private const float LogisticSlope = 1.702f;

    /// <summary>Student's degrees of freedom for a bin's innovation. With fewer, a source's peak is forgiven as an outlier.</summary>
    private const float Freedom = 15;

    private readonly Observations observations;
    private readonly ShadowCorrelation correlation;
    private readonly int missRate;
    private readonly float[] scatter, absent, scans, salience;
    private float[] total = [], offsetDb = [], expectedDb = [], signals = [], shares = [], scores = [], densities = [], predicted = [];
    private double[] offsets = [];

    // The chain's own correlation and the last one that it tried.
    private ShadowCorrelation.Weights latest = new(0), other = new(0);

    public LevelMeasurement(Observations observations, ParameterList shared, DefaultPriors priors)
    {
        this.observations = observations;
        Shadowing = new Shadowing(shared, priors);
        Offsets = new ReceiverOffsets(observations, shared);
        correlation = new ShadowCorrelation(observations, shared, priors);
        missRate = shared.Declare(priors.MissRate);
        double typicalSigma = observations.Survey.Receivers.Average(receiver => receiver.SigmaDb) ?? 1;
        scatter = observations.Floats(bin => observations.ReceiverOf(bin)?.SigmaDb / typicalSigma ?? 1);
        absent = observations.Floats(bin => bin.Kind == BinKind.Absent ? 1 : 0);
        double topDbm = observations.Levels.DefaultIfEmpty().Max();
        salience = observations.Floats(bin => Math.Exp(Tuning.SaliencePerDb * (bin.LevelDbm - topDbm)));
        scans = observations.Floats(bin => Math.Pow(Math.Max(bin.Count, 1), Tuning.ScanExponent));
    }

    public Shadowing Shadowing { get; }

    public ReceiverOffsets Offsets { get; }

    public int Count => observations.Bins.Length;

    /// <summary>The probability that so many scans in one place all miss a transmitter that is strong enough.</summary>
    public double MissedAll(double[] shared, int scans) => Math.Pow(shared[missRate], Math.Pow(scans, Tuning.ScanExponent));

    public bool IsTempered => true;

    public IMeasurement Fork()
    {
        var fork = (LevelMeasurement)MemberwiseClone();
        (fork.total, fork.offsetDb, fork.shares) = (new float[Count], new float[Count], new float[Count]);
        (fork.scores, fork.densities, fork.predicted) = (new float[Count], new float[Count], new float[Count]);
        (fork.expectedDb, fork.signals) = (new float[Count], new float[Count]);
        (fork.latest, fork.other, fork.offsets) = (new(Count), new(Count), new double[observations.Survey.Receivers.Count]);
        return fork;
    }

    public double LogLikelihood(double[] shared, ReadOnlySpan<Emission> sources)
    {
        var weights = WeightsAt(shared);
        AddUp(sources);
        ApplyOffsets(shared);
        var law = Shadowing.At(shared, observations.Datum.LevelDbm);
        Expect(law);
        Scale(law);
        Standardise(law);
        if (weights.Settings.Nugget < 1)
        {
            correlation.Predict(weights, scores, predicted);
        }
        else
        {
            Array.Clear(predicted);
        }

        Whiten(weights);
        return OfLevels() + OfLimits((float)shared[missRate]);
    }

    public Attribution Attribute(double[] shared, ReadOnlySpan<Emission> sources, int source, Span<float> shares)
    {
        AddUp(sources);
        var law = Shadowing.At(shared, observations.Datum.LevelDbm);
        var into = shares.Vectors();
        into.Clear();
        for (int v = 0; v < observations.HeardLength / Width; v++)
        {
            law.LevelDb(total.Vectors()[v], out var signal);
            into[v] = observations.Weight.Vectors()[v] * signal * sources[source].Power.Vectors()[v] / (total.Vectors()[v] + All(1e-30f));
        }

        double excessDb = ExcessDb(law, sources[source].Power, shares);
        float most = 0;
        for (int i = 0; i < shares.Length; i++)
        {
            most = Math.Max(most, shares[i]);
            shares[i] *= salience[i];
        }

        return new Attribution(most, excessDb);
    }

    /// <summary>An upper quantile of the residuals where a source is strongest, drawn towards zero if they are few.</summary>
    [MethodImpl(Hot)]
    private double ExcessDb(Shadowing.Law law, float[] power, Span<float> share)
    {
        Span<float> strongest = stackalloc float[Tuning.BinsForPower];
        Span<double> residualsDb = stackalloc double[strongest.Length];
        int count = 0;
        for (int i = 0; i < observations.HeardCount; i++)
        {
            int slot = count < strongest.Length ? count : strongest.Length - 1;
            if (share[i] > 0.5f && (slot == count || power[i] > strongest[slot]))
            {
                for (count = slot + 1; slot > 0 && strongest[slot - 1] < power[i]; slot--)
                {
                    (strongest[slot], residualsDb[slot]) = (strongest[slot - 1], residualsDb[slot - 1]);
                }

                (strongest[slot], residualsDb[slot]) = (power[i], observations.LevelDb[i] - offsetDb[i] - law.LevelDb(All(total[i]), out _)[0]);
            }
        }

        residualsDb[..count].Sort();
        return count == 0 ? 0 : Quantile.OfSorted(residualsDb[..count], Tuning.ClearQuantile) * count * count / ((count * count) + 4.0);
    }

    private ShadowCorrelation.Weights WeightsAt(double[] shared)
    {
        var settings = correlation.SettingsAt(shared);
        if (latest.Settings != settings)
        {
            (latest, other) = (other, latest);
            if (latest.Settings != settings)
            {
                correlation.Factor(settings, latest);
            }
        }

        return latest;
    }

    [MethodImpl(Hot)]
    private void AddUp(ReadOnlySpan<Emission> sources)
    {
        var sums = total.Vectors();
        sums.Clear();
        foreach (var source in sources)
        {
            var powers = source.Power.Vectors();
            for (int v = 0; v < sums.Length; v++)
            {
                sums[v] += powers[v];
            }
        }
    }

    private void ApplyOffsets(double[] shared)
    {
        if (Offsets.Any)
        {
            Offsets.Read(shared, offsets);
            for (int i = 0; i < offsetDb.Length; i++)
            {
                offsetDb[i] = observations.Bins[i].Receiver is >= 0 and int receiver ? (float)offsets[receiver] : 0;
            }
        }
    }

    // The likelihood is worked out in short passes. The processor overlaps their iterations, which it cannot do in one long loop.

    /// <summary>Notes the level to expect in each bin, and the signal's share of it.</summary>
    [MethodImpl(Hot)]
    private void Expect(Shadowing.Law law)
    {
        ReadOnlySpan<Vector<float>> totals = total.Vectors();
        Span<Vector<float>> expected = expectedDb.Vectors(), signal = signals.Vectors();
        for (int v = 0; v < totals.Length; v++)
        {
            expected[v] = Shadowing.Law.SignalDb(totals[v]);
        }

        int heard = observations.HeardLength / Width;
        for (int v = 0; v < totals.Length; v++)
        {
            // A scan misses a transmitter by its own signal, whatever the background.
            var isAbsent = v < heard ? default : Vector.GreaterThan(absent.Vectors()[v], default);
            expected[v] = Vector.ConditionalSelect(isAbsent, expected[v], law.OverBackground(expected[v], out var share));
            signal[v] = Vector.ConditionalSelect(isAbsent, Vector<float>.One, share);
        }
    }

    /// <summary>Notes one over each bin's sigma, and the root of the signal's share.</summary>
    [MethodImpl(Hot)]
    private void Scale(Shadowing.Law law)
    {
        ReadOnlySpan<Vector<float>> expected = expectedDb.Vectors(), signal = signals.Vectors(), scatters = scatter.Vectors();
        Span<Vector<float>> share = shares.Vectors(), density = densities.Vectors();
        for (int v = 0; v < expected.Length; v++)
        {
            share[v] = Vector.SquareRoot(signal[v]);
            density[v] = Vector<float>.One / (law.Sigma(share[v], expected[v]) * scatters[v]);
        }
    }

    /// <summary>Turns each level into a normal score, and notes the score's derivative by the level.</summary>
    [MethodImpl(Hot)]
    private void Standardise(Shadowing.Law law)
    {
        ReadOnlySpan<Vector<float>> levels = observations.LevelDb.Vectors(), lowness = observations.Points.Lowness.Vectors();
        ReadOnlySpan<Vector<float>> offset = offsetDb.Vectors(), expected = expectedDb.Vectors(), signal = signals.Vectors();
        Span<Vector<float>> score = scores.Vectors(), density = densities.Vectors();
        for (int v = 0; v < expected.Length; v++)
        {
            score[v] = law.Score((levels[v] - offset[v] - expected[v]) * density[v], out var slope) + law.MeanDepth(signal[v], lowness[v], expected[v]);
            density[v] *= slope;
        }
    }

    /// <summary>
    /// Turns each score into its innovation, in sigmas. Noise is not correlated, so a bin's neighbours count only as far as it holds signal.
    /// </summary>
    [MethodImpl(Hot)]
    private void Whiten(ShadowCorrelation.Weights weights)
    {
        ReadOnlySpan<Vector<float>> share = shares.Vectors(), signal = signals.Vectors(), mean = predicted.Vectors(), variances = weights.Variance.Vectors();
        Span<Vector<float>> score = scores.Vectors(), density = densities.Vectors();
        for (int v = 0; v < score.Length; v++)
        {
            var scale = Vector<float>.One / Vector.SquareRoot(Vector<float>.One + (signal[v] * (variances[v] - Vector<float>.One)));
            score[v] = (score[v] - (share[v] * mean[v])) * scale;
            density[v] *= scale;
        }
    }

    [MethodImpl(Hot)]
    private double OfLevels()
    {
        ReadOnlySpan<Vector<float>> innovation = scores.Vectors(), density = densities.Vectors(), weight = observations.Weight.Vectors();
        Vector<float> sum = default, spikes = All(Tuning.SpikeDensity), dropouts = All(Tuning.DropoutDensity);
        for (int v = 0, heard = observations.HeardLength / Width; v < heard; v++)
        {
            // Student's density falls with the power (Freedom + 1) / 2, which is three squarings.
            var tail = Min(MulAdd(innovation[v] * innovation[v], new(1 / Freedom), Vector<float>.One), new(1e3f));
            tail *= tail;
            tail *= tail;
            var outlier = Vector.ConditionalSelect(Vector.GreaterThan(innovation[v], default), spikes, dropouts);
            sum = MulAdd(weight[v], Log((density[v] / (tail * tail)) + outlier), sum);
        }

        return Vector.Sum(sum);
    }

    [MethodImpl(Hot)]
    private double OfLimits(float miss)
    {
        ReadOnlySpan<Vector<float>> innovation = scores.Vectors(), weight = observations.Weight.Vectors();
        ReadOnlySpan<Vector<float>> absents = absent.Vectors(), counts = scans.Vectors();
        Vector<float> sum = default, logMiss = All(MathF.Log(miss));
        for (int v = observations.HeardLength / Width; v < innovation.Length; v++)
        {
            var odds = ExpWithin(Min(Max(innovation[v] * -LogisticSlope, new(-20f)), new(20f)));
            var missed = absents[v] * ExpWithin(logMiss * counts[v]);
            sum += weight[v] * Log((Vector<float>.One + (missed * odds)) / (Vector<float>.One + odds));
        }

        return Vector.Sum(sum) + (observations.HeardCount * Math.Log(1 - miss));
    }
}
