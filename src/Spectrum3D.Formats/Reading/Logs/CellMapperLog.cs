using Spectrum3D.Formats.Reading.Cells;

namespace Spectrum3D.Formats.Reading.Logs;

/// <summary>CellMapper's export, which has no header. Older ones end before the channel.</summary>
internal static class CellMapperLog
{
    private static readonly Header Columns =
        new(["lat", "lon", "alt", "mcc", "mnc", "lac", "cid", "dbm", "type", "subtype", "arfcn", "pci"]);

    public static LogFormat Format { get; } = new(
        file => file.FirstRow.Header.Names is ["1", "2", ..] && !file.Options.Chooses(Role.Level) && file.Preview(20).Any(NamesTechnology), Read);

    private static bool NamesTechnology(Row row) =>
        row.Count is >= 10 and <= 13 && Spelling.Key(row[8]) is "lte" or "nr" or "umts" or "gsm" or "cdma";

    private static void Read(LogFile file)
    {
        file.Rename(Columns);
        file.ReadRows(new CellLog(file, isPhoneLog: true));
    }
}
