using Google.Protobuf;
using Spectrum3D.Engine.Geometry;

namespace Spectrum3D.Formats.OpenStreetMap;

[Flags]
internal enum ElementKinds
{
    None = 0,
    Nodes = 1,
    Ways = 2,
    Relations = 4,
}

/// <summary>One block of nodes, ways or relations (OSM-binary's osmformat.proto).</summary>
internal sealed class PbfBlock
{
    private const int NodeField = 1, DenseField = 2, WayField = 3, RelationField = 4, WayMember = 1;
    private const double DegreesPerUnit = 1e-9;

    private readonly List<ByteString> strings = [], groups = [];
    private readonly long granularity = 100, latitudeOffset, longitudeOffset;

    /// <summary>The current element's tags, as places in <see cref="strings"/>.</summary>
    private readonly List<long> keys = [], values = [];

    public PbfBlock(byte[] bytes)
    {
        var input = new CodedInputStream(bytes);
        while (input.NextField() is not 0 and int field)
        {
            switch (field)
            {
                case 1: strings.AddRange(Members(input.ReadBytes(), 1)); break;
                case 2: groups.Add(input.ReadBytes()); break;
                case 17: granularity = input.ReadInt32(); break;
                case 19: latitudeOffset = input.ReadInt64(); break;
                case 20: longitudeOffset = input.ReadInt64(); break;
                default: input.SkipLastField(); break;
            }
        }

        // A group holds elements of one kind.
        Kinds = groups.Aggregate(ElementKinds.None, (kinds, group) => kinds | group.CreateCodedInput().NextField() switch
        {
            NodeField or DenseField => ElementKinds.Nodes,
            WayField => ElementKinds.Ways,
            RelationField => ElementKinds.Relations,
            _ => ElementKinds.None,
        });
    }

    public ElementKinds Kinds { get; }

    /// <summary>Whether the element that was last given has any tag.</summary>
    public bool HasTags => keys.Count > 0;

    /// <summary>The tags of the element that was last given, less those whose keys are not asked for.</summary>
    public Dictionary<string, string> Tags(IReadOnlySet<string> wanted)
    {
        string Text(long index) => index >= 0 && index < strings.Count
            ? strings[(int)index].ToStringUtf8()
            : throw new InvalidDataException("A tag is not in its block's table of texts.");

        var tags = new Dictionary<string, string>();
        foreach (var (key, value) in keys.Zip(values))
        {
            if (Text(key) is var name && wanted.Contains(name))
            {
                tags[name] = Text(value);
            }
        }

        return tags;
    }

    public IEnumerable<(long Id, GeoPoint Place)> Nodes() =>
        Elements(NodeField).Select(Node).Concat(Elements(DenseField).SelectMany(DenseNodes));

    /// <summary>Each way with its nodes. The list is reused for the next.</summary>
    public IEnumerable<(long Id, List<long> Nodes)> Ways()
    {
        List<long> nodes = [];
        foreach (var way in Elements(WayField))
        {
            nodes.Clear();
            long id = 0;
            var input = Start(way);
            while (NextAfterTags(input) is not 0 and int field)
            {
                switch (field)
                {
                    case 1: id = input.ReadInt64(); break;
                    case 8: input.ReadDeltas(nodes); break;
                    default: input.SkipLastField(); break;
                }
            }

            yield return (id, nodes);
        }
    }

    /// <summary>For each relation, the ways among its members.</summary>
    public IEnumerable<long[]> Relations()
    {
        foreach (var relation in Elements(RelationField))
        {
            List<long> members = [], types = [];
            var input = Start(relation);
            while (NextAfterTags(input) is not 0 and int field)
            {
                switch (field)
                {
                    case 9: input.ReadDeltas(members); break;
                    case 10: input.ReadPacked(types); break;
                    default: input.SkipLastField(); break;
                }
            }

            yield return [.. members.Zip(types).Where(member => member.Second == WayMember).Select(member => member.First)];
        }
    }

    private static IEnumerable<ByteString> Members(ByteString message, int wanted)
    {
        var input = message.CreateCodedInput();
        while (input.NextField() is not 0 and int field)
        {
            if (field == wanted)
            {
                yield return input.ReadBytes();
            }
            else
            {
                input.SkipLastField();
            }
        }
    }

    private IEnumerable<ByteString> Elements(int field) => groups.SelectMany(group => Members(group, field));

    private CodedInputStream Start(ByteString element)
    {
        keys.Clear();
        values.Clear();
        return element.CreateCodedInput();
    }

    /// <summary>Nodes, ways and relations all have their keys in field 2 and their values in field 3.</summary>
    private int NextAfterTags(CodedInputStream input)
    {
        int field;
        while ((field = input.NextField()) is 2 or 3)
        {
            input.ReadPacked(field == 2 ? keys : values);
        }

        return field;
    }

    private GeoPoint Place(long latitude, long longitude) =>
        new(
            DegreesPerUnit * (latitudeOffset + (granularity * latitude)),
            DegreesPerUnit * (longitudeOffset + (granularity * longitude)));

    private (long Id, GeoPoint Place) Node(ByteString node)
    {
        long id = 0, latitude = 0, longitude = 0;
        var input = Start(node);
        while (NextAfterTags(input) is not 0 and int field)
        {
            switch (field)
            {
                case 1: id = input.ReadSInt64(); break;
                case 8: latitude = input.ReadSInt64(); break;
                case 9: longitude = input.ReadSInt64(); break;
                default: input.SkipLastField(); break;
            }
        }

        return (id, Place(latitude, longitude));
    }

    private IEnumerable<(long Id, GeoPoint Place)> DenseNodes(ByteString dense)
    {
        List<long> ids = [], latitudes = [], longitudes = [], tags = [];
        var input = dense.CreateCodedInput();
        while (input.NextField() is not 0 and int field)
        {
            switch (field)
            {
                case 1: input.ReadDeltas(ids); break;
                case 8: input.ReadDeltas(latitudes); break;
                case 9: input.ReadDeltas(longitudes); break;
                case 10: input.ReadPacked(tags); break;
                default: input.SkipLastField(); break;
            }
        }

        if (latitudes.Count != ids.Count || longitudes.Count != ids.Count)
        {
            throw new InvalidDataException("Its nodes' columns differ in length.");
        }

        // The tags are key, value, key, value, with a 0 after each node's.
        for (int n = 0, at = 0; n < ids.Count; n++, at++)
        {
            keys.Clear();
            values.Clear();
            for (; at + 1 < tags.Count && tags[at] != 0; at += 2)
            {
                keys.Add(tags[at]);
                values.Add(tags[at + 1]);
            }

            yield return (ids[n], Place(latitudes[n], longitudes[n]));
        }
    }
}
