using Spectrum3D.Engine;
using Spectrum3D.Engine.Estimation;
using Spectrum3D.Engine.Geometry;

namespace Spectrum3D.Tests.Estimation;

public class ModelTests
{
    [Fact]
    public void The_signal_law_is_the_plain_formula()
    {
        var (posterior, h) = Everything();
        var points = posterior.Readings.Points;
        var total = new float[points.Length];
        SignalLaw.Power(h, points, total, default);
        for (int i = 0; i < points.Count; i++)
        {
            double power = Math.Pow(10, h[Term.Background] / 10), exponent = Math.Exp(h[Term.Exponent]);
            for (int k = 0; k < h.Count; k++)
            {
                double dx = points[i].X - h.Place(k).X, dy = points[i].Y - h.Place(k).Y, dz = points[i].Z - h.Place(k).Z;
                double d = Math.Sqrt((dx * dx) + (dy * dy) + (dz * dz) + 1), back = Math.Exp(h[k, SourceTerm.BackLobe]);
                double cos = ((dx * Math.Sin(h[k, SourceTerm.Bearing])) + (dy * Math.Cos(h[k, SourceTerm.Bearing])))
                    / Math.Sqrt((dx * dx) + (dy * dy) + (Math.Exp(h[k, SourceTerm.Squash]) * dz * dz) + 1);
                double db = h[k, SourceTerm.Strength] + (10 * exponent * Math.Log10(points.Datum.ReferenceDistanceM))
                    - (10 * exponent * Math.Pow(Math.Max(points[i].Z, 1) / points.Datum.HeightM, h[Term.HeightPower]) * Math.Log10(d))
                    + (10 * h[Term.Null] * Math.Log10(0.03 + (0.97 * (1 - (dz * dz / (d * d))))))
                    + (((h[k, SourceTerm.LeanEast] * dx) + (h[k, SourceTerm.LeanNorth] * dy)) / d) + (h[Term.Rise] * ((double.Hypot(dz, 1) / d) - 0.5))
                    - Enumerable.Range(0, Skyline.Measures).Sum(m => h[Term.Wall + m] * h.Traits[k].Obstruction![m][i]);
                power += Math.Pow(10, db / 10) * (h.Traits[k].Beam ? back + ((1 - back) * Math.Exp(Math.Exp(h[k, SourceTerm.Sharpness]) * (cos - 1))) : 1);
            }

            Assert.Equal(10 * Math.Log10(power), 10 * Math.Log10(total[i]), 1e-3);
        }
    }

    [Fact]
    public void The_gradient_is_the_slope_of_the_cost_along_every_unknown()
    {
        var (posterior, h) = Everything();
        int[] free = posterior.Prior.Free(h);
        var equations = posterior.Linearise(h, free);
        Assert.Equal(h.Values.Length - 4, free.Length);
        Assert.InRange(posterior.Readings.ExactCount, 100, 280);
        for (int p = 0; p < free.Length; p++)
        {
            // In units of the unknown's own deviation, so that one tolerance fits all.
            double sigma = 1 / Math.Sqrt(equations.Curvature[(p * free.Length) + p]);
            var (above, below) = (h.Copy(), h.Copy());
            above[free[p]] += sigma / 20;
            below[free[p]] -= sigma / 20;
            double slope = (posterior.Cost(above) - posterior.Cost(below)) * 10;
            Assert.True(Math.Abs(slope - (equations.Gradient[p] * sigma)) < 0.02 + (0.01 * Math.Abs(slope)), $"Slot {free[p]}: {slope} against {equations.Gradient[p] * sigma}");
        }
    }

    [Theory]
    [InlineData(100, 0, 2, 1)]
    [InlineData(100, 0, 80, 0)]
    [InlineData(30, 0, 2, 0)]
    [InlineData(100, 60, 2, 0)]
    [InlineData(-100, 0, 2, 0)]
    public void A_building_cuts_only_the_paths_through_it(double x, double y, double z, float cut) =>
        Assert.Equal(cut, Measure(new Point3(0, 0, 2), new Point3(x, y, z))[0]);

    [Fact]
    public void The_way_over_a_roof_costs_what_a_knife_edge_does()
    {
        // The worse edge is 18 m above the path, 40 m and 60 m from its ends; at 1 GHz ν = 9.33 and ITU-R P.526 gives 32.2 dB.
        Assert.Equal(32.2 - 6, 10 * Measure(new Point3(0, 0, 2), new Point3(100, 0, 2))[2], 0.2);
    }

    [Fact]
    public void A_roof_screens_the_inside_from_a_source_on_it()
    {
        Assert.Equal(1, Measure(new Point3(45, 0, 22), new Point3(47, 2, 5))[0]);
        Assert.Equal(0, Measure(new Point3(45, 0, 22), new Point3(47, 2, 30))[0]);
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

    private static Building Block => new([[(40, -10), (50, -10), (50, 10), (40, 10)]], 20);

    private static float[] Measure(Point3 source, Point3 place) =>
        [.. new Skyline([Block], source, 1000).Measure(new Points(new Datum(0, 0, 0, 100, 1), [place.X], [place.Y], [place.Z])).Select(measure => measure[0])];

    /// <summary>A posterior and a hypothesis in which every term plays a part.</summary>
    private static (Posterior, Hypothesis) Everything()
    {
        var places = Field.Scatter(300, 1);
        var levels = Field.Read(places, place => Field.Level(place, 2.4, Field.At(100, 120), Field.At(380, 300)), 3).RssDbm;
        var summary = new SurveySummary(Field.Of(places, [.. levels.Select(level => Math.Max(level, -55))], [.. places.Select((_, i) => i % 2)], [new("a"), new("b")]));
        var (readings, prior) = (summary.Draw(300, [], 1), new Prior(summary, true).WithLean(4));
        Building[] buildings = [new([[(150, 100), (220, 100), (220, 260), (150, 260)]], 25), new([[(260, 180), (300, 180), (300, 330), (260, 330)]], 30)];
        var posterior = new Posterior(new Likelihood(readings, new Whitener(readings, Work.Default).With(40, 0.6, 0.3)), prior, place => new Skyline(buildings, place, 1000), Work.Default);
        var h = prior.Empty().With(new Point3(-140, -120, 12), 3, new SourceTraits { Beam = true }).With(new Point3(120, 60, 7), 1, SourceTraits.Plain);
        (h[Term.HeightPower], h[Term.Null], h[Term.Rise], h[Term.Shade], h[Term.ShadeByLowness], h[Term.ShadeByLevel], h[Term.Offset]) = (0.02, 0.6, 2, -0.3, -0.4, 0.2, 1);
        (h[0, SourceTerm.Bearing], h[0, SourceTerm.Sharpness], h[0, SourceTerm.BackLobe], h[0, SourceTerm.LeanEast], h[1, SourceTerm.LeanNorth]) = (0.7, 1, -2.5, 1, -2);
        return (posterior, posterior.Obstruct(h));
    }
}
