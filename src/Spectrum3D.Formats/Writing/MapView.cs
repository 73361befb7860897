using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Formats.Writing;

/// <summary>What a picture takes in.</summary>
internal static class MapView
{
    /// <summary>How far outside the map a source is still drawn, in map widths. One further out would shrink the map to a stamp.</summary>
    private const double Reach = 0.75;

    /// <summary>Room around an outside source for its label and its error circle, in map widths.</summary>
    private const double LeastMargin = 0.06, MostMargin = 0.2;

    /// <summary>A view of sources alone is at least this wide.</summary>
    private const double LeastWidthM = 20;

    /// <summary>Of many sources, this share at each side may be outliers, such as those heard on the way to the site.</summary>
    private const double OutlierShare = 0.05;

    /// <summary>The map's region, widened to the sources near it. Its heights are the map's.</summary>
    public static Box Extent(LevelMap map)
    {
        var region = map.Grid.Region;
        var (min, max) = (region.Min, region.Max);
        double widthM = Math.Max(region.Size.X, region.Size.Y);
        foreach (var source in map.Sources)
        {
            var (x, y, _) = source.Position;
            double marginM = Math.Clamp(source.ErrorRadiusM is > 0 and double radius ? 1.1 * radius : 0, LeastMargin * widthM, MostMargin * widthM);
            double outsideM = Math.Max(Math.Max(region.Min.X - x, x - region.Max.X), Math.Max(region.Min.Y - y, y - region.Max.Y));
            if (outsideM > 0 && outsideM <= Reach * widthM)
            {
                min = min with { X = Math.Min(min.X, x - marginM), Y = Math.Min(min.Y, y - marginM) };
                max = max with { X = Math.Max(max.X, x + marginM), Y = Math.Max(max.Y, y + marginM) };
            }
        }

        return new Box(min, max);
    }

    /// <summary>
    /// The sources and what was measured round them. A few sources bring their regions, up to as much again on each side.
    /// </summary>
    public static Box Extent(Source[] sources, Survey? readings)
    {
        Point3[] places =
        [
            .. sources.Select(source => source.Position),
            .. (readings?.Bearings ?? []).Select(line => line.Position),
            .. Enumerable.Range(0, readings?.Count ?? 0).Select(row => readings!.Position(row)),
        ];
        bool few = sources.Length <= Overview.FewSources;
        var bulk = few ? (Box?)null : Bulk(sources);
        var core = Box.Around([.. places.Select(place => (place.X, place.Y)).Where(place => bulk?.Covers(place.X, place.Y) ?? true)]);
        var extent = core;
        foreach (var region in sources.Where(_ => few).Select(source => source.Bounds()))
        {
            // A lone point has no width of its own, and then its whole region is taken in.
            extent = extent.Union(core.WidthM < LeastWidthM ? region : region.Within(core.Widened(core.WidthM)));
        }

        return extent.Widened(Math.Max(LeastMargin * extent.WidthM, (LeastWidthM - extent.WidthM) / 2));
    }

    /// <summary>The buildings that reach into the extent.</summary>
    public static IEnumerable<Building> Buildings(IEnumerable<Building> buildings, Box extent) =>
        buildings.Where(building => Box.Around(building.Rings[0]).Meets(extent));

    /// <summary>The ground of all but the outliers, with half its width again on each side.</summary>
    private static Box Bulk(Source[] sources)
    {
        double[] x = [.. sources.Select(source => source.Position.X).Order()];
        double[] y = [.. sources.Select(source => source.Position.Y).Order()];
        int outliers = (int)(OutlierShare * sources.Length);
        var middle = Box.Around([(x[outliers], y[outliers]), (x[^(outliers + 1)], y[^(outliers + 1)])]);
        return middle.Widened(Math.Max(LeastWidthM, middle.WidthM / 2));
    }
}
