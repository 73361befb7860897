namespace Spectrum3D.Formats.Reading.Logs;

/// <summary>The Wi-Fi and Bluetooth files of the app Network Survey. Its cell files are a <see cref="CellLog"/>.</summary>
internal sealed class NetworkSurveyLog : LogTable
{
    public static LogFormat Format { get; } = new(Wrote, file => file.ReadRows(new NetworkSurveyLog()));

    protected override ColumnChoice[] Choices => [new(Role.Level, "signalStrength")];

    public static bool Wrote(LogFile file) => file.HasColumns("deviceTime", "missionId", "recordNumber");
}
