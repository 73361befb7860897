using Spectrum3D.Engine.Geometry;

namespace Spectrum3D.Formats.Elevation;

/// <summary>
/// Where a raster's pixels lie. Columns and rows count from the outer corner of the first pixel, so that its centre is at 0.5, 0.5.
/// </summary>
/// <param name="Projection">Null where the file does not say what its coordinates are.</param>
/// <param name="Corner">The coordinates of column 0, row 0.</param>
/// <param name="PerColumn">What one column adds to them.</param>
/// <param name="PerRow">What one row adds to them.</param>
internal sealed record Georeference(Projection? Projection, (double X, double Y) Corner, (double X, double Y) PerColumn, (double X, double Y) PerRow)
{
    /// <summary>Whether its numbers are finite and its pixels have an area.</summary>
    public bool IsSound => double.IsFinite(Corner.X + Corner.Y) && double.IsNormal(Determinant);

    private double Determinant => (PerColumn.X * PerRow.Y) - (PerColumn.Y * PerRow.X);

    /// <summary>A raster whose first row is its northernmost.</summary>
    public static Georeference NorthUp(Projection? projection, double west, double north, double width, double height) =>
        new(projection, (west, north), (width, 0), (0, -height));

    public (double X, double Y) ToGrid(double column, double row) =>
        (Corner.X + (column * PerColumn.X) + (row * PerRow.X), Corner.Y + (column * PerColumn.Y) + (row * PerRow.Y));

    public (double Column, double Row) ToPixel(double x, double y)
    {
        double east = x - Corner.X, north = y - Corner.Y;
        return (((east * PerRow.Y) - (north * PerRow.X)) / Determinant, ((north * PerColumn.X) - (east * PerColumn.Y)) / Determinant);
    }

    /// <summary>Needs a projection. A longitude is taken in the turn that the raster counts in, which may run past 180°.</summary>
    /// <param name="columns">The raster's width.</param>
    public (double Column, double Row) ToPixel(GeoPoint point, int columns)
    {
        var (x, y) = Projection!.ToGrid(point);
        if (ReferenceEquals(Projection, Projection.Degrees))
        {
            double middle = ToGrid(columns / 2.0, 0).X;
            x = middle + Math.IEEERemainder(x - middle, 360);
        }

        return ToPixel(x, y);
    }
}
