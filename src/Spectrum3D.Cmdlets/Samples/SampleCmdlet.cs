using System.Management.Automation;
using Spectrum3D.Engine;
using Spectrum3D.Formats.Elevation;
using Spectrum3D.Formats.Reading;
using Spectrum3D.Formats.Reading.Samples;

namespace Spectrum3D;

/// <summary>What Import-RssSample and ConvertTo-RssSample share: the parameters that say how levels and heights are to be taken.</summary>
public abstract class SampleCmdlet : ReadingCmdlet
{
    private GroundHeights? ground;

    private protected SampleCmdlet()
    {
    }

    [Parameter]
    [ValidateNotNull]
    public PSObject? Calibration { get; set; }

    [Parameter]
    [ValidateRange(-300.0, 300.0)]
    public double GainDb { get; set; }

    [Parameter]
    [ValidateSet("Ground", "SeaLevel", "Ellipsoid", "StreetLevel", "TakeOff")]
    public string? AltitudeReference { get; set; }

    [Parameter]
    [ValidateRange(-500.0, 9000.0)]
    public double? GroundElevation { get; set; }

    [Parameter]
    [ValidateRange(0.0, 100.0)]
    public double? FloorHeight { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public PSObject[]? Terrain { get; set; }

    [Parameter]
    [ValidateRange(-110.0, 110.0)]
    public double? GeoidHeightM { get; set; }

    private protected override string ColumnKeys =>
        "RssDbm, FrequencyMHz, X, Y, Z, Latitude, Longitude, Altitude, Time, Date, Receiver, Transmitter, Name, Site, Floor and AccuracyM";

    private protected override void Release() => ground?.Dispose();

    private protected override ReadingStep StartOutput() => new Output(this, ground?.Paths);

    private protected override ImportOptions OwnOptions(Work work)
    {
        bool takeOff = Is(AltitudeReference, nameof(Surface.TakeOff));
        var datum = takeOff ? Datum.Ground : Enum.Parse<Datum>(AltitudeReference ?? nameof(Datum.Unstated), ignoreCase: true);
        string? conflict =
            GroundElevation is not null && Is(AltitudeReference, "Ground") ? "-GroundElevation is for altitudes above sea level, and -AltitudeReference says that these are above ground."
            : GroundElevation is not null && Terrain is not null && !takeOff ? "With -Terrain, -GroundElevation is only for -AltitudeReference TakeOff."
            : Terrain is null && takeOff ? "-AltitudeReference TakeOff needs -Terrain."
            : GeoidHeightM is not null && Terrain is null && GroundElevation is null ? "-GeoidHeightM needs -Terrain or -GroundElevation."
            : GeoidHeightM is not null && datum is not (Datum.Unstated or Datum.SeaLevel or Datum.Ellipsoid) ? $"-GeoidHeightM is for altitudes above the ellipsoid, not for {AltitudeReference}."
            : Position is not null && takeOff ? "A fixed -Position has no take-off point."
            : Position is [_, _, _] && datum is Datum.SeaLevel or Datum.Ellipsoid && GroundElevation is null && Terrain is null
                ? "A -Position above sea level or the ellipsoid needs -GroundElevation or -Terrain."
            : double.IsNaN(GainDb + (GroundElevation ?? 0) + (FloorHeight ?? 0) + (GeoidHeightM ?? 0)) ? "A parameter is NaN."
            : null;
        return conflict is not null ? throw Invalid(conflict) : new ImportOptions
        {
            GainDb = GainDb,
            Calibration = Calibration is null ? null : ReadCalibration(work),
            Datum = GeoidHeightM is null ? datum : Datum.Ellipsoid,
            Surface = takeOff ? Surface.TakeOff : Surface.Plain,
            GroundElevationM = GroundElevation,
            GeoidHeightM = GeoidHeightM,
            FloorHeightM = FloorHeight,
            Terrain = ground = Terrain is null ? null : new GroundHeights(ResolveFilesAndFolders(Terrain, nameof(Terrain)), work),
        };
    }

    private Calibration ReadCalibration(Work work)
    {
        var (calibration, objects) = (new CalibrationRows(), new ObjectRows());
        foreach (var item in Items(Calibration))
        {
            if (item.BaseObject is string or FileInfo or PathInfo)
            {
                foreach (string path in ResolveFiles((item.BaseObject as FileInfo)?.FullName ?? item.ToString()))
                {
                    calibration.AddFile(path, work);
                }
            }
            else
            {
                var row = objects.Read(item);
                calibration.Add(row, $"-Calibration, object {row.Number}");
            }
        }

        return calibration.Calibration is { IsEmpty: false } read ? read : throw Invalid("-Calibration holds no receivers.");
    }

    private sealed class Output(Cmdlet cmdlet, string[]? terrainPaths) : ReadingStep
    {
        private readonly Dictionary<object, PSMemberSet> states = new(ReferenceEqualityComparer.Instance);

        public override void Add(ref Reading reading)
        {
            var sample = WithOtherColumns(new RssSample(reading) { TerrainPaths = terrainPaths }, reading);
            if (reading.Receiver is { Calibrated: true } receiver)
            {
                sample.Members.Add(states.TryGetValue(receiver, out var state) ? state : states[receiver] = RssSample.StateOf(receiver));
            }

            cmdlet.WriteObject(sample);
        }
    }
}
