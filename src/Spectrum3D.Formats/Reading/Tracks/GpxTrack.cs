using System.Globalization;
using System.Xml;
using Spectrum3D.Engine;
using Spectrum3D.Formats.Reading.Cells;
using Spectrum3D.Formats.Reading.Text;

namespace Spectrum3D.Formats.Reading.Tracks;

/// <summary>The track points of GPX 1.0 or 1.1, whose times are UTC and whose heights are above sea level.</summary>
internal static class GpxTrack
{
    public static void Read(LineReader text, ImportOptions options, Work work, SkippedRows skipped, ReadingStep next)
    {
        long linesBefore = text.Number;
        using var meter = new Meter(text, options.Limits);

        // With the DTD ignored no entity is ever declared, so a reference to one is an error and nothing is fetched or expanded.
        using var xml = XmlReader.Create(meter, new XmlReaderSettings { DtdProcessing = DtdProcessing.Ignore, XmlResolver = null, IgnoreComments = true, IgnoreWhitespace = true });
        if (xml.MoveToContent() != XmlNodeType.Element || xml.LocalName != "gpx")
        {
            throw new SpectrumException("UnknownFormat", $"It is XML but not GPX: its root is <{Wording.Clip(xml.LocalName)}>. A track may be GPX, NMEA or a table.");
        }

        var times = new TimeReader(null, DatePart.Year);
        var point = Reading.Empty(0);
        int pointDepth = -1, points = 0;
        string child = "";
        try
        {
            for (; xml.Read(); meter.Reset())
            {
                if (xml.Depth >= Limits.Nesting)
                {
                    throw Limits.TooDeep();
                }

                bool opens = xml.NodeType == XmlNodeType.Element;
                if (opens && xml.LocalName == "trkpt")
                {
                    (point, pointDepth) = (Reading.Empty(linesBefore + ((IXmlLineInfo)xml).LineNumber), xml.Depth);
                    (point.Latitude, point.Longitude) = (Number(xml.GetAttribute("lat")), Number(xml.GetAttribute("lon")));
                    (point.Datum, point.HasHeightColumn) = (Datum.SeaLevel, true);
                }

                child = opens ? xml.LocalName : child;
                if (pointDepth >= 0 && xml.Depth == pointDepth + 2 && xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
                {
                    point.HeightM = child == "ele" ? Number(xml.Value) : point.HeightM;
                    point.Latitude = child == "fix" && xml.Value.Trim() == "none" ? double.NaN : point.Latitude;
                    point.UtcTicks = child == "time" && times.TryRead(xml.Value.Trim(), null, utc: true, out long ticks, out _) ? ticks : point.UtcTicks;
                }
                else if (xml.Depth == pointDepth && (xml.NodeType == XmlNodeType.EndElement || xml.IsEmptyElement))
                {
                    (pointDepth, points) = (-1, points + 1);
                    Add(ref point, skipped, next);
                }
            }
        }
        catch (XmlException) when (points > 0 && meter.Ended)
        {
            work.Warn("The track ends in the middle of its XML, as one that is still being written does. It was read that far.");
        }

        next.Finish();
    }

    private static void Add(ref Reading point, SkippedRows skipped, ReadingStep next)
    {
        bool fix = Math.Abs(point.Latitude) <= 90 && Math.Abs(point.Longitude) <= 180 && (point.Latitude, point.Longitude) != (0, 0);
        if (fix && point.UtcTicks != 0)
        {
            next.Add(ref point);
        }
        else
        {
            skipped.Add(fix ? "no time" : SkippedRows.NoFix, point.Number);
        }
    }

    private static double Number(string? text) => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && Math.Abs(value) < 1e5 ? value : double.NaN;

    /// <summary>Holds each node to the limit on a line, since a whole GPX may well be one line.</summary>
    private sealed class Meter(LineReader text, Limits limits) : TextReader
    {
        private long length;

        public bool Ended { get; private set; }

        public void Reset() => length = 0;

        public override int Read(char[] buffer, int index, int count)
        {
            int read = text.Read(buffer, index, count);
            (length, Ended) = (length + read, read == 0);
            return length <= limits.LineLength + count ? read : throw limits.LineTooLong("An element of its XML");
        }
    }
}
