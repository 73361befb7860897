using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Mapping;

namespace Spectrum3D.Formats.Writing;

/// <summary>What a picture of a map takes in.</summary>
internal static class MapView
{
    /// <summary>How far outside the map a source is still drawn, in map widths. One further out would shrink the map to a stamp.</summary>
    private const double Reach = 0.75;

    /// <summary>Room around an outside source for its label and its error circle, in map widths.</summary>
    private const double LeastMargin = 0.06, MostMargin = 0.2;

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

    /// <summary>The buildings that reach into the extent.</summary>
    public static IEnumerable<Building> Buildings(IEnumerable<Building> buildings, Box extent) =>
        buildings.Where(building => Box.Around(building.Rings[0]).Meets(extent));
}
