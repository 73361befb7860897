namespace Spectrum3D.Formats.Reading.Logs;

/// <summary>A kind of file that samples are read from, told by its content.</summary>
internal sealed record LogFormat(Func<LogFile, bool> Recognises, Action<LogFile> Read)
{
    /// <summary>The first that fits is taken. Looking at columns opens the file as a table, so formats that are told by their bytes or text come first.</summary>
    private static readonly LogFormat[] All =
    [
        KrakenCsv.Format,
        SweepLog.Format,
        WigleLog.Format,
        GNetTrackLog.Format,
        KrakenLog.Format,
        new(_ => true, file => file.ReadRows()) { HasBearings = true },
    ];

    /// <summary>Whether lines of bearing can be read from it too.</summary>
    public bool HasBearings { get; init; }

    public static LogFormat Of(LogFile file) => All.First(format => (format.HasBearings || file.Options.Bearings is null) && format.Recognises(file));
}
