using System.Management.Automation;
using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Surveys;
using Spectrum3D.Formats.Reading;
using Spectrum3D.Formats.Reading.Importing;
using Spectrum3D.Formats.Reading.Samples;

namespace Spectrum3D;

/// <summary>Sorts a pipeline's samples and bearings into surveys, all in one frame where they can be.</summary>
/// <remarks>Each window has a survey for each named transmitter and band, and one for each frequency of the unnamed samples.</remarks>
/// <param name="window">The windows' length. They are counted from a UTC midnight, so that they are the same from run to run.</param>
internal sealed class SurveyAssembler(TimeSpan? window, Action<string> warn)
{
    /// <summary>Less than any usual channel spacing, and more than a receiver's drift between neighbouring readings.</summary>
    private const double NarrowestChannelMHz = 0.002;

    private readonly Dictionary<Key, List<SurveyColumns>> groups = [];
    private readonly Dictionary<(double FrequencyMHz, string? Transmitter), string[]> terrainPaths = [];
    private readonly FloorHeights floors = new();
    private (RowReader Reader, Action Finish, ObjectRows Objects)? rows;
    private (Key Key, List<SurveyColumns> Bands)? last;
    private Placement? lastPlacement;
    private LocalFrame? frame;
    private long withoutFrequency, withoutTime;
    private int count;
    private bool warnedOfDrift, gaveAny;

    /// <summary>How many samples it holds; at least 1 while rows wait to be read.</summary>
    public int Count => Math.Max(count, rows is null ? 0 : 1);

    public DateTime? LatestTime { get; private set; }

    /// <summary>Takes a sample or a bearing, live or deserialised, or any row that ConvertTo-RssSample would take with no parameters.</summary>
    public void Add(PSObject item)
    {
        if (RssSample.Revive(item, lastPlacement) is { } sample)
        {
            Add(sample);
        }
        else if (Bearing.Revive(item, lastPlacement) is { } bearing)
        {
            Admit(bearing.Fix)?.Add(bearing);
        }
        else
        {
            AddRow(item);
        }
    }

    public void Add(RssSample sample)
    {
        if (Admit(sample) is { } columns)
        {
            columns.Add(sample);
            floors.Add(sample);
        }
    }

    /// <summary>The elevation files that the samples of a survey that it gave were imported with.</summary>
    public string[]? TerrainPathsOf(Channel channel) => terrainPaths.GetValueOrDefault((channel.FrequencyMHz, channel.Transmitter));

    /// <summary>Counts an observation in, and gives the columns that it belongs to; null if it lacks what would tell.</summary>
    private SurveyColumns? Admit(RssSample sample)
    {
        lastPlacement = sample.Placement;
        frame ??= sample.Placement?.Frame;
        if (sample is { FrequencyMHz: null, Transmitter: null })
        {
            withoutFrequency++;
            return null;
        }

        var time = sample.Time;
        if (window is not null && time is null)
        {
            withoutTime++;
            return null;
        }

        LatestTime = LatestTime is null || time > LatestTime ? time : LatestTime;
        long start = window is { Ticks: var length } ? time!.Value.Ticks / length * length : 0;
        var key = new Key(sample.Transmitter is null ? Math.Round(sample.FrequencyMHz!.Value, 6) : 0, sample.Transmitter, start);
        if (last?.Key != key)
        {
            last = (key, groups.TryGetValue(key, out var known) ? known : groups[key] = []);
        }

        count++;
        return BandOf(last.Value.Bands, sample.FrequencyMHz);
    }

    /// <summary>Gives every survey, by frequency, transmitter and window, and forgets them.</summary>
    public IReadOnlyList<Survey> Build()
    {
        var finish = rows?.Finish;
        rows = null;
        ReadRows(finish);
        var surveys = Take(_ => true);
        var (noFrequency, noTime) = (withoutFrequency, withoutTime);
        withoutFrequency = withoutTime = 0;
        LeftOut(noFrequency, "MissingFrequency", "no frequency", "Give them one with ConvertTo-RssSample -FrequencyMHz.");
        LeftOut(noTime, "MissingTime", "no time", "-TimeWindow needs one.");
        return surveys;
    }

    /// <summary>Gives and forgets the windows that end by then.</summary>
    public IReadOnlyList<Survey> TakeClosed(DateTime utc) => window is { Ticks: var length } ? Take(key => key.StartTicks <= utc.Ticks - length) : [];

    /// <summary>A sample with no frequency joins its transmitter's first band.</summary>
    private static SurveyColumns BandOf(List<SurveyColumns> bands, double? frequencyMHz)
    {
        foreach (var band in bands)
        {
            if (frequencyMHz / band.FirstFrequencyMHz is null or (< Channel.WidestBand and > 1 / Channel.WidestBand))
            {
                return band;
            }
        }

        bands.Add(new SurveyColumns());
        return bands[^1];
    }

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
        if (samples > 0 && !gaveAny)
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
        List<(Key Key, SurveyColumns Columns)> taken = [];
        foreach (var key in new List<Key>(groups.Keys).FindAll(closed))
        {
            groups.Remove(key, out var bands);
            foreach (var band in bands!)
            {
                (last, count) = (null, count - band.Count - band.BearingCount);
                if (band.UsualFrequencyMHz is { } frequencyMHz)
                {
                    taken.Add((key with { FrequencyMHz = Math.Round(frequencyMHz, 6) }, band));
                }
                else
                {
                    withoutFrequency += band.Count + band.BearingCount;
                }
            }
        }

