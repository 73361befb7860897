using System.IO.Compression;
using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using Spectrum3D.Engine;
using Spectrum3D.Engine.Mapping;

namespace Spectrum3D.Formats.Writing.Page;

/// <summary>One HTML file that holds the maps, the script that shows them, and plotly.js.</summary>
internal static partial class PageWriter
{
    public static void Write(Stream stream, IReadOnlyList<LevelMap> maps, ExportOptions options, Work work)
    {
        // The template is filled in one pass, so that a user's text is never searched for slots.
        string page = Slot().Replace(Asset("page.html"), slot => slot.Groups[1].Value switch
        {
            "title" => WebUtility.HtmlEncode(PageData.Title(maps)),
            "data" => PageData.Json(maps, options, work),
            "plotly" => PackedPlotly(),
            string name => Asset(name),
        });
        stream.Write(Encoding.UTF8.GetBytes(page));
    }

    /// <summary>Gzip in base 64 takes two fifths of the script's size, and the browser unpacks it in a blink.</summary>
    private static string PackedPlotly()
    {
        using var packed = new MemoryStream();
        using (var script = Open("plotly.js"))
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            script.CopyTo(gzip);
        }

        return Convert.ToBase64String(packed.ToArray());
    }

    private static string Asset(string name)
    {
        using var reader = new StreamReader(Open(name));
        return reader.ReadToEnd();
    }

    private static Stream Open(string name) =>
        typeof(PageWriter).Assembly.GetManifestResourceStream(name) ?? throw new InvalidOperationException($"The build left out the page's {name}.");

    [GeneratedRegex(@"\{\{([a-z.]+)\}\}")]
    private static partial Regex Slot();
}
