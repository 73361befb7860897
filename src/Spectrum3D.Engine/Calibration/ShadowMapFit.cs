using MathNet.Numerics.LinearAlgebra;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Calibration;

/// <summary>Learns a fixed receiver's <see cref="ShadowMap"/> by kriging its residuals over the transmitter's places.</summary>
internal static class ShadowMapFit
{
    /// <summary>Places are pooled into at most this many anchors. More keep finer detail, and lengthen a saved calibration.</summary>
    private const int MostAnchors = 144;

    private const int LeastAnchors = 15;

    /// <summary>The map, and the share of the scatter that is left about it; null if it does not predict left-out places better than none.</summary>
    public static (ShadowMap Map, double ScatterLeft)? Learn(Point3 receiver, Channel channel, Point3[] transmitters, double[] residualsDb)
    {
        var bounds = Box.Around([.. transmitters.Select(place => place.X)], [.. transmitters.Select(place => place.Y)], []);
        double extent = Math.Max(Math.Max(bounds.Size.X, bounds.Size.Y), 1);
        int[][] pools = [];
        for (double side = extent / 60; pools.Length is 0 or > MostAnchors; side *= 1.2)
        {
            pools = [.. Enumerable.Range(0, transmitters.Length).GroupBy(i => (Math.Floor(transmitters[i].X / side), Math.Floor(transmitters[i].Y / side))).Select(pool => pool.ToArray())];
        }

        if (pools.Length < LeastAnchors)
        {
            return null;
        }

        var anchors = Array.ConvertAll(pools, pool => new Point3(pool.Average(i => transmitters[i].X), pool.Average(i => transmitters[i].Y), 0));
        var means = Vector<double>.Build.Dense(pools.Length, a => pools[a].Average(i => residualsDb[i]));
        double total = residualsDb.Sum(r => r * r), within = total - pools.Select((pool, a) => pool.Length * means[a] * means[a]).Sum();
        (double Squares, double RangeM, Vector<double> Weights) Krige(double rangeM, double nugget)
        {
            var inverse = Matrix<double>.Build.Dense(pools.Length, pools.Length, (a, b) =>
                a == b ? 1 + (nugget * (0.25 + (0.75 / pools[a].Length))) : Math.Exp(-anchors[a].DistanceTo(anchors[b]) / rangeM)).Inverse();
            var weights = inverse * means;
            return (within + pools.Select((pool, a) => pool.Length * Math.Pow(weights[a] / inverse[a, a], 2)).Sum(), rangeM, weights);
        }

        double[] ranges = [extent / 10, extent / 4], nuggets = [0.4, 1.2];
        var best = ranges.SelectMany(range => nuggets.Select(nugget => Krige(range, nugget))).MinBy(fit => fit.Squares);
        return best.Squares < 0.9 * total
            ? (ShadowMap.Of(receiver, channel, best.RangeM, anchors.Select((anchor, a) => (anchor.X - receiver.X, anchor.Y - receiver.Y, best.Weights[a]))), Math.Sqrt(best.Squares / total))
            : null;
    }
}
