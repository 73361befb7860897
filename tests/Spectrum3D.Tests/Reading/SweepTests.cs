using Spectrum3D.Formats.Reading;
using static System.FormattableString;

namespace Spectrum3D.Tests.Reading;

/// <summary>Logs made by each writer's own arithmetic, of a flat floor of -60 dB a bin and one carrier of 0 dB.</summary>
public class SweepTests
{
    public const string RfExplorer = "RF Explorer CSV data file: RFExplorer PC Client - Format v005\nStart Frequency: 99,8MHZ\nStep Frequency: 200KHZ\n"
        + "Total data entries: 1\nData points per entry: 3\nSweep\tDate\tTime\tMilliseconds\t0099,800\t0100,000\t0100,200\n"
        + "0\t25.03.2024\t12:00:05\t.125\t-60,0\t-60,0\t-90,5\n";

    private const double RateHz = 2_048_000, Bins = 64, StepHz = RateHz / Bins, StartHz = 100e6;

    public static TheoryData<string, double> Writers { get; } = new()
    {
        { "osmocom", 0 }, { "osmocom", 0.2 }, { "osmocom", 0.5 }, { "keenerd", 0.25 }, { "soapy", 0 }, { "soapy", 0.4 }, { "hackrf", 0 },
    };

    [Theory]
    [MemberData(nameof(Writers))]
    public void A_carrier_is_found_at_its_frequency_wherever_it_lies(string writer, double crop)
    {
        var random = new Random(1);
        for (int trial = 0; trial < 60; trial++)
        {
            double carrierHz = Math.Round(StartHz + (random.NextDouble() * 2 * RateHz * (1 - crop)));
            string log = Log(writer, crop, carrierHz);
            Assert.Equal(0, Level(log, carrierHz, null), 0.01);

            // On a seam the carrier is in a bin of each hop, and their grids differ.
            bool onSeam = Math.Abs(Math.IEEERemainder(carrierHz - StartHz - (RateHz * (1 - crop) / 2), RateHz * (1 - crop))) < StepHz;
            Assert.Equal(0, Level(log, carrierHz, 5 * StepHz), onSeam ? 3 : 0.01);
            Assert.Equal(-60, Level(log, carrierHz + (1.6 * StepHz), null), 0.01);
        }
    }

    [Theory]
    [MemberData(nameof(Writers))]
    public void A_channel_over_several_hops_counts_each_hertz_once(string writer, double crop)
    {
        double widthHz = 2.2 * RateHz * (1 - crop);
        Assert.Equal(-60 + (10 * Math.Log10(widthHz / StepHz)), Level(Log(writer, crop, 0), StartHz + (RateHz * (1 - crop)), widthHz), 0.07);
    }

    [Fact]
    public void A_hop_that_is_missing_from_the_channel_costs_its_sweep()
    {
        string[] rows = Log("osmocom", 0, 0).Split('\n');
        Imported.Fails("FrequencyNotFound", "whole channel", () => Level($"{rows[0]}\n{rows[2]}\n", StartHz + RateHz, 2 * RateHz));
    }

    [Theory]
    [InlineData("99000000, 101000000", "10 20 30 90 100", "5 15 25 85 95")]
    [InlineData("99000000.0, 101000000.0", "10 20", "5 15")]
    [InlineData("99000000, 101000000", "100 700", "96 696")]
    [InlineData("95000000, 100000000", "10 20", "10 20")]
    public void On_a_track_a_sweep_is_put_at_the_middle_of_its_integration(string range, string stamps, string places)
    {
        // 8 million samples in bins of 1 MHz take 8 s. A range of 5 MHz is hackrf_sweep's, which does not integrate.
        string levels = range.StartsWith("95", StringComparison.Ordinal) ? "-1, -2, -3, -4, -5" : "-1.00, -2.00, -2.00";
        string log = string.Concat(stamps.Split(' ').Select(int.Parse).Select(second =>
            Invariant($"{new DateTime(2024, 3, 25).AddSeconds(second):yyyy-MM-dd, HH:mm:ss}, {range}, 1000000, 8000000, {levels}\n")));
        var options = new ImportOptions { FrequenciesMHz = [99.2], MaximumGap = TimeSpan.FromHours(1) };
        var import = Imported.WithFile("time,x,y\n2024-03-25 00:00,0,0\n2024-03-25 01:00,3600,0\n", path => Imported.From(log, options with { TrackPaths = [path] }));
        Assert.Equal(places, string.Join(' ', import.Samples.Select(sample => Math.Round(sample.X))));
    }

