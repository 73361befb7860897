using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Numerics;
using Spectrum3D.Engine.Propagation;

namespace Spectrum3D.Engine.Simulation;

/// <summary>
/// Traces the direct ray, the rays diffracted over roofs and around corners, and those reflected once by the ground or a wall, and adds their powers.
/// Walls are upright, so the ground tracks are found once by <see cref="Aim"/> and serve every height. One tracer serves one thread.
/// </summary>
internal sealed class RayTracer(Footprint[] footprints, double frequencyMHz, bool groundReflects)
{
    /// <summary>The power that passes an outer wall: a loss of 15 dB.</summary>
    private const double EntryGain = 0.031622777;

    private const double WallPermittivity = 5.3;
    private const double GroundPermittivity = 15;

    /// <summary>The wall that reflects a ray is no obstacle to it: crossings this near a leg's end are skipped.</summary>
    private const double TouchM = 1e-6;

    private readonly double wavelengthM = 299.792458 / frequencyMHz;
    private readonly double gainAtOneMetre = Math.Pow(10, -Decibel.FirstMetreLoss(frequencyMHz) / 10);
    private readonly List<RoofEdge> edges = [];
    private readonly List<Track> tracks = [];
    private readonly List<RoofEdge> outerEdges = [];
    private readonly HashSet<Footprint> crossed = [];
    private Point3 from;
    private Footprint? aroundSource, underReceiver;
    private double cornerGain;

    /// <summary>Finds the ground tracks from the emitter, which is at <paramref name="position"/>, to the column over x, y.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Aim(Emitter emitter, Point3 position, double x, double y)
    {
        (from, aroundSource, underReceiver, cornerGain) = (position, null, null, 1);
        edges.Clear();
        tracks.Clear();
        foreach (var footprint in footprints)
        {
            aroundSource = from.Z < footprint.Building.HeightM && footprint.Covers(from.X, from.Y) ? footprint : aroundSource;
            underReceiver = footprint.Building.HeightM > (underReceiver?.Building.HeightM ?? 0) && footprint.Covers(x, y) ? footprint : underReceiver;
        }

        double lengthM = AddLeg(from.X, from.Y, x, y, 0);
        tracks.Add(new Track(0, edges.Count, lengthM, emitter.BeamGain(x - from.X, y - from.Y), 0, 0));
        crossed.Clear();
        foreach (var edge in edges)
        {
            cornerGain *= edge.Owner is { } owner && crossed.Add(owner) ? AroundCornersGain(owner, x, y, lengthM) : 1;
        }

        foreach (var footprint in footprints)
        {
            foreach (var wall in footprint.Walls)
            {
                // Distances from the wall's plane, times its length: both ends must be in front of it.
                double near = ((from.X - wall.X) * wall.Dy) - ((from.Y - wall.Y) * wall.Dx), far = ((x - wall.X) * wall.Dy) - ((y - wall.Y) * wall.Dx);
                if (near > 0 && far > 0)
                {
                    AddReflection(emitter, wall, footprint.Building.HeightM, x, y, near, far);
                }
            }
        }
    }

    /// <summary>The received power over the transmitted, at a height in the column last aimed at.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Gain(double z)
    {
        var indoors = z < underReceiver?.Building.HeightM ? underReceiver : null;
        double riseM = z - from.Z, sum = 0;
        for (int i = 0; i < tracks.Count; i++)
        {
            var track = tracks[i];
            if (i > 0 && from.Z + (riseM * track.BounceShare) > track.WallHeightM)
            {
                continue;
            }

            double gain = Diffraction.OverRoofsGain(EdgesOf(track, indoors), track.LengthM, from.Z, z, wavelengthM);
            double spreading = 1 / Math.Max(1, (track.LengthM * track.LengthM) + (riseM * riseM));
            sum += track.Gain * (i > 0 ? gain * spreading : (Math.Min(1, gain + cornerGain) * spreading) + GroundGain(track, z, indoors));
        }

        return gainAtOneMetre * sum * (indoors == aroundSource ? 1 : indoors is null || aroundSource is null ? EntryGain : EntryGain * EntryGain);
    }

    /// <summary>The ray from the source's image below the ground, with Fresnel's coefficient for vertical polarisation.</summary>
    private double GroundGain(Track track, double z, Footprint? indoors)
    {
        if (!groundReflects)
        {
            return 0;
        }

        double dropM = from.Z + z, square = Math.Max(1, (track.LengthM * track.LengthM) + (dropM * dropM));
        double sine = dropM / Math.Sqrt(square), root = Math.Sqrt(GroundPermittivity - 1 + (sine * sine));
        double coefficient = ((GroundPermittivity * sine) - root) / ((GroundPermittivity * sine) + root);
        foreach (var edge in EdgesOf(track, indoors))
        {
            if (Math.Abs(from.Z - (dropM * edge.AlongM / track.LengthM)) < edge.HeightM)
            {
                return 0;
            }
        }

        return coefficient * coefficient / square;
    }

