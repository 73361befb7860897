using System.Numerics;
using System.Runtime.CompilerServices;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Surveys;
using static Spectrum3D.Engine.Numerics.Simd;

namespace Spectrum3D.Engine.Propagation;

/// <summary>
/// The rays from a source to many points, sorted by bearing so that those which point at a wall lie side by side, with the obstacles that each
/// has met. Obstacles are ranked by the detour that they force: Fresnel's ν is 2 √(detour / λ).
/// </summary>
internal sealed class RayFan
{
    private readonly int sectors;

    /// <summary>The first ray of each sector of bearings.</summary>
    private readonly int[] starts;
    private readonly float[] east, north, rise, lastCut;

    /// <param name="source">In the points' datum.</param>
    [MethodImpl(Hot)]
    public RayFan(Point3 source, Points points)
    {
        sectors = 4 * Math.Clamp(points.Count / 4, 4, 1024);
        starts = new int[sectors + 1];
        Vector2 Ray(int i) => new(points.X[i] - (float)source.X, points.Y[i] - (float)source.Y);
        var sectorOf = new int[points.Count];
        for (int i = 0; i < points.Count; i++)
        {
            sectorOf[i] = Sector(Ray(i));
            starts[sectorOf[i] + 1]++;
        }

        for (int s = 0; s < sectors; s++)
        {
            starts[s + 1] += starts[s];
        }

        int length = Padded(points.Count);
        (east, north, rise, lastCut) = (new float[length], new float[length], new float[length], new float[length]);
        (Order, Cuts, RoofM, EasiestM) = (new int[points.Count], new float[length], new float[length], new float[length]);
        Array.Fill(RoofM, float.NegativeInfinity);
        int[] next = [.. starts];
        for (int i = 0; i < points.Count; i++)
        {
            int ray = next[sectorOf[i]]++;
            (Order[ray], east[ray], north[ray], rise[ray]) = (i, Ray(i).X, Ray(i).Y, points.Z[i] - (float)source.Z);
        }
    }

    /// <summary>Each ray's point.</summary>
    public int[] Order { get; }

    /// <summary>How many obstacles cut each ray.</summary>
    public float[] Cuts { get; }

    /// <summary>The longest detour over a roof; negative where the ray clears them all.</summary>
    public float[] RoofM { get; }

    /// <summary>The longest of the easiest detours, over or round, that the obstacles which cut it force.</summary>
    public float[] EasiestM { get; }

    /// <summary>A number that grows with the direction's angle, anticlockwise, and needs no arctangent.</summary>
    [MethodImpl(Inline)]
    public int Sector(Vector2 direction)
    {
        float turn = direction.X / (Math.Abs(direction.X) + Math.Abs(direction.Y) + 1e-20f);
        return Math.Min((int)((direction.Y >= 0 ? 1 - turn : 3 + turn) * (sectors / 4)), sectors - 1);
    }

    /// <summary>Notes a wall, whose ends are anticlockwise as the source sees them, in the rays that cross it.</summary>
    [MethodImpl(Inline)]
    public void Meet(in Obstacle obstacle, Vector2 from, Vector2 to, int fromSector, int toSector)
    {
        int first = starts[fromSector], end = starts[toSector + 1];
        if (fromSector > toSector)
        {
            MeetRays(obstacle, from, to, first, Order.Length);
            first = 0;
        }

        if (first < end)
        {
            MeetRays(obstacle, from, to, first, end);
        }
    }

    /// <summary>The length of the way round an upright corner. A building under the source has none.</summary>
    [MethodImpl(Inline)]
    private static Vector<float> Round(Vector2 corner, Vector<float> x, Vector<float> y, Vector<float> z)
    {
        Vector<float> dx = x - All(corner.X), dy = y - All(corner.Y);
        var flat = All(corner.Length()) + Vector.SquareRoot((dx * dx) + (dy * dy));
        return corner == default ? All(float.MaxValue) : Vector.SquareRoot((flat * flat) + (z * z));
    }

    /// <summary>It works on whole vectors of rays. One that misses the wall is left as it is, and so is one that meets it twice.</summary>
    [MethodImpl(Hot)]
    private void MeetRays(in Obstacle obstacle, Vector2 from, Vector2 to, int first, int end)
    {
        Span<Vector<float>> roofs = RoofM.Vectors(), easiest = EasiestM.Vectors(), cuts = Cuts.Vectors(), lastCuts = lastCut.Vectors();
        Vector<float> one = Vector<float>.One, up = All(obstacle.TopM), number = All(obstacle.Number);
        for (int v = first / Width; v * Width < end; v++)
        {
            Vector<float> x = east.Vectors()[v], y = north.Vectors()[v], z = rise.Vectors()[v];
            Vector<float> before = (from.X * y) - (from.Y * x), after = (to.Y * x) - (to.X * y);
            var along = All((from.X * to.Y) - (from.Y * to.X)) / (before + after);
            var crosses = Vector.GreaterThanOrEqual(before, default) & Vector.GreaterThan(after, default) & Vector.LessThan(along, one)
                & Vector.GreaterThanOrEqual(along * z, All(obstacle.BaseM));
            if (crosses == default)
            {
                continue;
            }

            Vector<float> flat = (x * x) + (y * y), length = Vector.SquareRoot(flat + (z * z)), down = up - z, rest = one - along;
            var detour = Vector.SquareRoot((along * along * flat) + (up * up)) + Vector.SquareRoot((rest * rest * flat) + (down * down)) - length;
            var cut = crosses & Vector.GreaterThan(up, along * z);
            roofs[v] = Vector.ConditionalSelect(crosses, Max(roofs[v], Vector.ConditionalSelect(cut, detour, -detour)), roofs[v]);
            if (cut == default)
            {
                continue;
            }

            var side = Min(Round(obstacle.Left, x, y, z), Round(obstacle.Right, x, y, z)) - length;
            easiest[v] = Vector.ConditionalSelect(cut, Max(easiest[v], Min(detour, side)), easiest[v]);
            cuts[v] += Vector.ConditionalSelect(Vector.AndNot(cut, Vector.Equals(lastCuts[v], number)), one, default);
            lastCuts[v] = Vector.ConditionalSelect(cut, number, lastCuts[v]);
        }
    }

    /// <summary>A building's top, underside and outermost corners, all relative to the source.</summary>
    /// <param name="Number">From 1.</param>
    internal readonly record struct Obstacle(int Number, float TopM, float BaseM, Vector2 Left, Vector2 Right);
}
