using System.Collections;
using System.Management.Automation;
using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Formats.Reading;
using Spectrum3D.Formats.Reading.Cells;
using Spectrum3D.Formats.Reading.Columns;
using Spectrum3D.Formats.Reading.Importing;
using Spectrum3D.Formats.Reading.Samples;
using Spectrum3D.Hosting;

namespace Spectrum3D;

/// <summary>What Import-RssSample and ConvertTo-RssSample share: the parameters that say how readings are to be taken.</summary>
public abstract class SampleCmdlet : SpectrumCmdlet
{
    private protected SampleCmdlet()
    {
    }

    [Parameter]
    [NumberList]
    public double[]? FrequencyMHz { get; set; }

    [Parameter]
    [ValidateRange(1e-9, 1e6)]
    public double? BandwidthMHz { get; set; }

    [Parameter]
    [ValidateNotNull]
    public PSObject? Calibration { get; set; }

    [Parameter]
    [ValidateRange(-300.0, 300.0)]
    public double GainDb { get; set; }

    [Parameter]
    [ValidateSet("Ground", "SeaLevel", "StreetLevel")]
    public string? AltitudeReference { get; set; }

    [Parameter]
    [ValidateRange(-500.0, 9000.0)]
    public double? GroundElevation { get; set; }

    [Parameter]
    [ValidateRange(0.0, 100.0)]
    public double? FloorHeight { get; set; }

    [Parameter]
    [NumberList(2)]
    public double[]? Origin { get; set; }

    [Parameter]
    public int? Epsg { get; set; }

    [Parameter]
    public IDictionary? Column { get; set; }

