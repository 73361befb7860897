using Spectrum3D.Engine.Mapping;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Engine.Surveys;
using static System.FormattableString;

namespace Spectrum3D.Formats.Writing;

/// <summary>What maps, sources and levels are called, in the same words in every format.</summary>
internal static class MapNames
{
    private const int LongestFilePart = 40;

    /// <summary>The frequency, the transmitter and the time window. It holds the user's text, less any control characters.</summary>
    public static string Title(LevelMap map) => map.Merge is { } merge
        ? Join(
            ", ",
            Invariant($"{map.Method} of {merge.Channels.Count:N0}"),
            Network(map.Channel),
            Frequencies(map),
            Window(map.Channel))
        : Join(", ", Frequency(map.Channel), Network(map.Channel), Transmitter(map.Channel), Window(map.Channel));

    public static string Frequencies(LevelMap map) => Frequencies(map.Merge?.Channels ?? [map.Channel]) ?? "";

    /// <summary>Their one frequency, or their range; null where none is stated.</summary>
    public static string? Frequencies(IEnumerable<Channel> channels) =>
        channels.Select(channel => channel.FrequencyMHz).Where(double.IsFinite).Distinct().Order().ToArray() switch
        {
            [] => null,
            [var only] => Invariant($"{only:0.######} MHz"),
            [var lowest, .., var highest] => Invariant($"{lowest:0.######} to {highest:0.######} MHz"),
        };

    /// <summary>
    /// What each part of a merged map is called: its network where that tells it from the rest, else its transmitter or
    /// frequency.
    /// </summary>
    public static string[] Parts(MergeRecord merge)
    {
        var networks = merge.Channels.ToLookup(Network);
        return
        [
            .. merge.Channels.Select(part =>
                (networks[Network(part)].Skip(1).Any() ? null : Network(part)) ?? Transmitter(part) ?? Frequency(part)),
        ];
    }

    /// <summary>Such as "on floor 2 (5.2 m)", or "at 30 m, as surveyed".</summary>
    public static string Where(SurveyedHeight height) =>
        height.Floor is { } floor
            ? Invariant($"on floor {floor} ({height.HeightM:0.#} m)")
            : Invariant($"at {height.HeightM:0.#} m, as surveyed");

    public static string ShareAbove(MapSlice slice, double levelDbm, Channel channel) =>
        Invariant($"{Percent(slice.ShareAbove(levelDbm))} above {levelDbm} {LevelUnit(channel)}");

    /// <summary>Only all is 100%, and only none is 0%.</summary>
    public static string Percent(double share) =>
        double.IsNaN(share) ? "none" : Invariant($"{(share is > 0 and < 1 ? Math.Clamp(100 * share, 1, 99) : 100 * share):0}%");

    public static string Length(double metres) =>
        metres >= 1000 ? Invariant($"{metres / 1000:0.###} km") : Invariant($"{metres:0.###} m");

    /// <summary>
    /// Cut to so many characters, with an ellipsis in the middle, since names of one kind often differ only at their ends.
    /// </summary>
    public static string Shortened(string text, int longest)
    {
        var whole = new System.Globalization.StringInfo(text);
        int count = whole.LengthInTextElements, tail = longest / 3;
        return count <= longest
            ? text
            : $"{whole.SubstringByTextElements(0, longest - tail - 1)}…{whole.SubstringByTextElements(count - tail)}";
    }

    public static string Frequency(Channel channel) => Invariant($"{channel.FrequencyMHz:0.######} MHz");

    public static string? Transmitter(Channel channel) =>
        channel.Transmitter is null ? null : Printable(channel.Transmitter);

    /// <summary>The text with a space for each character that would steer a terminal or break XML.</summary>
    public static string Printable(string text) =>
        string.Concat(text.EnumerateRunes().Select(rune => System.Text.Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF ? " " : rune.ToString()));

    public static string? Window(Channel channel)
    {
        if (channel is not { WindowStart: { } start, WindowEnd: { } end })
        {
            return null;
        }

        string time = start.Second == 0 && end.Second == 0 ? "HH:mm" : "HH:mm:ss";
        string Format(DateTime moment, bool withDate) => moment.ToString(withDate ? $"yyyy-MM-dd {time}" : time, System.Globalization.CultureInfo.InvariantCulture);
        return $"{Format(start, withDate: true)} to {Format(end, withDate: end.Date != start.Date)} UTC";
    }

    /// <summary>The map's method; for a bare formula, whose formula it is.</summary>
    public static string Method(LevelMap map) =>
        Printable(map is { Method: "Model" or "Auto", Model.State.Method: not "Auto" and string formula } ? formula : map.Method);

    public static string LevelUnit(Channel channel) => channel.Calibrated ? "dBm" : "dB";

    public static string LevelLabel(Channel channel) => channel.Calibrated ? "Level (dBm)" : "Relative level (dB)";

    /// <summary>The name of the levels' column or array.</summary>
    public static string LevelField(Channel channel) => channel.Calibrated ? "rss_dbm" : "rss_db";

    public static string SourceName(int index) => Invariant($"S{index + 1}");

    public static string Power(Source source, Channel channel) =>
        double.IsNaN(source.PowerDbm) ? "" : Invariant($"{source.PowerDbm:0.0} {(channel.Calibrated ? "dBm" : "dB relative")}");

    /// <summary>For each map, what sets it apart from the others.</summary>
    public static string[] Labels(IReadOnlyList<LevelMap> maps) => Distinguish(
        [.. maps.Select(map => (map.Channel, Method(map)))], ", ", map => Frequency(map.Channel), map => Transmitter(map.Channel), map => Window(map.Channel), map => map.Method);

    /// <summary>The same as the end of a file name, different for each map also where names ignore case.</summary>
    public static string[] FileSuffixes((Channel Channel, string Method)[] maps) => Distinguish(
        maps,
        "-",
        map => Frequency(map.Channel).Replace(" ", "", StringComparison.Ordinal),
        map => map.Channel.Transmitter is { } name ? FilePart(name) : null,
        map => map.Channel.WindowStart is { } start ? Invariant($"{start:yyyyMMdd'T'HHmmss'Z'}") : null,
        map => FilePart(map.Method));

    public static string? Network(Channel channel) => string.IsNullOrWhiteSpace(channel.Name) ? null : Printable(channel.Name);

    private static string FilePart(string text) => string.Concat(text.Take(LongestFilePart).Select(c => char.IsLetterOrDigit(c) ? c : '_'));

    private static string[] Distinguish((Channel Channel, string Method)[] maps, string separator, params Func<(Channel Channel, string Method), string?>[] traits)
    {
        var telling = Array.FindAll(traits, trait => maps.Select(trait).Distinct().Skip(1).Any());
        string[] names = [.. maps.Select(map => Join(separator, Array.ConvertAll(telling, trait => trait(map))))];
        bool clash = Array.Exists(names, name => name.Length == 0) || names.Distinct(StringComparer.OrdinalIgnoreCase).Count() < names.Length;
        return clash ? [.. names.Select((name, n) => Join(separator, name, Invariant($"{n + 1}")))] : names;
    }

    private static string Join(string separator, params string?[] parts) => string.Join(separator, parts.Where(part => !string.IsNullOrEmpty(part)));
}
