using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Engine.Surveys;
using static System.FormattableString;

namespace Spectrum3D.Formats.Writing;

/// <summary>The sources of one channel, with what they were found from.</summary>
internal sealed record SourceGroup(Channel Channel, IReadOnlyList<Source> Sources, Survey? Survey, IReadOnlyList<Building> Buildings);

/// <summary>What a picture shows, in one frame: sources, readings, bearings and buildings, with or without a map.</summary>
internal sealed record Overview
{
    /// <summary>
    /// Up to this many sources are each given their region, in the view and in a table. More would hide one another.
    /// </summary>
    public const int FewSources = 24;

    /// <summary>A line of bearing runs on past its source by that one's radius, within these shares of the distance to it.</summary>
    private const double LeastOvershoot = 0.3, MostOvershoot = 2;

    private Overview(Channel frame, IReadOnlyList<NamedSource> sources, Survey? readings) =>
        (Frame, Sources, Readings, Heights) = (frame, sources, readings, SurveyedHeights.Of(readings));

    public Channel Frame { get; }

    public IReadOnlyList<NamedSource> Sources { get; }

    public Survey? Readings { get; }

    public SurveyedHeight[] Heights { get; }

    /// <summary>Null for sources alone.</summary>
    public LevelMap? Map { get; private init; }

    /// <summary>The ground that is first in view.</summary>
    public Box Extent { get; private init; }

    public IReadOnlyList<Building> Buildings { get; private init; } = [];

    /// <summary>Whether each source has a channel of its own, and so is called by its name.</summary>
    public bool IsMixed => Map is not { Merge: null };

    /// <summary>The heights that are floors; none for a survey that is not of a building.</summary>
    public SurveyedHeight[] Floors => Array.FindAll(Heights, height => height.Storey is not null);

    /// <summary>
    /// Of many sources, those whose radius is larger than this round length above the median are drawn hollow. Null for a few.
    /// </summary>
    public double? WellPlacedM =>
        Sources.Count > FewSources
            && Sources.Select(each => each.Source.ErrorRadiusM ?? 0).Where(double.IsNormal).Order().ToArray() is [_, ..] radii
            ? ColourScale.RoundStep(radii[radii.Length / 2])
            : null;

    /// <summary>A picture draws the regions of up to so many sources. More than a handful would hide a merged map or a log.</summary>
    public int MostRegions => Map?.Merge is null && Sources.Count <= FewSources ? FewSources : 4;

    /// <summary>The extent with every source and reading, however far away.</summary>
    public Box Ground => Sources.Select(each => new Box(each.Source.Position, each.Source.Position))
        .Aggregate(Extent.Union(Readings?.Bounds ?? Extent), (all, one) => all.Union(one));

    public string Title =>
        Map is not null ? MapNames.Title(Map) : Sources.Count == 1 ? "1 source" : Invariant($"{Sources.Count:N0} sources");

    public static Overview Of(LevelMap map)
    {
        NamedSource[] sources = [.. map.Sources.Select((source, n) => new NamedSource(source, map.ChannelOfSource(n), n))];
        return new Overview(map.Channel, map.Merge is null ? sources : NamedSource.ByChannel(sources), map.Readings)
        {
            Map = map,
            Extent = map.Merge is null ? MapView.Extent(map) : map.Grid.Region,
            Buildings = map.Buildings,
        };
    }

    /// <summary>Moves them all into the first one's frame. There must be a source or a survey among them.</summary>
    public static Overview Of(IReadOnlyList<SourceGroup> groups)
    {
        var frame = SharedChannel.Of([.. groups.Select(group => group.Channel)]);
        var readings = PooledReadings.Of([.. groups.Select(group => group.Survey).OfType<Survey>().Distinct()], frame);
        List<NamedSource> sources = [];
        foreach (var (channel, members, survey, _) in groups)
        {
            foreach (var source in members)
            {
                var moved = source with { Position = LocalFrame.Move(source.Position, channel.Origin, frame.Origin) };
                sources.Add(new NamedSource(moved, channel, sources.Count) { Survey = survey?.Channel == channel ? survey : null });
            }
        }

        return new Overview(frame, NamedSource.ByChannel(sources), readings)
        {
            Extent = MapView.Extent([.. sources.Select(each => each.Source)], readings),
            Buildings = groups.FirstOrDefault(group => group.Channel.Origin == frame.Origin && group.Buildings.Count > 0)?.Buildings
                ?? [],
        };
    }

    /// <summary>Each line of bearing, from where it was taken to a little past the source that it points at most nearly.</summary>
    public IEnumerable<(LineOfBearing Line, (double X, double Y) End)> BearingLines() => (Readings?.Bearings ?? []).Select(line =>
    {
        var from = line.Position;
        var (east, north) = Math.SinCos(double.DegreesToRadians(line.BearingDeg));
        double Cosine(Point3 place) =>
            (((place.X - from.X) * east) + ((place.Y - from.Y) * north)) / from.HorizontalDistanceTo(place);
        double lengthM = Extent.WidthM;
        var ahead = Sources.Select(each => each.Source).Where(source => Cosine(source.Position) > 0);
        if (ahead.MaxBy(source => Cosine(source.Position)) is { } aim)
        {
            double distanceM = from.HorizontalDistanceTo(aim.Position);
            lengthM = distanceM
                + Math.Min(double.MaxNumber(aim.ErrorRadiusM ?? 0, LeastOvershoot * distanceM), MostOvershoot * distanceM);
        }

        return (line, (from.X + (lengthM * east), from.Y + (lengthM * north)));
    });
}
