namespace Spectrum3D.Engine.Geometry;

/// <summary>A place on WGS 84, in degrees.</summary>
internal readonly record struct GeoPoint(double Latitude, double Longitude);
