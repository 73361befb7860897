using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Surveys;
using static Spectrum3D.Tests.Estimation.Field;

namespace Spectrum3D.Tests.Surveys;

public class BinningTests
{
    [Fact]
    public void Bins_hold_every_reading_and_are_finest_where_the_signal_is_strong()
    {
        var source = At(100, 100);
        var bins = SpatialBinning.Of(Read(Scatter(5000, 1, 0), place => Level(place, 3, source)), 120);
        Assert.Equal(120, bins.Length);
        Assert.Equal(5000, bins.Sum(bin => bin.Count));
        var byDistance = bins.OrderBy(bin => bin.Position.HorizontalDistanceTo(source.Position)).ToArray();
        Assert.True(byDistance[^10..].Average(bin => bin.Count) > 20 * byDistance[..10].Average(bin => bin.Count));
    }

    [Fact]
    public void A_bin_takes_no_notice_of_a_spike()
    {
        var bin = Assert.Single(SpatialBinning.Of(Of([.. Enumerable.Repeat(new Point3(1, 2, 3), 5)], [-70, -71, -20, -69, -72]), 10));
        Assert.Equal(-70, bin.LevelDbm, 1e-9);
    }

    [Fact]
    public void A_floor_is_found_only_where_readings_pile_up()
    {
        var random = new SeededRandom(1, 0);
        double[] signal = [.. Enumerable.Range(0, 500).Select(_ => -85 + (12 * random.Normal()))];
        NoiseFloor? Detect(Func<double, double> read) => NoiseFloor.Detect([.. signal.Select(read).Order()]);

        Assert.Null(Detect(level => level));
        Assert.Null(Detect(Math.Round));
        Assert.Equal(new NoiseFloor(-90, 0), Detect(level => Math.Max(level, -90)));
        Assert.Equal(-80, Detect(level => 10 * Math.Log10(Math.Pow(10, level / 10) + Math.Pow(10, (-80 + (0.2 * random.Normal())) / 10)))!.Value.LevelDbm, 0.4);
    }
}
