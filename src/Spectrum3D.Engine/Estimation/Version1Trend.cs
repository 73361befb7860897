using MathNet.Numerics.RootFinding;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Mapping.ResidualKriging;
using Spectrum3D.Engine.Numerics;
using Spectrum3D.Engine.Propagation;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Estimation;

/// <summary>The formula of a <see cref="Version1Model"/>: a power law with antennas and buildings, less the mean shadow, over the receivers' floor.</summary>
internal sealed class Version1Trend(Datum datum, Version1Trend.Law law, Version1Trend.Emitter[] emitters, NoiseFloor? floor, Skyline skyline) : ITrend
{
    /// <summary>The shadows' moments are tabled at so many mean scores, out to so many sigmas, each from the scores within so many steps of it.</summary>
    private const int TableSize = 65, TableReach = 4, Nodes = 24;

    private const double Step = 2.0 * TableReach / (TableSize - 1);

    /// <summary>What is left of the gain straight overhead, in a null.</summary>
    private const double NullFill = 0.03;

    private readonly (double MeanDb, double LogSpread)[] shadows = Table(law);

    public Datum Datum => datum;

    public Point3[] Sources { get; } = Array.ConvertAll(emitters, emitter => emitter.Position);

    public float LeastDb => Trend.LeastOver(floor, datum);

    public TrendValues At(Points points)
    {
        float[] Column() => new float[points.Length];
        var values = new TrendValues(points, Column(), Column(), Column(), [.. Sources.Select(_ => Column())], Column());
        float[][][] measures = Array.ConvertAll(Sources, source => skyline.Measure(source, points));
        var powers = new double[Sources.Length];
        for (int i = 0; i < points.Length; i++)
        {
            double total = Math.Exp(Decibel.ToLog * law.BackgroundDb), open = total;
            for (int k = 0; k < Sources.Length; k++)
            {
                double levelDb = LevelDb(k, points, i), wallsDb = 0;
                for (int m = 0; m < Skyline.Measures; m++)
                {
                    wallsDb += law.WallDb(m) * measures[k][m][i];
                }

                powers[k] = Math.Exp(Decibel.ToLog * (levelDb - wallsDb));
                total += powers[k];
                open += Math.Exp(Decibel.ToLog * levelDb);
            }

            for (int k = 0; k < Sources.Length; k++)
            {
                values.Shares[k][i] = (float)(powers[k] / total);
            }

            double totalDb = 10 * Math.Log10(total);
            var (below, part) = Place(law.MeanScore(points.Lowness[i], totalDb) / law.ScoreSigma);
            values.LevelDb[i] = (float)(totalDb + double.Lerp(shadows[below].MeanDb, shadows[below + 1].MeanDb, part));
            values.LogSpread[i] = (float)double.Lerp(shadows[below].LogSpread, shadows[below + 1].LogSpread, part);
            values.WallsDb[i] = (float)Math.Max(10 * Math.Log10(open / total), 0);
        }

        Trend.Lift(values, floor);
        return values;
    }

    private static (int Below, double Part) Place(double sigmas)
    {
        double place = Math.Clamp((sigmas + TableReach) / Step, 0, TableSize - 1.001);
        return ((int)place, place - (int)place);
    }

    private static (double MeanDb, double LogSpread)[] Table(Law law)
    {
        double[] residualsDb = [.. Enumerable.Range(-Nodes, TableSize + (2 * Nodes)).Select(i => law.ResidualDb(((i * Step) - TableReach) * law.ScoreSigma))];
        double[] weights = [.. Enumerable.Range(-Nodes, (2 * Nodes) + 1).Select(j => Math.Exp(-j * Step * j * Step / 2))];
        double Moment(int i, int power) => weights.Select((weight, j) => weight * Math.Pow(residualsDb[i + j], power)).Sum() / weights.Sum();
        return [.. Enumerable.Range(0, TableSize).Select(i => (Moment(i, 1), Math.Log(Math.Max(Moment(i, 2) - Math.Pow(Moment(i, 1), 2), 1e-4)) / 2))];
    }

