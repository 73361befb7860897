using Spectrum3D.Formats.Reading.Cells;

namespace Spectrum3D.Formats.Reading.Logs;

/// <summary>CellMapper's export, which has no header. Older ones end before the channel.</summary>
internal static class CellMapperLog
{
    private static readonly Header Columns = new(["lat", "lon", "alt", "mcc", "mnc", "lac", "cid", "dbm", "type", "subtype", "arfcn", "pci"]);

    public static LogFormat Format { get; } = new(
        file => file.FirstRow is { Header.Names: ["1", "2", ..], Count: >= 10 and <= 13 } row && row[8] is "LTE" or "NR" or "UMTS" or "GSM" or "CDMA"
            && !file.Options.Chooses(Role.Level),
        Read);

    private static void Read(LogFile file)
    {
        file.Rename(Columns);
        file.ReadRows(new CellLog(file, isPhoneLog: true));
    }
}
