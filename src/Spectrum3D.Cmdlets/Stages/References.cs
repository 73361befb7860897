using System.Management.Automation;
using Spectrum3D.Engine;
using Spectrum3D.Engine.Evaluation;
using Spectrum3D.Engine.Simulation;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Stages;

/// <summary>What -Reference holds: scenarios, maps, readings and sources, from which each input takes those of its own channel.</summary>
internal sealed class References
{
    private readonly List<Scene> scenes = [];
    private readonly List<Engine.Mapping.LevelMap> maps = [];
    private readonly List<GivenSource> sources = [];
    private readonly IReadOnlyList<Survey> surveys;

    // Tracing a scene takes longer than scoring a map, and many maps are scored against one.
    private (Scene Scene, Truth Truth)? traced;

    public References(IEnumerable<PSObject> items, TimeSpan? window, Action<string> warn)
    {
        var (samples, places) = (new SurveyAssembler(window, warn), new PlaceReader());
        foreach (var item in items)
        {
            if (item.BaseObject is RssSample)
            {
                samples.Add(item);
            }
            else if (SpectrumScenario.From(item) is { } scenario)
            {
                var scene = scenario.Scene;
                scenes.AddRange(scene.IsLog ? scene.Emitters.Select((_, i) => scene.Only(i)) : [scene]);
            }
            else if (CarriedState.AsMap(item) is { } map)
            {
                maps.Add(map);
            }
            else if (item.BaseObject is string or FileSystemInfo or ValueType or PathLossModel || Bearing.Is(item))
            {
                throw new SpectrumException("InvalidReferenceArgument", $"-Reference takes a scenario, a map, samples or sources, and '{item}' is none of them. Import a file first.");
            }
            else if (IsSource(item, places))
            {
                sources.Add(new GivenSource(places.Read(item), item));
            }
            else
            {
                samples.Add(item);
            }
        }

        surveys = samples.Build();
    }

    /// <summary>The truth for a channel, in its frame, and what kind it is.</summary>
    public (string Kind, Truth Truth) For(Channel channel, Work work)
    {
        var scene = One(scenes, each => each.Channel, channel);
        var map = One(maps, each => each.Channel, channel);
        var survey = One(surveys, each => each.Channel, channel);
        var (kind, truth) = (scene, map, survey) switch
        {
            ({ }, null, null) => ("Scenario", Trace(scene, channel, work)),
            (null, { }, null) => ("Map", Truth.Of(map, work)),
            (null, null, { }) => ("Samples", new Truth(survey, null)),
            (null, null, null) => ("Sources", new Truth(null, null)),
            _ => throw Ambiguous(),
        };

        var listed = sources.Where(source => source.BelongsTo(channel)).Select(source => source.In(channel)).ToList();
        truth = listed.Count > 0 ? truth.In(channel.Origin) with { Sources = listed, TracedZones = null } : truth.In(channel.Origin);
        if (truth.Levels is { } levels && levels.Channel.Calibrated != channel.Calibrated)
        {
            work.Warn("One of the estimate and the reference is in dBm, and the other in dB of an unknown reference, so the bias and the RMSE include their offset.");
        }

        return truth is (null, null)
            ? throw new SpectrumException("ReferenceNotFound", FormattableString.Invariant($"-Reference has nothing for this frequency ({channel.FrequencyMHz} MHz), transmitter and window."))
            : (kind, truth);
    }

    /// <summary>A row of a licence list has a transmitter's power, and no column that names a received level.</summary>
    private static bool IsSource(PSObject item, PlaceReader places) => GivenSource.Is(item)
        || (!RssSample.Is(item) && !Names(item).Any(name => name.Contains("rss", StringComparison.OrdinalIgnoreCase)) && places.Read(item).PowerDbm is not null);

    private static IEnumerable<string> Names(PSObject item) =>
        item.BaseObject is System.Collections.IDictionary table ? table.Keys.OfType<string>() : item.Properties.Select(property => property.Name);

    private static T? One<T>(IEnumerable<T> candidates, Func<T, Channel> channelOf, Channel wanted)
        where T : class
    {
        bool Fits(Channel offered) => Math.Abs(offered.FrequencyMHz - wanted.FrequencyMHz) <= 1e-6 * wanted.FrequencyMHz
            && (offered.Transmitter is null || wanted.Transmitter is null || offered.Transmitter == wanted.Transmitter)
            && (offered.WindowStart is null || wanted.WindowStart is null || offered.WindowStart == wanted.WindowStart);

        var fitting = candidates.Where(candidate => Fits(channelOf(candidate))).ToList();
        return fitting.Count <= 1 ? fitting.FirstOrDefault() : throw Ambiguous();
    }

    private static SpectrumException Ambiguous() =>
        new("AmbiguousReferenceArgument", "-Reference holds more than one truth for this frequency. Give one scenario, one map or one set of samples.");

    private Truth Trace(Scene scene, Channel channel, Work work)
    {
        if (!scene.IsSteady && channel is { WindowStart: { } start, WindowEnd: { } end })
        {
            scene = scene with { TimeS = (start + ((end - start) / 2) - scene.Start).TotalSeconds };
        }
        else if (!scene.IsSteady)
        {
            work.Warn("The scenario's sources move or switch, and this is measured against its first moment. With -TimeWindow, each window meets the truth at its middle.");
        }

        traced = traced?.Scene == scene ? traced : (scene, Truth.Of(scene, work));
        return traced!.Value.Truth;
    }
}
