using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Numerics;
using Spectrum3D.Engine.Sources;

namespace Spectrum3D.Engine.Monitoring;

/// <summary>A source in one window, with the track that it belongs to.</summary>
/// <param name="Appeared">Whether the track starts here.</param>
internal sealed record Sighting(Source Source, int TrackId, Motion? Motion, bool Appeared = false);

/// <summary>Follows the sources of one channel from window to window. It holds the open tracks and nothing of the past.</summary>
/// <param name="maximumGap">How many windows in a row a source may go unseen and keep its id.</param>
/// <param name="nextId">Gives an id that no track has had, on any channel.</param>
internal sealed class SourceTracker(double maximumSpeedMps, int maximumGap, Func<int> nextId)
{
    /// <summary>Above the cost of any pair that is possible at all: a track goes on wherever it can.</summary>
    private const double NewTrackCost = 60;

    /// <summary>The share of a miss that a window spent hidden behind another source counts as. At 0, one that went off there would never be given up.</summary>
    private const double MergedMiss = 0.5;

    private readonly List<Track> tracks = [];
    private DateTime? lastEnd;
    private GeoPoint? origin;

    public int OpenTracks => tracks.Count;

    /// <summary>
    /// Takes the next window's sources. Gives a sighting for each, in order, and the last sighting of each track that has now been
    /// given up, all in the window's own frame.
    /// </summary>
    public (IReadOnlyList<Sighting> Seen, IReadOnlyList<Sighting> Vanished) Advance(Findings window)
    {
        var (start, end, frame) = (window.Channel.WindowStart!.Value, window.Channel.WindowEnd!.Value, window.Channel.Origin);
        origin ??= frame;

        // The places stand for the readings' mean time, which in a survey's first and last windows is far from the middle.
        var seen = window.Survey?.TimeTicks is { } ticks ? start.AddTicks((long)ticks.Average(tick => (double)(tick - start.Ticks))) : start + ((end - start) / 2);
        var (sightings, vanished) = Advance(start, end, seen, [.. window.Sources.Select(source => Move(source, frame, origin))]);
        return (
            [.. sightings.Select((sighting, i) => sighting with { Source = window.Sources[i] })],
            [.. vanished.Select(sighting => sighting with { Source = Move(sighting.Source, origin, frame) })]);
    }

    private static Source Move(Source source, GeoPoint? from, GeoPoint? to) => source with { Position = LocalFrame.Move(source.Position, from, to) };

    private (Sighting[] Seen, List<Sighting> Vanished) Advance(DateTime start, DateTime end, DateTime seen, IReadOnlyList<Source> sources)
    {
        if (start < lastEnd || end <= start)
        {
            throw new SpectrumException("WindowOutOfOrder", $"The window from {start:u} to {end:u} is empty or overlaps the one before. Track one survey of each frequency at a time.");
        }

        int skipped = (int)Math.Min((start - (lastEnd ?? start)) / (end - start), maximumGap + 1.0);
        lastEnd = end;
        tracks.ForEach(track => track.MissedWindows += skipped);
        var vanished = CloseLostTracks();

        int[] chosen = Assignment.Solve(sources.Count, tracks.Count, (source, track) => tracks[track].Cost(sources[source], seen), NewTrackCost);
        var unseen = tracks.Where((_, track) => !chosen.Contains(track)).ToList();
        var merged = new HashSet<Track>();
        var sightings = new Sighting[sources.Count];
        for (int i = 0; i < sources.Count; i++)
        {
            var source = sources[i];
            if (chosen[i] < 0)
            {
                tracks.Add(new Track(nextId(), source, seen, (end - start).TotalSeconds, maximumSpeedMps));
                sightings[i] = new Sighting(source, tracks[^1].Id, null, Appeared: true);
                continue;
            }

            // Two sources that pass close are found as one, between them. That place would bend the course of either, so both coast.
            var track = tracks[chosen[i]];
            var partners = unseen.FindAll(other => track.Motion is not null && other.Motion is not null && Merged(source, track, other, seen));
            merged.UnionWith(partners);
            if (partners.Count == 0)
            {
                track.Update(source, seen);
            }

            track.MissedWindows = 0;
            sightings[i] = new Sighting(source, track.Id, track.Motion);
        }

        unseen.ForEach(track => track.MissedWindows += merged.Contains(track) ? MergedMiss : 1);
        vanished.AddRange(CloseLostTracks());
        return (sightings, vanished);
    }

    /// <summary>Whether the source lies where the other track leads, or well on the way there from its own.</summary>
    private static bool Merged(Source source, Track track, Track other, DateTime seen) =>
        other.Foresees(source, seen) || other.Expected(seen).HorizontalDistanceTo(source.Position) < other.Expected(seen).HorizontalDistanceTo(track.Expected(seen)) * 0.75;

    private List<Sighting> CloseLostTracks()
    {
        var lost = tracks.FindAll(track => track.MissedWindows > maximumGap);
        tracks.RemoveAll(lost.Contains);
        return lost.ConvertAll(track => new Sighting(track.Last, track.Id, track.Motion));
    }
}
