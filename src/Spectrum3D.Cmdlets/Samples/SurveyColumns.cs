using System.Runtime.InteropServices;
using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Surveys;
using Spectrum3D.Formats.Reading;

namespace Spectrum3D;

/// <summary>The samples and bearings of one survey as they gather, in columns, so that the sample objects themselves can go.</summary>
internal sealed class SurveyColumns
{
    private static readonly Receiver Unnamed = new("");

    private readonly List<double> x = [], y = [], z = [], rssDbm = [];
    private readonly List<Bearing> bearings = [];
    private readonly List<int> receiverOf = [];
    private readonly List<Receiver> receivers = [];
    private readonly Dictionary<string, int> receiverNumbers = [];

    /// <summary>The stretches of samples that share a frame.</summary>
    private readonly List<Stretch> stretches = [];
    private readonly Dictionary<double, int> frequencyCounts = [];
    private List<long>? ticks = [];
    private List<float>? accuracyM;
    private string? name, site;
    private int flat, relative, relativeAfterCalibration;
    private bool offGround;

    public int Count => x.Count;

    public int BearingCount => bearings.Count;

    /// <summary>The elevation files of the first sample that was imported with any.</summary>
    public string[]? TerrainPaths { get; private set; }

    /// <summary>The frequency that most samples have; null if none has one.</summary>
    public double? UsualFrequencyMHz => frequencyCounts.Count == 0 ? null : frequencyCounts.MaxBy(pair => (pair.Value, -pair.Key)).Key;

    /// <summary>The first frequency that a sample had.</summary>
    public double? FirstFrequencyMHz { get; private set; }

    /// <summary>Which samples <see cref="ToSurvey"/> kept; null if it kept all.</summary>
    public int[]? Kept { get; private set; }

    public void Add(Bearing bearing)
    {
        bearings.Add(BearingCount < Limits.Default.Samples ? bearing : throw Limits.Default.TooManySamples());
        CountFrequency(bearing.FrequencyMHz);
    }

    public void Add(RssSample sample)
    {
        if (Count == Limits.Default.Samples)
        {
            throw Limits.Default.TooManySamples();
        }

        var frame = sample.Placement?.Frame;
        if (stretches.Count == 0 || (!ReferenceEquals(stretches[^1].Frame, frame) && stretches[^1].Frame?.Origin != frame?.Origin))
        {
            if (stretches.Count > 0 && (frame is null || stretches[0].Frame is null))
            {
                throw MixedFrames("samples");
            }

            stretches.Add(new Stretch(frame, Count));
        }

        stretches[^1].Length++;
        x.Add(sample.X);
        y.Add(sample.Y);
        z.Add(sample.Z);
        rssDbm.Add(sample.RssDbm);
        ticks = sample.Time is null ? null : ticks;
        ticks?.Add(sample.Time!.Value.Ticks);
        TerrainPaths ??= sample.TerrainPaths;
        CountFrequency(sample.FrequencyMHz);
        if (sample.Transmitter is not null)
        {
            (name, site) = (name ?? sample.Labels?.Name, site ?? sample.Labels?.Site);
        }

        accuracyM ??= sample.StatedAccuracyM > 0 ? [.. new float[Count - 1]] : null;
        accuracyM?.Add(sample.StatedAccuracyM);
        flat += sample.Altitude is null ? 1 : 0;
        offGround |= sample.Z != 0;
        relative += sample.Relative ? 1 : 0;
        relativeAfterCalibration += sample is { Relative: true, Sensor.Calibrated: true } ? 1 : 0;
        if (sample.Sensor is not null || receivers.Count > 0)
        {
            while (receiverOf.Count < Count - 1)
            {
                receiverOf.Add(NumberOf(Unnamed));
            }

            // A saved sample keeps only the fact that it was calibrated, which shows where its level is still relative.
            receiverOf.Add(NumberOf(sample is { Calibrated: true, Relative: true, Sensor: { Calibrated: false } saved } ? saved with { Calibrated = true } : sample.Sensor ?? Unnamed));
        }
    }

