using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Mapping.ResidualKriging;

/// <summary>The formula's mean miss in each of a survey's bins, at one size of bin.</summary>
internal sealed class Residuals
{
    /// <summary>Neighbours are sought as if heights were this much further apart, since shadows change faster with height.</summary>
    public const double HeightStretch = 1.5;

    private readonly KdTree tree;
    private readonly Lazy<Residuals?> coarser;

    /// <param name="missDb">Of each reading.</param>
    /// <param name="parts">How many of the finest bins each reading counts for.</param>
    public Residuals(ITrend trend, Survey survey, float[] missDb, float[]? parts, double sideM, Work work)
    {
        var bins = new GridBins(survey, sideM, byReceiver: false);
        (SideM, Count) = (sideM, bins.Count);
        (MeanDb, PerReading, PerBin) = (new float[Count], new float[Count], new float[Count]);
        float[] shares = parts ?? new float[survey.Count];
        double squares = 0;
        for (int bin = 0; bin < Count; bin++)
        {
            var rows = bins[bin];
            double sum = 0, sumOfSquares = 0, fine = 0;
            foreach (int row in rows)
            {
                shares[row] = parts?[row] ?? (1f / rows.Length);
                (sum, sumOfSquares, fine) = (sum + (shares[row] * missDb[row]), sumOfSquares + (shares[row] * missDb[row] * missDb[row]), fine + shares[row]);
            }

            (MeanDb[bin], PerReading[bin], PerBin[bin]) = ((float)(sum / fine), 1f / rows.Length, (float)(1 / fine));
            squares += rows.Length * ((sumOfSquares / fine) - (sum * sum / (fine * fine)));
        }

        WithinBinDb2 = Math.Max(squares, 0) / Math.Max(survey.Count - Count, 1);
        Values = trend.At(new Points(trend.Datum, bins.X, bins.Y, bins.Z));
        var points = Values.Points;
        tree = new KdTree(Widen(points.X, 1), Widen(points.Y, 1), Widen(points.Z, HeightStretch));
        coarser = new(() => sideM > trend.Datum.ExtentM / 30 ? null : new Residuals(trend, survey, missDb, shares, sideM * 3, work));
    }

    public double SideM { get; }

    public int Count { get; }

    public TrendValues Values { get; }

    public float[] MeanDb { get; }

    public float[] PerReading { get; }

    public float[] PerBin { get; }

    /// <summary>The variance of readings about their bin's mean.</summary>
    public double WithinBinDb2 { get; }

    /// <summary>Whether most bins have another right beside them.</summary>
    public bool IsCrowded
    {
        get
        {
            const int Probes = 32;
            var (rows, squares) = (new int[2], new double[2]);
            return Enumerable.Range(0, Probes).Count(p => Nearest(Values.Points[(int)((long)p * Count / Probes)], rows, squares) == 2 && squares[1] < 1.5 * SideM * SideM) > Probes * 3 / 4;
        }
    }

    /// <summary>The same with larger bins; null once they would blur the map.</summary>
    public Residuals? Coarser => coarser.Value;

    /// <summary>The bins nearest to a place in the datum, and their squared distances, with heights stretched.</summary>
    public int Nearest(Point3 place, Span<int> rows, Span<double> squares) => tree.Nearest(place with { Z = place.Z * HeightStretch }, rows, squares);

    private double[] Widen(float[] column, double factor)
    {
        var wide = new double[Count];
        for (int i = 0; i < Count; i++)
        {
            wide[i] = column[i] * factor;
        }

        return wide;
    }
}
