using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Mapping;
using static Spectrum3D.Formats.Writing.Page.Packing;

namespace Spectrum3D.Formats.Writing.Page;

/// <summary>Sources and their regions for the page.</summary>
internal static class SourceData
{
    /// <summary>A region's outline is kept to within this share of its width, or of the view's if that is less.</summary>
    private const double FewTolerance = 0.0005, ManyTolerance = 0.005, CoarsestTolerance = 0.05;

    public static IEnumerable<object> Of(Overview overview, Placement? placement, ReadingData readings, PageBudget budget)
    {
        double tolerance = overview.Sources.Count <= Overview.FewSources
            ? FewTolerance
            : Math.Min(CoarsestTolerance, ManyTolerance / budget.Detail);
        foreach (var named in overview.Sources)
        {
            var (source, (x, y, z)) = (named.Source, named.Source.Position);
            var place = placement?.ToGeo(x, y);
            var rings = source.TrueRegion();
            float unitM = rings.Length == 0
                ? 1
                : (float)Math.Max(0.001, tolerance * Math.Min(source.Bounds().WidthM, overview.Extent.WidthM));
            yield return new
            {
                id = named.Id,
                name = named.Name,
                label = named.Label,
                transmitter = overview.IsMixed && MapNames.Transmitter(named.Channel) is { } own && own != named.Name ? own : "",
                position = new[] { Math.Round(x, 2), Math.Round(y, 2), Math.Round(z, 2) },
                degrees = place is { } geo ? new[] { Math.Round(geo.Latitude, 6), Math.Round(geo.Longitude, 6) } : null,
                power = MapNames.Power(source, named.Channel),
                frequencyMHz = Finite(named.Channel.FrequencyMHz),
                radiusM = (float?)Finite(source.ErrorRadiusM),
                bearingDeg = (float?)Finite(source.BearingDeg),
                unitM,
                region = rings.Select(ring => Steps(Outlines.Simplify([.. ring, ring[0]], unitM), source.Position, unitM)),
                heard = readings.RangeOf(named),
            };
        }
    }
}
