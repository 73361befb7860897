using System.Collections;
using System.Management.Automation;
using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Formats.Reading;
using Spectrum3D.Formats.Reading.Cells;
using Spectrum3D.Formats.Reading.Columns;
using Spectrum3D.Formats.Reading.Importing;
using Spectrum3D.Formats.Reading.Text;
using Spectrum3D.Hosting;

namespace Spectrum3D;

/// <summary>What the commands that read levels and bearings share: the parameters that say where, when and on what frequency a row was taken.</summary>
public abstract class ReadingCmdlet : SpectrumCmdlet
{
    private protected ReadingCmdlet()
    {
    }

    [Parameter]
    [NumberList]
    public double[]? FrequencyMHz { get; set; }

    [Parameter]
    [ValidateRange(1e-9, 1e6)]
    public double? BandwidthMHz { get; set; }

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

    /// <summary>The keys of -Column and -Unit, for a message.</summary>
    private protected abstract string ColumnKeys { get; }

    private protected static bool Is(string? value, string name) => name.Equals(value, StringComparison.OrdinalIgnoreCase);

    private protected static SpectrumException Invalid(string message) => new("InvalidArgument", message);

    private protected static PSObject WithOtherColumns(object result, in Reading reading)
    {
        var item = new PSObject(result);
        for (int i = 0; i < reading.OtherValues?.Length; i++)
        {
            item.Properties.Add(new PSNoteProperty(reading.OtherNames![i], reading.OtherValues[i]), preValidated: true);
        }

        return item;
    }

    /// <summary>The options that the command's own parameters set.</summary>
    private protected abstract ImportOptions OwnOptions(Work work);

    /// <summary>The step that writes each reading to the pipeline.</summary>
    private protected abstract ReadingStep StartOutput();

    /// <summary>Starts an import that runs on the pipeline thread, so that each object is written as it is read.</summary>
    private protected SampleImport StartImport(object? encoding = null, string? worksheet = null)
    {
        var work = new Work { Cancellation = Cancellation, Warn = WriteWarning, Progress = new ProgressBar(this).Show };
        var options = ReadOptions(work) with
        {
            Encoding = encoding is null ? null : PSObject.AsPSObject(encoding).BaseObject as System.Text.Encoding ?? TextDecoding.Find(encoding.ToString() ?? ""),
            Worksheet = worksheet,
        };
        return new SampleImport(options, work, StartOutput());
    }

    /// <summary>A path or a file that fails is an error for itself alone.</summary>
    private protected void ReadFiles(SampleImport import, string[] paths, bool literal)
    {
        foreach (string path in paths)
        {
            IReadOnlyList<string> files = [];
            Try(path, () => files = ResolveFiles(path, literal));
            foreach (string file in files)
            {
                Try(file, () => import.ReadFile(file));
            }
        }
    }

    private static GeoPoint? PointOf(double[]? numbers, string parameter) => numbers is null ? null
        : Math.Abs(numbers[0]) <= 90 && Math.Abs(numbers[1]) <= 180 ? new GeoPoint(numbers[0], numbers[1])
        : throw Invalid($"-{parameter} takes a latitude within 90 degrees and then a longitude within 180.");

    private IEnumerable<ColumnChoice> ReadChoices(IDictionary? table, string parameter, Vocabulary vocabulary)
    {
        foreach (DictionaryEntry entry in table ?? new Hashtable())
        {
            string key = entry.Key.ToString() ?? "", value = entry.Value?.ToString() ?? "";
            var name = ColumnName.Parse(key, vocabulary);
            if (name is not { Doubtful: false, Role: < Role.Fix } || value.Length == 0)
            {
                throw Invalid($"-{parameter} cannot take {key} = '{value}'. Its keys are {ColumnKeys}.");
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
            : Array.Exists(FrequencyMHz ?? [], frequency => frequency is <= 0 or > 1e6) ? "-FrequencyMHz takes megahertz, above 0 and up to a million."
            : double.IsNaN(ClockOffsetSeconds + (BandwidthMHz ?? 0) + (MaximumGapSeconds ?? 0)) ? "A parameter is NaN."
            : null;
        var own = conflict is null ? OwnOptions(work) : throw Invalid(conflict);
        var vocabulary = Vocabulary.Of(own);
        return own with
        {
            FrequenciesMHz = FrequencyMHz ?? [],
            BandwidthMHz = BandwidthMHz,
            Origin = PointOf(Origin, nameof(Origin)),
            Epsg = Epsg,
            Columns = [.. ReadChoices(Column, nameof(Column), vocabulary), .. ReadChoices(Unit, nameof(Unit), vocabulary)],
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
