using System.Numerics;
using System.Runtime.CompilerServices;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Numerics;
using static Spectrum3D.Engine.Numerics.Simd;

namespace Spectrum3D.Engine.Mapping.ResidualKriging;

/// <summary>The variance that the residuals cannot show: beside a source whose place is unsure, and beyond the survey, where the formula is untried.</summary>
internal static class ExtrapolationVariance
{
    /// <summary>Sigma gained for each e-fold of distance beyond the survey: what an exponent that is wrong by 0.7 does.</summary>
    private const float BeyondDb = 3;

    /// <summary>A variance in dB² for each point.</summary>
    [MethodImpl(Hot)]
    public static float[] Variance(TrendValues values, Point3[] sources, double[] errorRadiiM, double exponent, Box surveyed)
    {
        var points = values.Points;
        var (min, max) = (points.Datum.ToLocal(surveyed.Min), points.Datum.ToLocal(surveyed.Max));
        var variance = new float[points.Length];
        for (int v = 0; v < points.Length / Width; v++)
        {
            Vector<float> x = points.X.Vectors()[v], y = points.Y.Vectors()[v], z = points.Z.Vectors()[v];
            static Vector<float> Square(Vector<float> value) => value * value;
            static Vector<float> Past(Vector<float> value, double least, double most) => Square(value - Min(Max(value, All(least)), All(most)));
            var outside = Vector.SquareRoot(Past(x, min.X, max.X) + Past(y, min.Y, max.Y) + (All(4f) * Past(z, min.Z, max.Z)));
            var sum = Square(All(BeyondDb) * Log(All(1f) + (outside * All(1 / points.Datum.ReferenceDistanceM))));
            for (int k = 0; k < sources.Length; k++)
            {
                var error = All(Math.Pow(errorRadiiM[k] / 2.45, 2));
                var square = Square(x - All(sources[k].X)) + Square(y - All(sources[k].Y)) + Square(z - All(sources[k].Z));
                var relative = error / (error + square + All(1f));
                sum += Square(All(Decibel.FromLog * exponent) * values.Shares[k].Vectors()[v] * relative);
            }

            variance.Vectors()[v] = sum;
        }

        return variance;
    }
}
