using SkiaSharp;
using Spectrum3D.Engine.Mapping;
using Box = Spectrum3D.Engine.Geometry.Box;

namespace Spectrum3D.Formats.Writing.Pictures;

/// <summary>
/// Panels of one size, in rows. After those of the whole view may come one that is fitted to the first source's region.
/// </summary>
internal sealed class PanelGrid
{
    private const int LineHeight = 21, Gap = 28;

    /// <summary>A region narrower than this share of the view is too small to read there.</summary>
    private const double SmallRegion = 0.08;

    /// <summary>A close-up is this many times as wide as the region, and spans at least this share of the view.</summary>
    private const double CloseUpWidths = 3, LeastCloseUp = 0.04;

    /// <summary>
    /// The view grows to this many times its width to take in the first source's region. A larger region gets a panel of its own.
    /// </summary>
    private const double MostGrowth = 1.5;

    private const double Margin = 0.015;

    private readonly Box extent;
    private readonly int count, columns, rows, width, height;

    /// <param name="wholeCount">How many panels show the whole view.</param>
    /// <param name="withCloseUp">Whether there is anything to see round a source whose region is small.</param>
    public PanelGrid(Overview overview, int wholeCount, bool withCloseUp)
    {
        extent = overview.Extent;
        if (overview.Sources is [var first, ..] && (overview.Sources.Count == 1 || !overview.IsMixed)
            && first.Source.Outline().Length > 0)
        {
            var grown = extent.Union(first.Source.Bounds());
            extent = grown.WidthM <= MostGrowth * extent.WidthM ? grown : extent;
            Detail = DetailOf(first, extent, withCloseUp);
        }

        extent = extent.Widened(Margin * extent.WidthM);
        count = wholeCount + (Detail is null ? 0 : 1);

        // Panels keep the ground's proportions, so a wide map gets fewer to a row. A sliver is given more ground at its sides.
        double aspect = Math.Clamp(extent.Size.Y / extent.Size.X, 0.25, 2.5);
        columns = Math.Min(count, aspect < 0.4 ? 1 : aspect < 0.6 || count == 4 ? 2 : 3);
        rows = (count + columns - 1) / columns;
        width = (int)Math.Min(columns == 1 ? 1200 : 1560 / columns, (rows == 1 ? 900 : 700) / aspect);
        height = (int)(width * aspect);
    }

    /// <summary>The source that gets a panel of its own, if one needs it.</summary>
    public (NamedSource Source, Box Ground, string Caption)? Detail { get; }

    public int CaptionLines { get; init; } = 1;

    /// <summary>Where the last column ends, with a gap after it.</summary>
    public int Right => Sheet.Margin + PlanPanel.LeftMargin - 16 + (columns * (width + Gap));

    public int Height => (rows * RowHeight) - (Gap / 2) + PlanPanel.BottomMargin + Gap;

    private int CaptionHeight => 13 + (CaptionLines * LineHeight);

    private int RowHeight => CaptionHeight + height + (Gap / 2);

    /// <summary>The room beside the panels for a colour bar or a key.</summary>
    public SKRect LegendRoom(int top) =>
        SKRect.Create(Right, top + CaptionHeight, 0, Math.Clamp(((rows - 1) * RowHeight) + height, 160, 560));

    /// <param name="panels">Those of the whole view, and then the detail's if there is one.</param>
    public void Draw(
        SKCanvas canvas, int top, IReadOnlyList<(PlanPanel Panel, string Caption)> panels, CancellationToken cancellation)
    {
        for (int n = 0; n < panels.Count; n++)
        {
            cancellation.ThrowIfCancellationRequested();
            var (row, column) = Math.DivRem(n, columns);
            var area = SKRectI.Create(
                Right - ((columns - column) * (width + Gap)), top + CaptionHeight + (row * RowHeight), width, height);
            bool isDetail = Detail is not null && n == count - 1;
            var view = Viewport.Around(area, isDetail ? Detail!.Value.Ground : extent);
            panels[n].Panel.Draw(canvas, view, cancellation);
            if (!isDetail)
            {
                PlanPanel.DrawAxes(canvas, view, labelEast: n + columns >= count, labelNorth: column == 0);
            }

            string[] lines = panels[n].Caption.Split('\n');
            for (int line = 0; line < lines.Length; line++)
            {
                using var font = Drawing.Font(line == 0 ? 17 : 15, bold: line == 0);
                font.Size *= Math.Clamp(width / font.MeasureText(lines[line]), 0.6f, 1);
                canvas.Text(lines[line], area.Left, area.Top - 9 - ((CaptionLines - 1 - line) * LineHeight), font, Drawing.Ink);
            }
        }
    }

    private static (NamedSource, Box, string)? DetailOf(NamedSource named, Box extent, bool withCloseUp)
    {
        var region = named.Source.Bounds();
        if (!region.Corners.All(corner => extent.Covers(corner.X, corner.Y)))
        {
            var both = region.Union(extent);
            return (named, both.Widened(0.04 * both.WidthM), $"The whole of {named.Id}'s 95% region");
        }

        double marginM = (Math.Max(CloseUpWidths * region.WidthM, LeastCloseUp * extent.WidthM) - region.WidthM) / 2;
        return withCloseUp && region.WidthM < SmallRegion * extent.WidthM
            ? (named, region.Widened(marginM), $"Close to {named.Id}")
            : null;
    }
}
