using System.Globalization;
using MathNet.Numerics.Statistics;
using Xunit.Abstractions;

namespace Spectrum3D.Tests.Monitoring;

/// <summary>The figures of docs/monitoring.md on a few towns. tests/Measure-MonitoringClaim.ps1 runs the same on many.</summary>
public class TownClaimTests(ITestOutputHelper output)
{
    private static readonly int Readings = Setting("READINGS") ?? 1000;

    [Fact]
    public void Repeat_surveys_seldom_raise_an_alarm()
    {
        var towns = Run(8, town => town.Repeat(Readings));
        var (map, sources, licences) = (towns.Count(town => town.Map), towns.Count(town => town.Sources), towns.Count(town => town.Licences));

        output.WriteLine($"Figure: false alarms in {towns.Count} towns: {map} against yesterday's map, {sources} against its bare sources, {licences} against licences");
        Assert.InRange(Math.Max(map, Math.Max(sources, licences)), 0, Math.Ceiling(0.05 * towns.Count));
    }

    [Fact]
    public void Real_changes_mostly_raise_one()
    {
        var towns = Run(12, town => town.Change(Readings));
        var trials = towns.SelectMany(town => town).ToList();

        foreach (var kind in trials.GroupBy(trial => trial.Change))
        {
            output.WriteLine($"Figure: a source {kind.Key} is caught in {kind.Count(trial => trial.Caught)} of {kind.Count()} towns");
        }

        // One trial for each status is held to a rate. The rest are figures alone.
        var held = trials.FindAll(trial => trial.Change is "unlicensed" or "licensed but off" or "60 m from its licence" or "6 dB up since yesterday");
        Assert.InRange(held.Average(trial => trial.Caught ? 1 : 0), 0.6, 1);
    }

    [Theory]
    [InlineData(false, 100)]
    [InlineData(true, 40)]
    public void Planned_points_beat_half_as_many_again_at_random(bool forSources, int count)
    {
        var towns = Run(8, town => town.Plan(200, count, forSources));
        double ratio = towns.Select(town => town.Planned / town.Random).GeometricMean();

        output.WriteLine(
            $"Figure: goal {(forSources ? "Source (m)" : "Map (dB)")} in {towns.Count} towns: mean {towns.Average(town => town.Planned):F2} planned, " +
            $"{towns.Average(town => town.Random):F2} at random, ratio {ratio:F2}, better in {towns.Count(town => town.Planned < town.Random)}");
        Assert.InRange(ratio, 0, 1);
    }

    [Fact]
    public void Passing_sources_keep_their_ids()
    {
        var towns = Run(3, town => town.Pass(300));
        double errorMps = towns.Select(town => town.SpeedErrorMps).Median();

        output.WriteLine($"Figure: ids kept in {towns.Count(town => town.IdsKept)} of {towns.Count} passes, median speed error {errorMps:F2} m/s");
        Assert.InRange(towns.Count(town => !town.IdsKept), 0, Math.Ceiling(0.1 * towns.Count));
        Assert.InRange(errorMps, 0, 1);
    }

    private static int? Setting(string name) => Environment.GetEnvironmentVariable($"SPECTRUM3D_CLAIM_{name}") is { } text ? int.Parse(text, CultureInfo.InvariantCulture) : null;

    private static List<T> Run<T>(int usualCount, Func<TownTrials, T> trial) =>
        [.. Enumerable.Range(Setting("SEED") ?? 1, Setting("TOWNS") ?? usualCount).AsParallel().AsOrdered().Select(seed => trial(new TownTrials(seed)))];
}
