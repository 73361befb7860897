using Spectrum3D.Formats.Reading.Text;

namespace Spectrum3D.Formats.Reading.Tracks;

/// <summary>KML's gx:Track, and placemarks that are a point with a time stamp. A plain line has no times.</summary>
internal sealed class KmlTrack(SkippedRows skipped, ReadingStep next)
{
    private readonly List<long> times = [];
    private readonly List<(string Text, long Line)> places = [];

    /// <summary>The open elements, innermost on top.</summary>
    private readonly Stack<string> open = new();
    private string mode = "";
    private int added;

    public void Read(XmlInput xml)
    {
        while (xml.Read(mayEndEarly: added > 0))
        {
            if (xml.Opens)
            {
                Open(xml.Element, xml.Line);
            }

            if (xml.Content is { } text && open.Count > 0)
            {
                Take(text);
            }

            if (xml.Closes && open.TryPop(out string? closed) && closed is "Track" or "Placemark")
            {
                AddPoints();
            }
        }

        next.Finish();
    }

    /// <summary>Times and places are paired in their order, so an empty one counts too. Each is named by what it is for.</summary>
    private void Open(string element, long line)
    {
        switch (open.TryPeek(out string? parent) ? parent : "", element)
        {
            case (_, "Placemark" or "Track"):
                mode = element == "Placemark" ? "" : mode;
                times.Clear();
                places.Clear();
                break;
            case ("Track" or "stamp", "when"):
                times.Add(0);
                element = "time";
                break;
            case ("Track", "coord") or ("Point", "coordinates"):
                places.Add(("", line));
                element = "place";
                break;
            case ("Placemark", "TimeStamp"):
                element = "stamp";
                break;
            case ("Track" or "MultiTrack" or "Point", "altitudeMode"):
                element = "mode";
                break;
            case (_, "LineString"):
                skipped.Add("a line with no times", line);
                break;
        }

        open.Push(times.Count + places.Count <= 2L * Limits.Default.Samples ? element : throw Limits.Default.TooManySamples());
    }

    private void Take(string text)
    {
        switch (open.Peek())
        {
            case "time" when times.Count > 0:
                times[^1] = TrackPoint.Ticks(text);
                break;
            case "place" when places.Count > 0:
                places[^1] = (text, places[^1].Line);
                break;
            case "mode":
                mode = text;
                break;
        }
    }

    /// <summary>With no altitudeMode a point is clamped to the ground, and its third number means nothing.</summary>
    private void AddPoints()
    {
        var datum = mode switch { "absolute" => Datum.SeaLevel, "relativeToGround" => Datum.Ground, _ => Datum.Unstated };
        for (int i = 0; i < places.Count; i++, added++)
        {
            double[] numbers =
                [.. places[i].Text.Split([' ', ',', '\t', '\n'], StringSplitOptions.RemoveEmptyEntries).Select(TrackPoint.Number)];
            var point = Reading.Empty(places[i].Line);
            (point.Longitude, point.Latitude) = numbers is [var east, var north, ..] ? (east, north) : (double.NaN, double.NaN);
            (point.Datum, point.HasHeightColumn) = (datum, datum != Datum.Unstated);
            point.HeightM = point.HasHeightColumn && numbers.Length > 2 ? numbers[2] : double.NaN;
            point.UtcTicks = times.Count == places.Count ? times[i] : 0;
            TrackPoint.Add(ref point, skipped, next);
        }

        times.Clear();
        places.Clear();
    }
}
