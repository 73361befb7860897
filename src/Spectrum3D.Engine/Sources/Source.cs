using Spectrum3D.Engine.Geometry;

namespace Spectrum3D.Engine.Sources;

/// <summary>A transmitter, found or given. What a method cannot say of it is null.</summary>
/// <param name="PowerDbm">EIRP; along the beam where there is one. NaN where bearings alone placed it, or it is known and its power is to be fitted.</param>
internal sealed record Source(Point3 Position, double PowerDbm)
{
    /// <summary>The horizontal radius that holds the true position 95% of the time.</summary>
    public double? ErrorRadiusM { get; init; }

    /// <summary>The 95% region in its true shape.</summary>
    public ErrorRegion? Region { get; init; }

    /// <summary>How many readings and bearings it rests on.</summary>
    public int? ReadingCount { get; init; }

    /// <summary>One sigma of the height.</summary>
    public double? HeightSigmaM { get; init; }

    /// <summary>One sigma of the power.</summary>
    public double? PowerSigmaDb { get; init; }

    /// <summary>How likely it is to be a real transmitter, 0 to 1.</summary>
    public double? Confidence { get; init; }

    /// <summary>Where its beam points, clockwise from north; null where the readings show no beam.</summary>
    public double? BearingDeg { get; init; }

    /// <summary>The beam's width between its half-power points.</summary>
    public double? BeamwidthDeg { get; init; }

    /// <summary>Whether the operator gave it, so that it is held fixed.</summary>
    public bool Known { get; init; }
}
