using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;

namespace Spectrum3D.Formats.Elevation;

/// <summary>A raster as seen from a survey's frame.</summary>
internal sealed class PlacedRaster
{
    private readonly LocalFrame? frame;

    /// <param name="frame">Null for a survey in bare metres, which takes a raster with no projection to be in the same metres.</param>
    public PlacedRaster(Raster raster, LocalFrame? frame)
    {
        (Raster, this.frame) = (raster, frame);
        if (frame is null && raster.Georeference.Projection is not null)
        {
            throw new SpectrumException(
                "TerrainNeedsOrigin",
                $"{raster.File.Title}: The survey is in bare metres, so it cannot be placed on this terrain. Give it -Origin or -Epsg.");
        }

        if (frame is not null && raster.Georeference.Projection is null)
        {
            throw raster.File.Explain(new UnsupportedRasterException("It does not say what its coordinates are.", lacksProjection: true))!;
        }
    }

    public Raster Raster { get; }

    public (double Column, double Row) ToPixel(double x, double y) =>
        frame is null ? Raster.Georeference.ToPixel(x, y) : Raster.Georeference.ToPixel(frame.ToGeo(x, y), Raster.Columns);

    public bool Covers(double x, double y) => ToPixel(x, y) is var (column, row) && Raster.Covers(column, row);

    /// <summary>The shorter side of a pixel near a place, in metres.</summary>
    public double ResolutionM(double x, double y)
    {
        var (here, east, north) = (ToPixel(x, y), ToPixel(x + 1, y), ToPixel(x, y + 1));
        double columnsPerM = double.Hypot(east.Column - here.Column, north.Column - here.Column);
        double rowsPerM = double.Hypot(east.Row - here.Row, north.Row - here.Row);
        return 1 / Math.Max(columnsPerM, rowsPerM);
    }

    /// <summary>Whether the rectangle of pixels around some places meets the raster.</summary>
    public bool MayMeet(IEnumerable<(double X, double Y)> places)
    {
        var pixels = places.Select(place => ToPixel(place.X, place.Y)).ToArray();
        return pixels.Max(pixel => pixel.Column) >= -1 && pixels.Min(pixel => pixel.Column) <= Raster.Columns + 1
            && pixels.Max(pixel => pixel.Row) >= -1 && pixels.Min(pixel => pixel.Row) <= Raster.Rows + 1;
    }
}
