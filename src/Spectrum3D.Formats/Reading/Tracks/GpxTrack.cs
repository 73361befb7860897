using Spectrum3D.Formats.Reading.Text;

namespace Spectrum3D.Formats.Reading.Tracks;

/// <summary>The track points of GPX 1.0 or 1.1, whose times are UTC and whose heights are above sea level.</summary>
internal static class GpxTrack
{
    public static void Read(XmlInput xml, SkippedRows skipped, ReadingStep next)
    {
        var point = Reading.Empty(0);
        int pointDepth = -1, points = 0;
        while (xml.Read(mayEndEarly: points > 0))
        {
            if (xml.Opens && xml.Element == "trkpt")
            {
                (point, pointDepth) = (Reading.Empty(xml.Line), xml.Node.Depth);
                (point.Latitude, point.Longitude) =
                    (TrackPoint.Number(xml.Node.GetAttribute("lat")), TrackPoint.Number(xml.Node.GetAttribute("lon")));
                (point.Datum, point.HasHeightColumn) = (Datum.SeaLevel, true);
            }

            if (pointDepth >= 0 && xml.Node.Depth == pointDepth + 2 && xml.Content is { } text)
            {
                point.HeightM = xml.Element == "ele" ? TrackPoint.Number(text) : point.HeightM;
                point.Latitude = xml.Element == "fix" && text == "none" ? double.NaN : point.Latitude;
                point.UtcTicks = xml.Element == "time" ? TrackPoint.Ticks(text) : point.UtcTicks;
            }
            else if (xml.Node.Depth == pointDepth && xml.Closes)
            {
                (pointDepth, points) = (-1, points + 1);
                TrackPoint.Add(ref point, skipped, next);
            }
        }

        next.Finish();
    }
}
