using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Propagation;

namespace Spectrum3D.Engine.Monitoring;

/// <summary>How much the readings stray from the model's formula, from place to place: much among buildings, little above the roofs.</summary>
internal static class Roughness
{
    private const int MostReadings = 20_000;

    /// <summary>The readings that a place's roughness is averaged over. Fewer follow single shadows, and also chance.</summary>
    private const int Neighbours = 12;

    /// <summary>Roughness changes this many times faster with height than along the ground.</summary>
    private const double HeightStretch = 4;

    /// <summary>The weight of the whole survey's mean, which keeps a place that has looked smooth so far from being left out.</summary>
    private const double MeanShare = 0.1;

    /// <summary>The mean squared residual around each place, in dB².</summary>
    public static double[] At(Point3[] places, PropagationModel model, Work work)
    {
        int count = Math.Min(model.Survey.Count, MostReadings);
        var survey = model.Survey.Subset([.. Enumerable.Range(0, count).Select(i => (int)((long)i * model.Survey.Count / count))]);
        float[] formula = model.Formula.Predict(survey.X, survey.Y, survey.Z, work).RssDbm;
        double[] squares = [.. survey.RssDbm.Select((reading, i) => Math.Pow(reading - formula[i], 2))];
        double mean = squares.Average() + 1e-6;

        var tree = new KdTree(survey.X, survey.Y, Array.ConvertAll(survey.Z, z => z * HeightStretch));
        var roughness = new double[places.Length];
        work.For(places.Length, i =>
        {
            Span<int> rows = stackalloc int[Neighbours];
            int found = tree.Nearest(places[i] with { Z = places[i].Z * HeightStretch }, rows, stackalloc double[Neighbours]);
            double sum = 0;
            foreach (int row in rows[..found])
            {
                sum += squares[row];
            }

            roughness[i] = (sum / found) + (MeanShare * mean);
        });
        return roughness;
    }
}
