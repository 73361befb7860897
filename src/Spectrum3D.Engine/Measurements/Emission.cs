using Spectrum3D.Engine.Geometry;

namespace Spectrum3D.Engine.Measurements;

/// <summary>A source as the measurements see it.</summary>
internal class Emission(int bins)
{
    /// <summary>In the datum.</summary>
    public Point3 Position { get; set; }

    /// <summary>What it gives at each bin before shadowing, as a power relative to the datum's level.</summary>
    public float[] Power { get; } = new float[bins];
}
