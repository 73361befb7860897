using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Sources;

namespace Spectrum3D.Engine.Simulation;

/// <summary>A simulated transmitter. It may move in a straight line, and be on for only a part of the scene's time.</summary>
/// <param name="Source">Its power, its beam if it has a bearing, and where it is when it comes on.</param>
internal sealed record Emitter(Source Source)
{
    /// <summary>The beam's width where only a bearing is given: a usual sector antenna's.</summary>
    public const double DefaultBeamwidthDeg = 65;

    private const double FrontToBackDb = 25;

    /// <summary>East, north and up.</summary>
    public Point3 VelocityMps { get; init; }

    /// <summary>Seconds from the scene's start.</summary>
    public double StartS { get; init; }

    /// <summary>Seconds from the scene's start, excluded.</summary>
    public double EndS { get; init; } = double.PositiveInfinity;

    public bool IsSteady => VelocityMps == default && StartS <= 0 && double.IsPositiveInfinity(EndS);

    public bool IsOn(double timeS) => timeS >= StartS && timeS < EndS;

    /// <summary>A descent ends on the ground.</summary>
    public Point3 PositionAt(double timeS)
    {
        var (from, elapsedS) = (Source.Position, timeS - StartS);
        return new Point3(from.X + (VelocityMps.X * elapsedS), from.Y + (VelocityMps.Y * elapsedS), Math.Max(0, from.Z + (VelocityMps.Z * elapsedS)));
    }

    /// <summary>The power ratio of a ray that leaves in this direction to one along the beam: a parabola in dB, with a floor behind.</summary>
    public double BeamGain(double east, double north)
    {
        if (Source.BearingDeg is not { } bearingDeg)
        {
            return 1;
        }

        double widths = Math.IEEERemainder(double.RadiansToDegrees(Math.Atan2(east, north)) - bearingDeg, 360) / (Source.BeamwidthDeg ?? DefaultBeamwidthDeg);
        return Math.Pow(10, -Math.Min(12 * widths * widths, FrontToBackDb) / 10);
    }
}