        taken = [.. taken.OrderBy(one => one.Key.FrequencyMHz).ThenBy(one => one.Key.Transmitter, StringComparer.Ordinal).ThenBy(one => one.Key.StartTicks)];
        var storeys = taken.Count > 0 ? floors.Fit(warn) : null;
        List<(Channel Channel, string Kind, string Message)> faults = [];
        var surveys = taken.ConvertAll(one =>
        {
            var channel = ChannelOf(one.Key) with { Storeys = storeys };
            if (one.Columns.TerrainPaths is { } paths)
            {
                terrainPaths[(channel.FrequencyMHz, channel.Transmitter)] = paths;
            }

            return one.Columns.ToSurvey(channel, frame, (kind, message) => faults.Add((channel, kind, message)));
        });
        PoorFixes.LeaveOut(surveys, warn);
        foreach (var survey in surveys)
        {
            if (PositionOutliers.In(survey) is var (outliers, farthest, distanceM))
            {
                faults.Add((survey.Channel, nameof(PositionOutliers), FormattableString.Invariant($"It has {Wording.Count(outliers, "reading")} far from all the others, up to {distanceM / 1000:F0} km away at X = {farthest.X:F0}, Y = {farthest.Y:F0}. ")
                    + "The default method seeks no source from such readings, but they stretch the map. Leave a false GPS fix out with Where-Object, and run a second site by itself."));
            }
        }

        Warn(faults);
        WarnOfLoneBearings(surveys);
        WarnOfDrift(taken.ConvertAll(one => one.Key));
        gaveAny |= surveys.Count > 0;
        return Scans.Link(surveys);
    }

    private Channel ChannelOf(Key key) => new(key.FrequencyMHz)
    {
        Transmitter = key.Transmitter,
        WindowStart = window is null ? null : new DateTime(key.StartTicks, DateTimeKind.Utc),
        WindowEnd = window is { Ticks: var length } ? new DateTime(Math.Min(key.StartTicks + length, DateTime.MaxValue.Ticks), DateTimeKind.Utc) : null,
    };

    /// <summary>A log may name thousands of transmitters, so they share one warning for each kind of fault.</summary>
    private void Warn(List<(Channel Channel, string Kind, string Message)> faults)
    {
        foreach (var alike in faults.GroupBy(fault => (fault.Kind, fault.Channel.Transmitter is null ? fault.Channel : null)))
        {
            var (channel, _, message) = alike.First();
            int others = alike.Select(fault => fault.Channel.Transmitter).Distinct().Count() - 1;
            warn($"At {Wording.Number(channel.FrequencyMHz)} MHz{(channel.Transmitter is null ? "" : $", {channel.Transmitter}")}: {message}"
                + (others > 0 ? $" The like holds for {Wording.Count(others, "other transmitter")}." : ""));
        }
    }

    /// <summary>Bearings that come with samples are meant to join them.</summary>
    private void WarnOfLoneBearings(List<Survey> surveys)
    {
        if (surveys.Find(survey => survey.Count == 0) is { } lone && surveys.Exists(survey => survey.Bearings.Count == 0))
        {
            warn($"The bearings at {Wording.Number(lone.Channel.FrequencyMHz)} MHz stand alone: no samples have their frequency, transmitter and time window.");
        }
    }

    /// <summary>A receiver that logs the frequency that it measured would otherwise have its survey cut to pieces in silence.</summary>
    private void WarnOfDrift(List<Key> sorted)
    {
        for (int i = 1; i < sorted.Count && !warnedOfDrift; i++)
        {
            var (low, high) = (sorted[i - 1], sorted[i]);
            if (high.FrequencyMHz - low.FrequencyMHz is > 0 and < NarrowestChannelMHz && (low.Transmitter ?? high.Transmitter) is null)
            {
                warnedOfDrift = true;
                warn(FormattableString.Invariant(
                    $"{low.FrequencyMHz} and {high.FrequencyMHz} MHz count as separate channels. If they are one, import the samples with its -FrequencyMHz and -BandwidthMHz."));
            }
        }
    }

    /// <param name="FrequencyMHz">0 for a named transmitter, which may change channel.</param>
    private readonly record struct Key(double FrequencyMHz, string? Transmitter, long StartTicks);

    private sealed class Intake(SurveyAssembler assembler) : ReadingStep
    {
        public override void Add(ref Reading reading) => assembler.Add(new RssSample(reading));
    }
}
