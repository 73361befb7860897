using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Mapping;

internal sealed record IdwOptions
{
    /// <summary>A reading's weight is its distance to the minus this.</summary>
    public double Power { get; init; } = 2;

    public int NeighborCount { get; init; } = 12;
}

/// <summary>Inverse distance weighting of the nearest readings, in dB. It has no uncertainty.</summary>
internal sealed class IdwField(Survey survey, IdwOptions options) : NeighbourField(survey, options.NeighborCount)
{
    protected override (double RssDbm, double SigmaDb) Estimate(int[] rows, double[] squaredDistances, double[] scratch)
    {
        // Weights are relative to the nearest reading's, so that none overflows, and readings at the very point share all of it.
        double weights = 0, sum = 0;
        for (int n = 0; n < rows.Length; n++)
        {
            double ratio = squaredDistances[n] > 0 ? squaredDistances[0] / squaredDistances[n] : 1;
            double weight = options.Power == 2 ? ratio : Math.Pow(ratio, options.Power / 2);
            weights += weight;
            sum += weight * Survey.RssDbm[rows[n]];
        }

        return (sum / weights, double.NaN);
    }
}
