using System.Globalization;
using Spectrum3D.Engine.Geometry;

namespace Spectrum3D.Formats.Writing;

/// <summary>Sources as text for people to read.</summary>
internal static class SourceTable
{
    /// <summary>A row of headings, then a row for each source. A column that no source fills is left out.</summary>
    public static string[][] Of(Overview overview, Placement? placement)
    {
        static string? Number(double? value, string format, string unit = "") =>
            value is { } number && double.IsFinite(number) ? number.ToString(format, CultureInfo.InvariantCulture) + unit : null;
        static string? WithSigma(double value, double? sigma) =>
            Number(value, "0.0", Number(sigma, "0.0") is { } text ? $" ± {text}" : "");
        string? Own(string? text) => overview.IsMixed && !string.IsNullOrEmpty(text) ? MapNames.Printable(text) : null;
        GeoPoint? Place(NamedSource s) => placement?.ToGeo(s.Source.Position.X, s.Source.Position.Y);

        // A list of named sources on Earth has enough columns without its metres.
        bool withMetres = !overview.IsMixed || placement is null;
        bool windows = overview.Sources.DistinctBy(s => s.Channel.WindowStart).Skip(1).Any();
        (string Heading, Func<NamedSource, string?> Cell)[] columns =
        [
            ("Source", s => s.Id),
            ("Name", s => Own(s.Channel.Name)),
            ("Transmitter", s => Own(s.Channel.Transmitter)),
            ("Site", s => Own(s.Channel.Site)),
            ("MHz", s => Own(Number(s.Channel.FrequencyMHz, "0.######"))),
            ("Window", s => windows ? MapNames.Window(s.Channel) : null),
            ("EIRP (dBm)", s => s.Channel.Calibrated ? WithSigma(s.Source.PowerDbm, s.Source.PowerSigmaDb) : null),
            ("Relative power (dB)", s => s.Channel.Calibrated ? null : WithSigma(s.Source.PowerDbm, s.Source.PowerSigmaDb)),
            ("Latitude", s => Number(Place(s)?.Latitude, "0.00000")),
            ("Longitude", s => Number(Place(s)?.Longitude, "0.00000")),
            ("East (m)", s => withMetres ? Number(s.Source.Position.X, "0.0") : null),
            ("North (m)", s => withMetres ? Number(s.Source.Position.Y, "0.0") : null),
            ("Height (m)", s => s.Channel.HasHeights ? WithSigma(s.Source.Position.Z, s.Source.HeightSigmaM) : null),
            ("Floor", s => Number(s.Floor, "0")),
            ("95% radius (m)", s => Number(s.Source.ErrorRadiusM, "0.0")),
            ("Readings", s => Number(s.Source.ReadingCount, "0")),
            ("Confidence", s => Number(s.Source.Confidence, "0.00")),
            ("Bearing", s => Number(s.Source.BearingDeg, "0", "°")),
            ("Beamwidth", s => Number(s.Source.BeamwidthDeg, "0", "°")),
            ("Note", s => Note(s.Source.Known, overview.Extent.Covers(s.Source.Position.X, s.Source.Position.Y))),
        ];
        var filled = Array.FindAll(
            columns, column => column.Heading == "Source" || overview.Sources.Any(source => column.Cell(source) is not null));
        return
        [
            [.. filled.Select(column => column.Heading)],
            .. overview.Sources.Select(source => filled.Select(column => column.Cell(source) ?? "").ToArray()),
        ];
    }

    private static string? Note(bool known, bool shown) =>
        shown ? (known ? "known" : null) : known ? "known, off the picture" : "off the picture";
}
