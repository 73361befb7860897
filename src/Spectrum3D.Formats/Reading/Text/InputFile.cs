using System.Buffers.Binary;
using System.IO.Compression;
using System.Xml;
using Spectrum3D.Engine;

namespace Spectrum3D.Formats.Reading.Text;

/// <summary>A file opened for one pass, unpacked and decoded as its first bytes say. A logger may still be writing to it.</summary>
internal sealed class InputFile : IDisposable
{
    private readonly Stream source;
    private readonly PeekStream content;
    private readonly bool packed;
    private readonly ImportOptions options;
    private readonly Work work;
    private readonly TextDecoding decoding = new();
    private ZipArchive? archive;

    public InputFile(Stream source, ImportOptions options, Work work)
    {
        (this.source, this.options, this.work) = (source, options, work);
        Lines = SizeCheck.CountLines(source, options.Limits, work.Cancellation);
        content = new PeekStream(source, null, OnRead);
        packed = content.Head is [0x1F, 0x8B, ..];
        if (packed)
        {
            content = Unpack(content);
        }
    }

    /// <summary>About how many lines it has; 0 unless it is large.</summary>
    public long Lines { get; }

    /// <summary>Whether it is a zip archive, as .xlsx is, or the older Excel container.</summary>
    public bool IsWorkbook => content.Head is [0x50, 0x4B, 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    public bool IsDatabase => content.Head.StartsWith("SQLite format 3\0"u8);

    /// <summary>Opens a file and reads it, with its name put before every warning and error.</summary>
    public static void Read(string path, ImportOptions options, Work work, Action<InputFile, Work> read) =>
        Read(
            path, () => new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0),
            options, work, read);

    public static void Read(string name, Func<Stream> open, ImportOptions options, Work work, Action<InputFile, Work> read)
    {
        var named = work with
        {
            Warn = message => work.Warn($"{name}: {message}"),
            Progress = (_, done) => work.Progress($"Reading {Path.GetFileName(name)}", done),
        };
        try
        {
            using var stream = open();
            using var file = new InputFile(stream, options, named);
            read(file, named);
            file.WarnOfDamage();
        }
        catch (Exception failure) when (Explain(name, failure) is { } explained)
        {
            throw explained;
        }
    }

    public LineReader OpenText() => OpenText(content);

    /// <summary>The first file in a zip archive that has the extension, as a .kmz has a .kml; null if there is none.</summary>
    public LineReader? OpenZipped(string extension)
    {
        if (content.Head is not [0x50, 0x4B, ..])
        {
            return null;
        }

        archive = new ZipArchive(OpenWorkbook(), ZipArchiveMode.Read, leaveOpen: true);
        var entry = archive.Entries.FirstOrDefault(entry => entry.Name.EndsWith(extension, StringComparison.OrdinalIgnoreCase));
        return entry is null
            ? null
            : OpenText(new PeekStream(entry.Open(), options.Limits, work.Cancellation.ThrowIfCancellationRequested));
    }

    /// <summary>The path, for a library that opens the database itself.</summary>
    public string DatabasePath() => !packed && source is FileStream { CanSeek: true } file
        ? file.Name
        : throw new SpectrumException("UnknownFormat", "A database cannot be read from a .gz or a pipe. Unpack it to a file first.");

    public Stream OpenWorkbook()
    {
        if (packed || !source.CanSeek)
        {
            throw new SpectrumException("UnknownFormat", "A workbook cannot be read from a .gz or a pipe. Unpack it to a file first.");
        }

        source.Position = 0;
        return source;
    }

    public void Dispose()
    {
        archive?.Dispose();
        content.Dispose();
    }

    private static SpectrumException? Explain(string name, Exception failure) => failure switch
    {
        SpectrumException known => new(known.Id, $"{name}: {known.Message}", known),
        FileNotFoundException or DirectoryNotFoundException => new("FileNotFound", $"{name}: There is no such file.", failure),
        UnauthorizedAccessException when Directory.Exists(name) =>
            new("NotAFile", $"{name}: This is a folder. Name the files in it, as with {Path.Combine(name, "*.csv")}.", failure),
        IOException or UnauthorizedAccessException => new("FileUnreadable", $"{name}: It cannot be read. {failure.Message}", failure),
        InvalidDataException => new("DamagedFile", $"{name}: The archive is damaged and cannot be unpacked.", failure),
        XmlException => new("DamagedFile", $"{name}: Its XML cannot be read. {failure.Message}", failure),
        _ => null,
    };

    private LineReader OpenText(PeekStream bytes)
    {
        ForeignFormats.Refuse(bytes.Head);
        return new(decoding.Open(bytes, options.Encoding), options.Limits, work.Cancellation);
    }

    private PeekStream Unpack(Stream gzip) =>
        new(new GZipStream(gzip, CompressionMode.Decompress), options.Limits, work.Cancellation.ThrowIfCancellationRequested);

    private void OnRead()
    {
        const long WorthABar = 4 << 20;
        work.Cancellation.ThrowIfCancellationRequested();
        if (source.CanSeek && source.Position > WorthABar)
        {
            work.Progress("Reading", Math.Min(1, (double)source.Position / source.Length));
        }
    }

    private void WarnOfDamage()
    {
        if (decoding.Guessed)
        {
            work.Warn("Some of its text is not UTF-8 and was read as Windows-1252. If names look wrong, give -Encoding.");
        }

        // GZipStream takes a cut file for a whole one. A whole one ends with its last member's length, which a cut one is all but
        // sure to exceed.
        if (packed && source.CanSeek && source.Length >= 4)
        {
            var tail = new byte[4];
            source.Position = source.Length - 4;
            source.ReadExactly(tail);
            if (content.Ended && BinaryPrimitives.ReadUInt32LittleEndian(tail) > content.Position)
            {
                work.Warn("The archive ends early, so its last rows may be missing.");
            }
        }
    }
}
