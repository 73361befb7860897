using System.Numerics;
using System.Runtime.CompilerServices;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Numerics;
using Spectrum3D.Engine.Surveys;
using static Spectrum3D.Engine.Numerics.Simd;

namespace Spectrum3D.Engine.Propagation;

/// <summary>The straight paths from one source to a set of points. One thread's workspace.</summary>
internal sealed class Paths(Points points)
{
    public Points Points { get; } = points;

    /// <summary>In the datum.</summary>
    public Point3 Source { get; private set; }

    /// <summary>The east and north parts of each path's horizontal direction. They shrink to nothing straight overhead.</summary>
    public float[] East { get; } = new float[points.Length];

    public float[] North { get; } = new float[points.Length];

    /// <summary>The tangent of the angle by which each path rises from the source.</summary>
    public float[] Slope { get; } = new float[points.Length];

    public float[] SquaredLength { get; } = new float[points.Length];

    /// <param name="blurM">How far off the source's position may be. It lengthens the shortest paths, as averaging over the position would.</param>
    [MethodImpl(Hot)]
    public void Trace(Point3 source, double blurM)
    {
        Source = source;
        Vector<float> x = All(source.X), y = All(source.Y), z = All(source.Z), blur = All(blurM * blurM);
        ReadOnlySpan<Vector<float>> xs = Points.X.Vectors(), ys = Points.Y.Vectors(), zs = Points.Z.Vectors(), blurs = Points.Blur.Vectors();
        Span<Vector<float>> east = East.Vectors(), north = North.Vectors(), slope = Slope.Vectors(), square = SquaredLength.Vectors();
        for (int v = 0; v < xs.Length; v++)
        {
            Vector<float> dx = xs[v] - x, dy = ys[v] - y, dz = zs[v] - z;
            var flat = (dx * dx) + (dy * dy) + blurs[v] + blur;
            var inverse = All(1f) / Vector.SquareRoot(flat);
            east[v] = dx * inverse;
            north[v] = dy * inverse;
            slope[v] = dz * inverse;
            square[v] = flat + (dz * dz);
        }
    }
}
