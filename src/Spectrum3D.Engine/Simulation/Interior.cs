using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Simulation;

/// <summary>The inside of a building, with the same walls on every floor: the multi-wall model of COST 231.</summary>
internal sealed record Interior(Storeys Storeys, IReadOnlyList<Wall> Walls)
{
    /// <summary>A light wall.</summary>
    public double WallLossDb { get; init; } = 3.4;

    /// <summary>The first floor that a path crosses. Further ones take less, as the signal finds other ways.</summary>
    public double FloorLossDb { get; init; } = 18.3;

    public double LossDb(Point3 from, Point3 to)
    {
        int floors = Math.Abs(Storeys.FloorAt(from.Z) - Storeys.FloorAt(to.Z));
        double floorsDb = FloorLossDb * Math.Pow(floors, ((floors + 2.0) / (floors + 1)) - 0.46);
        return floorsDb + (WallLossDb * Walls.Count(wall => Crosses(wall, from, to)));
    }

    private static bool Crosses(Wall wall, Point3 from, Point3 to)
    {
        bool LeftOfWall(Point3 point) => wall.Dx * (point.Y - wall.Y) > wall.Dy * (point.X - wall.X);
        bool LeftOfPath(double x, double y) => (to.X - from.X) * (y - from.Y) > (to.Y - from.Y) * (x - from.X);
        return LeftOfWall(from) != LeftOfWall(to) && LeftOfPath(wall.X, wall.Y) != LeftOfPath(wall.X + wall.Dx, wall.Y + wall.Dy);
    }
}
