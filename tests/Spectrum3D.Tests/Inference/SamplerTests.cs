using Spectrum3D.Engine;
using Spectrum3D.Engine.Estimation;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Inference;
using Spectrum3D.Engine.Sites;
using static Spectrum3D.Tests.Estimation.Field;

namespace Spectrum3D.Tests.Inference;

/// <summary>With the likelihood switched off, every move together must leave the prior as it is. A wrong ratio or Jacobian shows here.</summary>
public class SamplerTests
{
    private static readonly Posterior Prior = SignalModel.Of(Read(Scatter(24, 1), place => Level(place, 2, At(200, 200))), Site.Open, 1).Posterior with
    {
        LearningRate = 1e-12,
        MostSources = 3,
        TwinPenalty = 0,
        CountLogOdds = count => Math.Log(count == 1 ? 2 : 0.5),
    };

    private static readonly Draw[] Draws = PosteriorSampler.Sample(Prior, new Effort(2, 20_000, 8000), Work.Default);

    [Fact]
    public void The_number_of_sources_follows_its_prior()
    {
        double[] odds = [1, 2, 1, 0.5];
        Assert.All(odds, (weight, count) => Assert.Equal(weight / odds.Sum(), Draws.Average(draw => draw.Sources.Length == count ? 1 : 0), 0.03));
    }

    [Fact]
    public void Positions_follow_their_prior()
    {
        var random = new SeededRandom(2, 0);
        var direct = Enumerable.Range(0, 20_000).Select(_ => Prior.PositionPrior.Draw(random)).ToArray();
        var sampled = Draws.SelectMany(draw => draw.Sources).Select(source => (source.Position.X, source.Position.Y)).ToArray();
        static double Within((double X, double Y)[] places, double radiusM) => places.Average(place => double.Hypot(place.X, place.Y) < radiusM ? 1 : 0);
        Assert.All([100, 250, 600], radiusM => Assert.Equal(Within(direct, radiusM), Within(sampled, radiusM), 0.03));
    }

    [Fact]
    public void Parameters_follow_their_priors()
    {
        int exponent = Array.FindIndex(Prior.Shared, parameter => parameter.Name == "Exponent");
        Assert.Equal(0.84, Draws.Average(draw => draw.Shared[exponent] < Prior.Shared[exponent].ValueAt(1) ? 1 : 0), 0.03);
        Assert.Equal(0.16, Draws.SelectMany(draw => draw.Sources).Average(source => source.Position.Z < Prior.Unknown.Own[0].ValueAt(-1) ? 1 : 0), 0.03);
    }

    [Theory]
    [InlineData("ellipse", 1)]
    [InlineData("mirrored", 2)]
    [InlineData("wedge", 1)]
    public void A_region_holds_95_percent_of_new_draws_in_its_true_shape(string shape, int patches)
    {
        var random = new SeededRandom(3, 0);
        Point3 Next() => shape switch
        {
            "ellipse" => new(100 * random.Normal(), 10 * random.Normal(), 0),
            "mirrored" => new(8 * random.Normal(), (random.Uniform() < 0.5 ? -100 : 100) + (8 * random.Normal()), 0),
            _ => 200 * Math.Exp(0.6 * random.Normal()) is var rangeM ? new(rangeM - 200, 0.1 * rangeM * random.Normal(), 0) : default,
        };

        var region = CredibleRegion.Of([.. Enumerable.Range(0, 800).Select(_ => Next())], default)!;
        var ground = new Building(region.Rings, 0);
        Assert.InRange(Enumerable.Range(0, 2000).Select(_ => Next()).Average(place => ground.Covers(place.X, place.Y) ? 1 : 0), 0.92, 0.98);
        Assert.Equal(patches, region.Rings.Count);
        Assert.False(ground.Covers(0, shape == "mirrored" ? 0 : 90));
    }
}
