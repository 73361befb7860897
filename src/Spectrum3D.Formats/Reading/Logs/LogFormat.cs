using Spectrum3D.Formats.Reading.Columns;

namespace Spectrum3D.Formats.Reading.Logs;

/// <summary>A kind of file that samples are read from, told by its content.</summary>
internal sealed record LogFormat(Func<LogFile, bool> Recognises, Action<LogFile> Read)
{
    /// <summary>
    /// The first that fits is taken. Looking at columns opens the file as a table, so formats that are told by their bytes or text
    /// come first.
    /// </summary>
    private static readonly LogFormat[] All =
    [
        KismetDatabase.Format,
        KismetGpsXml.Format,
        KrakenCsv.Format,
        RtlPowerLog.Format,
        NetshLog.Format,
        LoRaWanLog.Format,
        RfExplorerLog.Format,

        // Saved samples keep the columns of the log that they came from.
        new(file => Layout.IsExport(file.FirstRow.Header, Vocabulary.Samples), file => file.ReadRows()),
        WigleLog.Format,
        GNetTrackLog.Format,
        KrakenLog.Format,
        KismetLog.Format,
        AirodumpLog.Format,
        MeshtasticLog.Format,
        AbracaDabraLog.Format,
        CellMapperLog.Format,
        CellLog.Format,
        NetworkSurveyLog.Format,
        new(_ => true, file => file.ReadRows()) { HasBearings = true },
    ];

    /// <summary>Whether lines of bearing can be read from it too.</summary>
    public bool HasBearings { get; init; }

    public static LogFormat Of(LogFile file) =>
        All.First(format => (format.HasBearings || file.Options.Bearings is null) && format.Recognises(file));
}
