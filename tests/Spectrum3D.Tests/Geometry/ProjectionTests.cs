using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;

namespace Spectrum3D.Tests.Geometry;

/// <summary>The expected coordinates are those of GDAL 3.6's gdaltransform.</summary>
public class ProjectionTests
{
    [Theory]
    [InlineData(32617, 35.727451, -78.695974, 708386.568524, 3956166.857988)]
    [InlineData(32756, -33.8568, 151.2153, 334900.569652, 6252288.752888)]
    [InlineData(32760, -16.8, 179.9, 809121.614469, 8140307.255051)]
    [InlineData(32633, 78.2, 15.6, 513696.945417, 8680760.053196)]
    public void Utm_agrees_with_GDAL_both_ways(int epsg, double latitude, double longitude, double easting, double northing)
    {
        var zone = UtmZone.FromEpsg(epsg);
        Assert.Equal(zone, UtmZone.Containing(new GeoPoint(latitude, longitude)));
        var grid = zone.ToGrid(new GeoPoint(latitude, longitude));
        Assert.Equal(easting, grid.Easting, 1e-4);
        Assert.Equal(northing, grid.Northing, 1e-4);
        Assert.Equal(latitude, zone.ToGeo(easting, northing).Latitude, 1e-9);
        Assert.Equal(longitude, zone.ToGeo(easting, northing).Longitude, 1e-9);
    }

    [Theory]
    [InlineData(-16.8, 179.9, -16.2, -179.3, 85544.175360, 66231.721674)]
    [InlineData(35.7, -78.7, 36.6, -77.5, 107373.203326, 100536.069322)]
    [InlineData(-89.9, 0, -89.5, 120, 48365.206395, -39093.417199)]
    public void A_local_frame_agrees_with_GDAL_across_the_date_line_and_the_pole(double originLatitude, double originLongitude, double latitude, double longitude, double x, double y)
    {
        var frame = new LocalFrame(new GeoPoint(originLatitude, originLongitude));
        var local = frame.ToLocal(new GeoPoint(latitude, longitude));
        Assert.Equal(x, local.X, 1e-4);
        Assert.Equal(y, local.Y, 1e-4);
        Assert.Equal(latitude, frame.ToGeo(x, y).Latitude, 1e-9);
        Assert.Equal(longitude, frame.ToGeo(x, y).Longitude, 1e-8);
    }

    [Fact]
    public void A_frame_does_not_reach_the_far_side_of_the_earth() =>
        Assert.All(new GeoPoint[] { new(-10, -160), new(10, -160), new(0, 110) }, far => Assert.False(new LocalFrame(new GeoPoint(10, 20)).Reaches(far)));

    [Fact]
    public void Another_kind_of_grid_is_refused() => Assert.Equal("UnknownEpsg", Assert.Throws<SpectrumException>(() => UtmZone.FromEpsg(3857)).Id);
}
