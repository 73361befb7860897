using System.Buffers.Binary;
using System.IO.Compression;
using Google.Protobuf;
using Spectrum3D.Engine;

namespace Spectrum3D.Formats.OpenStreetMap;

/// <summary>
/// The container of an .osm.pbf (OSM-binary's fileformat.proto): a header, then blocks that can each be read alone.
/// </summary>
internal sealed class PbfFile : IDisposable
{
    // The format's own limits.
    private const int LargestHeader = 64 << 10, LargestBlob = 32 << 20;

    private readonly Stream stream;
    private readonly List<(long Start, int Length)> blobs = [];

    /// <summary>Finds the blocks of a stream that can seek, which it then owns.</summary>
    public PbfFile(Stream stream)
    {
        this.stream = stream;
        try
        {
            Index();
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    public int BlockCount => blobs.Count;

    /// <summary>Whether a file's first 15 bytes are a header's length and the start of an "OSMHeader".</summary>
    public static bool Starts(ReadOnlySpan<byte> head) => head.Length >= 15 && head[4..].StartsWith("\n\tOSMHeader"u8);

    public PbfBlock Block(int index) => new(Unpack(blobs[index]));

    public void Dispose() => stream.Dispose();

    private static void RequireKnownFeatures(byte[] header)
    {
        var input = new CodedInputStream(header);
        while (input.NextField() is not 0 and int field)
        {
            if (field != 4)
            {
                input.SkipLastField();
            }
            else if (input.ReadString() is not ("OsmSchema-V0.6" or "DenseNodes") and var feature)
            {
                string what = feature == "HistoricalInformation"
                    ? "holds every past version of the map"
                    : "needs a feature that is not read";
                throw new SpectrumException("UnsupportedExtract", $"It {what}. Use an ordinary extract of today's map.");
            }
        }
    }

    private void Index()
    {
        var head = new byte[15];
        if (!Starts(head.AsSpan(0, stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false))))
        {
            throw new SpectrumException(
                "UnknownFormat", "It is not an .osm.pbf. Convert OpenStreetMap's XML with: osmium cat map.osm -o map.osm.pbf");
        }

        for (long start = 0; start < stream.Length;)
        {
            int headerLength = BinaryPrimitives.ReadInt32BigEndian(Bytes(start, sizeof(int), sizeof(int)));
            var header = new CodedInputStream(Bytes(start + sizeof(int), headerLength, LargestHeader));
            var (type, length) = ("", -1);
            while (header.NextField() is not 0 and int field)
            {
                switch (field)
                {
                    case 1: type = header.ReadString(); break;
                    case 3: length = header.ReadInt32(); break;
                    default: header.SkipLastField(); break;
                }
            }

            start += sizeof(int) + headerLength;
            CheckRange(start, length, LargestBlob);
            if (type == "OSMHeader")
            {
                RequireKnownFeatures(Unpack((start, length)));
            }
            else if (type == "OSMData")
            {
                blobs.Add((start, length));
            }

            start += length;
        }
    }

    private void CheckRange(long start, int length, int largest)
    {
        if (length < 0 || length > largest)
        {
            throw new InvalidDataException("A block has an impossible length.");
        }

        if (start + length > stream.Length)
        {
            throw new EndOfStreamException();
        }
    }

    private byte[] Bytes(long start, int length, int largest)
    {
        CheckRange(start, length, largest);
        var bytes = new byte[length];
        stream.Position = start;
        stream.ReadExactly(bytes);
        return bytes;
    }

    private byte[] Unpack((long Start, int Length) place)
    {
        var blob = new CodedInputStream(Bytes(place.Start, place.Length, LargestBlob));
        var (length, packed) = (-1, ByteString.Empty);
        while (blob.NextField() is not 0 and int field)
        {
            switch (field)
            {
                case 1: return blob.ReadBytes().ToByteArray();
                case 2: length = blob.ReadInt32(); break;
                case 3: packed = blob.ReadBytes(); break;
                case >= 4 and <= 7:
                    throw new SpectrumException(
                        "UnsupportedExtract", "It is not packed with zlib. Repack it with: osmium cat FILE -o map.osm.pbf");
                default: blob.SkipLastField(); break;
            }
        }

        // Reading on to the end makes zlib check its sum.
        var bytes = new byte[length is >= 0 and <= LargestBlob ? length : throw new InvalidDataException("A block has an impossible length.")];
        using var zlib = new ZLibStream(new MemoryStream(packed.ToByteArray()), CompressionMode.Decompress);
        zlib.ReadExactly(bytes);
        return zlib.ReadByte() < 0 ? bytes : throw new InvalidDataException("A block unpacks to more than it states.");
    }
}
