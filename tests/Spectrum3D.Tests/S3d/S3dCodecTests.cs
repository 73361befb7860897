using System.Collections;
using System.Numerics;
using System.Reflection;
using Spectrum3D.Engine;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Engine.Propagation;
using Spectrum3D.Formats.S3d;
using Spectrum3D.Tests.Writing;

namespace Spectrum3D.Tests.S3d;

public class S3dCodecTests
{
    [Fact]
    public void A_map_comes_back_the_same_in_every_field()
    {
        var map = TestMaps.Full();
        var read = Read(TestMaps.Bytes(".s3d", map));
        Assert.Equal(Fields(map), Fields(read));
        Assert.Same(read.Survey, read.Model!.Survey);
    }

    [Fact]
    public void The_full_map_sets_every_field_so_that_a_new_one_cannot_go_unstored()
    {
        var map = TestMaps.Full();
        foreach (object part in new object[] { map, map.Channel, map.Sources[0], map.Buildings[0], map.Survey!, map.Survey!.Receivers[0], map.Model!.State })
        {
            Assert.All(part.GetType().GetProperties(), property => Assert.False(property.GetValue(part) is null or ICollection { Count: 0 }, property.Name));
        }
    }

    [Fact]
    public void A_bare_model_comes_back_the_same_and_is_no_map()
    {
        var state = TestMaps.Full().Model!.State;
        using var stream = new MemoryStream();
        S3dCodec.Write(stream, state);
        Assert.Equal(Fields(state), Fields(S3dCodec.ReadModel(new MemoryStream(stream.ToArray()), "m")));
        Assert.Equal("NotAMapFile", Refusal(stream.ToArray()).Id);
    }

    [Fact]
    public void Any_bits_survive_across_several_blocks()
    {
        var map = TestMaps.Ramp(300, 300, 3) with { UncertaintyDb = null };
        var bits = System.Runtime.InteropServices.MemoryMarshal.AsBytes(map.RssDbm.AsSpan());
        new Random(1).NextBytes(bits);
        var read = Read(TestMaps.Bytes(".s3d", map));
        Assert.True(bits.SequenceEqual(System.Runtime.InteropServices.MemoryMarshal.AsBytes(read.RssDbm.AsSpan())));
        Assert.Null(read.UncertaintyDb);
    }

    [Fact]
    public void A_smooth_map_takes_less_than_its_floats()
    {
        var map = TestMaps.Ramp(100, 100, 10, point => -30 - (20 * Math.Log10(point.DistanceTo(new(400, 300, 20))))) with { UncertaintyDb = null };
        Assert.InRange(TestMaps.Bytes(".s3d", map).Length, 1, 0.65 * sizeof(float) * map.Grid.CellCount);
    }

    [Fact]
    public void A_change_to_any_byte_and_a_cut_at_any_length_are_refused_by_name()
    {
        byte[] file = TestMaps.Bytes(".s3d", TestMaps.Ramp());
        for (int n = 0; n < file.Length; n++)
        {
            byte[] changed = [.. file];
            changed[n] ^= (byte)(1 << (n % 8));
            Assert.Equal(n < 8 ? "NotAMapFile" : "DamagedMapFile", Refusal(changed).Id);
            Assert.Contains(n == 0 ? "'night.s3d': it is empty" : "'night.s3d', which is damaged: it is cut short", Refusal(file[..n]).Message, StringComparison.Ordinal);
        }

        Assert.Equal("DamagedMapFile", Refusal([.. file, 0]).Id);
    }

    [Fact]
    public void A_newer_version_is_refused_as_newer()
    {
        byte[] file = TestMaps.Bytes(".s3d", TestMaps.Ramp());
        file[8] = 3;
        BitConverter.GetBytes(~file[..16].Aggregate(uint.MaxValue, BitOperations.Crc32C)).CopyTo(file, 16);
        Assert.Equal("Cannot read 'night.s3d': it has format version 3, and this Spectrum3D reads up to version 2. Update the module.", Refusal(file).Message);
    }

    [Fact]
    public void An_unknown_field_is_passed_over_and_a_wrong_one_refused()
    {
        static byte[] With(string name, object value)
        {
            var root = S3dTree.Read(new MemoryStream(TestMaps.Bytes(".s3d", TestMaps.Ramp())), default);
            root[name] = value;
            using var stream = new MemoryStream();
            S3dTree.Write(stream, root, default);
            return stream.ToArray();
        }

        Assert.Equal(TestMaps.Ramp().RssDbm, Read(With("later", new long[] { 1, 2 })).RssDbm);
        Assert.Equal("DamagedMapFile", Refusal(With("rssDbm", new float[5])).Id);
        Assert.Equal("DamagedMapFile", Refusal(With("sources", "none")).Id);
    }

    private static LevelMap Read(byte[] file) => S3dCodec.ReadMap(new MemoryStream(file), "night.s3d");

    private static SpectrumException Refusal(byte[] file) => Assert.Throws<SpectrumException>(() => Read(file));

    /// <summary>Every value that an object holds, at any depth, with its path.</summary>
    private static IEnumerable<string> Fields(object? value, string path = "") => value switch
    {
        DateTime time => [$"{path}={time:O}"],
        null or IConvertible => [$"{path}={value ?? "null"}"],
        PropagationModel model => Fields(model.State, path),
        Lazy<Engine.Surveys.Absences> absences => Fields(absences.Value, path),
        IEnumerable items => items.Cast<object>().SelectMany((item, n) => Fields(item, $"{path}[{n}]")),
        _ => value.GetType().GetFields(BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic).SelectMany(field => Fields(field.GetValue(value), $"{path}.{field.Name}")),
    };
}
