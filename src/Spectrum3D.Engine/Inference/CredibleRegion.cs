using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Numerics;
using Spectrum3D.Engine.Sources;

namespace Spectrum3D.Engine.Inference;

/// <summary>
/// The highest-density region of a position's draws. The density is estimated in a plane that is whitened and then drawn in far from the centre,
/// so that one kernel suits a sharp core and a long tail alike.
/// </summary>
internal static class CredibleRegion
{
    private const int Nodes = 33;
    private const double Probability = 0.95;

    /// <summary>How far the lattice reaches beyond the draws, in the drawn-in plane, where the median draw lies about 0.9 from the centre.</summary>
    private const double Margin = 0.8;

    /// <summary>From this radius in that plane the draws are so sparse that each would make a spike, so a kernel of that width takes over.</summary>
    private const double TailFrom = 1.5, TailBandwidth = 0.5;

    /// <summary>In metres from the centre; null if the draws are too few or all alike.</summary>
    public static ErrorRegion? Of(Point3[] places, Point3 centre)
    {
        var plane = Plane.Of(places, centre);
        var points = Array.ConvertAll(places, plane.ToPlane);
        double reach = Quantile.Of(points.Select(point => double.Hypot(point.U, point.V)), 0.99) + Margin;
        double step = 2 * reach / (Nodes - 1);
        if (!double.IsFinite(step))
        {
            return null;
        }

        int Node(double coordinate) => (int)Math.Clamp(Math.Round((coordinate + reach) / step), 0, Nodes - 1);
        var density = new float[Nodes * Nodes];
        foreach (var (u, v) in points)
        {
            density[(Node(v) * Nodes) + Node(u)]++;
        }

        float[] tail = BlurAndTranspose(BlurAndTranspose(density, TailBandwidth / step), TailBandwidth / step);
        density = BlurAndTranspose(density, Bandwidth(points.Select(point => point.U / step)));
        density = BlurAndTranspose(density, Bandwidth(points.Select(point => point.V / step)));
        for (int node = 0; node < density.Length; node++)
        {
            var (j, i) = Math.DivRem(node, Nodes);
            bool onEdge = i is 0 or Nodes - 1 || j is 0 or Nodes - 1;
            double radius = double.Hypot((i * step) - reach, (j * step) - reach);
            double mixed = double.Lerp(density[node], tail[node], Math.Clamp((radius - TailFrom) / TailBandwidth, 0, 1));
            density[node] = onEdge ? 0 : (float)(mixed / Plane.AreaAt(radius));
        }

        double level = Math.Max(Quantile.Of(points.Select(point => (double)density[(Node(point.V) * Nodes) + Node(point.U)]), 1 - Probability), 1e-30);
        var rings = MarchingSquares.Trace(Nodes, Nodes, (i, j) => density[(j * Nodes) + i], 0.999 * level, CancellationToken.None)
            .Where(ring => ring.Count > 3)
            .Select(ring => ring.Skip(1).Select(node => plane.FromPlane((node.X * step) - reach, (node.Y * step) - reach)).ToArray())
            .ToArray();
        return rings.Length == 0 ? null : new ErrorRegion(rings);
    }

    /// <summary>The width that typically holds an eighth of the draws, which is small where they lie in separate clumps; in nodes.</summary>
    private static double Bandwidth(IEnumerable<double> coordinates)
    {
        double[] sorted = [.. coordinates];
        Array.Sort(sorted);
        int apart = sorted.Length / 8;
        return Math.Max(Quantile.Of(sorted.Skip(apart).Select((upper, i) => upper - sorted[i]), 0.5), 0.7);
    }

    private static float[] BlurAndTranspose(float[] values, double sigma)
    {
        int half = (int)Math.Ceiling(2.5 * sigma);
        float[] kernel = [.. Enumerable.Range(-half, (2 * half) + 1).Select(offset => (float)(Math.Exp(-offset * offset / (2 * sigma * sigma)) / sigma))];
        var blurred = new float[values.Length];
        for (int node = 0; node < values.Length; node++)
        {
            var (j, i) = Math.DivRem(node, Nodes);
            for (int to = Math.Max(i - half, 0); values[node] > 0 && to <= Math.Min(i + half, Nodes - 1); to++)
            {
                blurred[(to * Nodes) + j] += values[node] * kernel[to - i + half];
            }
        }

        return blurred;
    }

    /// <summary>Axes along and across the draws, each scaled by their median offset, with the radius r drawn in to asinh r.</summary>
    private sealed record Plane(Point3 Centre, double Cos, double Sin, double AlongM, double AcrossM)
    {
        public static Plane Of(Point3[] places, Point3 centre)
        {
            double cos2 = 0, sin2 = 0;
            foreach (var place in places)
            {
                double x = place.X - centre.X, y = place.Y - centre.Y, square = (x * x) + (y * y) + 1e-12;
                cos2 += ((x * x) - (y * y)) / square;
                sin2 += 2 * x * y / square;
            }

            var (sin, cos) = Math.SinCos(Math.Atan2(sin2, cos2) / 2);
            double Scale(double east, double north) =>
                1.7 * Quantile.Of(places.Select(place => Math.Abs(((place.X - centre.X) * east) + ((place.Y - centre.Y) * north))), 0.5);
            return new Plane(centre, cos, sin, Scale(cos, sin), Scale(-sin, cos));
        }

        /// <summary>How much ground a unit of the plane stands for at this radius, against its centre.</summary>
        public static double AreaAt(double radius) => radius < 1e-6 ? 1 : Math.Sinh(2 * radius) / (2 * radius);

        public (double U, double V) ToPlane(Point3 place)
        {
            double x = place.X - Centre.X, y = place.Y - Centre.Y;
            double u = ((x * Cos) + (y * Sin)) / AlongM, v = ((y * Cos) - (x * Sin)) / AcrossM, radius = double.Hypot(u, v) + 1e-12;
            double shrink = Math.Asinh(radius) / radius;
            return (u * shrink, v * shrink);
        }

        public (double X, double Y) FromPlane(double u, double v)
        {
            double radius = double.Hypot(u, v) + 1e-12, stretch = Math.Sinh(radius) / radius;
            double along = u * stretch * AlongM, across = v * stretch * AcrossM;
            return (Math.Round((along * Cos) - (across * Sin), 2), Math.Round((along * Sin) + (across * Cos), 2));
        }
    }
}
