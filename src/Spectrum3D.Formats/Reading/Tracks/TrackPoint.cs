using System.Globalization;
using Spectrum3D.Formats.Reading.Cells;

namespace Spectrum3D.Formats.Reading.Tracks;

/// <summary>What the points of GPX and KML share.</summary>
internal static class TrackPoint
{
    public static double Number(string? text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && Math.Abs(value) < 1e5
            ? value
            : double.NaN;

    /// <summary>0 for what is no time.</summary>
    public static long Ticks(string text) =>
        new TimeReader(null, DatePart.Year).TryRead(text, null, utc: true, out long ticks, out _) ? ticks : 0;

    public static void Add(ref Reading point, SkippedRows skipped, ReadingStep next)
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
}
