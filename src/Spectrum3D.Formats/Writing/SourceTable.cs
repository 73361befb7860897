using Spectrum3D.Engine.Mapping;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Formats.Writing.Geographic;
using static System.FormattableString;

namespace Spectrum3D.Formats.Writing;

/// <summary>A map's sources as text for people to read.</summary>
internal static class SourceTable
{
    /// <summary>A row of headings, then a row for each source. A column that no source fills is left out.</summary>
    public static string[][] Of(LevelMap map, Placement? placement)
    {
        var (channel, extent) = (map.Channel, MapView.Extent(map));
        (string Heading, Func<Source, FormattableString?> Cell)[] columns =
        [
            (channel.Calibrated ? "EIRP (dBm)" : "Relative power (dB)", s => WithSigma(s.PowerDbm, s.PowerSigmaDb)),
            ("Latitude", s => placement is null ? null : (FormattableString)$"{placement.ToGeo(s.Position.X, s.Position.Y).Latitude:0.00000}"),
            ("Longitude", s => placement is null ? null : (FormattableString)$"{placement.ToGeo(s.Position.X, s.Position.Y).Longitude:0.00000}"),
            ("East (m)", s => $"{s.Position.X:0.0}"),
            ("North (m)", s => $"{s.Position.Y:0.0}"),
            ("Height (m)", s => channel.HasHeights ? WithSigma(s.Position.Z, s.HeightSigmaM) : null),
            ("95% radius (m)", s => s.ErrorRadiusM is { } radius ? (FormattableString)$"{radius:0.0}" : null),
            ("Confidence", s => s.Confidence is { } confidence ? (FormattableString)$"{confidence:0.00}" : null),
            ("Bearing", s => s.BearingDeg is { } bearing ? (FormattableString)$"{bearing:0}°" : null),
            ("Beamwidth", s => s.BeamwidthDeg is { } width ? (FormattableString)$"{width:0}°" : null),
            ("Note", s => Note(s.Known, extent.Shows(s.Position.X, s.Position.Y))),
        ];
        var filled = Array.FindAll(columns, column => map.Sources.Any(source => column.Cell(source) is not null));
        string[] Row(Source source, int n) => [MapNames.SourceName(n), .. filled.Select(column => column.Cell(source) is { } cell ? Invariant(cell) : "")];
        return [["Source", .. filled.Select(column => column.Heading)], .. map.Sources.Select(Row)];
    }

    private static FormattableString WithSigma(double value, double? sigma) => sigma is null ? (FormattableString)$"{value:0.0}" : $"{value:0.0} ± {sigma:0.0}";

    private static FormattableString? Note(bool known, bool shown) =>
        known || !shown ? (FormattableString)$"{(shown ? "known" : known ? "known, off the picture" : "off the picture")}" : null;
}
