using Spectrum3D.Engine;
using Spectrum3D.Formats.Reading.Cells;

namespace Spectrum3D.Formats.Reading.Logs;

/// <summary>
/// KrakenSDR's JSON (github.com/krakenrf/krakensdr_doa). Its radioBearing is θ, anticlockwise from the array's front,
/// and gpsBearing is the heading of that front. Its power is in dB from no fixed reference.
/// </summary>
internal sealed class KrakenLog(BearingOptions? bearings) : LogTable(bearings is null ? [] : [Role.Bearing])
{
    public const string Theta = "radioBearing", Heading = "gpsBearing";

    public static LogFormat Format { get; } = new(file => file.HasColumns(Theta, Heading), Read) { HasBearings = true };

    public override bool IsPhoneLog => false;

    public override bool TimesAreUtc => true;

    protected override ColumnChoice[] Choices =>
    [
        new(Role.Time, "tStamp"),
        new(Role.Frequency, "freq", "Hz"),
        new(Role.Receiver, "station_id"),
        bearings is null ? new(Role.Level, "power", "dB") : new(Role.Heading, Heading),
    ];

    public static void Read(LogFile file) => file.ReadRows(new KrakenLog(file.Options.Bearings));

    public override ImportOptions Apply(ImportOptions options, Header header) => bearings switch
    {
        null => base.Apply(options, header),
        { North: North.True or North.Magnetic } when !options.Chooses(Role.Bearing) => throw new SpectrumException(
            "ConflictingParameters",
            "KrakenSDR's bearings are relative to its heading. Leave out -BearingReference; for a magnetic heading, give -DeclinationDeg alone."),
        _ => base.Apply(options, header) with { Bearings = bearings.North == North.Unstated ? bearings with { North = North.Relative } : bearings },
    };

    protected override void Derive(Row row)
    {
        if (bearings is not null)
        {
            Set(row, Role.Bearing, -Number(row, Theta));
        }
    }
}
