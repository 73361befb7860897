using System.Runtime.CompilerServices;
using Spectrum3D.Engine.Numerics;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Mapping.ResidualKriging;

/// <summary>A survey's readings grouped by the small cube that they were taken in, so that hovering counts as one place, not as thousands.</summary>
internal sealed class GridBins
{
    private readonly int[] starts;
    private readonly int[] rows;

    /// <param name="byReceiver">Whether different receivers in one cube stay apart.</param>
    [MethodImpl(Simd.Hot)]
    public GridBins(Survey survey, double sideM, bool byReceiver)
    {
        var corner = survey.Bounds.Min;
        var binOf = new int[survey.Count];
        var known = new Dictionary<long, int>();
        var receivers = byReceiver ? survey.ReceiverIndex : null;
        long across = (long)(survey.Bounds.Size.X / sideM) + 2, along = (long)(survey.Bounds.Size.Y / sideM) + 2, up = (long)(survey.Bounds.Size.Z / sideM) + 2;
        for (int i = 0; i < binOf.Length; i++)
        {
            long Cell(double offset) => (long)((offset / sideM) + 0.5);
            long key = (((((((receivers?[i] ?? 0) * up) + Cell(survey.Z[i] - corner.Z)) * along) + Cell(survey.Y[i] - corner.Y)) * across) + Cell(survey.X[i] - corner.X));
            binOf[i] = known.TryAdd(key, known.Count) ? known.Count - 1 : known[key];
        }

        Count = known.Count;
        (X, Y, Z, starts, rows) = (new double[Count], new double[Count], new double[Count], new int[Count + 1], new int[survey.Count]);
        foreach (int bin in binOf)
        {
            starts[bin + 1]++;
        }

        for (int bin = 0; bin < Count; bin++)
        {
            starts[bin + 1] += starts[bin];
        }

        int[] next = [.. starts];
        for (int i = 0; i < binOf.Length; i++)
        {
            int bin = binOf[i];
            double share = 1.0 / (starts[bin + 1] - starts[bin]);
            rows[next[bin]++] = i;
            X[bin] += share * survey.X[i];
            Y[bin] += share * survey.Y[i];
            Z[bin] += share * survey.Z[i];
        }
    }

    public int Count { get; }

    public double[] X { get; }

    public double[] Y { get; }

    public double[] Z { get; }

    /// <summary>The survey's rows in a bin.</summary>
    public ReadOnlySpan<int> this[int bin] => rows.AsSpan(starts[bin], starts[bin + 1] - starts[bin]);
}
