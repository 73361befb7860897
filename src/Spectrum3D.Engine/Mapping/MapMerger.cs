using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Mapping;

/// <summary>Makes one map of several signals: the strongest in each cell, or their sum.</summary>
internal static class MapMerger
{
    public const string Strongest = "Strongest", Sum = "Sum";

    /// <summary>The merged uncertainty is set by each part's one-sided 95% bound, which lies this many sigmas above its level.</summary>
    private const double BoundSigmas = 1.645;

    /// <summary>Maps that share a cell size keep it, up to this many cells.</summary>
    private const int MostCellsAtSharedSize = 2_000_000;

    /// <summary>Parts are evaluated side by side in batches of about this many cells, which bounds the memory.</summary>
    private const int BatchCells = 4_000_000;

    public static LevelMap Merge(IReadOnlyList<MapPart> parts, string method, GridPlan plan, Work work)
    {
        var channel = MergedChannel(parts, method, work);
        var readings = PooledReadings.Of([.. parts.Select(part => part.Readings).OfType<Survey>()], channel);
        var grid = GridFor(parts, channel, readings, plan);
        var cells = new Cells(grid.CellCount, method == Sum);
        List<Channel> channels = [];
        List<(Source Source, int Part)> sources = [];
        int done = 0;
        foreach (var batch in parts.Chunk(Math.Max(1, BatchCells / grid.CellCount)))
        {
            work.Progress("Merging", (double)done / parts.Count);
            var values = new PartValues[batch.Length];
            work.For(batch.Length, n => values[n] = batch[n].On(grid, channel.Origin, work with { Progress = (_, _) => { } }));
            foreach (var (part, each) in batch.Zip(values))
            {
                int first = channels.Count;
                var inner = part.Map?.Merge;
                cells.Add(each, first, part.Model?.NoiseFloorDbm);
                channels.AddRange((inner?.Channels ?? [part.Channel]).Select(own => own with { Origin = channel.Origin }));
                sources.AddRange(part.SourcesIn(channel.Origin).Select((source, n) => (source, first + (inner?.SourceParts[n] ?? 0))));
            }

            done += batch.Length;
        }

        var (levels, sigmas) = cells.Result();
        return new LevelMap(method, channel, grid, levels, sigmas)
        {
            Merge = new MergeRecord(channels, cells.Owner, [.. sources.Select(source => source.Part)], readings),
            Sources = [.. sources.Select(source => source.Source)],
            Buildings = parts.FirstOrDefault(part => part.Channel.Origin == channel.Origin && part.Buildings.Count > 0)?.Buildings ?? [],
            Terrain = parts.Where(part => part.Channel.Origin == channel.Origin)
                .Select(part => part.Terrain)
                .FirstOrDefault(terrain => terrain is not null && terrain.Covers(grid.Region)),
        };
    }

    private static Channel MergedChannel(IReadOnlyList<MapPart> parts, string method, Work work)
    {
        Channel[] channels = [.. parts.Select(part => part.Channel)];
        if (channels.DistinctBy(channel => channel.Calibrated).Count() > 1)
        {
            throw new SpectrumException("MixedScales", "Some of the maps are in dBm and some in relative dB, so their levels cannot be compared.");
        }

        if (method == Sum && channels.DistinctBy(channel => (channel.FrequencyMHz, channel.Transmitter)).Count() < channels.Length)
        {
            work.Warn("Several of the maps are of the same frequency and transmitter, so the sum counts that signal more than once.");
        }

        return SharedChannel.Of(channels);
    }

    private static Grid GridFor(IReadOnlyList<MapPart> parts, Channel channel, Survey? readings, GridPlan plan)
    {
        Grid?[] grids = [.. parts.Select(part => part.Map?.Grid).Distinct()];
        if (plan == new GridPlan() && grids is [{ } shared] && parts.All(part => part.Channel.Origin == channel.Origin))
        {
            return shared;
        }

        Box[] boxes = [.. parts.Where(part => part.Map is not null).Select(part => part.GroundIn(channel.Origin))];
        if (readings is not null && Array.Exists(grids, grid => grid is null))
        {
            var sources = parts.Where(part => part.Map is null).SelectMany(part => part.SourcesIn(channel.Origin));
            boxes = [.. boxes, DefaultRegion.ForCoverage(DefaultRegion.Of(readings), sources)];
        }

        var extent = boxes.Aggregate((a, b) => a.Union(b));
        if (plan.CellSize is null && grids.Select(grid => grid?.CellSize).Distinct().ToArray() is [{ } size]
            && (extent.Size.X / size.X) * (extent.Size.Y / size.Y) * Math.Max(1, extent.Size.Z / size.Z) <= MostCellsAtSharedSize)
        {
            plan = plan with { CellSize = [size.X, size.Y, size.Z] };
        }

        return plan.For(extent, channel, readings);
    }

    /// <summary>The running result. A sum is the strongest level plus what each other part has above its noise floor, so the floor counts once.</summary>
    private sealed class Cells(int count, bool sum)
    {
        private readonly Tally level = new(count, sum), bound = new(count, sum);
        private bool uncertain = true;

        public int[] Owner { get; } = [.. Enumerable.Repeat(-1, count)];

        public void Add(PartValues part, int firstChannel, double? floorDbm)
        {
            double floorMw = floorDbm is { } floor ? Math.Pow(10, floor / 10) : 0;
            uncertain &= part.UncertaintyDb is not null || Array.TrueForAll(part.RssDbm, float.IsNaN);
            for (int n = 0; n < count; n++)
            {
                if (level.Add(n, part.RssDbm[n], floorMw))
                {
                    Owner[n] = firstChannel + (part.Owner?[n] ?? 0);
                }

                bound.Add(n, part.RssDbm[n] + (float)(BoundSigmas * (part.UncertaintyDb?[n] ?? 0)), floorMw);
            }
        }

        public (float[] RssDbm, float[]? UncertaintyDb) Result()
        {
            float[] levels = level.Result();
            return (levels, uncertain ? [.. bound.Result().Select((upper, n) => (float)((upper - levels[n]) / BoundSigmas))] : null);
        }
    }

    private sealed class Tally(int count, bool sum)
    {
        private readonly float[] highest = [.. Enumerable.Repeat(float.NaN, count)];
        private readonly double[] excessMw = new double[sum ? count : 0], highestExcessMw = new double[sum ? count : 0];

        /// <summary>Says whether the level is the cell's highest so far.</summary>
        public bool Add(int cell, float levelDbm, double floorMw)
        {
            if (float.IsNaN(levelDbm))
            {
                return false;
            }

            bool leads = !(levelDbm <= highest[cell]);
            highest[cell] = leads ? levelDbm : highest[cell];
            if (sum)
            {
                double excess = Math.Max(0, Math.Pow(10, levelDbm / 10.0) - floorMw);
                excessMw[cell] += excess;
                highestExcessMw[cell] = leads ? excess : highestExcessMw[cell];
            }

            return leads;
        }

        public float[] Result() => !sum ? highest
            : [.. highest.Select((top, n) => (float)(10 * Math.Log10(Math.Pow(10, top / 10.0) + excessMw[n] - highestExcessMw[n])))];
    }
}
