using System.Globalization;
using System.Text.RegularExpressions;
using Spectrum3D.Formats.Reading.Cells;
using Spectrum3D.Formats.Reading.Tables;
using Spectrum3D.Formats.Reading.Text;

namespace Spectrum3D.Formats.Reading.Logs;

/// <summary>
/// What Windows prints for "netsh wlan show networks mode=bssid" and "show interfaces": lines of a label, a colon and a value.
/// </summary>
internal sealed partial class NetshLog : LogTable
{
    public static LogFormat Format { get; } = new(file => AccessPoint().IsMatch(file.Top), file =>
    {
        file.Table = new ListedTable("line", ["bssid", "ssid", "signal", "frequency_mhz"], AccessPoints(file.Text));
        file.ReadRows(new NetshLog());
    });

    /// <summary>
    /// The labels are translated, but for SSID and BSSID. The signal is told by its per cent sign, and the band by its GHz.
    /// </summary>
    private static IEnumerable<ListedRow> AccessPoints(LineReader text)
    {
        string network = "";
        Heard? heard = null;
        while (NextEntry(text) is var (label, value))
        {
            bool startsNetwork = label.StartsWith("ssid", StringComparison.Ordinal),
                startsPoint = label.Contains("bssid", StringComparison.Ordinal);
            if (heard is not null && (startsNetwork || startsPoint))
            {
                yield return heard.ToRow();
            }

            network = startsNetwork ? value : network;
            heard = startsPoint
                ? new Heard(text.Number, value.ToLowerInvariant(), network)
                : startsNetwork ? null : heard?.With(label, value);
        }

        if (heard is not null)
        {
            yield return heard.ToRow();
        }
    }

    private static (string Label, string Value)? NextEntry(LineReader text)
    {
        while (text.Next(out var line))
        {
            if (line.IndexOf(':') is > 0 and var colon)
            {
                return (Spelling.Key(line[..colon]), line[(colon + 1)..].Trim().ToString());
            }
        }

        return null;
    }

    [GeneratedRegex(@"^ *(AP )?BSSID( \d+)?\s*: ([0-9A-Fa-f]{2}:){5}[0-9A-Fa-f]{2}", RegexOptions.Multiline)]
    private static partial Regex AccessPoint();

    private sealed record Heard(long Line, string Address, string Network, string? Signal = null, int Channel = 0, bool At6GHz = false)
    {
        public Heard With(string label, string value) => value switch
        {
            [.., '%'] => this with { Signal = Signal ?? value },
            ['6', .., 'G', 'H', 'z'] => this with { At6GHz = true },
            _ when label is "channel" or "kanal" or "kanaal" or "kanał" or "canal" or "canale" or "kanava" or "канал" or "信道"
                or "チャネル" or "채널"
                && int.TryParse(value, CultureInfo.InvariantCulture, out int channel) => this with { Channel = channel },
            _ => this,
        };

        public ListedRow ToRow() =>
            new(Line, [Address, Network, Signal, At6GHz ? RadioChannels.Wifi6GHzMHz(Channel) : RadioChannels.WifiMHz(Channel)]);
    }
}
