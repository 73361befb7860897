using System.Runtime.CompilerServices;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Numerics;

namespace Spectrum3D.Engine.Surveys;

/// <summary>Places in a survey's datum, as columns padded to whole vectors with copies of the last.</summary>
internal sealed class Points
{
    [MethodImpl(Simd.Hot)]
    public Points(Datum datum, ReadOnlySpan<double> x, ReadOnlySpan<double> y, ReadOnlySpan<double> z, ReadOnlySpan<double> accuracyM = default)
    {
        (Datum, Count, Length) = (datum, x.Length, Simd.Padded(x.Length));
        (X, Y, Z, LogHeight, Lowness) = (new float[Length], new float[Length], new float[Length], new float[Length], new float[Length]);
        Blur = new float[Length];
        for (int i = 0; i < Length; i++)
        {
            int row = Math.Min(i, Count - 1);
            (X[i], Y[i], Z[i]) = ((float)(x[row] - datum.X), (float)(y[row] - datum.Y), (float)z[row]);
            Blur[i] = accuracyM.IsEmpty ? 1 : (float)(1 + (accuracyM[row] * accuracyM[row]));
        }

        var typical = Simd.All(datum.HeightM);
        for (int v = 0; v < Length / Simd.Width; v++)
        {
            var height = Simd.Max(Z.Vectors()[v], Simd.All(1f));
            LogHeight.Vectors()[v] = Simd.Log(height / typical);
            Lowness.Vectors()[v] = (typical - height) / (typical + height);
        }
    }

    public Datum Datum { get; }

    public int Count { get; }

    /// <summary>The columns' length, padding included.</summary>
    public int Length { get; }

    public float[] X { get; }

    public float[] Y { get; }

    public float[] Z { get; }

    /// <summary>What is added to squared distances: a square metre, as a smooth "no nearer than 1 m", and the square of the fix's accuracy.</summary>
    public float[] Blur { get; }

    /// <summary>ln of the height over the typical one.</summary>
    public float[] LogHeight { get; }

    /// <summary>Near 1 on the ground, 0 at the typical height, and towards -1 far above it.</summary>
    public float[] Lowness { get; }

    public Point3 this[int index] => new(X[index], Y[index], Z[index]);
}
