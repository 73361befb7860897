using System.Runtime.CompilerServices;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Numerics;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Mapping.ResidualKriging;

/// <summary>A cube of space whose points share one kriging system.</summary>
/// <param name="Members">The points in it or in its margin.</param>
internal sealed record Patch(Point3 Centre, float HalfSideM, int[] Members);

/// <summary>
/// Divides space into cubes, as an octree, until each is small beside the spacing of the bins around it. The cubes depend on the survey alone,
/// and neighbours overlap and fade into each other, so the map has no seams and a point's value does not depend on what else was asked.
/// </summary>
internal sealed class Patches(Residuals residuals, Points points)
{
    /// <summary>How far a cube reaches into the next, in half-sides. Wider is smoother, and more points are worked out twice.</summary>
    private const float Margin = 0.2f;

    /// <summary>A cube is small enough when its half-side is this share of the distance from its centre to the tenth bin.</summary>
    private const double Smallness = 0.55;

    private const int SpacingRank = 10;

    private readonly float stretch = (float)Residuals.HeightStretch;

    /// <summary>A point's weight in a patch: 1 in its core, and falling to 0 across the margin.</summary>
    [MethodImpl(Simd.Inline)]
    public float Weight(Patch patch, int point)
    {
        float Fade(float offset) => Math.Clamp((1 + Margin - (Math.Abs(offset) / patch.HalfSideM)) / (2 * Margin), 1e-3f, 1);
        return Fade(points.X[point] - (float)patch.Centre.X) * Fade(points.Y[point] - (float)patch.Centre.Y) * Fade((points.Z[point] - (float)patch.Centre.Z) * stretch);
    }

    public List<Patch> Cover()
    {
        // The root reaches far beyond the survey. It is offset by a third, so that the ground lies well inside a cube at every depth.
        var datum = points.Datum;
        var patches = new List<Patch>();
        float half = (float)datum.ExtentM * 0.55f * 4096;
        int[] all = [.. Enumerable.Range(0, points.Count)];
        Divide(new Patch(new Point3(half / 3, half / 3, half / 3 / stretch), half, all), patches);
        return patches;
    }

    [MethodImpl(Simd.Inline)]
    private static int Sides(float offset, float margin, int lower) => (offset < margin ? lower : 0) | (offset > -margin ? ~lower : 0);

    [MethodImpl(Simd.Hot)]
    private void Divide(Patch patch, List<Patch> patches)
    {
        Span<int> rows = stackalloc int[SpacingRank];
        Span<double> squares = stackalloc double[SpacingRank];
        int found = residuals.Nearest(patch.Centre, rows, squares);
        if (patch.HalfSideM <= Math.Max(Smallness * Math.Sqrt(squares[found - 1]), residuals.SideM))
        {
            patches.Add(patch);
            return;
        }

        // Each point's children, as bits: along each axis it is in the lower one, the upper one or both.
        float half = patch.HalfSideM / 2, margin = half * Margin, x = (float)patch.Centre.X, y = (float)patch.Centre.Y, z = (float)patch.Centre.Z;
        var masks = new byte[patch.Members.Length];
        float[] xs = points.X, ys = points.Y, zs = points.Z;
        Span<int> counts = stackalloc int[8];
        for (int m = 0; m < masks.Length; m++)
        {
            int i = patch.Members[m];
            int mask = masks[m] = (byte)(Sides(xs[i] - x, margin, 0x55) & Sides(ys[i] - y, margin, 0x33) & Sides((zs[i] - z) * stretch, margin, 0x0F));
            for (; mask != 0; mask &= mask - 1)
            {
                counts[int.TrailingZeroCount(mask)]++;
            }
        }

        for (int child = 0; child < 8; child++)
        {
            if (counts[child] > 0)
            {
                var members = new int[counts[child]];
                for (int m = 0, n = 0; n < members.Length; m++)
                {
                    members[n] = patch.Members[m];
                    n += (masks[m] >> child) & 1;
                }

                float Step(int bit) => (child & bit) == 0 ? -half : half;
                Divide(new Patch(new Point3(x + Step(1), y + Step(2), z + (Step(4) / stretch)), half, members), patches);
            }
        }
    }
}
