using Spectrum3D.Engine.Geometry;

namespace Spectrum3D.Engine.Simulation;

/// <summary>A wall seen from above: from a corner along (<paramref name="Dx"/>, <paramref name="Dy"/>), with the open air on its right.</summary>
internal readonly record struct Wall(double X, double Y, double Dx, double Dy);

/// <summary>A building made ready for tracing: its walls, and a circle around them that most rays miss.</summary>
internal sealed class Footprint
{
    public Footprint(Building building)
    {
        Building = building;
        var outline = building.Rings[0];
        X = (outline.Min(corner => corner.X) + outline.Max(corner => corner.X)) / 2;
        Y = (outline.Min(corner => corner.Y) + outline.Max(corner => corner.Y)) / 2;
        RadiusM = outline.Max(corner => double.Hypot(corner.X - X, corner.Y - Y));
        Walls = [.. building.Rings.SelectMany((ring, index) => WallsOf(ring, isHole: index > 0))];
    }

    public Building Building { get; }

    public double X { get; }

    public double Y { get; }

    public double RadiusM { get; }

    public Wall[] Walls { get; }

    public bool Covers(double x, double y) => Math.Abs(x - X) <= RadiusM && Math.Abs(y - Y) <= RadiusM && Building.Covers(x, y);

    private static IEnumerable<Wall> WallsOf((double X, double Y)[] ring, bool isHole)
    {
        var sides = ring.Select((from, i) => (From: from, To: ring[(i + 1) % ring.Length])).Where(side => side.From != side.To).ToArray();
        bool anticlockwise = sides.Sum(side => (side.From.X * side.To.Y) - (side.To.X * side.From.Y)) > 0;
        return sides
            .Select(side => anticlockwise != isHole ? side : (From: side.To, To: side.From))
            .Select(side => new Wall(side.From.X, side.From.Y, side.To.X - side.From.X, side.To.Y - side.From.Y));
    }
}
