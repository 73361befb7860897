using System.IO.Compression;

namespace Spectrum3D.Formats.Reading.Text;

/// <summary>A quick pass over a file that is big enough to break a limit, so that it is refused in seconds and before any sample is made.</summary>
internal static class SizeCheck
{
    /// <summary>The most by which Deflate can shrink anything, and the length of the shortest row: 1,2,3 and a line end.</summary>
    private const int BestPacking = 1032, ShortestRow = 6;

    /// <summary>About how many lines hold something; 0 for a file too small to matter. It leaves the stream at its start.</summary>
    public static long CountLines(Stream source, Limits limits, CancellationToken cancellation)
    {
        long harmless = Math.Min((long)limits.Samples * ShortestRow, limits.UnpackedBytes);
        if (!source.CanSeek || source.Length * BestPacking <= harmless)
        {
            return 0;
        }

        var (first, second) = (source.ReadByte(), source.ReadByte());
        source.Position = 0;
        bool packed = first == 0x1F && second == 0x8B;
        long lines = packed || (source.Length > harmless && (first, second) != ('P', 'K')) ? Count(source, packed, limits, cancellation) : 0;
        source.Position = 0;
        return lines;
    }

    private static long Count(Stream source, bool packed, Limits limits, CancellationToken cancellation)
    {
        using var gzip = packed ? new GZipStream(source, CompressionMode.Decompress, leaveOpen: true) : null;
        var buffer = new byte[1 << 16];
        long bytes = 0, lines = 0;
        for (int read; (packed || lines <= 2L * limits.Samples) && (read = (gzip ?? source).Read(buffer)) > 0;)
        {
            cancellation.ThrowIfCancellationRequested();
            bytes += read;
            if (packed && bytes > limits.UnpackedBytes)
            {
                throw limits.ArchiveTooLarge();
            }

            // A line shorter than any row is blank or nearly so. Each block's first line is not counted, so the count errs low.
            var rest = lines <= 2L * limits.Samples ? buffer.AsSpan(0, read) : default;
            for (int length; (length = rest.IndexOf((byte)'\n')) >= 0;)
            {
                lines += length >= ShortestRow - 1 && rest.Length < read && rest[0] != '#' ? 1 : 0;
                rest = rest[length..];
                rest = rest.IndexOfAnyExcept((byte)'\n', (byte)'\r') is > 0 and var next ? rest[next..] : default;
            }
        }

        return lines;
    }
}
