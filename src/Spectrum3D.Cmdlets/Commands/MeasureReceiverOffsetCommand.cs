using System.Management.Automation;
using Spectrum3D.Engine;
using Spectrum3D.Formats.Reading;
using Spectrum3D.Formats.Reading.Cells;
using Spectrum3D.Formats.Reading.Columns;
using Spectrum3D.Formats.Reading.Places;
using Spectrum3D.Formats.Reading.Samples;
using Spectrum3D.Hosting;
using Spectrum3D.Stages;

namespace Spectrum3D.Commands;

[Cmdlet(VerbsDiagnostic.Measure, "ReceiverOffset")]
[OutputType(typeof(ReceiverOffset))]
public sealed class MeasureReceiverOffsetCommand : ComputingCmdlet
{
    private readonly SortedDictionary<double, CalibrationSurvey> surveys = [];
    private readonly ObjectRows objects = new();
    private readonly PlaceRows ownColumns = new(Vocabulary.SourceOfReading, "sample");
    private readonly List<Place> sources = [];
    private readonly HashSet<(double FrequencyMHz, string? Transmitter)> heardOfNameless = [];
    private RssSample? last;
    private long leftOut;

    [Parameter(ValueFromPipeline = true)]
    public PSObject? InputObject { get; set; }

    [Parameter(Position = 0)]
    [ValidateNotNull]
    public PSObject? Source { get; set; }

    [Parameter]
    [ValidateRange(-200.0, 200.0)]
    public double? PowerDbm { get; set; }

    private protected override void Begin() => sources.AddRange(this.ReadSources(Items(Source)).Select(source => source.Place));

    private protected override void Process()
    {
        foreach (var item in Items(InputObject))
        {
            var sample = last = RssSample.Revive(item, last?.Placement)
                ?? throw new SpectrumException("InvalidInputArgument", "The input is not samples. Read it with Import-RssSample, or pipe it through ConvertTo-RssSample.");
            if (sample.Sensor is { Calibrated: true })
            {
                throw new SpectrumException("InvalidInputArgument", "The samples have been calibrated already. Import them without -Calibration.");
            }

            if (sample.FrequencyMHz is not { } frequencyMHz || (Source is null ? OwnSource(item, sample) : GivenSource(sample.Transmitter, frequencyMHz)) is not { } place)
            {
                leftOut++;
                continue;
            }

            if (!surveys.TryGetValue(frequencyMHz, out var survey))
            {
                surveys[frequencyMHz] = survey = new CalibrationSurvey(frequencyMHz);
            }

            survey.Add(sample, place);
        }
    }

    private protected override void End()
    {
        if (surveys.Count == 0)
        {
            throw last is null ? new SpectrumException("NoInput", "No samples came in.") : new SpectrumException("MissingSource", Source is null
                ? "The samples do not say where the transmitter was. Give them source_lat and source_lon columns, or source_x and source_y, or give -Source."
                : "No -Source has the samples' frequency and transmitter.");
        }

        if (leftOut > 0)
        {
            WriteWarning($"Left out {Wording.Count(leftOut, "sample")} for which the transmitter's place is not known.");
        }

        foreach (var (frequencyMHz, survey) in surveys)
        {
            string? label = surveys.Count > 1 ? $"{Wording.Number(frequencyMHz)} MHz" : null;
            Try(frequencyMHz, () => WriteObject(Run(work => survey.Measure(PowerDbm, work), label), enumerateCollection: true), label);
        }
    }

    /// <summary>Metres in a sample's own columns are its file's, which need not be those of the survey's frame.</summary>
    private Place? OwnSource(PSObject item, RssSample sample) => ownColumns.TryRead(objects.Read(item)) switch
    {
        { Geo: { Latitude: 0, Longitude: 0 } } => null,
        { Geo: null, X: { } x, Y: { } y } place when sample.Placement is { } placement => place with { Geo = placement.Grid?.ToGeo(x, y) ?? placement.Frame.ToGeo(x, y) },
        var place => place,
    };

    private Place? GivenSource(string? transmitter, double frequencyMHz)
    {
        var matches = sources.FindAll(source => Math.Abs((source.FrequencyMHz ?? frequencyMHz) - frequencyMHz) <= FrequencyFilter.SameFrequency * frequencyMHz
            && (transmitter is null || source.Name is null || Spelling.Same(source.Name, transmitter)));
        bool shared = matches is [{ Name: null }] && heardOfNameless.Add((frequencyMHz, transmitter)) && heardOfNameless.Count(heard => heard.FrequencyMHz == frequencyMHz) > 1;
        return matches.Count <= 1 && !shared ? matches.FirstOrDefault() : throw new SpectrumException(
            "AmbiguousSource",
            $"At {Wording.Number(frequencyMHz)} MHz the readings cannot be paired with -Source. Give one source for each frequency, or give each the Name that the samples have as their Transmitter.");
    }
}
