using System.Numerics;
using System.Runtime.CompilerServices;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Sites;

namespace Spectrum3D.Engine.Propagation;

/// <summary>A path's diffraction loss in its two parts.</summary>
/// <param name="BullingtonDb">Bullington's loss over the true profile.</param>
/// <param name="DeltaDb">What a smooth Earth takes beyond Bullington's loss over it. Low antennas lose this on flat ground too.</param>
internal readonly record struct DiffractionLoss(double BullingtonDb, double DeltaDb)
{
    public double TotalDb => BullingtonDb + DeltaDb;
}

/// <summary>Median diffraction loss by the delta-Bullington method of ITU-R P.1812, section 4.3.4. It allocates nothing.</summary>
internal static class DeltaBullington
{
    /// <summary>The most points between a path's ends, which bounds the cost of a long path.</summary>
    public const int DefaultMostPoints = 128;

    /// <summary>The Recommendation's lowest antenna. A lower one is raised to it.</summary>
    public const double LeastHeightM = 1;

    /// <summary>Points come in whole vectors of any processor, so that all processors take the same ones.</summary>
    private const int PointsPerGroup = 8;

    /// <summary>The loss beyond free space between two antennas, whose Z is above the ground. It is the same both ways.</summary>
    public static double LossDb(Terrain terrain, Point3 from, Point3 to, double frequencyMHz, int mostPoints = DefaultMostPoints) =>
        Over(terrain, from, to, frequencyMHz, mostPoints).TotalDb;

    /// <summary><see cref="LossDb"/> in its parts.</summary>
    /// <param name="mostPoints">Up to 4,096.</param>
    [SkipLocalsInit]
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static DiffractionLoss Over(Terrain terrain, Point3 from, Point3 to, double frequencyMHz, int mostPoints = DefaultMostPoints)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(mostPoints, 4096);
        var path = new RadioPath(from.HorizontalDistanceTo(to), frequencyMHz);
        if (!(path.LengthM > LeastHeightM))
        {
            return default;
        }

        double steps = path.LengthM / terrain.StepM;
        int inner = PointsPerGroup * Math.Max(1, (int)Math.Ceiling(Math.Min(steps, mostPoints) / PointsPerGroup));
        Span<float> shares = stackalloc float[inner + 2];
        Span<float> groundM = stackalloc float[inner + 2];
        Space(shares, endSpacing: (float)Math.Min(1, (inner + 1) / steps));
        terrain.Profile(from, to, shares, groundM);
        return Along(path, shares, groundM, groundM, Math.Max(from.Z, LeastHeightM), Math.Max(to.Z, LeastHeightM));
    }

    /// <summary>Equations 37 to 39, on a profile of at least three points.</summary>
    /// <param name="shares">How far along each point lies, rising from 0 to 1.</param>
    /// <param name="groundM">The ground's height above the sea.</param>
    /// <param name="surfaceM">The same with its clutter, such as woods.</param>
    /// <param name="fromHeightM">The first antenna's height above the ground.</param>
    /// <param name="toHeightM">The second antenna's.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static DiffractionLoss Along(
        in RadioPath path, ReadOnlySpan<float> shares, ReadOnlySpan<float> groundM, ReadOnlySpan<float> surfaceM, double fromHeightM, double toHeightM)
    {
        double fromM = groundM[0] + fromHeightM, toM = groundM[^1] + toHeightM;
        double actualDb = Obstruction.Of(shares, surfaceM, fromM, toM, path.BulgeM).BullingtonLossDb(path);

        var smooth = SmoothSurface(shares, groundM, Obstruction.Of(shares, groundM, fromM, toM, 0));
        double fromAboveM = fromM - smooth.FromM, toAboveM = toM - smooth.ToM;
        double sphericalDb = SphericalEarth.LossDb(path, fromAboveM, toAboveM);
        double smoothDb = sphericalDb > 0 ? Obstruction.Of(shares, [], fromAboveM, toAboveM, path.BulgeM).BullingtonLossDb(path) : 0;
        return new DiffractionLoss(actualDb, Math.Max(0, sphericalDb - smoothDb));
    }

    /// <summary>
    /// Spreads points from 0 to 1, with <paramref name="endSpacing"/> times the even spacing at both ends.
    /// A path with too few points thus keeps the terrain's detail near its antennas, where a small rise hides most.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Space(Span<float> shares, float endSpacing)
    {
        var ordinals = new Vector4(1, 2, 3, 4);
        float spacing = 1f / (shares.Length - 1);
        for (int i = 0; i < shares.Length - 2; i += 4)
        {
            var even = (ordinals + new Vector4(i)) * spacing;
            var eased = even * even * (new Vector4(3) - (2 * even));
            (eased + (endSpacing * (even - eased))).CopyTo(shares[(i + 1)..]);
        }

        (shares[0], shares[^1]) = (0, 1);
    }

    /// <summary>
    /// The heights of the smooth Earth under the two antennas (Attachment 1, section 5.6): the profile's least-squares line,
    /// lowered by the highest obstruction, and nowhere above the ground.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double FromM, double ToM) SmoothSurface(ReadOnlySpan<float> shares, ReadOnlySpan<float> groundM, Obstruction obstruction)
    {
        // Twice the area under the profile and six times its moment. Heights count from the first, to keep their precision.
        float baseM = groundM[0];
        var (areas, moments, bases) = (Vector<float>.Zero, Vector<float>.Zero, new Vector<float>(baseM));
        int i = 0;
        for (; i + Vector<float>.Count < shares.Length; i += Vector<float>.Count)
        {
            var (t0, t1) = (new Vector<float>(shares[i..]), new Vector<float>(shares[(i + 1)..]));
            var (h0, h1) = (new Vector<float>(groundM[i..]) - bases, new Vector<float>(groundM[(i + 1)..]) - bases);
            areas += (t1 - t0) * (h0 + h1);
            moments += (t1 - t0) * ((h0 * (t0 + t0 + t1)) + (h1 * (t0 + t1 + t1)));
        }

        double area = Vector.Sum(areas), moment = Vector.Sum(moments);
        for (; i + 1 < shares.Length; i++)
        {
            var (t0, t1, h0, h1) = (shares[i], shares[i + 1], groundM[i] - baseM, groundM[i + 1] - baseM);
            area += (t1 - t0) * (h0 + h1);
            moment += (t1 - t0) * ((h0 * (t0 + t0 + t1)) + (h1 * (t0 + t1 + t1)));
        }

        double lowering = obstruction.HeightM > 0 ? obstruction.HeightM / (obstruction.FromSlopeM + obstruction.ToSlopeM) : 0;
        double fromM = baseM + (2 * area) - moment - (lowering * obstruction.FromSlopeM);
        double toM = baseM + moment - area - (lowering * obstruction.ToSlopeM);
        return (Math.Min(fromM, groundM[0]), Math.Min(toM, groundM[^1]));
    }
}
