using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Sources;

namespace Spectrum3D.Engine.Simulation;

/// <summary>How a transmitter shows in a log.</summary>
/// <param name="FrequencyMHz">Null for its scene's.</param>
internal sealed record Identity(string Transmitter, string? Name = null, string? Site = null, double? FrequencyMHz = null);

/// <summary>A simulated transmitter. It may move in a straight line, and be on for only a part of the scene's time.</summary>
/// <param name="Source">Its power, its beam if it has a bearing, and where it is when it comes on.</param>
internal sealed record Emitter(Source Source)
{
    /// <summary>The beam's width where only a bearing is given: a usual sector antenna's.</summary>
    public const double DefaultBeamwidthDeg = 65;

    /// <summary>The beam's height where only a tilt is given: a usual sector antenna's.</summary>
    public const double DefaultVerticalBeamwidthDeg = 10;

    private const double FrontToBackDb = 25, SideLobeDb = 20;

    /// <summary>What a log says of it; null for one that only adds to its channel's total.</summary>
    public Identity? Identity { get; init; }

    /// <summary>How far below the horizon its beam points.</summary>
    public double TiltDeg { get; init; }

    /// <summary>Null for an antenna that radiates up and down alike.</summary>
    public double? VerticalBeamwidthDeg { get; init; }

    /// <summary>Emitters with the same number have the same shadowing, as a mast's sectors do. Null stands for its place in its scene.</summary>
    public int? ShadowNumber { get; init; }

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

    /// <summary>The same in elevation, down to the side lobes (3GPP TR 36.814, table A.2.1.1-2).</summary>
    public double ElevationGain(double runM, double riseM)
    {
        if (VerticalBeamwidthDeg is not { } widthDeg)
        {
            return 1;
        }

        double widths = (double.RadiansToDegrees(Math.Atan2(riseM, runM)) + TiltDeg) / widthDeg;
        return Math.Pow(10, -Math.Min(12 * widths * widths, SideLobeDb) / 10);
    }
}
