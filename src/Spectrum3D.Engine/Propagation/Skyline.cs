using System.Runtime.CompilerServices;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Numerics;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Propagation;

/// <summary>
/// The buildings as one source sees them. It measures how they obstruct the path to a point; what each measure costs in dB is learned.
/// </summary>
internal sealed class Skyline
{
    /// <summary>
    /// 0: whether any building cuts the path. 1: the knife-edge loss, beyond grazing, of the easiest way over or round the worst one, in tens of dB.
    /// 2: the same for the way over the roofs. 3: ln of the number that cut it. 4: how far a clear path's first Fresnel zone is obstructed.
    /// </summary>
    public const int Measures = 5;

    /// <summary>A source that is placed inside a building is taken to stand this far above its roof.</summary>
    private const double MastM = 1;

    private readonly Point3 source;
    private readonly float wavelengthM;
    private readonly int sectorCount;

    /// <summary>The walls in each sector of bearings, one sector after another, and where each sector starts.</summary>
    private readonly Wall[] walls;
    private readonly int[] starts;

    /// <summary>The buildings that the source stands on. No wall lies between it and their insides.</summary>
    private readonly List<Building> roofs = [];

    /// <param name="source">In the survey's frame, as the buildings are.</param>
    /// <param name="paths">How many paths it will measure. Finer sectors take longer to fill and less to search.</param>
    [MethodImpl(Simd.Hot)]
    public Skyline(IReadOnlyList<Building> buildings, Point3 source, double frequencyMHz, int paths)
    {
        wavelengthM = (float)(299.792458 / frequencyMHz);
        sectorCount = 4 * Math.Clamp(paths / 24, 4, 128);
        starts = new int[sectorCount + 1];
        List<Wall> all = new(4 * buildings.Count);
        for (int b = 0; b < buildings.Count; b++)
        {
            var building = buildings[b];
            bool over = building.Covers(source.X, source.Y) && !(source.Z < building.BaseM);
            source = over ? source with { Z = Math.Max(source.Z, building.HeightM + MastM) } : source;
            if (over)
            {
                roofs.Add(building);
            }

            var (left, right) = building.Covers(source.X, source.Y) ? default : Silhouette(building.Rings[0], source);
            foreach (var ring in building.Rings)
            {
                for (int i = 0; i < ring.Length; i++)
                {
                    var (from, to) = (Relative(ring[i], source), Relative(ring[(i + 1) % ring.Length], source));
                    (from, to) = Cross(from, to) >= 0 ? (from, to) : (to, from);
                    all.Add(new Wall(from, to, (float)building.HeightM, (float)(building.BaseM ?? double.NegativeInfinity), b, left, right));
                    for (int s = Sector(from), span = Span(all[^1]); span > 0; span--, s++)
                    {
                        starts[(s % sectorCount) + 1]++;
                    }
                }
            }
        }

        this.source = source;
        for (int s = 0; s < sectorCount; s++)
        {
            starts[s + 1] += starts[s];
        }

        walls = GC.AllocateUninitializedArray<Wall>(starts[^1]);
        int[] next = [.. starts];
        foreach (var wall in all)
        {
            for (int s = Sector(wall.From), span = Span(wall); span > 0; span--, s++)
            {
                walls[next[s % sectorCount]++] = wall;
            }
        }
    }

