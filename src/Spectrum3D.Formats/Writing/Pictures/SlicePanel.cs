using ScottPlot;
using SkiaSharp;
using Spectrum3D.Engine.Mapping;
using Box = Spectrum3D.Engine.Geometry.Box;

namespace Spectrum3D.Formats.Writing.Pictures;

/// <summary>One slice seen from above, with its buildings and the sources.</summary>
internal sealed class SlicePanel(LevelMap map, Box extent, MapSlice slice, ColourScale scale, bool uncertainty)
{
    public const int LeftMargin = 84, BottomMargin = 54;

    private const double BeamPixels = 48;

    /// <summary>Draws it to fill the area. Only the panels at a sheet's left and bottom edges label their axes.</summary>
    public void Draw(SKCanvas canvas, SKRect area, bool labelEast, bool labelNorth) =>
        canvas.Chart(area, new PixelPadding(LeftMargin, 40, BottomMargin, 12), plot =>
        {
            plot.DataBackground.Color = Color.FromHex("#e9ecf1");
            AddCells(plot, area);
            AddBuildings(plot);
            AddSources(plot, area.Width / extent.Size.X);
            plot.Axes.SetLimits(extent.Min.X, extent.Max.X, extent.Min.Y, extent.Max.Y);
            Drawing.Ticks(plot.Axes.Bottom, extent.Min.X, extent.Max.X, area.Width / 70, labelEast);
            Drawing.Ticks(plot.Axes.Left, extent.Min.Y, extent.Max.Y, area.Height / 60, labelNorth);
            (plot.Axes.Bottom.Label.Text, plot.Axes.Left.Label.Text) = (labelEast ? "East (m)" : "", labelNorth ? "North (m)" : "");
        });

    private void AddCells(Plot plot, SKRect area)
    {
        var (grid, region) = (map.Grid, map.Grid.Region);

        // ScottPlot draws nothing of a heatmap with only one row or column.
        int columns = Math.Max(2, Math.Min(grid.CountX, (int)area.Width)), rows = Math.Max(2, Math.Min(grid.CountY, (int)area.Height));
        var values = new double[rows, columns];
        for (int row = 0; row < rows; row++)
        {
            for (int column = 0; column < columns; column++)
            {
                values[rows - 1 - row, column] = slice.Value((int)((column + 0.5) * grid.CountX / columns), (int)((row + 0.5) * grid.CountY / rows), uncertainty);
            }
        }

        // ScottPlot refuses a heatmap with no value at all.
        if (!values.Cast<double>().Any(double.IsFinite))
        {
            return;
        }

        var cells = plot.Add.Heatmap(values);
        (cells.Colormap, cells.ManualRange, cells.Smooth) = (scale.Palette, new ScottPlot.Range(scale.Low, scale.High), true);
        cells.Rectangle = new CoordinateRect(region.Min.X, region.Max.X, region.Min.Y, region.Max.Y);
    }

    /// <summary>Buildings that reach the slice are outlined in full, and lower ones faintly.</summary>
    private void AddBuildings(Plot plot)
    {
        foreach (var building in MapView.Buildings(map, extent))
        {
            foreach (var ring in building.Rings)
            {
                var outline = plot.Add.Polygon(Array.ConvertAll(ring, corner => new Coordinates(corner.X, corner.Y)));
                (outline.FillColor, outline.LineWidth) = (Colors.Transparent, 1.2f);
                outline.LineColor = Colors.White.WithAlpha(building.HeightM >= slice.HeightM ? 0.95 : 0.3);
            }
        }
    }

    private void AddSources(Plot plot, double pixelsPerM)
    {
        for (int n = 0; n < map.Sources.Count; n++)
        {
            var (x, y, _) = map.Sources[n].Position;
            if (map.Sources[n].ErrorRadiusM is > 0 and < double.PositiveInfinity and double radius)
            {
                var circle = plot.Add.Circle(x, y, radius);
                (circle.LineColor, circle.LineWidth) = (Drawing.SourceColour, 1.6f);
            }

            if (extent.Shows(x, y))
            {
                if (map.Sources[n].BearingDeg is { } bearing)
                {
                    var (east, north) = Math.SinCos(double.DegreesToRadians(bearing));
                    var beam = plot.Add.Arrow(x, y, x + (east * BeamPixels / pixelsPerM), y + (north * BeamPixels / pixelsPerM));
                    (beam.ArrowFillColor, beam.ArrowLineWidth, beam.ArrowWidth) = (Drawing.SourceColour, 0, 2);
                    (beam.ArrowheadWidth, beam.ArrowheadLength, beam.ArrowheadAxisLength) = (10, 12, 12);
                }

                plot.Add.Marker(x, y, MarkerShape.FilledCircle, 12, Colors.White);
                plot.Add.Marker(x, y, MarkerShape.FilledCircle, 8, Drawing.SourceColour);

                // A label goes up and to the right, unless the panel's edge would cut it.
                bool left = (extent.Max.X - x) * pixelsPerM < 44, below = (extent.Max.Y - y) * pixelsPerM < 32;
                var label = plot.Add.Text(MapNames.SourceName(n), x, y);
                (label.LabelFontName, label.LabelFontSize, label.LabelBold, label.LabelFontColor) = (Drawing.FontName, 13, true, Colors.White);
                (label.LabelBackgroundColor, label.LabelPadding, label.LabelBorderRadius) = (Drawing.Ink.WithAlpha(0.75), 2, 3);
                (label.LabelAlignment, label.OffsetX, label.OffsetY) = (Alignment.MiddleCenter, left ? -20 : 20, below ? 15 : -15);
            }
        }
    }
}
