using System.Runtime.CompilerServices;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Mapping;

internal sealed record KrigingOptions
{
    public int NeighborCount { get; init; } = 32;
}

/// <summary>Ordinary kriging from the nearest readings. The nugget counts as each reading's own error, so the map is smooth and the sigma is a new reading's.</summary>
internal sealed class KrigingField : NeighbourField
{
    /// <summary>The least nugget, as a share of the sill, that keeps readings at one place from making the system singular.</summary>
    private const double LeastNuggetShare = 1e-8;

    private readonly double nugget;

    /// <summary>Fits the variogram to the survey, unless one is given.</summary>
    public KrigingField(Survey survey, KrigingOptions options, Work work, Variogram? variogram = null)
        : base(survey, options.NeighborCount)
    {
        Variogram = variogram ?? Variogram.Fit(survey, Tree, work);
        nugget = Math.Max(Variogram.Nugget, Math.Max(LeastNuggetShare * Variogram.Sill, 1e-12));
    }

    public Variogram Variogram { get; }

    protected override int ScratchLength => NeighborCount * (NeighborCount + 3);

    /// <summary>
    /// With the readings' covariance L·Lᵀ, and c, u and r the images under L⁻¹ of their covariance with the point, of ones and of the readings:
    /// the mean is u·r / u·u, the level is mean + c·(r - mean·u), and the variance is nugget + sill - c·c + (1 - c·u)² / u·u.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override (double RssDbm, double SigmaDb) Estimate(int[] rows, double[] squaredDistances, double[] scratch)
    {
        int n = rows.Length;
        double sill = Variogram.Sill, decay = -1 / Variogram.RangeM;
        Span<double> c = scratch.AsSpan(n * n, n), u = scratch.AsSpan(n * (n + 1), n), r = scratch.AsSpan(n * (n + 2), n);
        for (int i = 0; i < n; i++)
        {
            var row = scratch.AsSpan(i * n, i + 1);
            var place = Survey.Position(rows[i]);
            for (int j = 0; j < i; j++)
            {
                double covariance = sill * Math.Exp(decay * place.DistanceTo(Survey.Position(rows[j])));
                row[j] = (covariance - Dot(scratch.AsSpan(j * n, j), row)) * scratch[(j * n) + j];
            }

            // The diagonal is kept as its reciprocal.
            row[i] = 1 / Math.Sqrt(Math.Max(nugget, nugget + sill - Dot(row[..i], row)));
            c[i] = ((sill * Math.Exp(decay * Math.Sqrt(squaredDistances[i]))) - Dot(row[..i], c)) * row[i];
            u[i] = (1 - Dot(row[..i], u)) * row[i];
            r[i] = (Survey.RssDbm[rows[i]] - Dot(row[..i], r)) * row[i];
        }

        double uu = Dot(u, u), shortfall = 1 - Dot(c, u);
        return (Dot(c, r) + (shortfall * Dot(u, r) / uu), Math.Sqrt(Math.Max(0, nugget + sill - Dot(c, c) + (shortfall * shortfall / uu))));
    }

    /// <summary>Over the length of the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int i = 0; i < a.Length; i++)
        {
            sum += a[i] * b[i];
        }

        return sum;
    }
}
