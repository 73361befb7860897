using Spectrum3D.Engine;
using Spectrum3D.Engine.Calibration;
using Spectrum3D.Engine.Estimation;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Tests.Estimation;

public class CalibrationTests
{
    [Fact]
    public void Gains_floors_and_a_hill_are_learned()
    {
        Point3[] receivers = [new(0, 0, 0), new(500, 0, 0), new(250, 520, 0)], walk = Field.Scatter(300, 1, 0);
        double[] gains = [0, 20, -12], floors = [-200, -60, -92];
        var random = new SeededRandom(1, 0);
        var rows = (from place in walk from r in Enumerable.Range(0, 3) select (Place: place, Receiver: r)).ToArray();
        double[] levels = Array.ConvertAll(rows, row =>
        {
            double hill = row.Receiver != 0 ? 0 : row.Place.Y > row.Place.X ? -5 : 5;
            double signal = Field.Level(receivers[row.Receiver], 3, new Engine.Sources.Source(row.Place, 30)) + gains[row.Receiver] + hill + (3 * random.Normal());
            return 10 * Math.Log10(Math.Pow(10, signal / 10) + Math.Pow(10, (floors[row.Receiver] + (0.5 * random.Normal())) / 10));
        });
        var survey = Field.Of([.. rows.Select(row => receivers[row.Receiver])], levels, [.. rows.Select(row => row.Receiver)], [new("a"), new("b"), new("c")]);

        var measured = ReceiverCalibrator.Measure(survey, [.. rows.Select(row => row.Place)], 30, Work.Default);

        Assert.Equal(3, measured[0].Exponent, 0.15);
        Assert.Equal(20, measured[1].GainDb - measured[0].GainDb, 1.5);
        Assert.Equal(-12, measured[2].GainDb - measured[0].GainDb, 1.5);
        Assert.Equal(-60, measured[1].FloorDb!.Value, 1.5);
        Assert.Null(measured[1].ShadowMap);
        var map = ShadowMap.Parse(measured[0].ShadowMap!.ToString())!;
        Assert.Equal(10, map.GainDb(400, 100) - map.GainDb(100, 400), 3.0);
        Assert.True(map.HoldsAt(new Point3(3, 4, 0), survey.Channel));
        Assert.False(map.HoldsAt(new Point3(100, 0, 0), survey.Channel));
    }
}
