using Spectrum3D.Engine.Geometry;

namespace Spectrum3D.Engine.Surveys;

/// <summary>A line of bearing: the direction in which a signal was heard from one place.</summary>
/// <param name="BearingDeg">Clockwise from the frame's Y axis.</param>
/// <param name="SigmaDeg">One sigma of the bearing; null where the log states none.</param>
internal sealed record LineOfBearing(Point3 Position, double BearingDeg, double? SigmaDeg);
