using System.Text.Json;
using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Engine.Surveys;
using Spectrum3D.Formats.Writing.Options;
using static System.FormattableString;

namespace Spectrum3D.Formats.Writing.Geographic;

/// <summary>
/// Sources, their regions, bearings and contours as RFC 7946 features. Heights are properties, since a third coordinate would
/// mean above the ellipsoid.
/// </summary>
internal static class GeoJsonWriter
{
    private const int MostContourLevels = 12;

    /// <summary>Seven decimals of a degree are a centimetre.</summary>
    private const int Decimals = 7;

    public static void Write(Stream stream, LevelMap map, ExportOptions options, Work work)
    {
        var (placement, slices) = (Placement.Require(map, options), MapSlice.Of(map, options.HeightsM));
        Write(
            stream, Overview.Of(map), placement, work, json => WriteContours(json, map, slices, placement, options.ContourDbm, work));
    }

    public static void Write(Stream stream, Overview overview, ExportOptions options, Work work) =>
        Write(stream, overview, Placement.Require(overview, options), work, _ => { });

    private static void Write(Stream stream, Overview overview, Placement placement, Work work, Action<Utf8JsonWriter> writeMore)
    {
        using var json = new Utf8JsonWriter(stream);
        json.WriteStartObject();
        json.WriteString("type", "FeatureCollection");
        json.WriteStartArray("features");
        foreach (var source in overview.Sources)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            WriteSource(json, source, placement);
        }

        foreach (var (line, end) in overview.BearingLines())
        {
            StartFeature(json, "line_of_bearing", Invariant($"{line.BearingDeg:0}°"), overview.Frame);
            Number(json, "bearing_deg", line.BearingDeg);
            Number(json, "sigma_deg", line.SigmaDeg);
            EndFeature(json, "LineString", () => Line(json, placement, [(line.Position.X, line.Position.Y), end]));
        }

        writeMore(json);
        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static void WriteSource(Utf8JsonWriter json, NamedSource named, Placement placement)
    {
        var (source, channel) = (named.Source, named.Channel);
        void Start(string kind)
        {
            StartFeature(json, kind, named.Name, channel);
            json.WriteString("source", named.Id);
            Number(json, "floor", named.Floor);
            Number(json, "error_radius_m", source.ErrorRadiusM);
        }

        void Polygon((double X, double Y)[][] rings) => List(json, rings, ring => Line(json, placement, [.. ring, ring[0]]));

        Start("source");
        Number(json, channel.Calibrated ? "power_dbm" : "power_db", source.PowerDbm);
        Number(json, "height_m", channel.HasHeights ? source.Position.Z : null);
        Number(json, "confidence", source.Confidence);
        Number(json, "reading_count", source.ReadingCount);
        Number(json, "bearing_deg", source.BearingDeg);
        Number(json, "beamwidth_deg", source.BeamwidthDeg);
        json.WriteBoolean("known", source.Known);
        EndFeature(json, "Point", () => Position(json, placement.ToGeo(source.Position.X, source.Position.Y)));
        if (source.Circle() is { } circle)
        {
            Start("error_circle");
            EndFeature(json, "Polygon", () => Polygon([circle]));
        }

        if (Outlines.Polygons(source.TrueRegion()) is { Count: > 0 } patches)
        {
            Start("error_region");
            EndFeature(json, "MultiPolygon", () => List(json, patches, Polygon));
        }
    }

    /// <summary>A level that was asked for gets its feature, and so its share, even where no line is at it.</summary>
    private static void WriteContours(
        Utf8JsonWriter json, LevelMap map, MapSlice[] slices, Placement placement, double? askedDbm, Work work)
    {
        var channel = map.Channel;
        double[] levels = askedDbm is { } asked ? [asked] : RoundLevels(slices);
        for (int k = 0; k < slices.Length; k++)
        {
            work.Progress("Tracing contours", (double)k / slices.Length);
            foreach (double level in levels)
            {
                var lines = Contours.Trace(map.Grid, slices[k], level, work.Cancellation);
                if (lines.Count > 0 || askedDbm is not null)
                {
                    StartFeature(json, "contour", Invariant($"{level} {MapNames.LevelUnit(channel)}"), channel);
                    Number(json, MapNames.LevelField(channel), level);
                    Number(json, "height_m", channel.HasHeights ? slices[k].HeightM : null);
                    Number(json, "share_above", slices[k].ShareAbove(level));
                    EndFeature(json, "MultiLineString", () => List(json, lines, line => Line(json, placement, line)));
                }
            }
        }
    }

    private static double[] RoundLevels(MapSlice[] slices)
    {
        var scale = ColourScale.ForLevels(slices.SelectMany(slice => slice.Spread(Quantity.Level)));
        double stepDb = Math.Max(1, ColourScale.RoundStep((scale.High - scale.Low) / MostContourLevels));
        int first = (int)Math.Ceiling(scale.Low / stepDb), last = (int)Math.Floor(scale.High / stepDb);
        return [.. Enumerable.Range(first, last - first + 1).Select(n => n * stepDb)];
    }

    private static void StartFeature(Utf8JsonWriter json, string kind, string name, Channel channel)
    {
        json.WriteStartObject();
        json.WriteString("type", "Feature");
        json.WriteStartObject("properties");
        json.WriteString("kind", kind);
        json.WriteString("name", name);
        if (double.IsFinite(channel.FrequencyMHz))
        {
            json.WriteNumber("frequency_mhz", channel.FrequencyMHz);
        }

        Text(json, "transmitter", channel.Transmitter);
        Text(json, "site", channel.Site);
        if (channel is { WindowStart: { } start, WindowEnd: { } end })
        {
            json.WriteString("window_start", start);
            json.WriteString("window_end", end);
        }
    }

    private static void Text(Utf8JsonWriter json, string name, string? value)
    {
        if (value is not null)
        {
            json.WriteString(name, value);
        }
    }

    private static void EndFeature(Utf8JsonWriter json, string geometry, Action writeCoordinates)
    {
        json.WriteEndObject();
        json.WriteStartObject("geometry");
        json.WriteString("type", geometry);
        json.WritePropertyName("coordinates");
        writeCoordinates();
        json.WriteEndObject();
        json.WriteEndObject();
        json.Flush();
    }

    private static void Number(Utf8JsonWriter json, string name, double? value)
    {
        if (value is { } number && double.IsFinite(number))
        {
            json.WriteNumber(name, Math.Round(number, 3));
        }
    }

    private static void Line(Utf8JsonWriter json, Placement placement, IEnumerable<(double X, double Y)> points) =>
        List(json, points, point => Position(json, placement.ToUnbrokenGeo(point.X, point.Y)));

    private static void List<T>(Utf8JsonWriter json, IEnumerable<T> items, Action<T> write)
    {
        json.WriteStartArray();
        foreach (var item in items)
        {
            write(item);
        }

        json.WriteEndArray();
    }

    private static void Position(Utf8JsonWriter json, GeoPoint point)
    {
        json.WriteStartArray();
        json.WriteNumberValue(Math.Round(point.Longitude, Decimals));
        json.WriteNumberValue(Math.Round(point.Latitude, Decimals));
        json.WriteEndArray();
    }
}
