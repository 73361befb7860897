namespace Spectrum3D.Formats.Reading;

/// <summary>The centre frequencies of numbered channels; null for a number that is in no band listed here.</summary>
internal static class RadioChannels
{
    /// <summary>LTE's downlink bands (3GPP TS 36.101, table 5.7.3-1): the first and last EARFCN, and the first's frequency. They step by 0.1 MHz.</summary>
    private static readonly (int First, int Last, double FirstMHz)[] Lte =
    [
        (0, 599, 2110), (600, 1199, 1930), (1200, 1949, 1805), (1950, 2399, 2110), (2400, 2649, 869), (2650, 2749, 875), (2750, 3449, 2620),
        (3450, 3799, 925), (3800, 4149, 1844.9), (4150, 4749, 2110), (4750, 4949, 1475.9), (5010, 5179, 729), (5180, 5279, 746), (5280, 5379, 758),
        (5730, 5849, 734), (5850, 5999, 860), (6000, 6149, 875), (6150, 6449, 791), (6450, 6599, 1495.9), (6600, 7399, 3510), (7700, 8039, 1525),
        (8040, 8689, 1930), (8690, 9039, 859), (9040, 9209, 852), (9210, 9659, 758), (9660, 9769, 717), (9770, 9869, 2350), (9870, 9919, 462.5),
        (9920, 10359, 1452), (36000, 36199, 1900), (36200, 36349, 2010), (37750, 38249, 2570), (38250, 38649, 1880), (38650, 39649, 2300),
        (39650, 41589, 2496), (41590, 43589, 3400), (43590, 45589, 3600), (45590, 46589, 703), (46790, 54539, 5150), (55240, 56739, 3550),
        (65536, 66435, 2110), (66436, 67335, 2110), (68336, 68585, 1995), (68586, 68935, 617),
    ];

    /// <summary>UMTS's downlink bands (3GPP TS 25.101, table 5.2): a channel's frequency is its UARFCN over 5, plus the band's offset.</summary>
    private static readonly (int First, int Last, double OffsetMHz)[] Umts =
    [
        (10562, 10838, 0), (9662, 9938, 0), (4357, 4458, 0), (1162, 1513, 1575), (1537, 1738, 1805), (2237, 2563, 2175), (2937, 3088, 340), (9237, 9387, 0), (712, 763, 735),
    ];

    /// <summary>A number alone cannot tell 6 GHz from the lower bands, so these are taken.</summary>
    public static double? WifiMHz(double channel) => channel switch
    {
        >= 1 and <= 13 => 2407 + (5 * channel),
        14 => 2484,
        >= 32 and <= 177 => 5000 + (5 * channel),
        >= 182 and <= 196 => 4000 + (5 * channel),
        >= 2400 and <= 7125 => channel,
        _ => null,
    };

    /// <param name="technology">As WiGLE or G-NetTrack names it, in capitals.</param>
    /// <param name="band">Tells GSM 1900 from GSM 1800, whose channels have the same numbers.</param>
    public static double? DownlinkMHz(string technology, double channel, string band = "")
    {
        double? frequencyMHz = technology switch
        {
            "LTE" or "4G" when Array.Find(Lte, range => channel >= range.First && channel <= range.Last) is { Last: > 0 } lte => lte.FirstMHz + ((channel - lte.First) / 10),
            "WCDMA" or "UMTS" or "3G" when Array.Find(Umts, range => channel >= range.First && channel <= range.Last) is { Last: > 0 } umts => umts.OffsetMHz + (channel / 5),

            // 3GPP TS 38.104, 5.4.2.1. A phone on non-standalone 5G may log the channel of its LTE anchor, which is always under 100,000.
            "NR" or "5G" => channel switch
            {
                < 100_000 => DownlinkMHz("LTE", channel),
                < 600_000 => channel / 200,
                < 2_016_667 => 3000 + (0.015 * (channel - 600_000)),
                <= 3_279_165 => 24_250.08 + (0.06 * (channel - 2_016_667)),
                _ => null,
            },

            // 3GPP TS 45.005, table 2-2.
            "GSM" or "2G" => channel switch
            {
                >= 0 and <= 124 => 935 + (0.2 * channel),
                >= 128 and <= 251 => 869.2 + (0.2 * (channel - 128)),
                >= 512 and <= 885 => (band.Contains("19", StringComparison.Ordinal) ? 1930.2 : 1805.2) + (0.2 * (channel - 512)),
                >= 955 and <= 1023 => 935 + (0.2 * (channel - 1024)),
                _ => null,
            },
            _ => null,
        };
        return frequencyMHz is { } found ? Math.Round(found, 3) : null;
    }
}
