using Spectrum3D.Engine;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Tests.Writing;

namespace Spectrum3D.Tests.Mapping;

public class MapMergerTests
{
    [Fact]
    public void A_weak_signal_that_is_poorly_known_widens_the_uncertainty()
    {
        // Their 95% bounds are -60 + 1.645 and -65 + 16.45.
        var map = Merge(MapMerger.Strongest, Level("sure", -60, 1), Level("unsure", -65, 10));
        Assert.Equal((-60, 0), (map.RssDbm[0], map.Merge!.CellParts[0]));
        Assert.Equal(-48.55, map.RssDbm[0] + (1.645 * map.UncertaintyDb![0]), 3);
    }

    [Fact]
    public void A_cell_with_no_value_in_any_part_has_none_and_no_transmitter()
    {
        LevelMap first = Level("a", -60, 1), second = Level("b", -70, 1);
        first.RssDbm[0] = first.RssDbm[1] = second.RssDbm[0] = float.NaN;
        var map = Merge(MapMerger.Sum, first, second);
        Assert.Equal([-1, 1, 0], map.Merge!.CellParts);
        Assert.Equal([double.NaN, -70, -59.586], map.RssDbm.Select(level => Math.Round(level, 3)));
    }

    [Fact]
    public void One_part_with_no_uncertainty_leaves_the_whole_with_none() =>
        Assert.Null(Merge(MapMerger.Strongest, Level("a", -60, 1), Level("b", -70, 1) with { UncertaintyDb = null }).UncertaintyDb);

    private static LevelMap Level(string name, double levelDbm, float sigmaDb) =>
        TestMaps.Ramp(3, 1, 1, _ => levelDbm) with { Channel = TestMaps.Placed with { Transmitter = name }, UncertaintyDb = [sigmaDb, sigmaDb, sigmaDb] };

    private static LevelMap Merge(string method, params LevelMap[] maps) => MapMerger.Merge([.. maps.Select(MapPart.Of)], method, new GridPlan(), Work.Default);
}
