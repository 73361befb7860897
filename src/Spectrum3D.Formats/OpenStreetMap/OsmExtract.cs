using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;

namespace Spectrum3D.Formats.OpenStreetMap;

/// <summary>Takes the shapes in a window out of an .osm.pbf, in a memory that does not grow with the file.</summary>
/// <remarks>
/// A way lists its nodes by id, and they come before it in the file. So it passes over the nodes to note which lie in the window, over the
/// ways and relations to choose those that use them, and over the nodes again for the places of the chosen.
/// </remarks>
internal sealed class OsmExtract
{
    /// <summary>Added to the rank of what lies outside the query's focus.</summary>
    private const int OutOfFocus = 1000;

    private readonly PbfFile file;
    private readonly OsmQuery query;
    private readonly Work work;
    private readonly ElementKinds?[] kinds;
    private readonly IdFilter nodesInWindow, nodesInFocus, waysInWindow;
    private readonly PriorityQueue<Chosen, int> chosen = new();
    private long corners;
    private bool thinned;

    private OsmExtract(PbfFile file, long fileBytes, OsmQuery query, Work work)
    {
        (this.file, this.query, this.work, kinds) = (file, query, work, new ElementKinds?[file.BlockCount]);
        (nodesInWindow, nodesInFocus, waysInWindow) = (new IdFilter(fileBytes), new IdFilter(fileBytes), new IdFilter(fileBytes));
    }

