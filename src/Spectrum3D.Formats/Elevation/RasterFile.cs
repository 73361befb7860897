using System.Buffers.Binary;
using System.IO.Compression;
using System.Text.RegularExpressions;
using Spectrum3D.Engine;

namespace Spectrum3D.Formats.Elevation;

/// <summary>A raster's bytes: a plain file, a gzipped one, or a member of a zip archive.</summary>
/// <param name="Member">Its name within the archive at <paramref name="Path"/>.</param>
/// <param name="Length">Its length when unpacked.</param>
internal sealed partial record RasterFile(string Path, string? Member, bool IsGzipped, long Length)
{
    /// <summary>Its own name, without folders or .gz.</summary>
    public string Name => System.IO.Path.GetFileName(Member ?? (IsGzipped ? GzipEnding().Replace(Path, "") : Path));

    /// <summary>How messages call it.</summary>
    public string Title => Member is null ? Path : $"{Path}, {Member}";

    /// <summary>The file itself, or an archive's members whose names are those of rasters.</summary>
    public static RasterFile[] In(string path, Func<string, bool> isRasterName) => new RasterFile(path, null, false, 0).Guard<RasterFile[]>(() =>
    {
        using var stream = File.OpenRead(path);
        Span<byte> word = stackalloc byte[4];
        stream.ReadAtLeast(word, word.Length, throwOnEndOfStream: false);
        if (word is [0x50, 0x4B, 3, 4])
        {
            using var archive = new ZipArchive(stream);
            var members = archive.Entries.Where(entry => isRasterName(entry.Name));
            return [.. members.Select(entry => new RasterFile(path, entry.FullName, false, entry.Length))];
        }

        if (word is not [0x1F, 0x8B, 8, _])
        {
            return [new RasterFile(path, null, false, stream.Length)];
        }

        stream.Seek(-word.Length, SeekOrigin.End);
        stream.ReadExactly(word);
        return [new RasterFile(path, null, true, BinaryPrimitives.ReadUInt32LittleEndian(word))];
    });

    /// <summary>A stream that can seek. A packed file is unpacked into memory.</summary>
    public Stream Open()
    {
        const long MostUnpackedBytes = 1 << 30;
        if (Member is null && !IsGzipped)
        {
            return File.OpenRead(Path);
        }

        if (Length is < 0 or > MostUnpackedBytes)
        {
            throw new SpectrumException("ArchiveTooLarge", "It is damaged, or unpacks to more than 1 GiB. Unpack it first.");
        }

        using var archive = Member is null ? null : ZipFile.OpenRead(Path);
        using var packed = archive?.GetEntry(Member!)?.Open() ?? new GZipStream(File.OpenRead(Path), CompressionMode.Decompress);
        var bytes = GC.AllocateUninitializedArray<byte>((int)Length);
        packed.ReadExactly(bytes);
        return packed.ReadByte() < 0 ? new MemoryStream(bytes) : throw new InvalidDataException("It unpacks to more than it states.");
    }

    /// <summary>The start of the text of the file beside it that has another extension; null if there is none.</summary>
    public string? ReadSidecar(string extension)
    {
        using var archive = Member is null ? null : ZipFile.OpenRead(Path);
        string stem = Member ?? System.IO.Path.Combine(System.IO.Path.GetDirectoryName(Path) ?? "", Name);
        foreach (string ending in new[] { extension, extension.ToUpperInvariant() })
        {
            string name = System.IO.Path.ChangeExtension(stem, ending);
            if ((archive is null && File.Exists(name) ? File.OpenRead(name) : archive?.GetEntry(name)?.Open()) is { } stream)
            {
                using var reader = new StreamReader(stream);
                var text = new char[1 << 14];
                return new string(text, 0, reader.ReadBlock(text));
            }
        }

        return null;
    }

    /// <summary>Runs a step of reading, and turns its failure into an error that names this file.</summary>
    public T Guard<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception failure) when (Explain(failure) is { } explained)
        {
            throw explained;
        }
    }

    /// <summary>The error for a failure in reading it; null for a failure that is no fault of the file.</summary>
    public SpectrumException? Explain(Exception failure) => failure switch
    {
        UnsupportedRasterException refusal => new("UnsupportedRaster", $"{Title}: {refusal.Message} {Remedy(refusal)}", failure),
        SpectrumException known => new(known.Id, $"{Title}: {known.Message}", failure),
        FileNotFoundException or DirectoryNotFoundException => new("FileNotFound", $"{Title}: There is no such file or folder.", failure),
        EndOfStreamException => new("DamagedFile", $"{Title}: It ends early. Download it again.", failure),
        InvalidDataException => new("DamagedFile", $"{Title}: It is damaged. {failure.Message}", failure),
        IOException or UnauthorizedAccessException or NotSupportedException =>
            new("FileUnreadable", $"{Title}: It cannot be read. {failure.Message}", failure),
        _ => null,
    };

    /// <summary>A command to paste. A name that a shell could take for more than a name is left for the operator to fill in.</summary>
    private string Remedy(UnsupportedRasterException refusal)
    {
        string source = Member is not null ? $"/vsizip/{Path}/{Member}" : IsGzipped ? $"/vsigzip/{Path}" : Path;
        string quoted = PlainPath().IsMatch(source) ? $"\"{source}\"" : "FILE";
        string lead = refusal.LacksProjection ? "Put its EPSG code in this line: gdalwarp -s_srs EPSG:CODE" : "Convert it: gdalwarp";
        return $"{lead} -t_srs EPSG:4326 -r bilinear -ot Float32 -dstnodata -32768 -co TILED=YES -co COMPRESS=DEFLATE {quoted} terrain.tif";
    }

    [GeneratedRegex(@"\.gz$", RegexOptions.IgnoreCase)]
    private static partial Regex GzipEnding();

    [GeneratedRegex(@"^[\w /\\:.,()+~-]+\z")]
    private static partial Regex PlainPath();
}
