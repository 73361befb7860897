using System.Globalization;
using System.Text.RegularExpressions;
using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Surveys;
using Spectrum3D.Formats.Reading.Tables;
using Spectrum3D.Formats.Reading.Text;

namespace Spectrum3D.Formats.Reading.Places;

/// <summary>Building footprints from GeoJSON: polygons and multipolygons with a height or a number of storeys, in metres or degrees.</summary>
internal static partial class BuildingFile
{
    /// <summary>For a file in which no footprint states a height: three storeys, between a suburb's houses and a town's blocks.</summary>
    private const double DefaultHeightM = 3 * BuildingTags.StoreyM;

    /// <summary>Coordinates are degrees if the middling footprint spans less than this: a kilometre, or else a centimetre.</summary>
    private const double WidestInDegrees = 0.01;

    /// <param name="givenHeightM">The height of footprints that state none.</param>
    public static IReadOnlyList<Building> Read(string path, Channel channel, Work work, double? givenHeightM = null)
    {
        List<Building> buildings = [];
        InputFile.Read(path, new ImportOptions(), work, (file, named) => buildings = Read(file, channel, named, givenHeightM));
        return buildings;
    }

    public static List<Building> Read(InputFile file, Channel channel, Work work, double? givenHeightM = null)
    {
        var text = file.IsWorkbook ? null : file.OpenText();
        if (text is null || text.SkipToContent() == '\0' || !JsonTokens.Starts(text))
        {
            throw new SpectrumException("UnknownFormat", "Buildings must be GeoJSON, and this is not JSON.");
        }

        using var json = new JsonTable(text, Limits.Default);
        var skipped = new SkippedRows("feature");
        List<Building> found = [];
        long number = 0;
        while (json.ReadRecord(out object? feature, out string? fault))
        {
            number++;
            if (fault is not null)
            {
                throw new SpectrumException("BadJson", $"At feature {number}: {fault}.");
            }

            var tags = TagsOf(JsonTable.Member(feature, "properties"));
            List<Building> parts = [];
            bool valid = AddPolygons(JsonTable.Member(feature, "geometry") ?? feature, tags.HeightM, parts) && parts.Count > 0;
            if ((valid ? tags.Exclusion : "no valid polygon") is { } reason)
            {
                skipped.Add(reason, number);
            }
            else
            {
                found.AddRange(parts.Select(part => part with { BaseM = tags.BaseM }));
            }
        }

        if (found.Count == 0 && skipped.Count > 0)
        {
            throw new SpectrumException("NoBuildings", $"It has no building footprints: {skipped}.");
        }

        if (skipped.Count > 0)
        {
            work.Warn($"Skipped {skipped.Count} of {number} features: {skipped}.");
        }

        return found.Count == 0 ? found : Locate(FillHeights(found, givenHeightM, work), json.Epsg, channel, work);
    }