    /// <summary>Whether a file is an .osm.pbf, or is named as OpenStreetMap's data and so deserves this reader's refusal.</summary>
    public static bool Is(string path)
    {
        using var stream = File.OpenRead(path);
        var head = new byte[15];
        return Path.GetExtension(path).ToUpperInvariant() is ".PBF" or ".OSM"
            || PbfFile.Starts(head.AsSpan(0, stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)));
    }

    /// <summary>
    /// The shapes that have a corner in the window, and whether some were left out to keep within the query's corners.
    /// </summary>
    public static (List<OsmShape> Shapes, bool Thinned) Read(string path, OsmQuery query, Work work) =>
        Read(File.OpenRead(path), path, query, work);

    public static (List<OsmShape> Shapes, bool Thinned) Read(Stream stream, string name, OsmQuery query, Work work)
    {
        try
        {
            using var file = new PbfFile(stream);
            var extract = new OsmExtract(file, stream.Length, query, work);
            return (extract.Read(), extract.thinned);
        }
        catch (SpectrumException refusal)
        {
            throw new SpectrumException(refusal.Id, $"{name}: {refusal.Message}", refusal);
        }
        catch (Exception fault) when (
            fault is EndOfStreamException or InvalidDataException or Google.Protobuf.InvalidProtocolBufferException)
        {
            string cause = fault is EndOfStreamException ? "It ends early." : $"It is damaged. {fault.Message}";
            throw new SpectrumException("DamagedFile", $"{name}: {cause} Download it again.", fault);
        }
    }

    /// <summary>Joins a multipolygon's ways end to end. What does not close, as at the edge of an extract, is left out.</summary>
    private static List<long[]> JoinRings(IEnumerable<long[]> ways)
    {
        List<long[]> open = [.. ways.Where(way => way.Length > 1)], rings = [];
        while (open.Count > 0)
        {
            List<long> ring = [.. open[^1]];
            open.RemoveAt(open.Count - 1);
            while (ring[0] != ring[^1] && open.FindIndex(way => way[0] == ring[^1] || way[^1] == ring[^1]) is >= 0 and int next)
            {
                ring.AddRange((open[next][0] == ring[^1] ? open[next] : open[next].AsEnumerable().Reverse()).Skip(1));
                open.RemoveAt(next);
            }

            if (ring[0] == ring[^1])
            {
                rings.Add([.. ring]);
            }
        }

        return rings;
    }

    private List<OsmShape> Read()
    {
        Pass(ElementKinds.Nodes, 0, NoteNodes);
        Pass(ElementKinds.Ways, 1, ChooseWays);
        List<(IReadOnlyDictionary<string, string> Tags, long[] Ways)> areas = [];
        Pass(ElementKinds.Relations, 2, block => areas.AddRange(
            from ways in block.Relations()
            where Array.Exists(ways, waysInWindow.MayHold)
            let tags = block.Tags(query.Keys)
            where tags.GetValueOrDefault("type") == "multipolygon" && query.Rank(tags) is not null
            select ((IReadOnlyDictionary<string, string>)tags, ways)));
        if (areas.Count > 0)
        {
            ChooseAreas(areas);
        }

        return Locate([.. chosen.UnorderedItems.Select(item => item.Element)]);
    }

    private void Pass(ElementKinds wanted, int step, Action<PbfBlock> visit)
    {
        const double Steps = 5;
        for (int n = 0; n < file.BlockCount; n++)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            if (kinds[n]?.HasFlag(wanted) ?? true)
            {
                work.Progress("Reading OpenStreetMap", (step + ((double)n / file.BlockCount)) / Steps);
                var block = file.Block(n);
                kinds[n] = block.Kinds;
                visit(block);
            }
        }
    }

    private void NoteNodes(PbfBlock block)
    {
        foreach (var (id, place) in block.Nodes().Where(node => query.Window.Holds(node.Place)))
        {
            nodesInWindow.Add(id);
            if (query.Focus.Any(focus => focus.Holds(place)))
            {
                nodesInFocus.Add(id);
            }

            if (block.HasTags && block.Tags(query.Keys) is var tags && tags.ContainsKey("place"))
            {
                Offer(tags, [[id]]);
            }
        }
    }

    private void ChooseWays(PbfBlock block)
    {
        foreach (var (id, nodes) in block.Ways().Where(way => way.Nodes.Count > 1 && way.Nodes.Exists(nodesInWindow.MayHold)))
        {
            waysInWindow.Add(id);
            Offer(block.Tags(query.Keys), [[.. nodes]]);
        }
    }

    private void ChooseAreas(List<(IReadOnlyDictionary<string, string> Tags, long[] Ways)> areas)
    {
        var members = areas.SelectMany(area => area.Ways).Distinct().ToDictionary(id => id, _ => Array.Empty<long>());
        Pass(ElementKinds.Ways, 3, block =>
        {
            foreach (var (id, nodes) in block.Ways().Where(way => members.ContainsKey(way.Id)))
            {
                members[id] = [.. nodes];
            }
        });
        areas.ForEach(area => Offer(area.Tags, [.. JoinRings(area.Ways.Distinct().Select(id => members[id]))]));
    }

    private void Offer(IReadOnlyDictionary<string, string> tags, long[][] lines)
    {
        if (lines.Length == 0 || query.Rank(tags) is not { } rank)
        {
            return;
        }

        chosen.Enqueue(new Chosen(tags, lines), -rank - (Array.Exists(lines[0], nodesInFocus.MayHold) ? 0 : OutOfFocus));
        corners += lines.Sum(line => line.Length);
        while (corners > query.MostCorners)
        {
            corners -= chosen.Dequeue().Lines.Sum(line => line.Length);
            thinned = true;
        }
    }

    private List<OsmShape> Locate(Chosen[] elements)
    {
        long[] ids = [.. elements.SelectMany(element => element.Lines).SelectMany(line => line).Distinct().Order()];
        var places = new GeoPoint?[ids.Length];
        Pass(ElementKinds.Nodes, 4, block =>
        {
            foreach (var (id, place) in block.Nodes())
            {
                if (Array.BinarySearch(ids, id) is >= 0 and int index && Math.Abs(place.Latitude) <= 90
                    && Math.Abs(place.Longitude) <= 180)
                {
                    places[index] = place;
                }
            }
        });

        // An extract may lack the nodes past its edge. A line is then broken at the gaps, so that no road is drawn where none runs.
        List<OsmShape> shapes = [];
        foreach (var (tags, lines) in elements.OrderBy(element => element.Lines[0][0]))
        {
            GeoPoint?[][] placed = Array.ConvertAll(lines, line => Array.ConvertAll(line, id => places[Array.BinarySearch(ids, id)]));
            GeoPoint[][] runs = [.. placed.SelectMany(Runs)];
            bool closed = Array.TrueForAll(placed, line => line.Length > 3 && line[0] == line[^1] && !line.Contains(null));
            if (runs.Any(run => run.Any(query.Window.Holds)))
            {
                shapes.Add(new OsmShape(tags, runs, closed));
            }
        }

        return shapes;
    }

    private static IEnumerable<GeoPoint[]> Runs(GeoPoint?[] line)
    {
        for (int start = 0, end; start < line.Length; start = end + 1)
        {
            end = Array.IndexOf(line, null, start) is >= 0 and int gap ? gap : line.Length;
            if (end - start >= Math.Min(2, line.Length))
            {
                yield return [.. line[start..end].Select(place => place!.Value)];
            }
        }
    }

    private sealed record Chosen(IReadOnlyDictionary<string, string> Tags, long[][] Lines);
}
