namespace Spectrum3D.Engine.Priors;

/// <summary>What a frequency says of its transmitters.</summary>
internal static class Bands
{
    /// <summary>The 3GPP bands in which masts transmit.</summary>
    private static readonly (double LowMHz, double HighMHz)[] Downlinks =
        [(617, 652), (729, 821), (870, 894), (928, 960), (1805, 1880), (1930, 2200), (2300, 2399), (2501, 2690), (3400, 3980)];

    public static bool IsCellular(double frequencyMHz) => Array.Exists(Downlinks, band => frequencyMHz >= band.LowMHz && frequencyMHz <= band.HighMHz);

    /// <summary>The EIRP that few Wi-Fi and Bluetooth devices exceed; null in other bands.</summary>
    public static double? MostPowerDbm(double frequencyMHz) => frequencyMHz is (>= 2400 and <= 2500) or (>= 5150 and <= 7125) ? 26 : null;
}
