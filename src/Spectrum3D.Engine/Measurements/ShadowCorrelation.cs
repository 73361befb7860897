using System.Numerics;
using System.Runtime.CompilerServices;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Numerics;
using Spectrum3D.Engine.Priors;
using Spectrum3D.Engine.Surveys;
using static Spectrum3D.Engine.Numerics.Simd;

namespace Spectrum3D.Engine.Measurements;

/// <summary>
/// The shadowing as a Gaussian process, by Vecchia's approximation: each bin is predicted from its nearest earlier ones, so a bright street is
/// one piece of evidence however many readings fall in it. The correlation is (1 + h / range)^-decay, a mixture of shadows of every size.
/// </summary>
internal sealed class ShadowCorrelation
{
    public const int Neighbours = 8;

    private const int Pairs = Neighbours * (Neighbours + 1) / 2;

    private readonly int range, decay, shadow, fading, heightStretch;
    private readonly int vectors;

    // For each vector of bins, its neighbours and then itself: their squared separations, and each one's scale and noise.
    private readonly float[] flatSquares, heightSquares, logScales, noises;

    public ShadowCorrelation(Observations observations, ParameterList shared, DefaultPriors priors)
    {
        range = shared.Declare(priors.ShadowRangeM);
        decay = shared.Declare(DefaultPriors.ShadowDecay);
        shadow = shared.Declare(priors.ShadowSigmaDb);
        fading = shared.Declare(priors.FadingSigmaDb);
        heightStretch = shared.Declare(priors.ShadowHeightStretch);
        var bins = observations.Bins;
        vectors = bins.Length / Width;
        (flatSquares, heightSquares) = (new float[bins.Length * Pairs], new float[bins.Length * Pairs]);
        (logScales, noises) = (new float[bins.Length * (Neighbours + 1)], new float[bins.Length * (Neighbours + 1)]);
        Rows = new int[bins.Length * Neighbours];

        var heard = bins[..observations.HeardCount];
        double[] Column(Func<Point3, double> value) => Array.ConvertAll(heard, bin => value(bin.Position));
        var tree = new KdTree(Column(place => place.X), Column(place => place.Y), Column(place => Tuning.BinHeightStretch * place.Z));
        Span<int> rows = stackalloc int[Neighbours + 1];
        Span<double> squares = stackalloc double[Neighbours + 1];
        var scales = new double[bins.Length];
        for (int i = 0; i < bins.Length && heard.Length > 0; i++)
        {
            int found = tree.Nearest(bins[i].Position with { Z = Tuning.BinHeightStretch * bins[i].Position.Z }, rows, squares);
            scales[i] = Math.Log(1 + squares[found - 1]) / 2;
        }

        double typical = scales.Take(heard.Length).DefaultIfEmpty().Average();
        for (int i = 0; i < bins.Length; i++)
        {
            int found = tree.Nearest(bins[i].Position with { Z = Tuning.BinHeightStretch * bins[i].Position.Z }, rows[..Neighbours], squares[..Neighbours], i);
            rows[found..].Fill(i);
            rows[..Neighbours].CopyTo(Rows.AsSpan(i * Neighbours));
            int vector = i / Width, lane = i % Width, pair = 0;
            for (int a = 0; a <= Neighbours; a++)
            {
                // A neighbour that is lacking has so much noise that it counts for nothing.
                int slot = (((vector * (Neighbours + 1)) + a) * Width) + lane;
                double own = Tuning.StaticFadingShare + ((1 - Tuning.StaticFadingShare) / Math.Max(bins[rows[a]].Count, 1));
                noises[slot] = a < found || a == Neighbours ? (float)own : 1e12f;
                logScales[slot] = (float)(scales[rows[a]] - typical);
                for (int b = 0; b < a; b++, pair++)
                {
                    var (from, to) = (bins[rows[a]].Position, bins[rows[b]].Position);
                    slot = (((vector * Pairs) + pair) * Width) + lane;
                    flatSquares[slot] = (float)(((from.X - to.X) * (from.X - to.X)) + ((from.Y - to.Y) * (from.Y - to.Y)));
                    heightSquares[slot] = (float)((from.Z - to.Z) * (from.Z - to.Z));
                }
            }
        }
    }

