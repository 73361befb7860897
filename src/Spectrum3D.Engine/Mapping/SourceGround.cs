using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Sources;

namespace Spectrum3D.Engine.Mapping;

/// <summary>The ground on which a source may stand, in the map's metres.</summary>
internal static class SourceGround
{
    private const int CircleCorners = 72;

    /// <summary>The error circle, anticlockwise; null where the source has no usable radius.</summary>
    public static (double X, double Y)[]? Circle(this Source source) => source.ErrorRadiusM is not (> 0 and <= LocalFrame.ReachM and double radius) ? null :
    [
        .. Enumerable.Range(0, CircleCorners)
            .Select(n => Math.SinCos(2 * Math.PI * n / CircleCorners))
            .Select(turn => (source.Position.X + (radius * turn.Cos), source.Position.Y + (radius * turn.Sin))),
    ];

    /// <summary>The rings of the 95% region in its true shape; none where the source's method gives only a radius.</summary>
    public static (double X, double Y)[][] TrueRegion(this Source source) =>
    [
        .. (source.Region?.Rings ?? []).Where(ring => ring.Length >= 3)
            .Select(ring => Array.ConvertAll(ring, corner => (source.Position.X + corner.X, source.Position.Y + corner.Y))),
    ];

    /// <summary>The true region, or else the circle, or else nothing.</summary>
    public static (double X, double Y)[][] Outline(this Source source) =>
        source.TrueRegion() is { Length: > 0 } rings ? rings : source.Circle() is { } circle ? [circle] : [];

    /// <summary>The ground round the source and its outline, at the source's height.</summary>
    public static Box Bounds(this Source source)
    {
        var (min, max) = Box.Around([(source.Position.X, source.Position.Y), .. source.Outline().SelectMany(ring => ring)]);
        return new Box(min with { Z = source.Position.Z }, max with { Z = source.Position.Z });
    }
}
