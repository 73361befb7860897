namespace Spectrum3D.Engine.Geometry;

/// <summary>A flat-roofed prism.</summary>
/// <param name="Rings">The outline, then its holes, in local metres. A ring does not repeat its first corner, and may run either way.</param>
internal sealed record Building(IReadOnlyList<(double X, double Y)[]> Rings, double HeightM)
{
    /// <summary>The height of its underside; null where it stands on the ground.</summary>
    public double? BaseM { get; init; }

    /// <summary>Whether the footprint covers the point. A hole does not.</summary>
    public bool Covers(double x, double y)
    {
        bool inside = false;
        foreach (var ring in Rings)
        {
            for (int i = 0, j = ring.Length - 1; i < ring.Length; j = i++)
            {
                var (a, b) = (ring[i], ring[j]);
                inside ^= (a.Y > y) != (b.Y > y) && x < a.X + ((b.X - a.X) * (y - a.Y) / (b.Y - a.Y));
            }
        }

        return inside;
    }

    public bool Contains(Point3 point) => point.Z < HeightM && !(point.Z < BaseM) && Covers(point.X, point.Y);
}