    /// <summary>Each bin's neighbours, one bin after another.</summary>
    public int[] Rows { get; }

    public Settings SettingsAt(double[] shared)
    {
        double ratio = shared[shadow] / shared[fading];
        double nugget = Math.Max(1 / (1 + (ratio * ratio)), 0.005);
        return new(shared[range], shared[decay], nugget, shared[heightStretch]);
    }

    /// <summary>Works out each bin's kriging weights on its neighbours, and the variance that they leave.</summary>
    [MethodImpl(Hot)]
    public void Factor(Settings settings, Weights into)
    {
        Span<Vector<float>> matrix = stackalloc Vector<float>[Pairs + Neighbours + 1], scales = stackalloc Vector<float>[Neighbours + 1];
        Span<Vector<float>> flats = flatSquares.Vectors(), heights = heightSquares.Vectors();
        Vector<float> stretch = All(settings.HeightStretch * settings.HeightStretch), sill = All(1 - settings.Nugget), power = All(-settings.Decay);
        into.Settings = settings;
        for (int v = 0; v < vectors; v++)
        {
            for (int a = 0, pair = v * Pairs; a <= Neighbours; a++)
            {
                int own = (v * (Neighbours + 1)) + a;
                scales[a] = All(settings.RangeM * settings.RangeM / 2) * ExpWithin(All(2 * Tuning.ShadowGrowth) * logScales.Vectors()[own]);
                var row = matrix.Slice(SimdCholesky.RowStart(a), a + 1);
                for (int b = 0; b < a; b++, pair++)
                {
                    var distance = Vector.SquareRoot((flats[pair] + (stretch * heights[pair])) / (scales[a] + scales[b]));
                    row[b] = sill * ExpWithin(Max(power * Log(All(1f) + distance), All(-12f)));
                }

                row[a] = sill + (All(settings.Nugget) * noises.Vectors()[own]);
            }

            var last = matrix.Slice(Pairs, Neighbours);
            var whole = matrix[^1];
            SimdCholesky.Factor(matrix, Neighbours + 1);
            SimdCholesky.SolveUpper(matrix, last);
            into.Variance.Vectors()[v] = Max(All(1f) / (matrix[^1] * matrix[^1]), whole - sill);
            for (int lane = 0; lane < Width; lane++)
            {
                for (int a = 0; a < Neighbours; a++)
                {
                    into.OnNeighbours[(((v * Width) + lane) * Neighbours) + a] = last[a][lane];
                }
            }
        }
    }

    /// <summary>What its neighbours' scores predict for each bin.</summary>
    [MethodImpl(Hot)]
    public unsafe void Predict(Weights weights, float[] scores, float[] predicted)
    {
        fixed (int* rows = Rows)
        fixed (float* onNeighbours = weights.OnNeighbours, z = scores)
        {
            for (int i = 0; i < predicted.Length; i++)
            {
                int* r = rows + (i * Neighbours);
                float* w = onNeighbours + (i * Neighbours);
                predicted[i] = (w[0] * z[r[0]]) + (w[1] * z[r[1]]) + ((w[2] * z[r[2]]) + (w[3] * z[r[3]]))
                    + ((w[4] * z[r[4]]) + (w[5] * z[r[5]]) + ((w[6] * z[r[6]]) + (w[7] * z[r[7]])));
            }
        }
    }

    internal readonly record struct Settings(double RangeM, double Decay, double Nugget, double HeightStretch);

    internal sealed class Weights(int bins)
    {
        public Settings Settings { get; set; }

        public float[] OnNeighbours { get; } = new float[bins * Neighbours];

        public float[] Variance { get; } = new float[bins];
    }
}
