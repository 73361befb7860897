using System.Numerics;
using System.Runtime.CompilerServices;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Inference;
using Spectrum3D.Engine.Mapping.ResidualKriging;
using Spectrum3D.Engine.Measurements;
using Spectrum3D.Engine.Numerics;
using Spectrum3D.Engine.Propagation;
using Spectrum3D.Engine.Surveys;
using static Spectrum3D.Engine.Numerics.Simd;

namespace Spectrum3D.Engine.Estimation;

/// <summary>The model's formula: the reading to expect at a point, averaged over the shadowing and over draws of the parameters.</summary>
internal sealed class Trend(SignalModel model, FittedDraws fit) : ITrend
{
    /// <summary>Three-point Gauss-Hermite quadrature has its outer nodes here, each with a sixth of the weight.</summary>
    private const float OuterNode = 1.7320508f;

    private readonly NoiseFloor? floor = model.Posterior.Observations.MapFloor;

    public Datum Datum { get; } = model.Posterior.Observations.Datum;

    public Point3[] Sources { get; } = Array.ConvertAll(fit.Draws[0].Sources, source => source.Position);

    public float LeastDb => LeastOver(floor, Datum);

    /// <summary>The level, relative to the datum, at which a floor clips readings, if it does.</summary>
    public static float LeastOver(NoiseFloor? floor, Datum datum) => floor is { SigmaDb: 0 } clip ? (float)(clip.LevelDbm - datum.LevelDbm) : float.NegativeInfinity;

    /// <summary>Lifts levels over the receivers' floor. Shadows move the signal and not the floor, so they fade out as it takes over.</summary>
    [MethodImpl(Hot)]
    public static void Lift(TrendValues values, NoiseFloor? floor)
    {
        Span<Vector<float>> levels = values.LevelDb.Vectors(), logSpreads = values.LogSpread.Vectors();
        for (int v = 0; floor is { } present && v < levels.Length; v++)
        {
            // The mean of a clipped normal is close to a softened maximum, the softer the wider it is.
            var floorDb = All(present.LevelDbm - values.Points.Datum.LevelDbm);
            var softness = All(0.58f) * Exp(logSpreads[v]);
            softness = present.SigmaDb == 0 ? softness : Max(softness + All(0.7 * Decibel.FromLog), All(Decibel.FromLog));
            var over = (levels[v] - floorDb) / softness;
            var lifted = SoftPlus(over, out _);
            levels[v] = floorDb + (softness * lifted);
            logSpreads[v] += Max(All(0.5f) * (over - lifted), All(-3f));
        }
    }

    public TrendValues At(Points points)
    {
        float[] Column() => new float[points.Length];
        var values = new TrendValues(points, Column(), Column(), Column(), [.. Sources.Select(_ => Column())], Column());
        var terms = model.Posterior.Terms;
        float[][][][] measures = [.. Sources.Select(source => terms.Select(term => term.Measure(source, points)).ToArray())];
        float[] total = Column(), gainDb = Column(), open = Column();
        var paths = new Paths(points);
        foreach (var draw in fit.Draws)
        {
            Array.Clear(total);
            Array.Clear(open);
            for (int k = 0; k < Sources.Length; k++)
            {
                var source = draw.Sources[k];
                paths.Trace(source.Position, source.Own[SourcePrior.Blur]);
                Array.Fill(gainDb, (float)source.LevelDb);
                for (int t = 0; t < terms.Count; t++)
                {
                    if (t == SignalModel.OpenGroundTerms)
                    {
                        AddPower(gainDb, open, null);
                    }

                    terms[t].AddGain(paths, measures[k][t], draw.Shared, source.Own, gainDb);
                }

                AddPower(gainDb, total, values.Shares[k]);
            }

            AddDraw(model.Levels.Shadowing.At(draw.Shared, Datum.LevelDbm), total, open, values);
        }

        Average(values);
        Lift(values, floor);
        return values;
    }

    [MethodImpl(Hot)]
    private static void AddPower(float[] levelDb, float[] total, float[]? own)
    {
        for (int v = 0; v < levelDb.Length / Width; v++)
        {
            var power = Exp(All(Decibel.ToLog) * levelDb.Vectors()[v]);
            total.Vectors()[v] += power;
            if (own is not null)
            {
                own.Vectors()[v] += power;
            }
        }
    }

    /// <summary>Adds one draw's level, its square, its shadows' variance and its obstacles' loss to the sums.</summary>
    [MethodImpl(Hot)]
    private static void AddDraw(Shadowing.Law law, float[] total, float[] open, TrendValues sums)
    {
        for (int v = 0; v < total.Length / Width; v++)
        {
            var level = law.LevelDb(total.Vectors()[v], out var share);
            var sigma = law.Sigma(Vector.SquareRoot(share), level);
            var centre = -law.MeanDepth(share, sums.Points.Lowness.Vectors()[v], level);
            Vector<float> low = law.Residual(centre - All(OuterNode)), middle = law.Residual(centre), high = law.Residual(centre + All(OuterNode));
            var mean = (low + high + (All(4f) * middle)) * All(1f / 6);
            var square = ((low * low) + (high * high) + (All(4f) * middle * middle)) * All(1f / 6);
            level += sigma * mean;
            sums.LevelDb.Vectors()[v] += level;
            sums.Variance.Vectors()[v] += level * level;
            sums.LogSpread.Vectors()[v] += sigma * sigma * (square - (mean * mean));
            var taken = Log((open.Vectors()[v] + All(1e-30f)) / (total.Vectors()[v] + All(1e-30f)));
            sums.WallsDb.Vectors()[v] += share * Max(All(Decibel.FromLog) * taken, default);
        }
    }

    [MethodImpl(Hot)]
    private void Average(TrendValues sums)
    {
        var each = All(1.0 / fit.Draws.Length);
        for (int v = 0; v < sums.Points.Length / Width; v++)
        {
            var level = sums.LevelDb.Vectors()[v] * each;
            var logSpread = All(0.5f) * Log((sums.LogSpread.Vectors()[v] * each) + All(1e-4f));
            sums.Variance.Vectors()[v] = Max((sums.Variance.Vectors()[v] * each) - (level * level), default);
            sums.WallsDb.Vectors()[v] *= each;
            (sums.LevelDb.Vectors()[v], sums.LogSpread.Vectors()[v]) = (level, logSpread);

            var total = All(1e-30f);
            foreach (float[] share in sums.Shares)
            {
                total += share.Vectors()[v];
            }

            foreach (float[] share in sums.Shares)
            {
                share.Vectors()[v] /= total;
            }
        }
    }
}
