using System.IO.Compression;
using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using Spectrum3D.Engine;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Formats.Writing.Options;
using static System.FormattableString;

namespace Spectrum3D.Formats.Writing.Page;

/// <summary>One HTML file that holds maps or sources, the script that shows them, and plotly.js.</summary>
internal static partial class PageWriter
{
    /// <summary>A page of this size still goes through mail.</summary>
    private const int MostBytes = 6_000_000;

    /// <summary>Room for the template, the style and the page's own script.</summary>
    private const int AssetBytes = 150_000;

    public static void Write(Stream stream, IReadOnlyList<LevelMap> maps, ExportOptions options, Work work) =>
        WriteAll(stream, [.. maps.Select(Overview.Of)], options, work);

    public static void Write(Stream stream, Overview overview, ExportOptions options, Work work) =>
        WriteAll(stream, [overview], options, work);

    private static void WriteAll(Stream stream, Overview[] overviews, ExportOptions options, Work work)
    {
        var page = new PageData(overviews, options, work);
        string plotly = Packed(Asset("plotly.js"));
        string data = Fit(page, MostBytes - AssetBytes - plotly.Length, work);

        // The template is filled in one pass, so that a user's text is never searched for slots.
        string html = Slot().Replace(Asset("page.html"), slot => slot.Groups[1].Value switch
        {
            "title" => WebUtility.HtmlEncode(page.Title),
            "policy" => Policy(page.TileServer),
            "data" => data,
            "plotly" => plotly,
            string name => ModuleSyntax().Replace(Asset(name), ""),
        });
        stream.Write(Encoding.UTF8.GetBytes(html));
    }

    /// <summary>
    /// The data in the finest detail that fits. No source is ever left out, so very many of them make a larger page.
    /// </summary>
    private static string Fit(PageData page, int room, Work work)
    {
        string data = "";
        foreach (var budget in PageBudget.Shrinking)
        {
            data = Packed(page.Json(budget));
            if (data.Length <= room)
            {
                return data;
            }
        }

        work.Warn(
            Invariant(
                $"The page holds too many sources to stay under {MostBytes / 1e6} MB. Filter them, or write a .csv or .geojson."));
        return data;
    }

    /// <summary>The browser itself keeps the page off the network, but for the one server of its street map.</summary>
    private static string Policy(TileServer? server) =>
        "default-src 'none'; base-uri 'none'; form-action 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; "
        + "img-src data: blob:"
        + (server is null ? "" : $"; worker-src blob:; connect-src data: blob: {server.Origin}");

    /// <summary>
    /// Gzip in base 64 takes two fifths of a script's size, holds no markup, and the browser unpacks it in a blink.
    /// </summary>
    private static string Packed(string text)
    {
        using var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Optimal))
        {
            gzip.Write(Encoding.UTF8.GetBytes(text));
        }

        return Convert.ToBase64String(packed.ToArray());
    }

    private static string Asset(string name)
    {
        var stream = typeof(PageWriter).Assembly.GetManifestResourceStream(name);
        using var reader = new StreamReader(stream ?? throw new InvalidOperationException($"The build left out the page's {name}."));
        return reader.ReadToEnd();
    }

    [GeneratedRegex(@"\{\{([a-z.]+)\}\}")]
    private static partial Regex Slot();

    /// <summary>
    /// The script's modules are joined into one scope, in the template's order, so their imports and exports are taken out.
    /// </summary>
    [GeneratedRegex(@"^import \{[^}]*\} from '[^']*';\n|^export ", RegexOptions.Multiline)]
    private static partial Regex ModuleSyntax();
}