    /// <summary>One source's level in the open, relative to the datum.</summary>
    private double LevelDb(int k, Points points, int i)
    {
        var emitter = emitters[k];
        double dx = points.X[i] - Sources[k].X, dy = points.Y[i] - Sources[k].Y, dz = points.Z[i] - Sources[k].Z;
        double flat = (dx * dx) + (dy * dy) + 1, square = flat + (dz * dz);
        double firstMetreDb = emitter.StrengthDb + (emitter.IsHeld ? 0 : 10 * law.Exponent * Math.Log10(datum.ReferenceDistanceM));
        double lossDb = 5 * law.Exponent * Math.Exp(law.HeightPower * points.LogHeight[i]) * Math.Log10(square);
        double leanDb = ((emitter.LeanDb(dx, dy) + (law.RiseDb * Math.Sqrt((dz * dz) + 1))) / Math.Sqrt(square)) - (law.RiseDb / 2);
        double nullDb = 10 * law.NullPower * Math.Log10(NullFill + ((1 - NullFill) * flat / square));
        return firstMetreDb - lossDb + leanDb + nullDb + (emitter.HasBeam ? emitter.BeamDb(dx, dy, dz) : 0);
    }

    /// <summary>What all sources share, in its stored slots.</summary>
    /// <param name="ScoreSigma">The deviation of the residuals' normal scores.</param>
    internal sealed record Law(double[] Values, double ScoreSigma)
    {
        public const int Length = 17;

        public double Exponent { get; } = Math.Exp(Values[0]);

        public double HeightPower => Values[1];

        public double NullPower => Values[2];

        public double BackgroundDb => Values[3];

        /// <summary>The gain of a steep path over a level one.</summary>
        public double RiseDb => Values[11];

        public double WallDb(int measure) => Values[12 + measure];

        public double MeanScore(double lowness, double levelDb) => Values[8] + (Values[9] * lowness) + (Values[10] * levelDb / 10);

        /// <summary>The inverse of the warp that turns a residual into a normal score, which is steeper above its kink than below.</summary>
        public double ResidualDb(double score)
        {
            double slope = Math.Exp(Values[5]), skew = slope * Math.Exp(Values[6]), kinkDb = Math.Exp(Values[7]), reachDb = (Math.Abs(score) / slope) + 1;
            double Excess(double residualDb) => (slope * residualDb) + (skew / 2 * (residualDb + double.Hypot(kinkDb, residualDb) - kinkDb)) - score;
            return Brent.TryFindRoot(Excess, -reachDb, reachDb, 1e-6, 200, out double root) ? root : throw FittedDraws.Damaged("Shared");
        }
    }

    /// <summary>One source, in its stored slots.</summary>
    /// <param name="IsHeld">Whether its strength is its level at 1 m, and not at the datum's reference distance.</param>
    internal sealed record Emitter(double[] Values, bool HasBeam, bool IsHeld)
    {
        public const int Length = 10;

        public Point3 Position => new(Values[0], Values[1], Math.Exp(Values[2]));

        public double StrengthDb => Values[3];

        public double LeanDb(double east, double north) => (Values[8] * east) + (Values[9] * north);

        /// <summary>A von Mises lobe over a back lobe. The squash is how much a path's rise counts towards being off the axis.</summary>
        public double BeamDb(double dx, double dy, double dz)
        {
            var (east, north) = Math.SinCos(Values[4]);
            double concentration = Math.Exp(Values[5]), backLobe = Math.Exp(Values[6]), squash = Math.Exp(Values[7]);
            double cos = ((dx * east) + (dy * north)) / Math.Sqrt((dx * dx) + (dy * dy) + 1 + (squash * dz * dz));
            return 10 * Math.Log10(backLobe + ((1 - backLobe) * Math.Exp(concentration * (cos - 1))));
        }
    }
}
