using System.Numerics;
using System.Runtime.CompilerServices;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Surveys;
using static Spectrum3D.Engine.Numerics.Simd;

namespace Spectrum3D.Engine.Propagation;

/// <summary>Measures how buildings obstruct the paths from a source to many points. What each measure costs in dB is learned.</summary>
internal sealed class Skyline(IReadOnlyList<Building> buildings, double frequencyMHz)
{
    /// <summary>
    /// 0: whether any building cuts the path. 1: the knife-edge loss, beyond grazing, of the easiest way over or round the worst one, in tens of dB.
    /// 2: the same for the way over the roofs. 3: ln of the number that cut it. 4: how far a clear path's first Fresnel zone is obstructed.
    /// </summary>
    public const int Measures = 5;

    /// <summary>A source that is placed inside a building is taken to stand this far above its roof.</summary>
    private const double MastM = 1;

    private readonly Block[] blocks = [.. buildings.Select(Block.Of)];
    private readonly float wavelengthM = (float)(299.792458 / frequencyMHz);

    /// <param name="source">In the points' datum.</param>
    [MethodImpl(Hot)]
    public float[][] Measure(Point3 source, Points points)
    {
        // No wall lies between a source and the inside of a building that it stands on.
        var at = points.Datum.FromLocal(source);
        List<Building> roofs = [];
        foreach (ref readonly var block in blocks.AsSpan())
        {
            if (block.Covers(at) && !(at.Z < block.Building.BaseM))
            {
                at = at with { Z = Math.Max(at.Z, block.Building.HeightM + MastM) };
                roofs.Add(block.Building);
            }
        }

        var rays = new RayFan(points.Datum.ToLocal(at), points);
        for (int b = 0; b < blocks.Length; b++)
        {
            Obstruct(rays, blocks[b], b + 1, at);
        }

        var measures = new float[Measures][];
        for (int m = 0; m < Measures; m++)
        {
            measures[m] = new float[points.Length];
        }

        for (int ray = 0; ray < points.Count; ray++)
        {
            int i = rays.Order[ray];
            var (cuts, easiest, roof) = (rays.Cuts[ray], rays.EasiestM[ray], rays.RoofM[ray]);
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

    /// <summary>Sets each wall of one building against the rays that point at it.</summary>
    [MethodImpl(Hot)]
    private static void Obstruct(RayFan rays, in Block block, int number, Point3 source)
    {
        var (left, right) = block.Covers(source) ? default : Silhouette(block.Rings[0], source);
        var obstacle = new RayFan.Obstacle(
            number, (float)(block.Building.HeightM - source.Z), (float)(block.Building.BaseM - source.Z ?? double.NegativeInfinity), left, right);
        foreach (var ring in block.Rings)
        {
            var from = Relative(ring[^1], source);
            int fromSector = rays.Sector(from);
            foreach (var corner in ring)
            {
                var to = Relative(corner, source);
                int toSector = rays.Sector(to);
                if (Cross(from, to) >= 0)
                {
                    rays.Meet(obstacle, from, to, fromSector, toSector);
                }
                else
                {
                    rays.Meet(obstacle, to, from, toSector, fromSector);
                }

                (from, fromSector) = (to, toSector);
            }
        }
    }

    [MethodImpl(Inline)]
    private static Vector2 Relative((double X, double Y) corner, Point3 source) => new((float)(corner.X - source.X), (float)(corner.Y - source.Y));

    [MethodImpl(Inline)]
    private static float Cross(Vector2 a, Vector2 b) => (a.X * b.Y) - (a.Y * b.X);

    [MethodImpl(Inline)]
    private static (Vector2 Left, Vector2 Right) Silhouette((double X, double Y)[] outline, Point3 source)
    {
        var left = Relative(outline[0], source);
        var right = left;
        foreach (var corner in outline)
        {
            var direction = Relative(corner, source);
            left = Cross(left, direction) > 0 ? direction : left;
            right = Cross(right, direction) < 0 ? direction : right;
        }

        return (left, right);
    }

    /// <summary>ITU-R P.526's single knife edge, less its 6 dB at grazing, in tens of dB.</summary>
    [MethodImpl(Inline)]
    private float BeyondGrazing(float detourM) => (float)((KnifeEdge.LossDb(KnifeEdge.Nu(Math.Max(detourM, 0), wavelengthM)) - 6.03) / 10);

    /// <summary>A building with its bounding box.</summary>
    private readonly record struct Block(Building Building, (double X, double Y)[][] Rings, double West, double East, double South, double North)
    {
        public static Block Of(Building building)
        {
            var outline = building.Rings[0];
            return new(building, [.. building.Rings], outline.Min(at => at.X), outline.Max(at => at.X), outline.Min(at => at.Y), outline.Max(at => at.Y));
        }

        [MethodImpl(Inline)]
        public bool Covers(Point3 place) => place.X >= West && place.X <= East && place.Y >= South && place.Y <= North && Building.Covers(place.X, place.Y);
    }
}
