using System.Buffers.Binary;
using System.Globalization;
using BitMiracle.LibTiff.Classic;

namespace Spectrum3D.Formats.Elevation;

/// <summary>Calls LibTiff so that it prints nothing, and so that each of its failures is an <see cref="InvalidDataException"/>.</summary>
internal static class TiffFile
{
    [ThreadStatic]
    private static string? lastError;

    static TiffFile() => Tiff.SetErrorHandler(new Listener());

    /// <summary>Whether a file starts as TIFF or BigTIFF does.</summary>
    public static bool Starts(ReadOnlySpan<byte> head) => head is [0x49, 0x49, 42 or 43, 0, ..] or [0x4D, 0x4D, 0, 42 or 43, ..];

    /// <summary>Opens the first image of a stream that can seek. Disposing of it closes the stream.</summary>
    public static Tiff Open(Stream stream)
    {
        try
        {
            CheckDirectory(stream);
            return Call(() => Tiff.ClientOpen("TIFF", "r", stream, new TiffStream())) ?? throw Failure();
        }
        catch
        {
            stream.Dispose();
            throw;
        }
    }

    /// <summary>On a damaged file LibTiff throws whatever its arithmetic runs into.</summary>
    public static T Call<T>(Func<T> call)
    {
        lastError = null;
        try
        {
            return call();
        }
        catch (Exception failure) when (failure is SystemException and not (IOException or InvalidDataException or OperationCanceledException))
        {
            throw new InvalidDataException("Its TIFF structure is broken.", failure);
        }
    }

    /// <summary>The failure that LibTiff last reported on this thread.</summary>
    public static InvalidDataException Failure() => new($"{lastError ?? "Its TIFF structure is broken"}.");

    /// <summary>LibTiff allocates what the first directory states before it reads it, which is gigabytes where a count is damaged.</summary>
    private static void CheckDirectory(Stream stream)
    {
        const ulong LongestSide = 1 << 22;
        stream.Position = 0;
        bool bigEndian = stream.ReadByte() == 'M';
        ulong Read(ulong position, int length)
        {
            Span<byte> bytes = stackalloc byte[sizeof(ulong)];
            stream.Position = position < (ulong)stream.Length ? (long)position : throw new EndOfStreamException();
            stream.ReadExactly(bigEndian ? bytes[^length..] : bytes[..length]);
            return bigEndian ? BinaryPrimitives.ReadUInt64BigEndian(bytes) : BinaryPrimitives.ReadUInt64LittleEndian(bytes);
        }

        // An entry is a tag, a type, a count and a value. BigTIFF's counts and offsets are 8 bytes long.
        var (word, tally) = Read(2, 2) == 43 ? (8, 8) : (4, 2);
        ulong directory = Read((ulong)word, word), entries = Read(directory, tally);
        for (ulong i = 0; i < entries; i++)
        {
            ulong entry = directory + (ulong)tally + (i * (ulong)(4 + (2 * word)));
            bool isLongSide = (TiffTag)Read(entry, 2) is TiffTag.IMAGEWIDTH or TiffTag.IMAGELENGTH && (TiffType)Read(entry + 2, 2) == TiffType.LONG;
            if (Read(entry + 4, word) > (ulong)stream.Length || (isLongSide && Read(entry + 4 + (ulong)word, 4) > LongestSide))
            {
                throw new InvalidDataException("Its TIFF directory states more than the file can hold.");
            }
        }

        stream.Position = 0;
    }

    private sealed class Listener : TiffErrorHandler
    {
        public override void ErrorHandler(Tiff tif, string method, string format, params object[] args) =>
            lastError = string.Format(CultureInfo.InvariantCulture, format, args);

        public override void WarningHandler(Tiff tif, string method, string format, params object[] args)
        {
        }
    }
}