    /// <param name="shared">The pipeline's frame, which is used unless the survey lies beyond its reach.</param>
    /// <param name="warn">Takes the kind of fault and the message.</param>
    public Survey ToSurvey(Channel channel, LocalFrame? shared, Action<string, string> warn)
    {
        if (Count == 0)
        {
            // The middle bearing decides the frame, so that one wild fix cannot.
            var middle = bearings.OrderBy(bearing => bearing.Longitude).ElementAt(BearingCount / 2).Fix;
            var own = middle.Placement?.Frame;
            own = own is not null && shared!.Reaches(own.ToGeo(middle.X, middle.Y)) ? shared : own;
            return new Survey(channel with { Origin = own?.Origin, HasHeights = false }, Lines(own, warn));
        }

        var frame = stretches[0].Frame is null ? null : stretches.Count == 1 && stretches[0].Frame!.Origin == shared!.Origin ? shared : Reframe(shared!);
        bool anchored = receivers.Exists(receiver => receiver.Calibrated);
        if (flat > 0 && offGround)
        {
            warn("NoHeight", $"{flat} of {Count} samples have no height, and were put on the ground.");
        }

        if (!anchored && relative > 0 && relative < Count)
        {
            warn("MixedUnits", $"{relative} of {Count} samples are in relative dB and the rest in dBm, so powers are relative. Name each receiver, so that its offset can be fitted, or give -Calibration.");
        }

        channel = channel with { Origin = frame?.Origin, HasHeights = offGround, Calibrated = (anchored ? relativeAfterCalibration : relative) == 0 && relative < Count };
        var survey = new Survey(channel with { Name = name, Site = site }, x.ToArray(), y.ToArray(), z.ToArray(), rssDbm.ToArray())
        {
            TimeTicks = ticks?.ToArray(),
            AccuracyM = accuracyM?.ToArray(),
            ReceiverIndex = receivers.Count > 0 ? receiverOf.ToArray() : null,
            Receivers = receivers,
            Bearings = Lines(frame, warn),
        };
        if (Kept is null)
        {
            return survey;
        }

        warn("OutOfReach", $"Left out {Wording.Count(Count - Kept.Length, "sample")} more than {2 * LocalFrame.ReachM / 1000} km from the rest.");
        return survey.Subset(Kept);
    }

    private static SpectrumException MixedFrames(string what) => new(
        "MixedFrames",
        $"Some {what} have latitude and longitude, and some only metres. Import the latter with -Origin or -Epsg, so that they can share a frame.");

    private void CountFrequency(double? frequencyMHz)
    {
        if (frequencyMHz is { } stated)
        {
            FirstFrequencyMHz ??= stated;
            CollectionsMarshal.GetValueRefOrAddDefault(frequencyCounts, stated, out _)++;
        }
    }

    private List<LineOfBearing> Lines(LocalFrame? frame, Action<string, string> warn)
    {
        var lines = bearings.ConvertAll(bearing => (bearing.Fix.Placement is null) == (frame is null) ? bearing.In(frame) : throw MixedFrames("samples and bearings"));
        int far = lines.RemoveAll(line => frame is not null && !(double.Hypot(line.Position.X, line.Position.Y) <= 2 * LocalFrame.ReachM));
        if (far > 0)
        {
            warn("BearingsOutOfReach", $"Left out {Wording.Count(far, "bearing")} more than {2 * LocalFrame.ReachM / 1000} km from the rest.");
        }

        return lines;
    }

    private int NumberOf(Receiver receiver)
    {
        if (!receiverNumbers.TryGetValue(receiver.Name, out int number))
        {
            receiverNumbers[receiver.Name] = number = receivers.Count;
            receivers.Add(receiver);
        }

        return number;
    }

    /// <summary>Moves every sample into one frame. Most of the samples decide where that is, so that one wild fix cannot.</summary>
    private LocalFrame Reframe(LocalFrame shared)
    {
        var main = stretches.GroupBy(stretch => stretch.Frame!.Origin).MaxBy(group => group.Sum(stretch => stretch.Length))!.First();
        var target = shared.Reaches(main.Frame!.ToGeo(x[main.Start], y[main.Start])) ? shared : main.Frame;
        var far = new bool[Count];
        foreach (var stretch in stretches.Where(stretch => stretch.Frame!.Origin != target.Origin))
        {
            for (int i = stretch.Start; i < stretch.Start + stretch.Length; i++)
            {
                (x[i], y[i]) = target.ToLocal(stretch.Frame!.ToGeo(x[i], y[i]));
                far[i] = !(double.Hypot(x[i], y[i]) <= 2 * LocalFrame.ReachM);
            }
        }

        Kept = far.Contains(true) ? [.. Enumerable.Range(0, Count).Where(i => !far[i])] : null;
        return target;
    }

    private sealed record Stretch(LocalFrame? Frame, int Start)
    {
        public int Length { get; set; }
    }
}
