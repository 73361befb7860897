using Spectrum3D.Engine.Geometry;

namespace Spectrum3D;

/// <summary>Where X = Y = 0 lies, on WGS 84. As text it is "latitude,longitude", which -Origin takes.</summary>
public sealed record GeoOrigin
{
    private GeoOrigin(GeoPoint point) => (Latitude, Longitude) = point;

    public double Latitude { get; }

    public double Longitude { get; }

    public override string ToString() => FormattableString.Invariant($"{Latitude},{Longitude}");

    internal static GeoOrigin? From(GeoPoint? point) => point is { } known ? new GeoOrigin(known) : null;
}
