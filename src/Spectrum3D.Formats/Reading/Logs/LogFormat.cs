namespace Spectrum3D.Formats.Reading.Logs;

/// <summary>A kind of file that samples are read from, told by its content.</summary>
internal sealed record LogFormat(Func<LogFile, bool> Recognises, Action<LogFile> Read)
{
    /// <summary>The first that fits is taken. Looking at columns opens the file as a table, so formats that are told by their bytes or text come first.</summary>
    private static readonly LogFormat[] All =
    [
        SweepLog.Format,
        WigleLog.Format,
        GNetTrackLog.Format,
        new(_ => true, file => file.ReadRows()),
    ];

    public static LogFormat Of(LogFile file) => All.First(format => format.Recognises(file));
}