    [Fact]
    public void Positive_decibels_are_not_taken_for_linear_levels()
    {
        Assert.Equal(12.5, Level("2024-03-25, 12:00:05, 99000000, 101000000, 1000000.00, 8, 3.25, 12.50, 12.50\n", 100e6, null), 1e-9);
        Assert.Equal(20, Level("2024-03-25, 12:00:05, 99000000, 101000000, 1000000.00, 8, 0.0031623, 100, 100\n", 100e6, null), 1e-9);
    }

    [Fact]
    public void RF_Explorer_may_use_tabs_and_decimal_commas()
    {
        var import = Imported.From(RfExplorer, LogTests.Fixed with { FrequenciesMHz = [99.9], BandwidthMHz = 0.4 });
        Assert.Equal((-56.99, "2024-03-25 12:00:05", true), (import.Levels[0], import.Times[0], import.Samples[0].Calibrated));
        Assert.Equal([-60], Imported.From("A note\n" + RfExplorer, LogTests.Fixed with { BandwidthMHz = null }).Levels);
        Imported.Fails("UnknownFormat", "cumulative CSV", "RF Explorer CSV data file: Format v001\n0\t-60\t-61\n", LogTests.Fixed);
    }

    private static double Level(string log, double centreHz, double? widthHz) =>
        Assert.Single(Imported.From(log, LogTests.Fixed with { FrequenciesMHz = [centreHz / 1e6], BandwidthMHz = widthHz / 1e6 }).Samples).RssDbm;

    /// <summary>Four hops, the first tuned to <see cref="StartHz"/>. rtl_power crops its hops, and soapy_power here overlaps them.</summary>
    private static string Log(string writer, double crop, double carrierHz) => string.Concat(Enumerable.Range(0, 4).Select(hop =>
    {
        double tunedHz = StartHz + Math.Round(hop * RateHz * (1 - crop));
        int cut = writer == "soapy" ? 0 : (int)(Bins * crop / 2), count = (int)Bins - (2 * cut) + (writer == "keenerd" ? 1 : 0);
        double firstHz = tunedHz + ((cut - (Bins / 2) + (writer == "hackrf" ? 0.5 : 0)) * StepHz);
        double halfHz = writer == "soapy" ? RateHz / 2 : (int)(Bins * (1 - crop)) * StepHz / 2;
        var levels = Enumerable.Range(0, count).Select(bin => Math.Abs(firstHz + (bin * StepHz) - carrierHz) <= StepHz / 2 ? 0.0 : -60).ToList();
        string cells = string.Join(", ", levels.Select(level => Invariant($"{level - (writer == "soapy" ? 10 * Math.Log10(StepHz) : 0):F3}")));
        return writer switch
        {
            "soapy" => Invariant($"2024-03-25, 12:00:05, {tunedHz - halfHz:F1}, {tunedHz + halfHz:F1}, {StepHz:F1}, 64, {cells}\n"),
            "hackrf" => Invariant($"2024-03-25, 12:00:05.250000, {tunedHz - halfHz}, {tunedHz + halfHz}, {StepHz:F2}, 64, {cells}\n"),
            _ => Invariant($"2024-03-25, 12:00:05, {tunedHz - halfHz}, {tunedHz + halfHz}, {StepHz:F2}, 64, {cells}, {levels[^1]:F3}\n"),
        };
    }));
}
