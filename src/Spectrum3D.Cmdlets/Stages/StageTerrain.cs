using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Engine.Sites;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Stages;

/// <summary>Chooses the terrain for each input of a stage: from -Terrain, or else from an earlier stage, or else from the samples' import.</summary>
/// <param name="importedWith">The elevation files that a channel's samples were imported with, if any.</param>
internal sealed class StageTerrain(Terrains? named, Func<Channel, string[]?> importedWith)
{
    private readonly Dictionary<string[], Terrains> imported = [];
    private ILookup<GeoPoint?, Survey>? logs;
    private (GeoPoint? Origin, Box Bounds)? lastLog;

    /// <summary>What must be covered. A false fix far away need not be.</summary>
    public static Box GroundOf(Survey survey) => PositionOutliers.Without(survey).Bounds;

    /// <summary>Takes note of all the inputs, so that the named transmitters in one frame share one terrain.</summary>
    public void Expect(IEnumerable<StageInput> inputs) => logs = inputs
        .Select(input => input.Survey)
        .OfType<Survey>()
        .Where(survey => survey.Channel.Transmitter is not null)
        .ToLookup(survey => survey.Channel.Origin);

    /// <param name="plan">The region that the operator asked for, if any.</param>
    public Terrain? Under(StageInput input, GridPlan plan, Work work)
    {
        var source = named ?? (input.Terrain is null ? Imported(input.Channel) : null);
        if (source is null && input is { LostTerrain: true, Terrain: null, Survey: not null })
        {
            work.Warn("The sources were found on terrain that did not come with them, or does not cover these readings. Give -Terrain again.");
        }

        if (source is null || (input.Survey is { } survey ? GroundOf(survey) : input.Map?.Grid.Region) is not { } needed)
        {
            return input.Terrain;
        }

        List<Box> beyond = [.. input.Known.Concat(input.Sources ?? []).Select(known => new Box(known.Position, known.Position))];
        if (input.Survey is { Count: > 0 } && (plan.Region ?? plan.GeoRegion) is not null)
        {
            beyond.Add(plan.For(input.Survey).Region);
        }

        var terrain = source.In(input.Channel.Origin, needed, needed.Union(LogBounds(input.Channel) ?? needed), beyond, work);
        return input.Terrain is { } earlier && earlier.Matches(terrain) ? earlier : terrain;
    }

    private Terrains? Imported(Channel channel) => importedWith(channel) is not { } paths ? null
        : imported.TryGetValue(paths, out var known) ? known
        : imported[paths] = new Terrains(paths);

    private Box? LogBounds(Channel channel)
    {
        if (channel.Transmitter is null || logs?.Contains(channel.Origin) != true)
        {
            return null;
        }

        if (lastLog is null || lastLog.Value.Origin != channel.Origin)
        {
            lastLog = (channel.Origin, logs[channel.Origin].Select(GroundOf).Aggregate((all, one) => all.Union(one)));
        }

        return lastLog.Value.Bounds;
    }
}