    [Parameter]
    public IDictionary? Unit { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public string[]? Track { get; set; }

    [Parameter]
    [NumberList(2, 3)]
    public double[]? Position { get; set; }

    [Parameter]
    [ValidateNotNullOrEmpty]
    public object? TimeZone { get; set; }

    [Parameter]
    [ValidateRange(-2e9, 2e9)]
    public double ClockOffsetSeconds { get; set; }

    [Parameter]
    [ValidateRange(0.0, 1e7)]
    public double? MaximumGapSeconds { get; set; }

    [Parameter]
    [ValidateSet("DayFirst", "MonthFirst", "YearFirst")]
    public string? DateOrder { get; set; }

    [Parameter]
    [ValidateSet(".", ",")]
    public string? DecimalSeparator { get; set; }

    /// <summary>Starts an import that runs on the pipeline thread, so that each sample is written as it is read.</summary>
    private protected SampleImport StartImport(Func<ImportOptions, ImportOptions>? adjust = null)
    {
        var work = new Work { Cancellation = Cancellation, Warn = WriteWarning, Progress = new ProgressBar(this).Show };
        var options = ReadOptions(work);
        return new SampleImport(adjust?.Invoke(options) ?? options, work, new Output(this));
    }

    private static bool Is(string? value, string name) => name.Equals(value, StringComparison.OrdinalIgnoreCase);

    private static SpectrumException Invalid(string message) => new("InvalidArgument", message);

    private static GeoPoint? PointOf(double[]? numbers, string parameter) => numbers is null ? null
        : Math.Abs(numbers[0]) <= 90 && Math.Abs(numbers[1]) <= 180 ? new GeoPoint(numbers[0], numbers[1])
        : throw Invalid($"-{parameter} takes a latitude within 90 degrees and then a longitude within 180.");

    private static IEnumerable<ColumnChoice> ReadChoices(IDictionary table, string parameter)
    {
        foreach (DictionaryEntry entry in table)
        {
            string key = entry.Key.ToString() ?? "", value = entry.Value?.ToString() ?? "";
            var name = ColumnName.Parse(key, Vocabulary.Samples);
            if (name is not { Doubtful: false, Role: <= Role.Accuracy } || value.Length == 0)
            {
                throw Invalid($"-{parameter} cannot take {key} = '{value}'. Its keys are RssDbm, FrequencyMHz, X, Y, Z, Latitude, Longitude, Altitude, Time, Date, Receiver, Transmitter, Name, Site, Floor and AccuracyM.");
            }

            yield return parameter == nameof(Column) ? new ColumnChoice(name.Role, value)
                : new ColumnName(name.Role).WithUnit(value).Unit is not null ? new ColumnChoice(name.Role, null, value)
                : throw new SpectrumException("UnknownUnit", $"'{value}' is no unit of {key}. The known ones are: {Formats.Reading.Cells.Unit.Choices(name.Quantity)}.");
        }
    }

    private ImportOptions ReadOptions(Work work)
    {
        string? conflict =
            Track is not null && Position is not null ? "Give -Track for a moving receiver or -Position for a fixed one, not both."
            : BandwidthMHz is not null && FrequencyMHz is null ? "-BandwidthMHz needs -FrequencyMHz, the channel's centre."
            : GroundElevation is not null && Is(AltitudeReference, "Ground") ? "-GroundElevation is for altitudes above sea level, and -AltitudeReference says that these are above ground."
            : Position is [_, _, _] && Is(AltitudeReference, "SeaLevel") && GroundElevation is null ? "A -Position above sea level needs -GroundElevation."
            : Array.Exists(FrequencyMHz ?? [], frequency => frequency is <= 0 or > 1e6) ? "-FrequencyMHz takes megahertz, above 0 and up to a million."
            : double.IsNaN(GainDb + ClockOffsetSeconds + (BandwidthMHz ?? 0) + (GroundElevation ?? 0) + (FloorHeight ?? 0) + (MaximumGapSeconds ?? 0)) ? "A parameter is NaN."
            : null;
        return conflict is not null ? throw Invalid(conflict) : new ImportOptions
        {
            FrequenciesMHz = FrequencyMHz ?? [],
            BandwidthMHz = BandwidthMHz,
            GainDb = GainDb,
            Calibration = Calibration is null ? null : ReadCalibration(work),
            Datum = AltitudeReference is null ? Datum.Unstated : Enum.Parse<Datum>(AltitudeReference, ignoreCase: true),
            GroundElevationM = GroundElevation,
            FloorHeightM = FloorHeight,
            Origin = PointOf(Origin, nameof(Origin)),
            Epsg = Epsg,
            Columns = [.. Column is null ? [] : ReadChoices(Column, nameof(Column)), .. Unit is null ? [] : ReadChoices(Unit, nameof(Unit))],
            TrackPaths = Track is null ? [] : [.. Track.SelectMany(path => ResolveFiles(path))],
            Position = PointOf(Position, nameof(Position)),
            PositionHeightM = Position is [_, _, var height] ? height : null,
            TimeZone = TimeZone is null ? null : PSObject.AsPSObject(TimeZone).BaseObject as TimeZoneInfo ?? TimeReader.FindZone(TimeZone.ToString() ?? ""),
            ClockOffset = TimeSpan.FromSeconds(ClockOffsetSeconds),
            MaximumGap = MaximumGapSeconds is { } gap ? TimeSpan.FromSeconds(gap) : null,
            DateStartsWith = DateOrder is null ? DatePart.Unknown : Is(DateOrder, "DayFirst") ? DatePart.Day : Is(DateOrder, "MonthFirst") ? DatePart.Month : DatePart.Year,
            DecimalSeparator = DecimalSeparator?[0],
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

    private sealed class Output(Cmdlet cmdlet) : ReadingStep
    {
        private readonly Dictionary<object, PSMemberSet> states = new(ReferenceEqualityComparer.Instance);

        public override void Add(ref Reading reading)
        {
            var sample = new PSObject(new RssSample(reading));
            for (int i = 0; i < reading.OtherValues?.Length; i++)
            {
                sample.Properties.Add(new PSNoteProperty(reading.OtherNames![i], reading.OtherValues[i]), preValidated: true);
            }

            if (reading.Receiver is { Calibrated: true } receiver)
            {
                sample.Members.Add(states.TryGetValue(receiver, out var state) ? state : states[receiver] = RssSample.StateOf(receiver));
            }

            cmdlet.WriteObject(sample);
        }
    }

    /// <summary>Shows each whole percent once, and takes the bar down at the file's end.</summary>
    private sealed class ProgressBar(Cmdlet cmdlet)
    {
        private const int Id = 31;

        private int shown = -1;

        public void Show(string activity, double done)
        {
            int percent = (int)(100 * done);
            if (percent != shown)
            {
                shown = percent;
                cmdlet.WriteProgress(new ProgressRecord(Id, activity, $"{percent}%")
                {
                    PercentComplete = percent,
                    RecordType = percent < 100 ? ProgressRecordType.Processing : ProgressRecordType.Completed,
                });
            }
        }
    }
}
