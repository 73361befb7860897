namespace Spectrum3D.Formats.Reading.Cells;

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
        (7500, 7699, 2180), (36350, 36949, 1850), (36950, 37549, 1930), (37550, 37749, 1910), (46590, 46789, 1447), (54540, 55239, 5855),
        (56740, 58239, 3550), (58240, 59089, 1432), (59090, 59139, 1427), (59140, 60139, 3300), (60140, 60254, 2483.5), (60255, 60304, 1670),
        (67336, 67535, 738), (67536, 67835, 753), (67836, 68335, 2570), (68936, 68985, 461), (68986, 69035, 460), (69036, 69465, 1475),
        (69466, 70315, 1432), (70316, 70365, 1427), (70366, 70545, 728), (70546, 70595, 420), (70596, 70645, 422), (70646, 70655, 757),
    ];

    /// <summary>UMTS's downlink bands (3GPP TS 25.101, table 5.2): a channel's frequency is its UARFCN over 5, plus the band's offset.</summary>
    private static readonly (int First, int Last, double OffsetMHz)[] Umts =
    [
        (10562, 10838, 0), (9662, 9938, 0), (4357, 4458, 0), (1162, 1513, 1575), (1537, 1738, 1805), (2237, 2563, 2175), (2937, 3088, 340), (9237, 9387, 0), (712, 763, 735),
        (3112, 3388, 1490), (3712, 3787, 736), (3842, 3903, -37), (4017, 4043, -55), (4117, 4143, -63), (4512, 4638, -109), (862, 912, 1326),
        (4662, 5038, 2580), (5112, 5413, 910), (5762, 5913, -291),

        // The additional channels, which lie 100 kHz off the raster.
        (412, 687, 1850.1), (787, 837, 720.1), (1007, 1087, 670.1), (1887, 2087, 1735.1), (2587, 2912, 2105.1), (3412, 3687, 1430.1),
    ];

    /// <summary>The channels of 6 GHz are 1, 5, 9 and so on. Those that a lower band has too, 1 to 13 and 149 to 177, are taken to be its.</summary>
    public static double? WifiMHz(double channel) => channel switch
    {
        >= 1 and <= 13 => 2407 + (5 * channel),
        14 => 2484,
        (>= 17 and <= 145) or (>= 181 and <= 233) when channel % 4 == 1 => 5950 + (5 * channel),
        >= 32 and <= 177 => 5000 + (5 * channel),
        >= 182 and <= 196 => 4000 + (5 * channel),
        >= 2400 and <= 7125 => channel,
        _ => null,
    };

    /// <summary>For a channel that is known to be at 6 GHz.</summary>
    public static double? Wifi6GHzMHz(double channel) => channel switch
    {
        2 => 5935,
        >= 1 and <= 233 => 5950 + (5 * channel),
        _ => null,
    };

    public static bool IsWifi(double frequencyMHz) => frequencyMHz is (>= 2400 and <= 2500) or (>= 4900 and <= 7125);

    /// <summary>Whether the operator's country has GSM at 1900 MHz: the Americas, less Brazil and others that follow Europe's plan.</summary>
    /// <param name="network">Begins with the mobile country code.</param>
    public static bool UsesPcs(string network) =>
        network is ['3' or '7', _, _, ..] && network[..3] is not ("308" or "340" or "362" or "363" or "368" or "712" or "724" or "742" or "746" or "750");

    /// <summary>An LTE cell's identity is its eNB's 20 bits and then its own 8 (3GPP TS 36.413, 9.2.1.37). All ones stands for none.</summary>
    public static string? LteSite(string network, long identity) => identity is >= 1 << 8 and < (1 << 28) - 1 ? $"{network}-{identity >> 8}".TrimStart('-') : null;

    /// <param name="technology">As phones name it, in capitals.</param>
    /// <param name="pcs">Tells GSM 1900 from GSM 1800, whose channels have the same numbers.</param>
    public static double? DownlinkMHz(string technology, double channel, bool pcs = false)
    {
        double? frequencyMHz = technology switch
        {
            "LTE" or "4G" when Array.Find(Lte, range => channel >= range.First && channel <= range.Last) is { Last: > 0 } lte => lte.FirstMHz + ((channel - lte.First) / 10),
            "WCDMA" or "UMTS" or "3G" or "HSPA" or "HSPAP" or "HSDPA" or "HSUPA" when Array.Find(Umts, range => channel >= range.First && channel <= range.Last) is { Last: > 0 } umts => umts.OffsetMHz + (channel / 5),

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
            "GSM" or "2G" or "EDGE" or "GPRS" => channel switch
            {
                >= 0 and <= 124 => 935 + (0.2 * channel),
                >= 128 and <= 251 => 869.2 + (0.2 * (channel - 128)),
                >= 259 and <= 293 => 460.6 + (0.2 * (channel - 259)),
                >= 306 and <= 340 => 489 + (0.2 * (channel - 306)),
                >= 512 and <= 885 => (pcs && channel <= 810 ? 1930.2 : 1805.2) + (0.2 * (channel - 512)),
                >= 940 and <= 1023 => 935 + (0.2 * (channel - 1024)),
                _ => null,
            },
            _ => null,
        };
        return frequencyMHz is { } found ? Math.Round(found, 3) : null;
    }
}
