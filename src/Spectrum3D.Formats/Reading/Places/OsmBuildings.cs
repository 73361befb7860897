using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Surveys;
using Spectrum3D.Formats.OpenStreetMap;

namespace Spectrum3D.Formats.Reading.Places;

/// <summary>Building footprints from an .osm.pbf. An extract may hold a whole country, so only those round some ground are read.</summary>
internal static class OsmBuildings
{
    /// <summary>Sources may stand outside the survey, so buildings are read half as far again as it is wide, within these limits.</summary>
    private const double LeastMarginM = 300, MostMarginM = 2000;

    /// <summary>The tags that <see cref="BuildingTags"/> reads of OpenStreetMap's, and a relation's type.</summary>
    private static readonly HashSet<string> Keys =
    [
        "type", "building", "location", "parking", "layer", "height", "building:height", "est_height", "building:levels",
        "roof:height", "roof:levels", "min_height", "building:min_level",
    ];

    /// <param name="ground">What was surveyed, in the channel's frame.</param>
    /// <param name="givenHeightM">The height of footprints that state none.</param>
    public static List<Building> Read(string path, Channel channel, Box ground, double? givenHeightM, Work work)
    {
        var frame = new LocalFrame(channel.Origin ?? throw new SpectrumException(
            "MissingOrigin", $"{path}: It is placed on Earth, and the survey is in bare metres. Import the survey with -Origin or -Epsg."));
        var window = ground.Widened(Math.Clamp(ground.WidthM / 2, LeastMarginM, MostMarginM));
        var query = new OsmQuery(GeoWindow.Around(window, frame.ToGeo), Keys, tags => IsObstacle(tags) ? 0 : null);
        var (shapes, thinned) = OsmExtract.Read(path, query, work);
        if (thinned)
        {
            throw new SpectrumException(
                "TooManyBuildings", $"{path}: The buildings round the survey have too many corners. Give a part of the survey at a time.");
        }

        List<Building> buildings = [];
        foreach (var shape in shapes.Where(shape => shape.IsClosed))
        {
            var tags = new BuildingTags(shape.Tags.GetValueOrDefault);
            var rings = Array.ConvertAll(shape.Lines, ring => Array.ConvertAll(ring[..^1], frame.ToLocal));
            buildings.AddRange(Outlines.Polygons(rings).Select(polygon => new Building(polygon, tags.HeightM) { BaseM = tags.BaseM }));
        }

        return buildings.Count > 0
            ? BuildingFile.FillHeights(buildings, givenHeightM, work with { Warn = warning => work.Warn($"{path}: {warning}") })
            : throw new SpectrumException("NoBuildings", $"{path}: It has no buildings round the survey. Check that it covers the place.");
    }

    private static bool IsObstacle(IReadOnlyDictionary<string, string> tags) =>
        tags.ContainsKey("building") && new BuildingTags(tags.GetValueOrDefault).Exclusion is null;
}
