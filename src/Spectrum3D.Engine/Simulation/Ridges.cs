using System.Runtime.InteropServices;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Propagation;
using Spectrum3D.Engine.Sites;

namespace Spectrum3D.Engine.Simulation;

/// <summary>
/// Diffraction by the crests along a path, by Deygout's construction. The estimator uses another method, so that a scene does not flatter it.
/// One instance serves one thread.
/// </summary>
internal sealed class Ridges(Terrain terrain)
{
    private const int MostPoints = 512;

    private readonly List<RoofEdge> crests = [];
    private readonly float[] shares = new float[MostPoints + 1], groundM = new float[MostPoints + 1];
    private RadioPath path;
    private double fromZ;

    /// <summary>How much higher the ground is at the far end.</summary>
    public double RiseM { get; private set; }

    /// <summary>Finds the crests, as heights over the chord between the ground at the two ends.</summary>
    public void Aim(Point3 from, Point3 to, double frequencyMHz)
    {
        (path, fromZ) = (new RadioPath(from.HorizontalDistanceTo(to), frequencyMHz), from.Z);
        int last = (int)Math.Clamp(path.LengthM / terrain.StepM, 1, MostPoints);
        for (int i = 0; i <= last; i++)
        {
            shares[i] = (float)i / last;
        }

        terrain.Profile(from, to, shares.AsSpan(0, last + 1), groundM);
        RiseM = groundM[last] - groundM[0];
        double Over(int i) => groundM[i] - groundM[0] - (shares[i] * RiseM) + (shares[i] * (1 - shares[i]) * path.BulgeM);
        crests.Clear();
        for (int i = 1; i < last; i++)
        {
            if (Over(i) > Over(i - 1) && Over(i) >= Over(i + 1))
            {
                crests.Add(new RoofEdge(shares[i] * path.LengthM, Over(i), null));
            }
        }
    }

    /// <summary>The power ratio to free space, at a height above the far end's ground.</summary>
    public double Gain(double z) => Diffraction.OverRoofsGain(CollectionsMarshal.AsSpan(crests), path.LengthM, fromZ, z, path.WavelengthM);
}
