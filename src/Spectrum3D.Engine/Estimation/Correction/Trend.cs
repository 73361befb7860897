using System.Numerics;
using System.Runtime.CompilerServices;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Numerics;
using static Spectrum3D.Engine.Numerics.Lanes;

namespace Spectrum3D.Engine.Estimation;

/// <summary>What the formula says at a set of points.</summary>
/// <param name="LevelDb">The expected reading, relative to the datum.</param>
/// <param name="LogSpread">ln of how widely shadows scatter readings there, in dB.</param>
/// <param name="WallsDb">What the buildings have taken from the level.</param>
/// <param name="Shares">For each source, its part of the power.</param>
internal sealed record TrendValues(Points Points, float[] LevelDb, float[] LogSpread, float[] WallsDb, float[][] Shares);

/// <summary>The model's formula: the <see cref="SignalLaw"/>, less the mean shadow, over the receivers' floor.</summary>
internal sealed class Trend
{
    private const int TableSize = 65;
    private const float TableReach = 4;

    private readonly Hypothesis hypothesis;
    private readonly NoiseFloor? floor;
    private readonly Skyline[]? skylines;
    private readonly float scoreSigma;

    // The mean and ln deviation of the residual in dB, by the scores' mean in sigmas.
    private readonly float[] meanDb = new float[TableSize];
    private readonly float[] logSpread = new float[TableSize];

    /// <param name="scoreSigma">The deviation of the warped residuals.</param>
    public Trend(Hypothesis h, Datum datum, NoiseFloor? floor, double scoreSigma, IReadOnlyList<Building> buildings, double frequencyMHz)
    {
        (hypothesis, Datum, this.floor, this.scoreSigma) = (new([.. h.Values], Array.ConvertAll(h.Traits, traits => traits with { Obstruction = null, HeardDb = null })), datum, floor, (float)scoreSigma);
        Sources = [.. Enumerable.Range(0, h.Count).Select(h.Place)];
        skylines = buildings.Count == 0 ? null : Array.ConvertAll(Sources, place => new Skyline(buildings, datum.FromLocal(place), frequencyMHz));

        const int Nodes = 24;
        const float Step = 2 * TableReach / (TableSize - 1);
        var warp = new ShadowWarp(h);
        float[] residuals = [.. Enumerable.Range(-Nodes, TableSize + (2 * Nodes)).Select(i => warp.Residual(((i * Step) - TableReach) * this.scoreSigma))];
        for (int i = 0; i < TableSize; i++)
        {
            double total = 0, sum = 0, squares = 0;
            for (int j = -Nodes; j <= Nodes; j++)
            {
                double weight = Math.Exp(-j * Step * j * Step / 2), r = residuals[i + j + Nodes];
                (total, sum, squares) = (total + weight, sum + (weight * r), squares + (weight * r * r));
            }

            meanDb[i] = (float)(sum / total);
            logSpread[i] = (float)Math.Log(Math.Max((squares / total) - Math.Pow(sum / total, 2), 1e-4)) / 2;
        }
    }

    public Datum Datum { get; }

    /// <summary>In the datum.</summary>
    public Point3[] Sources { get; }

    /// <summary>No reading is lower than this; relative to the datum.</summary>
    public float LeastDb => floor is { SigmaDb: 0 } clip ? (float)(clip.LevelDbm - Datum.LevelDbm) : float.NegativeInfinity;

    [MethodImpl(Hot)]
    public TrendValues At(Points points)
    {
        var h = hypothesis.Copy();
        float[] total = new float[points.Length], spread = new float[points.Length];
        var shares = new float[h.Count][];
        Array.Fill(total, SignalLaw.Background(h));
        for (int k = 0; k < h.Count; k++)
        {
            h.Traits[k] = h.Traits[k] with { Obstruction = skylines?[k].Measure(points) };
            SignalLaw.AddSource(h, k, points, total, shares[k] = new float[points.Length]);
        }

        var walls = new float[points.Length];
        if (skylines is not null)
        {
            SignalLaw.Power(hypothesis, points, walls, default);
            for (int v = 0; v < points.Length / Width; v++)
            {
                walls.Vectors()[v] = Max(All(Decibel.FromLog) * Log(walls.Vectors()[v] / total.Vectors()[v]), default);
            }
        }

        var warp = new ShadowWarp(h);
        for (int v = 0; v < points.Length / Width; v++)
        {
            foreach (float[] share in shares)
            {
                share.Vectors()[v] /= total.Vectors()[v];
            }

            var level = total.Vectors()[v] = All(Decibel.FromLog) * Log(total.Vectors()[v]);
            var place = (warp.Mean(points.Lowness.Vectors()[v], level) * All(1 / scoreSigma)) + All(TableReach);
            spread.Vectors()[v] = Min(Max(place * All((TableSize - 1) / (2 * TableReach)), default), All(TableSize - 1.001f));
        }

        for (int i = 0; i < total.Length; i++)
        {
            int below = (int)spread[i];
            float part = spread[i] - below;
            total[i] += meanDb[below] + (part * (meanDb[below + 1] - meanDb[below]));
            spread[i] = logSpread[below] + (part * (logSpread[below + 1] - logSpread[below]));
        }

        if (floor is { } present)
        {
            AddFloor(total.Vectors(), spread.Vectors(), present);
        }

        return new TrendValues(points, total, spread, walls, shares);
    }

    /// <summary>Shadows move the signal and not the floor, so they fade out as the floor takes over.</summary>
    [MethodImpl(Hot)]
    private void AddFloor(Span<Vector<float>> levels, Span<Vector<float>> spreads, NoiseFloor present)
    {
        var floorDb = All(present.LevelDbm - Datum.LevelDbm);
        for (int v = 0; v < levels.Length; v++)
        {
            // The mean of a clipped normal is close to a softened maximum, the softer the wider it is.
            var softness = (All(0.58f) * Exp(spreads[v])) + All(present.SigmaDb == 0 ? 0 : 0.7 * Decibel.FromLog);
            softness = present.SigmaDb == 0 ? softness : Max(softness, All(Decibel.FromLog));
            var over = (levels[v] - floorDb) / softness;
            var lifted = Max(over, default) + Log(All(1f) + Exp(-Vector.Abs(over)));
            levels[v] = floorDb + (softness * lifted);
            spreads[v] += Max(All(0.5f) * (over - lifted), All(-3f));
        }
    }
}