    /// <summary>The track's edges, less those of a building that either end is inside: its walls count as an entry loss instead.</summary>
    private ReadOnlySpan<RoofEdge> EdgesOf(Track track, Footprint? indoors)
    {
        var all = CollectionsMarshal.AsSpan(edges).Slice(track.First, track.Count);
        if (indoors is null && aroundSource is null)
        {
            return all;
        }

        outerEdges.Clear();
        foreach (var edge in all)
        {
            if (edge.Owner != indoors && edge.Owner != aroundSource)
            {
                outerEdges.Add(edge);
            }
        }

        return CollectionsMarshal.AsSpan(outerEdges);
    }

    /// <summary>Appends, in order, the walls that a straight leg crosses, and returns the track's length at the leg's end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double AddLeg(double x0, double y0, double x1, double y1, double startM)
    {
        double lengthM = Math.Sqrt(((x1 - x0) * (x1 - x0)) + ((y1 - y0) * (y1 - y0)));
        double ux = (x1 - x0) / Math.Max(lengthM, TouchM), uy = (y1 - y0) / Math.Max(lengthM, TouchM);
        int first = edges.Count;
        foreach (var footprint in footprints)
        {
            double along = ((footprint.X - x0) * ux) + ((footprint.Y - y0) * uy);
            if (Math.Abs(((footprint.X - x0) * uy) - ((footprint.Y - y0) * ux)) > footprint.RadiusM || along < -footprint.RadiusM || along > lengthM + footprint.RadiusM)
            {
                continue;
            }

            foreach (var wall in footprint.Walls)
            {
                double side = ((wall.X - x0) * uy) - ((wall.Y - y0) * ux), turn = (wall.Dx * uy) - (wall.Dy * ux);
                double atM = (side > 0) == (side + turn > 0) ? 0 : ((wall.X - x0 - (wall.Dx * side / turn)) * ux) + ((wall.Y - y0 - (wall.Dy * side / turn)) * uy);
                if (atM > TouchM && atM < lengthM - TouchM)
                {
                    int slot = edges.Count;
                    while (slot > first && edges[slot - 1].AlongM > startM + atM)
                    {
                        slot--;
                    }

                    edges.Insert(slot, new RoofEdge(startM + atM, footprint.Building.HeightM, footprint));
                }
            }
        }

        return startM + lengthM;
    }

    /// <summary>The rays around a building's left and right, each bent at the corner that takes it furthest out of its way.</summary>
    private double AroundCornersGain(Footprint footprint, double x, double y, double lengthM)
    {
        if (footprint.Covers(from.X, from.Y) || footprint.Covers(x, y))
        {
            return 0;
        }

        double leftM = 0, rightM = 0;
        foreach (var (cornerX, cornerY) in footprint.Building.Rings[0])
        {
            var corner = new Point3(cornerX, cornerY, 0);
            double detourM = from.HorizontalDistanceTo(corner) + corner.HorizontalDistanceTo(new Point3(x, y, 0)) - lengthM;
            bool left = (x - from.X) * (cornerY - from.Y) > (y - from.Y) * (cornerX - from.X);
            (leftM, rightM) = left ? (Math.Max(leftM, detourM), rightM) : (leftM, Math.Max(rightM, detourM));
        }

        return KnifeEdge.Gain(KnifeEdge.Nu(leftM, wavelengthM)) + KnifeEdge.Gain(KnifeEdge.Nu(rightM, wavelengthM));
    }

    /// <summary>Adds the mirror ray off a wall, if it meets the wall between its corners.</summary>
    private void AddReflection(Emitter emitter, Wall wall, double heightM, double x, double y, double near, double far)
    {
        double share = near / (near + far), square = (wall.Dx * wall.Dx) + (wall.Dy * wall.Dy);
        double across = (((from.X + ((x - from.X) * share) - wall.X) * wall.Dx) + ((from.Y + ((y - from.Y) * share) - wall.Y) * wall.Dy)) / square;
        if (across is < 0 or >= 1)
        {
            return;
        }

        double bounceX = wall.X + (across * wall.Dx), bounceY = wall.Y + (across * wall.Dy);
        int first = edges.Count;
        double lengthM = AddLeg(bounceX, bounceY, x, y, AddLeg(from.X, from.Y, bounceX, bounceY, 0));

        // Fresnel's coefficient for a field along the wall, as a vertical one is.
        double cosine = (near + far) / Math.Sqrt(square) / lengthM, root = Math.Sqrt(WallPermittivity - 1 + (cosine * cosine));
        double coefficient = (cosine - root) / (cosine + root);
        tracks.Add(new Track(first, edges.Count - first, lengthM, coefficient * coefficient * emitter.BeamGain(bounceX - from.X, bounceY - from.Y), share, heightM));
    }

    /// <summary>A ray seen from above, unfolded at its reflection. The first is the direct one.</summary>
    private readonly record struct Track(int First, int Count, double LengthM, double Gain, double BounceShare, double WallHeightM);
}
