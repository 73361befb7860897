using System.Text.Json;
using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Engine.Surveys;
using static System.FormattableString;

namespace Spectrum3D.Formats.Writing.Geographic;

/// <summary>Sources, error circles and contours as RFC 7946 features. Heights are properties, since a third coordinate would mean above the ellipsoid.</summary>
internal static class GeoJsonWriter
{
    private const int MostContourLevels = 12;

    /// <summary>Seven decimals of a degree are a centimetre.</summary>
    private const int Decimals = 7;

    public static void Write(Stream stream, LevelMap map, ExportOptions options, Work work)
    {
        var placement = Placement.Require(map, options);
        var slices = MapSlice.Of(map, options.HeightsM);
        using var json = new Utf8JsonWriter(stream);
        json.WriteStartObject();
        json.WriteString("type", "FeatureCollection");
        json.WriteStartArray("features");
        WriteSources(json, map, placement);
        WriteContours(json, map, slices, placement, work);
        json.WriteEndArray();
        json.WriteEndObject();
    }

    private static void WriteSources(Utf8JsonWriter json, LevelMap map, Placement placement)
    {
        var channel = map.Channel;
        for (int n = 0; n < map.Sources.Count; n++)
        {
            var source = map.Sources[n];
            StartFeature(json, "source", MapNames.SourceName(n), channel);
            Number(json, channel.Calibrated ? "power_dbm" : "power_db", source.PowerDbm);
            Number(json, "height_m", channel.HasHeights ? source.Position.Z : null);
            Number(json, "error_radius_m", source.ErrorRadiusM);
            Number(json, "confidence", source.Confidence);
            Number(json, "bearing_deg", source.BearingDeg);
            Number(json, "beamwidth_deg", source.BeamwidthDeg);
            json.WriteBoolean("known", source.Known);
            EndFeature(json, "Point", () => Position(json, placement.ToGeo(source.Position.X, source.Position.Y)));

            if (placement.ErrorCircle(source) is { Length: > 0 } ring)
            {
                StartFeature(json, "error_circle", MapNames.SourceName(n), channel);
                Number(json, "error_radius_m", source.ErrorRadiusM);
                EndFeature(json, "Polygon", () => Lines(json, [ring]));
            }
        }
    }

    private static void WriteContours(Utf8JsonWriter json, LevelMap map, MapSlice[] slices, Placement placement, Work work)
    {
        var channel = map.Channel;
        var scale = ColourScale.ForLevels(slices.SelectMany(slice => slice.Spread(uncertainty: false)));
        double stepDb = Math.Max(1, ColourScale.RoundStep((scale.High - scale.Low) / MostContourLevels));
        for (int k = 0; k < slices.Length; k++)
        {
            work.Progress("Tracing contours", (double)k / slices.Length);
            for (double level = (Math.Ceiling(scale.Low / stepDb) * stepDb) + 0.0; level <= scale.High; level += stepDb)
            {
                if (Contours.Trace(map.Grid, slices[k], level, work.Cancellation) is { Count: > 0 } lines)
                {
                    StartFeature(json, "contour", Invariant($"{level} {MapNames.LevelUnit(channel)}"), channel);
                    Number(json, MapNames.LevelField(channel), level);
                    Number(json, "height_m", channel.HasHeights ? slices[k].HeightM : null);
                    EndFeature(json, "MultiLineString", () => Lines(json, lines.Select(line => line.Select(point => placement.ToUnbrokenGeo(point.X, point.Y)))));
                }
            }
        }
    }

    private static void StartFeature(Utf8JsonWriter json, string kind, string name, Channel channel)
    {
        json.WriteStartObject();
        json.WriteString("type", "Feature");
        json.WriteStartObject("properties");
        json.WriteString("kind", kind);
        json.WriteString("name", name);
        json.WriteNumber("frequency_mhz", channel.FrequencyMHz);
        if (channel.Transmitter is not null)
        {
            json.WriteString("transmitter", channel.Transmitter);
        }

        if (channel is { WindowStart: { } start, WindowEnd: { } end })
        {
            json.WriteString("window_start", start);
            json.WriteString("window_end", end);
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

    private static void Lines(Utf8JsonWriter json, IEnumerable<IEnumerable<GeoPoint>> lines)
    {
        json.WriteStartArray();
        foreach (var line in lines)
        {
            json.WriteStartArray();
            foreach (var point in line)
            {
                Position(json, point);
            }

            json.WriteEndArray();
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
