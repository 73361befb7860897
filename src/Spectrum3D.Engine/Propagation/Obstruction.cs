using System.Numerics;
using System.Runtime.CompilerServices;

namespace Spectrum3D.Engine.Propagation;

/// <summary>How a profile stands to the straight line between two antennas. H is its height above that line at a share t of the way.</summary>
/// <param name="HeightM">The greatest H.</param>
/// <param name="FromSlopeM">The greatest H / t, which is the first antenna's horizon.</param>
/// <param name="ToSlopeM">The greatest H / (1 - t).</param>
/// <param name="FresnelM2">The greatest H |H| / (t (1 - t)), which is where the Fresnel zone is most obstructed.</param>
internal readonly record struct Obstruction(float HeightM, float FromSlopeM, float ToSlopeM, float FresnelM2)
{
    /// <summary>Takes the points between the profile's two ends, of which there is at least one.</summary>
    /// <param name="heightsM">Empty for a profile of zeros.</param>
    /// <param name="bulgeM">See <see cref="RadioPath.BulgeM"/>.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Obstruction Of(ReadOnlySpan<float> shares, ReadOnlySpan<float> heightsM, double fromM, double toM, double bulgeM)
    {
        var (start, rise, bulge) = (new Vector<float>((float)fromM), (float)(toM - fromM), (float)bulgeM);
        var height = new Vector<float>(float.NegativeInfinity);
        var (fromSlope, toSlope, fresnel) = (height, height, height);
        for (int i = 1; i < shares.Length - 1; i += Vector<float>.Count)
        {
            var before = Inner(shares, i);
            var after = Vector<float>.One - before;
            var ground = heightsM.IsEmpty ? Vector<float>.Zero : Inner(heightsM, i);
            var above = ground - start - (before * rise) + (before * after * bulge);
            var scaled = above / (before * after);
            height = Greater(height, above);
            fromSlope = Greater(fromSlope, scaled * after);
            toSlope = Greater(toSlope, scaled * before);
            fresnel = Greater(fresnel, scaled * Vector.Abs(above));
        }

        return new Obstruction(Greatest(height), Greatest(fromSlope), Greatest(toSlope), Greatest(fresnel));
    }

    /// <summary>
    /// ITU-R P.1812, equations 13 to 21. Where the line is cut, one knife edge stands where the two horizons meet,
    /// and H² / (t (1 - t)) there is the product of their slopes.
    /// </summary>
    public double BullingtonLossDb(in RadioPath path)
    {
        double squareM2 = HeightM > 0 ? (double)FromSlopeM * ToSlopeM : FresnelM2;
        double nu = Math.CopySign(Math.Sqrt(2 * Math.Abs(squareM2) / (path.WavelengthM * path.LengthM)), squareM2);
        double edgeDb = KnifeEdge.LossDb(nu);
        return edgeDb == 0 ? 0 : edgeDb + ((1 - Math.Exp(-edgeDb / 6)) * (10 + (0.02 * path.LengthM / 1000)));
    }

    /// <summary>A vector of the values from <paramref name="first"/> on. The last but one is repeated to fill it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Inner(ReadOnlySpan<float> values, int first) =>
        first + Vector<float>.Count < values.Length ? new Vector<float>(values[first..]) : Padded(values[first..^1]);

    private static Vector<float> Padded(ReadOnlySpan<float> values)
    {
        Span<float> padded = stackalloc float[Vector<float>.Count];
        padded.Fill(values[^1]);
        values.CopyTo(padded);
        return new Vector<float>(padded);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector<float> Greater(Vector<float> a, Vector<float> b) => Vector.ConditionalSelect(Vector.GreaterThan(a, b), a, b);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static float Greatest(Vector<float> values)
    {
        float greatest = values[0];
        for (int i = 1; i < Vector<float>.Count; i++)
        {
            greatest = Math.Max(greatest, values[i]);
        }

        return greatest;
    }
}
