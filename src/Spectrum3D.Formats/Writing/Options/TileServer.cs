using System.Text.RegularExpressions;
using Spectrum3D.Engine;

namespace Spectrum3D.Formats.Writing.Options;

/// <summary>The one server that a page may ask for a street map, once its reader says so.</summary>
/// <param name="Url">A MapLibre style, or a template of picture tiles with {z}, {x} and {y}.</param>
/// <param name="Origin">Its scheme, host and port, as a security policy names them.</param>
internal sealed partial record TileServer(string Url, string Origin)
{
    public static TileServer OpenFreeMap { get; } = Parse("https://tiles.openfreemap.org/styles/positron");

    public bool IsTemplate => Url.Contains("{z}", StringComparison.Ordinal);

    public static TileServer Parse(string url)
    {
        string[] slots = [.. Slot().Matches(url).Select(slot => slot.Value).Distinct().Order(StringComparer.Ordinal)];
        return Address().Match(url) is { Success: true } address && slots is [] or ["{x}", "{y}", "{z}"]
            ? new TileServer(url, address.Groups["origin"].Value.ToLowerInvariant())
            : throw new SpectrumException(
                "InvalidTileServerArgument",
                "-TileServer takes the http or https address of a MapLibre style, or of picture tiles with {z}, {x} and {y}. "
                + "It must name one host, and no password.");
    }

    [GeneratedRegex(@"^(?<origin>https?://[a-zA-Z0-9-]+(\.[a-zA-Z0-9-]+)*(:[0-9]{1,5})?)/\S*\z")]
    private static partial Regex Address();

    [GeneratedRegex(@"\{[^}]*\}")]
    private static partial Regex Slot();
}
