using System.IO.Compression;
using System.Text;

namespace Spectrum3D.Formats.Reading.Tables;

/// <summary>
/// Strict Open XML, which the library takes for an empty workbook. For a table, it differs from the usual kind only in its
/// namespaces.
/// </summary>
internal static class StrictWorkbook
{
    /// <summary>Namespaces are declared in a part's first element, and a list of relationships is shorter than this.</summary>
    private const int HeadBytes = 1 << 18;

    private const string Strict = "http://purl.oclc.org/ooxml/", Transitional = "http://schemas.openxmlformats.org/";

    /// <summary>The stream itself, or a copy in the usual namespaces if it is strict.</summary>
    public static Stream AsTransitional(Stream stream)
    {
        using var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);
        if (!archive.Entries.Any(entry => entry.Name == "workbook.xml" && IsStrict(entry)))
        {
            return stream;
        }

        var copy = new MemoryStream();
        using var written = new ZipArchive(copy, ZipArchiveMode.Create, leaveOpen: true);
        foreach (var entry in archive.Entries)
        {
            using var from = entry.Open();
            using var to = written.CreateEntry(entry.FullName, CompressionLevel.Fastest).Open();
            to.Write(Encoding.Latin1.GetBytes(Head(from)
                .Replace(Strict + "spreadsheetml/main", Transitional + "spreadsheetml/2006/main", StringComparison.Ordinal)
                .Replace(
                    Strict + "officeDocument/relationships", Transitional + "officeDocument/2006/relationships",
                    StringComparison.Ordinal)));
            from.CopyTo(to);
        }

        return copy;
    }

    private static bool IsStrict(ZipArchiveEntry entry)
    {
        using var part = entry.Open();
        return Head(part).Contains(Strict, StringComparison.Ordinal);
    }

    private static string Head(Stream part)
    {
        var head = new byte[HeadBytes];
        return Encoding.Latin1.GetString(head, 0, part.ReadAtLeast(head, head.Length, throwOnEndOfStream: false));
    }
}
