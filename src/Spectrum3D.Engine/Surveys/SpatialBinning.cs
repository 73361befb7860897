using System.Runtime.CompilerServices;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Numerics;
using Spectrum3D.Engine.Priors;

namespace Spectrum3D.Engine.Surveys;

/// <summary>
/// Groups readings into bins that are small where the signal is strong and large where it is weak, so that each spans a like share of its
/// distance from the source. Hovering then adds no weight, and far readings do not blur near ones. The order of the rows does not matter.
/// </summary>
internal sealed class SpatialBinning
{
    private readonly Survey survey;
    private readonly int[] rows;
    private readonly double[] nearness;

    private SpatialBinning(Survey survey)
    {
        this.survey = survey;
        rows = [.. Enumerable.Range(0, survey.Count)];
        double top = survey.RssDbm.Max(), scale = 2 * Decibel.ToLog / Tuning.BinningExponent;
        nearness = Array.ConvertAll(survey.RssDbm, level => Math.Exp(scale * (level - top)));
    }

    /// <summary>At most <paramref name="most"/> bins, or one for each receiver if that is more.</summary>
    public static Bin[] Of(Survey survey, int most) => survey.Count == 0 ? [] : new SpatialBinning(survey).Split(most);

    private Bin[] Split(int most)
    {
        var cells = new PriorityQueue<Cell, (double, double, double)>();
        void Add(Cell cell) => cells.Enqueue(cell, (-(float)cell.Urgency, cell.Bounds.Min.X, cell.Bounds.Min.Y));

        // Receivers differ in gain, so their readings stay apart, unless they are so many that their gains are just more scatter.
        int[]? receivers = survey.Receivers.Count <= most ? survey.ReceiverIndex : null;
        if (receivers is not null)
        {
            Array.Sort([.. receivers], rows);
        }

        for (int start = 0, end = 1; end <= rows.Length; end++)
        {
            if (end == rows.Length || receivers?[rows[end]] != receivers?[rows[start]])
            {
                Add(Measure(start, end));
                start = end;
            }
        }

        while (cells.Count < most && cells.Peek().Urgency > 0)
        {
            var cell = cells.Dequeue();
            int middle = Partition(cell);
            Add(Measure(cell.Start, middle));
            Add(Measure(middle, cell.End));
        }

        return [.. cells.UnorderedItems.Select(item => Summarise(item.Element, receivers))
            .OrderBy(bin => (bin.Position.X, bin.Position.Y, bin.Position.Z, bin.LevelDbm))];
    }

    [MethodImpl(Simd.Hot)]
    private Cell Measure(int start, int end)
    {
        double x0 = double.MaxValue, y0 = x0, z0 = x0, x1 = double.MinValue, y1 = x1, z1 = x1, sum = 0;
        foreach (int row in rows.AsSpan(start..end))
        {
            var (x, y, z) = survey.Position(row);
            (x0, y0, z0) = (x < x0 ? x : x0, y < y0 ? y : y0, z < z0 ? z : z0);
            (x1, y1, z1) = (x > x1 ? x : x1, y > y1 ? y : y1, z > z1 ? z : z1);
            sum += nearness[row];
        }

        double sideM = Math.Max(Math.Max(x1 - x0, y1 - y0), Tuning.BinHeightStretch * (z1 - z0));
        double urgency = sideM < Tuning.SmallestBinM ? 0 : sideM * Math.Sqrt(sum / (end - start));
        return new Cell(start, end, new Box(new Point3(x0, y0, z0), new Point3(x1, y1, z1)), urgency);
    }

    /// <summary>Halves a cell across its longest side, and returns where the upper half starts.</summary>
    [MethodImpl(Simd.Hot)]
    private int Partition(Cell cell)
    {
        var (size, centre) = (cell.Bounds.Size, cell.Bounds.Centre);
        var (column, cut) = Tuning.BinHeightStretch * size.Z > Math.Max(size.X, size.Y) ? (survey.Z, centre.Z)
            : size.X >= size.Y ? (survey.X, centre.X)
            : (survey.Y, centre.Y);
        int middle = cell.Start;
        for (int i = cell.Start; i < cell.End; i++)
        {
            if (column[rows[i]] < cut)
            {
                (rows[i], rows[middle]) = (rows[middle], rows[i]);
                middle++;
            }
        }

        return middle;
    }

    /// <summary>The level is the mean of the middle half, which neither spikes nor dropouts move.</summary>
    private Bin Summarise(Cell cell, int[]? receivers)
    {
        int count = cell.End - cell.Start;
        var levels = new double[count];
        double x = 0, y = 0, z = 0, accuracy = 0;
        for (int i = 0; i < count; i++)
        {
            int row = rows[cell.Start + i];
            (x, y, z) = (x + survey.X[row], y + survey.Y[row], z + survey.Z[row]);
            accuracy += survey.AccuracyM?[row] ?? 0;
            levels[i] = survey.RssDbm[row];
        }

        Array.Sort(levels);
        int trimmed = (count + 1) / 4;
        double level = Math.Clamp(levels[trimmed..^trimmed].Average(), levels[trimmed], levels[^(trimmed + 1)]);

        // Sums differ in their last digits with the rows' order, and rounding takes that out.
        static double Mean(double sum, int count) => Math.Round((sum / count) + 1e-7 * Math.PI, 4);
        var position = new Point3(Mean(x, count), Mean(y, count), Mean(z, count));
        return new Bin(position, level, count, receivers?[rows[cell.Start]] ?? -1, BinKind.Heard) { AccuracyM = Mean(accuracy, count) };
    }

    /// <param name="Urgency">Its side over the distance that its level suggests; 0 if it is too small to split.</param>
    private readonly record struct Cell(int Start, int End, Box Bounds, double Urgency);
}
