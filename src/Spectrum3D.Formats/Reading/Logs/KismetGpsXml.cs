using Spectrum3D.Formats.Reading.Tables;
using Spectrum3D.Formats.Reading.Text;

namespace Spectrum3D.Formats.Reading.Logs;

/// <summary>The .gpsxml of Kismet before 2019: an element for each packet, with no channel.</summary>
internal static class KismetGpsXml
{
    /// <summary>Stands for the address in points that are only the GPS's track.</summary>
    private const string TrackAddress = "GP:SD:TR:AC:KL:OG";

    public static LogFormat Format { get; } = new(file => file.Top.TrimStart() is ['<', ..] && file.Top.IndexOf("<gps-run") >= 0, file =>
    {
        file.Table =
            new ListedTable("line", ["ts_sec", "ts_usec", "sourcemac", "bssid", "lat", "lon", "alt", "fix", "signal"], Packets(file));
        file.ReadRows(new KismetLog());
    });

    private static IEnumerable<ListedRow> Packets(LogFile file)
    {
        using var xml = new XmlInput(file.Text, file.Options.Limits, file.Work);
        string? Of(string name) => xml.Node.GetAttribute(name);
        for (bool any = false; xml.Read(mayEndEarly: any);)
        {
            if (xml.Opens && xml.Element == "gps-point" && Of("bssid") != TrackAddress)
            {
                any = true;
                string? sender = Of("source") ?? Of("bssid"), level = Of("signal_dbm") ?? Of("signal");
                yield return new(
                    xml.Line,
                    [Of("time-sec"), Of("time-usec"), sender, Of("bssid"), Of("lat"), Of("lon"), Of("alt"), Of("fix"), level]);
            }
        }
    }
}