    /// <summary>Most published footprints have no height. They block a path all the same, so they get the given one or the others' median.</summary>
    public static List<Building> FillHeights(List<Building> buildings, double? givenHeightM, Work work)
    {
        double[] known = [.. buildings.Select(building => building.HeightM).Where(double.IsFinite).Order()];
        double heightM = givenHeightM ?? (known.Length > 0 ? known[known.Length / 2] : DefaultHeightM);
        if (known.Length < buildings.Count && givenHeightM is null)
        {
            work.Warn($"{buildings.Count - known.Length} of {buildings.Count} footprints state no height or storeys, and were given "
                + $"{(known.Length > 0 ? "the others' median, " : "")}{Wording.Number(heightM)} m. -BuildingHeight gives them another.");
        }

        // A base that is not under the top is a slip in the tags.
        return buildings
            .ConvertAll(building => double.IsFinite(building.HeightM) ? building : building with { HeightM = heightM + (building.BaseM ?? 0) })
            .ConvertAll(building => building.BaseM >= building.HeightM ? building with { BaseM = null } : building);
    }

    /// <summary>Tags are properties, or members of <c>tags</c> as from Overpass, or packed into <c>other_tags</c> as by GDAL.</summary>
    private static BuildingTags TagsOf(object? properties)
    {
        object? nested = JsonTable.Member(properties, "tags");
        var packed = PackedTag().Matches((JsonTable.Member(properties, "other_tags") ?? JsonTable.Member(properties, "all_tags")) as string ?? "");
        string? Packed(string name) => packed.FirstOrDefault(pair => pair.Groups[1].ValueSpan.SequenceEqual(name))?.Groups[2].Value
            .Replace("\\\"", "\"", StringComparison.Ordinal);
        return new BuildingTags(name => Convert.ToString(
            JsonTable.Member(properties, name) ?? JsonTable.Member(nested, name) ?? Packed(name), CultureInfo.InvariantCulture));
    }

    /// <summary>One pair of PostgreSQL's hstore text: "key"=>"value".</summary>
    [GeneratedRegex(@"""([^""]*)""=>""((?:[^""\\]|\\.)*)""")]
    private static partial Regex PackedTag();

    private static bool AddPolygons(object? geometry, double heightM, List<Building> found) => (JsonTable.Member(geometry, "type"), JsonTable.Member(geometry, "coordinates")) switch
    {
        ("Polygon", var rings) => AddPolygon(rings, heightM, found),
        ("MultiPolygon", List<object?> polygons) => polygons.TrueForAll(rings => AddPolygon(rings, heightM, found)),
        ("GeometryCollection", _) => JsonTable.Member(geometry, "geometries") is List<object?> parts && parts.TrueForAll(part => AddPolygons(part, heightM, found)),
        _ => true,
    };

    private static bool AddPolygon(object? coordinates, double heightM, List<Building> found)
    {
        static double Number(object? value) => value switch { double real => real, long whole => whole, _ => double.NaN };
        List<(double X, double Y)[]> rings = [];
        foreach (object? ring in coordinates as List<object?> ?? [])
        {
            var corners = (ring as List<object?> ?? []).ConvertAll(corner => corner is List<object?> and [var x, var y, ..] ? (X: Number(x), Y: Number(y)) : (X: double.NaN, Y: 0));
            int count = corners.Count > 1 && corners[0] == corners[^1] ? corners.Count - 1 : corners.Count;
            if (count < 3 || !corners.TrueForAll(corner => Math.Abs(corner.X) + Math.Abs(corner.Y) < 1e9))
            {
                return false;
            }

            rings.Add([.. corners.Take(count)]);
        }

        found.Add(new Building(rings, heightM));
        return rings.Count > 0;
    }

    private static List<Building> Locate(List<Building> buildings, int? epsg, Channel channel, Work work)
    {
        static double Span(Building building) => building.Rings[0].Max(corner => Math.Abs(corner.Y - building.Rings[0][0].Y));
        var grid = epsg is { } code and not 4326 ? UtmZone.FromEpsg(code) : null;

        // GDAL labels any GeoJSON as degrees, so the numbers count for more than the label.
        bool degrees = grid is null
            && buildings.TrueForAll(building => building.Rings.All(ring => ring.All(corner => Math.Abs(corner.X) <= 360 && Math.Abs(corner.Y) <= 90)))
            && buildings.Select(Span).Order().ElementAt(buildings.Count / 2) < WidestInDegrees;
        if (!degrees && (grid is null || channel.Origin is null))
        {
            return channel.Origin is null || buildings.Exists(IsInReach) ? buildings : throw new SpectrumException(
                "PositionOutOfReach", "Its coordinates are too large to be metres from the survey's origin. Convert them to WGS 84, or name their UTM zone in a 'crs' member.");
        }

        var frame = new LocalFrame(channel.Origin ?? throw new SpectrumException(
            "MissingOrigin", "Its footprints are in latitude and longitude, and the survey is in bare metres. Import the survey with -Origin or -Epsg."));
        var placed = buildings.ConvertAll(building =>
        {
            work.Cancellation.ThrowIfCancellationRequested();
            return building with { Rings = [.. building.Rings.Select(ring => Array.ConvertAll(ring, corner => frame.ToLocal(grid?.ToGeo(corner.X, corner.Y) ?? new GeoPoint(corner.Y, corner.X))))] };
        }).FindAll(IsInReach);
        return placed.Count > 0 ? placed : throw new SpectrumException(
            "PositionOutOfReach", $"Its footprints are all over {LocalFrame.ReachM / 1000} km from the survey. GeoJSON has the longitude first.");
    }

    private static bool IsInReach(Building building) => building.Rings.All(ring => ring.All(corner => double.Hypot(corner.X, corner.Y) <= LocalFrame.ReachM));
}
