using System.Runtime.InteropServices;

namespace Spectrum3D.Formats.S3d;

/// <summary>The middle layer of a .s3d: a tree of tagged values, whose long columns follow it in the order that it names them.</summary>
internal static class S3dTree
{
    private const int MaximumDepth = 64;
    private const int MaximumContentsBytes = 1 << 28;
    private const int MaximumColumnLength = 200_000_000;

    private enum Tag : byte
    {
        Flag = 1,
        Integer,
        Number,
        Text,
        List,
        Record,
        Singles,
        Doubles,
        Int32s,
        Int64s,
    }

    public static void Write(Stream stream, S3dRecord root, CancellationToken cancellation)
    {
        var contents = new MemoryStream();
        var columns = new List<Array>();
        using (var writer = new BinaryWriter(contents))
        {
            WriteValue(writer, root, columns);
        }

        byte[] bytes = contents.ToArray();
        var blocks = new S3dBlocks(stream, cancellation);
        blocks.WriteHeader(bytes.Length);
        blocks.Write(bytes, smooth: false);
        foreach (var column in columns)
        {
            blocks.Write(BytesOf(column), smooth: column is float[]);
        }
    }

    public static S3dRecord Read(Stream stream, CancellationToken cancellation)
    {
        var blocks = new S3dBlocks(stream, cancellation);
        uint length = blocks.ReadHeader();
        var contents = length <= MaximumContentsBytes ? new byte[length] : throw new InvalidDataException("its contents have an impossible length");
        blocks.Read(contents, smooth: false);
        using var reader = new BinaryReader(new MemoryStream(contents));
        var root = ReadValue(reader, blocks, depth: 0) as S3dRecord ?? throw new InvalidDataException("its contents are not a record");
        return stream.ReadByte() < 0 ? root : throw new InvalidDataException("other bytes follow its end");
    }

    private static void WriteValue(BinaryWriter writer, object value, List<Array> columns)
    {
        switch (value)
        {
            case bool flag:
                writer.Write((byte)Tag.Flag);
                writer.Write(flag);
                break;
            case long integer:
                writer.Write((byte)Tag.Integer);
                writer.Write(integer);
                break;
            case double number:
                writer.Write((byte)Tag.Number);
                writer.Write(number);
                break;
            case string text:
                writer.Write((byte)Tag.Text);
                writer.Write(text);
                break;
            case object[] list:
                writer.Write((byte)Tag.List);
                writer.Write(list.Length);
                foreach (object item in list)
                {
                    WriteValue(writer, item, columns);
                }

                break;
            case S3dRecord record:
                writer.Write((byte)Tag.Record);
                writer.Write(record.Fields.Count);
                foreach (var (name, field) in record.Fields)
                {
                    writer.Write(name);
                    WriteValue(writer, field, columns);
                }

                break;
            case float[] or double[] or int[] or long[]:
                writer.Write((byte)(value switch { float[] => Tag.Singles, double[] => Tag.Doubles, int[] => Tag.Int32s, _ => Tag.Int64s }));
                writer.Write(((Array)value).Length);
                columns.Add((Array)value);
                break;
            default:
                throw new ArgumentException($"A .s3d has no tag for {value.GetType()}.", nameof(value));
        }
    }

    private static object ReadValue(BinaryReader reader, S3dBlocks blocks, int depth)
    {
        if (depth > MaximumDepth)
        {
            throw new InvalidDataException($"its contents nest more than {MaximumDepth} deep");
        }

        var tag = (Tag)reader.ReadByte();
        switch (tag)
        {
            case Tag.Flag:
                return reader.ReadBoolean();
            case Tag.Integer:
                return reader.ReadInt64();
            case Tag.Number:
                return reader.ReadDouble();
            case Tag.Text:
                return reader.ReadString();
            case Tag.List:
                var list = new List<object>();
                for (int left = ReadCount(reader); left > 0; left--)
                {
                    list.Add(ReadValue(reader, blocks, depth + 1));
                }

                return list.ToArray();
            case Tag.Record:
                var record = new S3dRecord();
                for (int left = ReadCount(reader); left > 0; left--)
                {
                    record[reader.ReadString()] = ReadValue(reader, blocks, depth + 1);
                }

                return record;
            case Tag.Singles or Tag.Doubles or Tag.Int32s or Tag.Int64s:
                int count = ReadCount(reader);
                Array column = tag switch { Tag.Singles => new float[count], Tag.Doubles => new double[count], Tag.Int32s => new int[count], _ => new long[count] };
                blocks.Read(BytesOf(column), smooth: tag == Tag.Singles);
                return column;
            default:
                throw new InvalidDataException($"its contents hold the unknown tag {(byte)tag}");
        }
    }

    private static int ReadCount(BinaryReader reader) =>
        reader.ReadInt32() is >= 0 and <= MaximumColumnLength and int count ? count : throw new InvalidDataException("it gives an impossible count");

    private static Span<byte> BytesOf(Array column) => MemoryMarshal.CreateSpan(ref MemoryMarshal.GetArrayDataReference(column), Buffer.ByteLength(column));
}
