using MathNet.Numerics.LinearAlgebra;
using Spectrum3D.Engine;
using Spectrum3D.Formats.Elevation;
using Spectrum3D.Formats.Reading.Places;
using static System.FormattableString;

namespace Spectrum3D.Formats.Writing.BaseMaps;

/// <summary>A point of a picture, in pixels right of and down from its top left corner, and where that point is.</summary>
/// <param name="Floor">The one plan that it belongs to; null for all.</param>
internal sealed record ControlPoint(double PixelX, double PixelY, Place Place, int? Floor)
{
    /// <summary>Three points whose triangle is flatter than this, as height over base, fix the plan no better than two.</summary>
    private const double Flattest = 0.02;

    /// <summary>A scan is seldom stretched or skewed by more than this share, so more suggests a slip in a point.</summary>
    private const double MostDistortion = 0.1;

    /// <summary>
    /// From pixels to the map's metres. Two points move, turn and scale the picture; more may also stretch and skew it.
    /// </summary>
    public static Georeference Fit(IReadOnlyList<ControlPoint> points, Placement? placement, Work work)
    {
        List<(double Column, double Row, double X, double Y)> pairs = [.. points.Select(point => point.Pair(placement))];
        if (pairs.Count < 2)
        {
            throw new SpectrumException("InvalidControlPointArgument", "It needs two or three control points, and has one.");
        }

        var (first, second) = (pairs[0], pairs[1]);
        if (pairs.Count == 2)
        {
            // A third point, a quarter turn from the second. Rows count downwards, so in pixels it turns the other way.
            var (right, down) = (second.Column - first.Column, second.Row - first.Row);
            var (east, north) = (second.X - first.X, second.Y - first.Y);
            pairs.Add((first.Column + down, first.Row - right, first.X - north, first.Y + east));
        }

        var (column, row) = (pairs.Average(pair => pair.Column), pairs.Average(pair => pair.Row));
        var (x, y) = (pairs.Average(pair => pair.X), pairs.Average(pair => pair.Y));
        var pixels = Matrix<double>.Build.DenseOfRowArrays(pairs.Select(pair => new[] { pair.Column - column, pair.Row - row }));
        var metres = Matrix<double>.Build.DenseOfRowArrays(pairs.Select(pair => new[] { pair.X - x, pair.Y - y }));
        if (!(Roundness(pixels) >= Flattest && Roundness(metres) >= Flattest))
        {
            throw new SpectrumException(
                "InvalidControlPointArgument", "Its control points coincide, or three lie on one line. Choose corners far apart.");
        }

        var step = pixels.Solve(metres);
        WarnOfSlips(step, ((pixels * step) - metres).RowNorms(2).Maximum() / metres.RowNorms(2).Maximum(), work);
        var centred = new Georeference(null, (x, y), (step[0, 0], step[0, 1]), (step[1, 0], step[1, 1]));
        return centred with { Corner = centred.ToGrid(-column, -row) };
    }

    /// <summary>The smaller singular value over the larger.</summary>
    private static double Roundness(Matrix<double> matrix) =>
        matrix.Svd(computeVectors: false).S is var values ? values[1] / values[0] : 0;

    private static void WarnOfSlips(Matrix<double> step, double misfit, Work work)
    {
        double distortion = Math.Max(misfit, 1 - Roundness(step));
        if (step.Determinant() > 0)
        {
            work.Warn("Its control points mirror it. PixelY counts down from the top, and Y runs north.");
        }
        else if (distortion > MostDistortion)
        {
            work.Warn(Invariant($"Its control points distort it by {100 * distortion:0}%. Check each of them."));
        }
    }

    private (double, double, double, double) Pair(Placement? placement)
    {
        var (x, y) = Place.Geo is { } geo && placement is not null ? placement.ToMap(geo)
            : Place is { X: { } east, Y: { } north } ? (east, north)
            : throw new SpectrumException(
                "MapNotPlaced",
                "Its control points are in degrees, and the map is in bare metres. Give them as X and Y, or give -Origin.");
        return (PixelX, PixelY, x, y);
    }
}
