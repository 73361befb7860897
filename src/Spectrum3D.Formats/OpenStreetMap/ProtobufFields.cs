using Google.Protobuf;

namespace Spectrum3D.Formats.OpenStreetMap;

/// <summary>Reads the fields of a Protocol Buffers message one at a time, with no generated classes.</summary>
internal static class ProtobufFields
{
    /// <summary>The next field's number; 0 at the end.</summary>
    public static int NextField(this CodedInputStream input) => WireFormat.GetTagFieldNumber(input.ReadTag());

    /// <summary>Appends a packed list of unsigned numbers.</summary>
    public static void ReadPacked(this CodedInputStream input, List<long> values)
    {
        for (int length = input.ReadLength(), start = (int)input.Position; input.Position - start < length;)
        {
            values.Add(input.ReadInt64());
        }
    }

    /// <summary>Appends a packed list of signed numbers, each stored as its difference from the last.</summary>
    public static void ReadDeltas(this CodedInputStream input, List<long> values)
    {
        long sum = values.Count > 0 ? values[^1] : 0;
        for (int length = input.ReadLength(), start = (int)input.Position; input.Position - start < length;)
        {
            values.Add(sum += input.ReadSInt64());
        }
    }
}
