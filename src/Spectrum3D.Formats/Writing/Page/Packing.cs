using System.Runtime.InteropServices;
using Spectrum3D.Engine.Geometry;

namespace Spectrum3D.Formats.Writing.Page;

/// <summary>Numbers in the forms that the page's script unpacks.</summary>
internal static class Packing
{
    /// <summary>Positions along a long drive take 32 bits, so that they stay on their road.</summary>
    private const double CoarsestStep = 0.5;

    /// <summary>Values as whole steps above the lowest, in base 64. The highest code stands for no value.</summary>
    public static object Pack(IEnumerable<double> sequence)
    {
        double[] values = [.. sequence];
        var finite = values.Where(double.IsFinite).DefaultIfEmpty(0);
        double offset = finite.Min(), span = finite.Max() - offset;
        bool wide = span / (ushort.MaxValue - 1) > CoarsestStep;
        double step = wide ? Math.Max(CoarsestStep, span / (uint.MaxValue - 1)) : Math.Max(1e-6, span / (ushort.MaxValue - 1));
        uint[] words = Array.ConvertAll(
            values, value => double.IsFinite(value) ? (uint)Math.Round((value - offset) / step) : uint.MaxValue);
        var codes = wide
            ? MemoryMarshal.AsBytes(words.AsSpan())
            : MemoryMarshal.AsBytes(Array.ConvertAll(words, word => (ushort)word).AsSpan());
        return new { offset, step, wide, codes = codes.ToArray() };
    }

    /// <summary>A line as x, y, x, y in whole units, each counted from the corner before, and the first from a given point.</summary>
    public static long[] Steps((double X, double Y)[] line, Point3 from, double unitM)
    {
        var steps = new long[2 * line.Length];
        var (east, north) = (0L, 0L);
        for (int n = 0; n < line.Length; n++)
        {
            var (x, y) = ((long)Math.Round((line[n].X - from.X) / unitM), (long)Math.Round((line[n].Y - from.Y) / unitM));
            (steps[2 * n], steps[(2 * n) + 1]) = (x - east, y - north);
            (east, north) = (x, y);
        }

        return steps;
    }

    public static double[] Triple(Point3 point) => [point.X, point.Y, point.Z];

    /// <summary>West, east, south and north.</summary>
    public static double[] Sides(Box box) => [box.Min.X, box.Max.X, box.Min.Y, box.Max.Y];

    /// <summary>JSON has no infinity and no NaN.</summary>
    public static double? Finite(double? value) => value is { } number && double.IsFinite(number) ? number : null;

    /// <summary>Pairs of a name and a value, less those with no value.</summary>
    public static string[][] Facts(params (string Name, string? Value)[] facts) =>
        [.. facts.Where(fact => fact.Value is not null).Select(fact => new[] { fact.Name, fact.Value! })];
}
