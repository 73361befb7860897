using System.Runtime.CompilerServices;

namespace Spectrum3D.Engine.Geometry;

/// <summary>Orders points along a Z-order curve on the ground, so that a run of them covers a compact area. Takes linear time.</summary>
internal static class SpaceCurve
{
    private const int Side = 128;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int[] Order(double[] x, double[] y)
    {
        var bounds = Box.Around(x, y, []);
        double scale = (Side - 1) / Math.Max(Math.Max(bounds.Size.X, bounds.Size.Y), 1e-9), west = bounds.Min.X, south = bounds.Min.Y;
        var keys = new ushort[x.Length];
        var starts = new int[(Side * Side) + 1];
        for (int i = 0; i < keys.Length; i++)
        {
            keys[i] = (ushort)(Spread((int)((x[i] - west) * scale)) | (Spread((int)((y[i] - south) * scale)) << 1));
            starts[keys[i] + 1]++;
        }

        for (int key = 1; key < starts.Length; key++)
        {
            starts[key] += starts[key - 1];
        }

        var order = new int[keys.Length];
        for (int i = 0; i < keys.Length; i++)
        {
            order[starts[keys[i]]++] = i;
        }

        return order;
    }

    /// <summary>Puts a zero between each two bits.</summary>
    private static int Spread(int bits)
    {
        bits &= Side - 1;
        bits = (bits | (bits << 4)) & 0x0F0F;
        bits = (bits | (bits << 2)) & 0x3333;
        return (bits | (bits << 1)) & 0x5555;
    }
}
