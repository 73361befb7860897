using System.Buffers.Binary;
using System.IO.Compression;
using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Spectrum3D.Engine;

namespace Spectrum3D.Formats.S3d;

/// <summary>The lowest layer of a .s3d: a header, then columns as compressed, checksummed blocks. docs/s3d.md gives the layout.</summary>
/// <remarks>Columns are stored as they lie in memory, which is little-endian wherever PowerShell runs.</remarks>
internal sealed class S3dBlocks(Stream stream, CancellationToken cancellation)
{
    public const uint Version = 2;

    private const int BlockBytes = 1 << 20;

    /// <summary>Brotli's higher qualities take several times as long, for a file that is a few percent smaller.</summary>
    private const int Quality = 1;

    private const int WindowBits = 20;

    private static readonly int MaximumStoredBytes = BrotliEncoder.GetMaxCompressedLength(BlockBytes);

    private readonly byte[] planes = GC.AllocateUninitializedArray<byte>(BlockBytes);
    private readonly byte[] stored = GC.AllocateUninitializedArray<byte>(MaximumStoredBytes);

    // The checksum runs on from block to block, so that blocks which are swapped or repeated fail it too.
    private uint checksum = uint.MaxValue;

    private static ReadOnlySpan<byte> Signature => [0x89, (byte)'S', (byte)'3', (byte)'D', 0x0D, 0x0A, 0x1A, 0x0A];

    public void WriteHeader(int contentsBytes)
    {
        Put(Signature);
        Put(Version);
        Put((uint)contentsBytes);
        Seal();
    }

    /// <summary>Checks the header, and gives the length of the contents.</summary>
    public uint ReadHeader()
    {
        Span<byte> signature = stackalloc byte[Signature.Length];
        int length = stream.ReadAtLeast(signature, signature.Length, throwOnEndOfStream: false);
        if (length == 0 || !Signature.StartsWith(signature[..length]))
        {
            throw new SpectrumException("NotAMapFile", length == 0 ? "it is empty" : "it is not a .s3d file");
        }

        checksum = Crc32C(checksum, signature);
        uint version = Take();
        uint contentsBytes = Take();
        CheckSeal();
        return version <= Version
            ? contentsBytes
            : throw new SpectrumException("NewerMapFile", $"it has format version {version}, and this Spectrum3D reads up to version {Version}. Update the module");
    }

    /// <summary>Writes a column. A smooth one holds 4-byte values that differ little from one to the next.</summary>
    public void Write(ReadOnlySpan<byte> column, bool smooth)
    {
        for (int start = 0; start < column.Length; start += BlockBytes)
        {
            cancellation.ThrowIfCancellationRequested();
            var block = column.Slice(start, Math.Min(BlockBytes, column.Length - start));
            if (smooth)
            {
                Split(MemoryMarshal.Cast<byte, int>(block), planes);
                block = planes.AsSpan(0, block.Length);
            }

            if (!BrotliEncoder.TryCompress(block, stored, out int length, Quality, WindowBits))
            {
                throw new InvalidOperationException("Brotli outgrew its own bound.");
            }

            Put((uint)length);
            Put(stored.AsSpan(0, length));
            Seal();
        }
    }

    public void Read(Span<byte> column, bool smooth)
    {
        for (int start = 0; start < column.Length; start += BlockBytes)
        {
            cancellation.ThrowIfCancellationRequested();
            var block = column.Slice(start, Math.Min(BlockBytes, column.Length - start));
            uint length = Take();
            if (length > MaximumStoredBytes)
            {
                throw new InvalidDataException("a block has an impossible length");
            }

            var bytes = stored.AsSpan(0, (int)length);
            Take(bytes);
            CheckSeal();
            if (!BrotliDecoder.TryDecompress(bytes, smooth ? planes.AsSpan(0, block.Length) : block, out int unpacked) || unpacked != block.Length)
            {
                throw new InvalidDataException("a block does not unpack");
            }

            if (smooth)
            {
                Join(planes, MemoryMarshal.Cast<byte, int>(block));
            }
        }
    }

    /// <summary>Turns values into zigzag differences, and those into four planes of bytes, of which the upper ones are nearly all zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Split(ReadOnlySpan<int> values, byte[] planes)
    {
        for (int i = 0, previous = 0, count = values.Length; i < count; previous = values[i++])
        {
            int step = values[i] - previous;
            int zigzag = (step << 1) ^ (step >> 31);
            planes[i] = (byte)zigzag;
            planes[count + i] = (byte)(zigzag >> 8);
            planes[(2 * count) + i] = (byte)(zigzag >> 16);
            planes[(3 * count) + i] = (byte)(zigzag >> 24);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Join(byte[] planes, Span<int> values)
    {
        for (int i = 0, value = 0, count = values.Length; i < count; i++)
        {
            int zigzag = planes[i] | (planes[count + i] << 8) | (planes[(2 * count) + i] << 16) | (planes[(3 * count) + i] << 24);
            values[i] = value += (zigzag >>> 1) ^ -(zigzag & 1);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static uint Crc32C(uint crc, ReadOnlySpan<byte> bytes)
    {
        for (; bytes.Length >= sizeof(ulong); bytes = bytes[sizeof(ulong)..])
        {
            crc = BitOperations.Crc32C(crc, BinaryPrimitives.ReadUInt64LittleEndian(bytes));
        }

        foreach (byte value in bytes)
        {
            crc = BitOperations.Crc32C(crc, value);
        }

        return crc;
    }

    private void Put(ReadOnlySpan<byte> bytes)
    {
        checksum = Crc32C(checksum, bytes);
        stream.Write(bytes);
    }

    private void Put(uint value) => Put(BitConverter.GetBytes(value));

    private void Seal() => stream.Write(BitConverter.GetBytes(~checksum));

    private void Take(Span<byte> bytes)
    {
        stream.ReadExactly(bytes);
        checksum = Crc32C(checksum, bytes);
    }

    private uint Take()
    {
        Span<byte> bytes = stackalloc byte[sizeof(uint)];
        Take(bytes);
        return BinaryPrimitives.ReadUInt32LittleEndian(bytes);
    }

    private void CheckSeal()
    {
        Span<byte> bytes = stackalloc byte[sizeof(uint)];
        stream.ReadExactly(bytes);
        if (BinaryPrimitives.ReadUInt32LittleEndian(bytes) != ~checksum)
        {
            throw new InvalidDataException("a checksum does not match");
        }
    }
}
