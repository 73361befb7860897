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

    private readonly Observations observations;
    private readonly ShadowCorrelation correlation;
    private readonly int missRate;
    private readonly float[] scatter, absent, scans, salience;
    private float[] total = [], offsetDb = [], shares = [], scores = [], densities = [], predicted = [];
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

    public IMeasurement Fork()
    {
        var fork = (LevelMeasurement)MemberwiseClone();
        (fork.total, fork.offsetDb, fork.shares) = (new float[Count], new float[Count], new float[Count]);
        (fork.scores, fork.densities, fork.predicted) = (new float[Count], new float[Count], new float[Count]);
        (fork.latest, fork.other, fork.offsets) = (new(Count), new(Count), new double[observations.Survey.Receivers.Count]);
        return fork;
    }

    public double LogLikelihood(double[] shared, ReadOnlySpan<Emission> sources)
    {
        var weights = WeightsAt(shared);
        AddUp(sources);
        ApplyOffsets(shared);
        Standardise(Shadowing.At(shared, observations.Datum.LevelDbm));
        if (weights.Settings.Nugget < 1)
        {
            correlation.Predict(weights, scores, predicted);
        }
        else
        {
            Array.Clear(predicted);
        }

        return Sum(weights, (float)shared[missRate]);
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

    /// <summary>Turns each level into a normal score, and notes the score's derivative by the level.</summary>
    [MethodImpl(Hot)]
    private void Standardise(Shadowing.Law law)
    {
        ReadOnlySpan<Vector<float>> totals = total.Vectors(), levels = observations.LevelDb.Vectors(), lowness = observations.Points.Lowness.Vectors();
        ReadOnlySpan<Vector<float>> offset = offsetDb.Vectors(), scatters = scatter.Vectors();
        Span<Vector<float>> share = shares.Vectors(), score = scores.Vectors(), density = densities.Vectors();
        int heard = observations.HeardLength / Width;
        for (int v = 0; v < totals.Length; v++)
        {
            var expected = law.LevelDb(totals[v], out var signal);
            if (v >= heard)
            {
                // A scan misses a transmitter by its own signal, whatever the background.
                var isAbsent = Vector.GreaterThan(absent.Vectors()[v], default);
                expected = Vector.ConditionalSelect(isAbsent, All(Decibel.FromLog) * Log(totals[v] + All(1e-30f)), expected);
                signal = Vector.ConditionalSelect(isAbsent, All(1f), signal);
            }

            var precision = All(1f) / (law.Sigma(signal, expected) * scatters[v]);
            score[v] = law.Score((levels[v] - offset[v] - expected) * precision, out var slope) + law.MeanDepth(signal, lowness[v], expected);
            density[v] = slope * precision;
            share[v] = Vector.SquareRoot(signal);
        }
    }

    /// <summary>Noise is not correlated, so a bin's neighbours count only as far as it holds signal.</summary>
    [MethodImpl(Hot)]
    private double Sum(ShadowCorrelation.Weights weights, float miss)
    {
        ReadOnlySpan<Vector<float>> share = shares.Vectors(), score = scores.Vectors(), density = densities.Vectors(), mean = predicted.Vectors();
        ReadOnlySpan<Vector<float>> variances = weights.Variance.Vectors(), weight = observations.Weight.Vectors();
        int heard = observations.HeardLength / Width;
        Vector<float> sum = default, spikes = All(Tuning.SpikeDensity), dropouts = All(Tuning.DropoutDensity);
        for (int v = 0; v < score.Length; v++)
        {
            var innovation = score[v] - (share[v] * mean[v]);
            var precision = All(1f) / (All(1f) + (share[v] * share[v] * (variances[v] - All(1f))));
            if (v < heard)
            {
                var tail = Log(All(1f) + (innovation * innovation * precision * All(1 / Tuning.Freedom)));
                var student = density[v] * Vector.SquareRoot(precision) * Exp(All(-(Tuning.Freedom + 1) / 2) * tail);
                sum += weight[v] * Log(student + Vector.ConditionalSelect(Vector.GreaterThan(innovation, default), spikes, dropouts));
            }
            else
            {
                var odds = ExpWithin(Min(Max(All(-LogisticSlope) * innovation * Vector.SquareRoot(precision), All(-20f)), All(20f)));
                var missed = absent.Vectors()[v] * ExpWithin(All(MathF.Log(miss)) * scans.Vectors()[v]);
                sum += weight[v] * Log((All(1f) + (missed * odds)) / (All(1f) + odds));
            }
        }

        return Vector.Sum(sum) + (observations.HeardCount * Math.Log(1 - miss));
    }
}