    [MethodImpl(Simd.Hot)]
    public float[][] Measure(Points points)
    {
        var measures = new float[Measures][];
        for (int m = 0; m < Measures; m++)
        {
            measures[m] = new float[points.Length];
        }

        var from = points.Datum.ToLocal(source);
        float height = (float)from.Z;
        for (int i = 0; i < points.Count; i++)
        {
            (float X, float Y) ray = (points.X[i] - (float)from.X, points.Y[i] - (float)from.Y);
            float rise = points.Z[i] - height, flat = (ray.X * ray.X) + (ray.Y * ray.Y), length = MathF.Sqrt(flat + (rise * rise));

            // Obstacles are ranked by the detour that they force, signed: Fresnel's ν is 2 √(detour / λ).
            float roof = float.NegativeInfinity, easiest = 0;
            int cuts = 0, lastCut = -1;
            int sector = Sector(ray);
            foreach (ref readonly var wall in walls.AsSpan(starts[sector]..starts[sector + 1]))
            {
                float before = Cross(wall.From, ray), after = Cross(ray, wall.To);
                float along = Cross(wall.From, wall.To) / (before + after);
                if (before < 0 || after <= 0 || !(along < 1) || height + (along * rise) < wall.BaseM)
                {
                    continue;
                }

                float up = wall.HeightM - height, down = wall.HeightM - points.Z[i];
                float detour = MathF.Sqrt((along * along * flat) + (up * up)) + MathF.Sqrt(((1 - along) * (1 - along) * flat) + (down * down)) - length;
                bool cut = up > along * rise;
                roof = Math.Max(roof, cut ? detour : -detour);
                if (cut)
                {
                    cuts += wall.Building == lastCut ? 0 : 1;
                    lastCut = wall.Building;
                    float side = Math.Min(Round(wall.Left, ray, rise), Round(wall.Right, ray, rise)) - length;
                    easiest = Math.Max(easiest, Math.Min(detour, side));
                }
            }

            for (int r = 0; r < roofs.Count && cuts == 0; r++)
            {
                (cuts, easiest, roof) = roofs[r].Contains(points.Datum.FromLocal(points[i])) ? (1, wavelengthM, wavelengthM) : (0, easiest, roof);
            }

            if (cuts > 0)
            {
                (measures[0][i], measures[1][i], measures[2][i], measures[3][i]) = (1, BeyondGrazing(easiest), BeyondGrazing(roof), MathF.Log(cuts));
            }
            else if (roof > -wavelengthM)
            {
                measures[4][i] = Math.Max(0, 1 + (float)(KnifeEdge.Nu(Math.Abs(roof), wavelengthM) / KnifeEdge.ClearNu));
            }
        }

        return measures;
    }

    private static (float X, float Y) Relative((double X, double Y) corner, Point3 source) => ((float)(corner.X - source.X), (float)(corner.Y - source.Y));

    [MethodImpl(Simd.Inline)]
    private static float Cross((float X, float Y) a, (float X, float Y) b) => (a.X * b.Y) - (a.Y * b.X);

    /// <summary>A number that grows with the direction's angle, anticlockwise, and needs no arctangent.</summary>
    [MethodImpl(Simd.Inline)]
    private int Sector((float X, float Y) direction)
    {
        float turn = direction.X / (Math.Abs(direction.X) + Math.Abs(direction.Y) + 1e-20f);
        return Math.Min((int)((direction.Y >= 0 ? 1 - turn : 3 + turn) * (sectorCount / 4)), sectorCount - 1);
    }

    /// <summary>How many sectors a wall reaches across.</summary>
    private int Span(in Wall wall) => ((Sector(wall.To) - Sector(wall.From) + sectorCount) % sectorCount) + 1;

    private static ((float X, float Y) Left, (float X, float Y) Right) Silhouette((double X, double Y)[] outline, Point3 source)
    {
        var left = Relative(outline[0], source);
        var right = left;
        foreach (var corner in outline)
        {
            var direction = Relative(corner, source);
            (left, right) = (Cross(left, direction) > 0 ? direction : left, Cross(right, direction) < 0 ? direction : right);
        }

        return (left, right);
    }

    /// <summary>The length of the way round an upright corner. A building under the source has none.</summary>
    [MethodImpl(Simd.Inline)]
    private static float Round((float X, float Y) corner, (float X, float Y) ray, float rise)
    {
        float dx = ray.X - corner.X, dy = ray.Y - corner.Y, first = (corner.X * corner.X) + (corner.Y * corner.Y);
        float flat = MathF.Sqrt(first) + MathF.Sqrt((dx * dx) + (dy * dy));
        return first == 0 ? float.MaxValue : MathF.Sqrt((flat * flat) + (rise * rise));
    }

    /// <summary>ITU-R P.526's single knife edge, less its 6 dB at grazing, in tens of dB.</summary>
    [MethodImpl(Simd.Inline)]
    private float BeyondGrazing(float detourM) => (float)((KnifeEdge.LossDb(KnifeEdge.Nu(Math.Max(detourM, 0), wavelengthM)) - 6.03) / 10);

    /// <summary>A wall's ends, anticlockwise, and its building's outermost corners, all relative to the source.</summary>
    private readonly record struct Wall((float X, float Y) From, (float X, float Y) To, float HeightM, float BaseM, int Building, (float X, float Y) Left, (float X, float Y) Right);
}
