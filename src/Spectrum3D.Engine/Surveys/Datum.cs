using Spectrum3D.Engine.Geometry;

namespace Spectrum3D.Engine.Surveys;

/// <summary>The survey's own zero points and scales. Working from them keeps single precision exact enough wherever the survey lies.</summary>
/// <param name="LevelDbm">A typical reading.</param>
/// <param name="ExtentM">The survey's longest side.</param>
/// <param name="HeightM">A typical height of a reading.</param>
internal sealed record Datum(double X, double Y, double LevelDbm, double ExtentM, double HeightM)
{
    /// <summary>Where a source's strength is stated: about as far as the readings that decide it.</summary>
    public double ReferenceDistanceM => ExtentM / 4;

    public Point3 ToLocal(Point3 place) => new(place.X - X, place.Y - Y, place.Z);

    public Point3 FromLocal(Point3 place) => new(place.X + X, place.Y + Y, place.Z);
}
