using System.Numerics;
using System.Runtime.CompilerServices;
using static Spectrum3D.Engine.Numerics.Simd;

namespace Spectrum3D.Engine.Mapping.ResidualKriging;

/// <summary>
/// How the formula's misses at two places go together. A local part depends on the distance between them, and on whether buildings shade
/// them alike. Each source has a part that runs along its rays, as shadows do. Two run along a grid of streets or flight lines. These grow
/// where shadows are likely or are seen nearby. A wide, smooth part and a tilt in step with the level take up what the formula has wrong.
/// </summary>
internal sealed class Covariance
{
    // The order of the values, which stored models keep. Sizes and ranges are logarithms.
    public const int Noise = 0;
    public const int Fading = 1;
    public const int Local = 2;
    public const int Range = 3;
    public const int HeightRange = 4;
    public const int Radial = 5;
    public const int Azimuth = 6;
    public const int Elevation = 7;
    public const int Depth = 8;
    public const int Wide = 9;
    public const int Smoothness = 10;
    public const int BySpread = 11;
    public const int ByLowness = 12;
    public const int ByRoughness = 13;
    public const int Tilt = 14;
    public const int WideRange = 15;
    public const int Street = 16;
    public const int CrossStreet = 17;
    public const int StreetLength = 18;
    public const int StreetWidth = 19;
    public const int StreetAngle = 20;
    public const int ByWalls = 21;
    public const int WallRange = 22;
    public const int Count = 23;

    private readonly float[] scales;
    private readonly float smoothness, bySpread, byLowness, byRoughness, withinBin, streetCos, streetSin;
    private readonly int rays;

    /// <param name="withinBinDb2">The variance of readings within one bin.</param>
    public Covariance(double[] values, double withinBinDb2, int sources)
    {
        (Values, withinBin, rays) = (values, (float)withinBinDb2, Math.Min(sources, Location.Rays));
        (streetSin, streetCos) = MathF.SinCos((float)values[StreetAngle]);
        scales = Array.ConvertAll(values, value => (float)Math.Exp(value));
        (smoothness, bySpread, byLowness, byRoughness) = ((float)values[Smoothness], (float)values[BySpread], (float)values[ByLowness], (float)values[ByRoughness]);
    }

    public double[] Values { get; }

    /// <summary>Scales a location so that its covariances are functions of plain distances.</summary>
    [MethodImpl(Hot)]
    public void Embed(in Location location, out Embedded e)
    {
        Unsafe.SkipInit(out e);
        var size = Exp((All(bySpread) * location.LogSpread) + (All(byLowness) * location.Lowness) + (All(byRoughness) * location.Roughness)
            + (All(Values[ByWalls]) * location.WallsDb / (location.WallsDb + All(5f))));
        e.Walls = location.WallsDb * All(1 / scales[WallRange]);
        (e.X, e.Y, e.Z) = (location.X * All(1 / scales[Range]), location.Y * All(1 / scales[Range]), location.Z * All(1 / scales[HeightRange]));
        (e.Local, e.Tilt) = (size * All(scales[Local]), location.LevelDb * All(scales[Tilt]));
        (e.Along, e.Across) = ((location.X * All(streetCos)) + (location.Y * All(streetSin)), (location.Y * All(streetCos)) - (location.X * All(streetSin)));
        e.Size = size;
        var own = All(scales[Noise] * scales[Noise]) + (size * size * All(scales[Fading] * scales[Fading]));
        var shared = Max(own - All(withinBin), own * All(0.1f));
        e.Variance = (shared * location.PerBin) + ((own - shared) * location.PerReading) + (e.Local * e.Local) + (e.Tilt * e.Tilt) + All(scales[Wide] * scales[Wide])
            + (size * size * All((scales[Street] * scales[Street]) + (scales[CrossStreet] * scales[CrossStreet])));
        for (int k = 0; k < rays; k++)
        {
            ref readonly var ray = ref location.Ray[k];
            ref var to = ref e.Ray[k];
            (to.East, to.North) = (ray.East * All(1 / scales[Azimuth]), ray.North * All(1 / scales[Azimuth]));
            (to.Up, to.LogRange) = (ray.Up * All(1 / scales[Elevation]), ray.LogRange * All(1 / scales[Depth]));
            to.Share = ray.Share * size * All(scales[Radial]);
            e.Variance += to.Share * to.Share;
        }
    }

    /// <summary>The covariance of one location with each of several others.</summary>
    [MethodImpl(Hot)]
    public void Between(in Embedded a, ReadOnlySpan<Embedded> others, Span<Vector<float>> row)
    {
        Vector<float> wide = All(scales[Wide] * scales[Wide]), smooth = All(smoothness), widening = All(scales[Range] * scales[Range] / (scales[WideRange] * scales[WideRange]));
        for (int j = 0; j < others.Length; j++)
        {
            ref readonly var b = ref others[j];
            Vector<float> dx = a.X - b.X, dy = a.Y - b.Y, dz = a.Z - b.Z;
            var dw = a.Walls - b.Walls;
            var square = MulAdd(dx, dx, dy * dy) + MulAdd(dz, dz, dw * dw);
            row[j] = MulAdd(a.Local * b.Local, Correlation(square, smooth), MulAdd(a.Tilt, b.Tilt, wide / MulAdd(square, widening, Vector<float>.One)));
        }

        Vector<float> street = a.Size * All(scales[Street] * scales[Street]), cross = a.Size * All(scales[CrossStreet] * scales[CrossStreet]);
        Vector<float> slow = All(1 / (scales[StreetLength] * scales[StreetLength])), fast = All(1 / (scales[StreetWidth] * scales[StreetWidth]));
        for (int j = 0; j < others.Length; j++)
        {
            ref readonly var b = ref others[j];
            Vector<float> du = a.Along - b.Along, dv = a.Across - b.Across, dz = a.Z - b.Z;
            (du, dv, dz) = (du * du, dv * dv, dz * dz);
            var along = street * Correlation(MulAdd(du, slow, MulAdd(dv, fast, dz)), smooth);
            row[j] = MulAdd(b.Size, MulAdd(cross, Correlation(MulAdd(du, fast, MulAdd(dv, slow, dz)), smooth), along), row[j]);
        }

        for (int k = 0; k < rays; k++)
        {
            var p = a.Ray[k];
            for (int j = 0; j < others.Length; j++)
            {
                ref readonly var q = ref others[j].Ray[k];
                Vector<float> de = p.East - q.East, dn = p.North - q.North, du = p.Up - q.Up, dr = p.LogRange - q.LogRange;
                row[j] = MulAdd(p.Share * q.Share, Correlation(MulAdd(de, de, dn * dn) + MulAdd(du, du, dr * dr), smooth), row[j]);
            }
        }
    }

    /// <summary>
    /// A blend of Askey's and Wendland's correlations at a squared distance. They are close to Matérn's of order 1/2 and 3/2, and as valid,
    /// but need no exponential. It stops short of denormal values.
    /// </summary>
    [MethodImpl(Inline)]
    private static Vector<float> Correlation(Vector<float> square, Vector<float> smoothness)
    {
        var distance = Min(Vector.SquareRoot(square), new(10f));
        var t = MulAdd(distance, new(-1f / 16), Vector<float>.One);
        t *= t;
        t *= t;
        t *= t;
        return t * t * MulAdd(smoothness, distance, Vector<float>.One);
    }

    internal struct Embedded
    {
        public Vector<float> X, Y, Z, Along, Across, Size, Walls, Local, Tilt, Variance;
        public Location.RayArray Ray;
    }
}
