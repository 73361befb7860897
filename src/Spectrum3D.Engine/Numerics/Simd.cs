using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Spectrum3D.Engine.Numerics;

/// <summary>
/// Single-precision maths on as many values at once as the processor takes. It runs on x64 and Arm.
/// .NET 8 has no vector exponential or logarithm. With AVX2 these measured 6 and 8 times as fast as <see cref="MathF"/>'s.
/// </summary>
internal static class Simd
{
    public const MethodImplOptions Inline = MethodImplOptions.AggressiveInlining;

    /// <summary>
    /// For inner loops: compiled once, fully optimised, where tiering would first run them tens of times slower. They are kept out of their
    /// callers, in which the compiler would run out of its inlining budget and leave calls in the loop.
    /// </summary>
    public const MethodImplOptions Hot = MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining;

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

    /// <summary>a × b + c, in one instruction where the processor has it.</summary>
    [MethodImpl(Inline)]
    public static Vector<float> MulAdd(Vector<float> a, Vector<float> b, Vector<float> c) =>
        Fma.IsSupported && Vector<float>.Count == 8 ? Fma.MultiplyAdd(a.AsVector256(), b.AsVector256(), c.AsVector256()).AsVector() : (a * b) + c;

    /// <summary>The greater of each pair. Unlike <see cref="Vector.Max"/> it spends nothing on NaN or signed zero.</summary>
    [MethodImpl(Inline)]
    public static Vector<float> Max(Vector<float> a, Vector<float> b) =>
        Avx.IsSupported && Vector<float>.Count == 8 ? Avx.Max(a.AsVector256(), b.AsVector256()).AsVector() : Vector.ConditionalSelect(Vector.GreaterThan(a, b), a, b);

    [MethodImpl(Inline)]
    public static Vector<float> Min(Vector<float> a, Vector<float> b) =>
        Avx.IsSupported && Vector<float>.Count == 8 ? Avx.Min(a.AsVector256(), b.AsVector256()).AsVector() : Vector.ConditionalSelect(Vector.LessThan(a, b), a, b);

    /// <summary>e^x to a few parts in a million, with x held to ±60 so that no product of two results is denormal or infinite for long.</summary>
    [MethodImpl(Inline)]
    public static Vector<float> Exp(Vector<float> x) => ExpWithin(Min(Max(x, new(-60f)), new(60f)));

    /// <summary>e^x for x known to lie within ±80.</summary>
    [MethodImpl(Inline)]
    public static Vector<float> ExpWithin(Vector<float> x)
    {
        // Adding 1.5 × 2^23 leaves the nearest whole number in the low bits; Taylor's series covers the rest.
        var shifted = MulAdd(x, new(1 / Ln2), new(12582912f));
        var f = MulAdd(shifted - new Vector<float>(12582912f), new(-Ln2), x);
        var f2 = f * f;
        var upper = MulAdd(f2, MulAdd(f, new(0.00836915f), new(0.04187564f)), MulAdd(f, new(0.1666654f), new(0.5f)));
        var series = MulAdd(f2, upper, Vector<float>.One + f);
        return Vector.AsVectorSingle(Vector.AsVectorInt32(series) + Vector.ShiftLeft(Vector.AsVectorInt32(shifted), 23));
    }

    /// <summary>ln(1 + e^x), and its slope, the logistic function.</summary>
    [MethodImpl(Inline)]
    public static Vector<float> SoftPlus(Vector<float> x, out Vector<float> slope)
    {
        var held = Min(Max(x, new(-30f)), new(30f));
        var odds = ExpWithin(held);
        var sum = Vector<float>.One + odds;
        slope = odds / sum;
        return Max(x - held, default) + Log(sum);
    }

    /// <summary>The natural logarithm of positive, normal values.</summary>
    [MethodImpl(Inline)]
    public static Vector<float> Log(Vector<float> x)
    {
        // x = m × 2^e with m within √2 of 1, and ln m = 2 atanh((m - 1) / (m + 1)).
        var bits = Vector.AsVectorInt32(x);
        var e = Vector.ShiftRightArithmetic(bits - new Vector<int>(0x3F3504F3), 23);
        var m = Vector.AsVectorSingle(bits - Vector.ShiftLeft(e, 23));
        var t = (m - Vector<float>.One) / (m + Vector<float>.One);
        var t2 = t * t;
        var series = MulAdd(t2 * t2, MulAdd(t2, new(2f / 7), new(0.4f)), MulAdd(t2, new(2f / 3), new(2f)));
        return MulAdd(t, series, Vector.ConvertToSingle(e) * new Vector<float>(Ln2));
    }
}
