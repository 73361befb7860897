using System.Management.Automation;
using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Surveys;
using Spectrum3D.Formats.Reading;

namespace Spectrum3D;

/// <summary>Sorts a pipeline's samples into surveys, one for each frequency, transmitter and window, all in one frame where they can be.</summary>
/// <param name="window">The windows' length. They are counted from a UTC midnight, so that they are the same from run to run.</param>
internal sealed class SurveyAssembler(TimeSpan? window, Action<string> warn)
{
    /// <summary>Less than any usual channel spacing, and more than a receiver's drift between neighbouring readings.</summary>
    private const double NarrowestChannelMHz = 0.002;

    private readonly Dictionary<Key, SurveyColumns> groups = [];
    private (RowReader Reader, Action Finish, ObjectRows Objects)? rows;
    private (Key Key, SurveyColumns Columns)? last;
    private Placement? lastPlacement;
    private LocalFrame? frame;
    private long withoutFrequency, withoutTime;
    private int count;
    private bool warnedOfDrift;

    /// <summary>How many samples it holds; at least 1 while rows wait to be read.</summary>
    public int Count => Math.Max(count, rows is null ? 0 : 1);

    public DateTime? LatestTime { get; private set; }

    /// <summary>Takes a sample, live or deserialised, or any row that ConvertTo-RssSample would take with no parameters.</summary>
    public void Add(PSObject item)
    {
        if (RssSample.Revive(item, lastPlacement) is { } sample)
        {
            Add(sample);
        }
        else
        {
            AddRow(item);
        }
    }

    public void Add(RssSample sample)
    {
        lastPlacement = sample.Placement;
        frame ??= sample.Placement?.Frame;
        if (sample.FrequencyMHz is not { } frequencyMHz)
        {
            withoutFrequency++;
            return;
        }

        var time = sample.Time;
        if (window is not null && time is null)
        {
            withoutTime++;
            return;
        }

        LatestTime = LatestTime is null || time > LatestTime ? time : LatestTime;
        long start = window is { Ticks: var length } ? time!.Value.Ticks / length * length : 0;
        if (last is not var (key, columns) || key.FrequencyMHz != frequencyMHz || key.Transmitter != sample.Transmitter || key.StartTicks != start)
        {
            key = new Key(frequencyMHz, sample.Transmitter, start);
            if (!groups.TryGetValue(key with { FrequencyMHz = Math.Round(frequencyMHz, 6) }, out columns))
            {
                groups[key with { FrequencyMHz = Math.Round(frequencyMHz, 6) }] = columns = new SurveyColumns();
            }

            last = (key, columns);
        }

        columns.Add(sample);
        count++;
    }

    /// <summary>Gives every survey, by frequency, transmitter and window, and forgets them.</summary>
    public IReadOnlyList<Survey> Build()
    {
        var finish = rows?.Finish;
        rows = null;
        ReadRows(finish);
        var (noFrequency, noTime) = (withoutFrequency, withoutTime);
        withoutFrequency = withoutTime = 0;
        LeftOut(noFrequency, "MissingFrequency", "no frequency", "Give them one with ConvertTo-RssSample -FrequencyMHz.");
        LeftOut(noTime, "MissingTime", "no time", "-TimeWindow needs one.");
        return Take(_ => true);
    }

    /// <summary>Gives and forgets the windows that end by then.</summary>
    public IReadOnlyList<Survey> TakeClosed(DateTime utc) => window is { Ticks: var length } ? Take(key => key.StartTicks <= utc.Ticks - length) : [];

    private void AddRow(PSObject item)
    {
        if (rows is null)
        {
            var (reader, finish) = new SampleImport(new ImportOptions(), new Work { Warn = warn }, new Intake(this)).StartRows();
            rows = (reader, finish, new ObjectRows());
        }

        var row = rows.Value.Objects.Read(item);
        ReadRows(() => rows.Value.Reader.Add(row));
    }

    private static void ReadRows(Action? read)
    {
        try
        {
            read?.Invoke();
        }
        catch (SpectrumException fault)
        {
            throw new SpectrumException(fault.Id, $"The input is not samples. Pipe it through ConvertTo-RssSample, which has the parameters named here. {fault.Message}", fault);
        }
    }

    private void LeftOut(long samples, string id, string lack, string remedy)
    {
        if (samples > 0 && LatestTime is null && count == 0)
        {
            throw new SpectrumException(id, $"The samples have {lack}. {remedy}");
        }

        if (samples > 0)
        {
            warn($"Left out {Wording.Count(samples, "sample")} with {lack}. {remedy}");
        }
    }

    private List<Survey> Take(Predicate<Key> closed)
    {
        var keys = new List<Key>(groups.Keys).FindAll(closed);
        keys.Sort((a, b) => a.FrequencyMHz != b.FrequencyMHz ? a.FrequencyMHz.CompareTo(b.FrequencyMHz)
            : a.Transmitter != b.Transmitter ? string.CompareOrdinal(a.Transmitter, b.Transmitter) : a.StartTicks.CompareTo(b.StartTicks));
        List<Survey> surveys = [];
        foreach (var key in keys)
        {
            groups.Remove(key, out var columns);
            (last, count) = (null, count - columns!.Count);
            var channel = new Channel(key.FrequencyMHz)
            {
                Transmitter = key.Transmitter,
                WindowStart = window is null ? null : new DateTime(key.StartTicks, DateTimeKind.Utc),
                WindowEnd = window is { Ticks: var length } ? new DateTime(Math.Min(key.StartTicks + length, DateTime.MaxValue.Ticks), DateTimeKind.Utc) : null,
            };
            void Warn(string message) => warn($"At {Wording.Number(key.FrequencyMHz)} MHz{(key.Transmitter is null ? "" : $", {key.Transmitter}")}: {message}");
            surveys.Add(columns.ToSurvey(channel, frame, Warn));
            if (Strays.In(surveys[^1]) is var (strays, farthest, distanceM))
            {
                Warn(FormattableString.Invariant($"It has {Wording.Count(strays, "reading")} far from all the others, up to {distanceM / 1000:F0} km away at X = {farthest.X:F0}, Y = {farthest.Y:F0}. ")
                    + "The default method seeks no source from such readings, but they stretch the map. Leave a false GPS fix out with Where-Object, and run a second site by itself.");
            }
        }

        WarnOfDrift(keys);
        return surveys;
    }

    /// <summary>A receiver that logs the frequency that it measured would otherwise have its survey cut to pieces in silence.</summary>
    private void WarnOfDrift(List<Key> sorted)
    {
        for (int i = 1; i < sorted.Count && !warnedOfDrift; i++)
        {
            var (low, high) = (sorted[i - 1], sorted[i]);
            if (high.FrequencyMHz - low.FrequencyMHz is > 0 and < NarrowestChannelMHz && low.Transmitter == high.Transmitter)
            {
                warnedOfDrift = true;
                warn(FormattableString.Invariant(
                    $"{low.FrequencyMHz} and {high.FrequencyMHz} MHz count as separate channels. If they are one, import the samples with its -FrequencyMHz and -BandwidthMHz."));
            }
        }
    }

    private sealed record Key(double FrequencyMHz, string? Transmitter, long StartTicks);

    private sealed class Intake(SurveyAssembler assembler) : ReadingStep
    {
        public override void Add(ref Reading reading) => assembler.Add(new RssSample(reading));
    }
}
