using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Spectrum3D.Engine.Numerics;

/// <summary>
/// Single-precision maths on as many values at once as the processor takes. Portable: x64 and Arm run the same code.
/// .NET 8 has no vector exponential or logarithm. With AVX2 these measured 6 and 8 times as fast as <see cref="MathF"/>'s.
/// </summary>
internal static class Simd
{
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>For inner loops: compiled once, fully optimised, where tiering would first run them tens of times slower.</summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization;

    private const float Ln2 = 0.693147181f;

    public static int Width => Vector<float>.Count;

    /// <summary>The least whole number of vectors' worth that holds <paramref name="count"/> values.</summary>
    public static int Padded(int count) => (count + Width - 1) / Width * Width;

    [MethodImpl(Inline)]
    public static Span<Vector<float>> Vectors(this float[] values) => MemoryMarshal.Cast<float, Vector<float>>(values.AsSpan());

    [MethodImpl(Inline)]
    public static Span<Vector<float>> Vectors(this Span<float> values) => MemoryMarshal.Cast<float, Vector<float>>(values);

    [MethodImpl(Inline)]
    public static Vector<float> All(float value) => new(value);

    [MethodImpl(Inline)]
    public static Vector<float> All(double value) => new((float)value);

    /// <summary>The greater of each pair. Unlike <see cref="Vector.Max"/> it spends nothing on NaN or signed zero.</summary>
    [MethodImpl(Inline)]
    public static Vector<float> Max(Vector<float> a, Vector<float> b) => Vector.ConditionalSelect(Vector.GreaterThan(a, b), a, b);

    [MethodImpl(Inline)]
    public static Vector<float> Min(Vector<float> a, Vector<float> b) => Vector.ConditionalSelect(Vector.LessThan(a, b), a, b);

    /// <summary>e^x to a few parts in a million, with x held to ±60 so that no product of two results is denormal or infinite for long.</summary>
    [MethodImpl(Inline)]
    public static Vector<float> Exp(Vector<float> x) => ExpWithin(Min(Max(x, All(-60f)), All(60f)));

    /// <summary>e^x for x known to lie within ±80.</summary>
    [MethodImpl(Inline)]
    public static Vector<float> ExpWithin(Vector<float> x)
    {
        // Adding 1.5 × 2^23 leaves the nearest whole number in the low bits; Taylor's series covers the rest.
        var twos = x * All(1 / Ln2);
        var shifted = twos + All(12582912f);
        var f = (twos - (shifted - All(12582912f))) * All(Ln2);
        var f2 = f * f;
        var series = All(1f) + f + (f2 * (All(0.5f) + (f * All(0.1666654f)) + (f2 * (All(0.04187564f) + (f * All(0.00836915f))))));
        return Vector.AsVectorSingle(Vector.AsVectorInt32(series) + Vector.ShiftLeft(Vector.AsVectorInt32(shifted), 23));
    }

    /// <summary>ln(1 + e^x), and its slope, the logistic function.</summary>
    [MethodImpl(Inline)]
    public static Vector<float> SoftPlus(Vector<float> x, out Vector<float> slope)
    {
        var small = ExpWithin(Max(-Vector.Abs(x), All(-30f)));
        var sum = All(1f) + small;
        slope = Vector.ConditionalSelect(Vector.GreaterThan(x, default), All(1f), small) / sum;
        return Max(x, default) + Log(sum);
    }

    /// <summary>The natural logarithm of positive, normal values.</summary>
    [MethodImpl(Inline)]
    public static Vector<float> Log(Vector<float> x)
    {
        // x = m × 2^e with m within √2 of 1, and ln m = 2 atanh((m - 1) / (m + 1)).
        var bits = Vector.AsVectorInt32(x);
        var e = Vector.ShiftRightArithmetic(bits - new Vector<int>(0x3F3504F3), 23);
        var m = Vector.AsVectorSingle(bits - Vector.ShiftLeft(e, 23));
        var t = (m - All(1f)) / (m + All(1f));
        var t2 = t * t;
        return (Vector.ConvertToSingle(e) * All(Ln2)) + (t * (All(2f) + (t2 * (All(2f / 3) + (t2 * (All(0.4f) + (t2 * All(2f / 7))))))));
    }
}
