using Spectrum3D.Engine.Estimation;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Propagation;
using Spectrum3D.Engine.Sites;
using Spectrum3D.Engine.Surveys;
using static Spectrum3D.Tests.Estimation.Field;

namespace Spectrum3D.Tests.Propagation;

/// <summary>The vector kernels against values that can be worked out by hand.</summary>
public class PathTermTests
{
    private static readonly Point3 Mast = new(0, 0, 10);

    [Theory]
    [InlineData(0, 100, -70)]
    [InlineData(100, 10, -20.07)]
    [InlineData(100, 10_000, -110)]
    public void The_loss_is_free_space_up_to_the_breakpoint_and_steeper_beyond(double breakpointM, double distanceM, double gainDb) =>
        Assert.Equal(gainDb, Gain<DistanceLoss>(Mast with { X = distanceM }, ("Exponent", 3.5), ("BreakpointM", breakpointM)), 0.02);

    [Theory]
    [InlineData(90, 0)]
    [InlineData(110, -3)]
    [InlineData(70, -3)]
    [InlineData(270, -25)]
    public void A_stated_sector_has_its_bearing_its_width_and_its_back(double towardsDeg, double gainDb)
    {
        var (east, north) = Math.SinCos(double.DegreesToRadians(towardsDeg));
        (string, double)[] values = [.. AntennaGain.Sector(90, 40).Select(parameter => (parameter.Name, parameter.ValueAt(0))), ("OffTiltLossDb", 0)];
        Assert.Equal(gainDb, Gain<AntennaGain>(new Point3(1000 * east, 1000 * north, 10), values), 0.02);
    }

    [Fact]
    public void A_round_antenna_that_leans_keeps_its_mean_gain()
    {
        double Towards(int deg) => Gain<AntennaGain>(new Point3(1000 * Math.Sin(deg * Math.PI / 180), 1000 * Math.Cos(deg * Math.PI / 180), 10), ("FrontToBackDb", 6));
        Assert.Equal(6, Towards(0) - Towards(180), 0.02);
        Assert.Equal(0, Enumerable.Range(0, 12).Average(step => Towards(30 * step)), 0.2);
    }

    [Theory]
    [InlineData(9, 0)]
    [InlineData(5, -15)]
    [InlineData(1, -21)]
    public void Floors_after_the_first_cost_less(double z, double gainDb) =>
        Assert.Equal(gainDb, Gain<FloorLoss>(new Point3(5, 5, z), ("FloorLossDb", 15), ("FurtherFloorShare", 0.4)), 1e-4);

    private static double Gain<T>(Point3 place, params (string Name, double Value)[] values)
    {
        var read = Read(Scatter(20, 1, 12), _ => -70);
        var survey = new Survey(read.Channel with { Storeys = new Storeys(4, 0) }, read.X, read.Y, read.Z, read.RssDbm);
        var posterior = SignalModel.Of(survey, Site.Open, 1).Posterior;
        double[] Values(Engine.Priors.Parameter[] parameters) => Array.ConvertAll(
            parameters, parameter => values.Where(given => given.Name == parameter.Name).Select(given => given.Value).DefaultIfEmpty(parameter.ValueAt(0)).First());

        var paths = new Paths(new Points(new Datum(0, 0, 0, 100, 10), [place.X], [place.Y], [place.Z]));
        paths.Trace(Mast, 0);
        var gainDb = new float[paths.Points.Length];
        posterior.Terms.Single(term => term is T).AddGain(paths, [], Values(posterior.Shared), Values(posterior.Unknown.Own), gainDb);
        return gainDb[0];
    }
}
