namespace Spectrum3D.Engine.Numerics;

/// <summary>
/// Levenberg and Marquardt's minimiser, for any cost that can give its normal equations. MathNet's takes only a sum of squares,
/// and the covariance's cost is a likelihood with priors.
/// </summary>
/// <param name="MostSteps">How many times the cost is linearised, at most.</param>
/// <param name="LeastGain">A step that lowers the cost by less is the last.</param>
internal sealed record LevenbergMarquardt(int MostSteps, double LeastGain)
{
    private const double FirstDamping = 0.01;

    /// <summary>The damping grows by this after a step that fails, and shrinks by it after one that gains.</summary>
    private const double DampingFactor = 5;

    /// <summary>The damping at which it gives up looking for a step that gains.</summary>
    public double MostDamping { get; init; } = 100;

    /// <summary>Takes an unknown's index, value and step, and gives its next value. This is where limits are kept.</summary>
    public Func<int, double, double, double> Move { get; init; } = (_, value, step) => value + step;

    /// <summary>The best values found, and what <paramref name="evaluate"/> made of them.</summary>
    /// <param name="evaluate">Gives the cost, and whatever <paramref name="linearise"/> can use again.</param>
    /// <param name="progress">Takes the share of the steps that is done.</param>
    public (double[] Values, T State) Minimise<T>(
        double[] start, Func<double[], (double Cost, T State)> evaluate, Func<double[], T, NormalEquations> linearise, Action<double>? progress = null)
    {
        double[] values = start;
        double damping = FirstDamping;
        var now = evaluate(values);
        for (int step = 0; step < MostSteps; step++)
        {
            progress?.Invoke((double)step / MostSteps);
            var equations = linearise(values, now.State);
            double gain = 0;
            while (gain == 0 && damping < MostDamping)
            {
                double[] move = equations.Step(damping) ?? new double[values.Length];
                double[] trial = [.. values.Select((value, i) => Move(i, value, move[i]))];
                var then = evaluate(trial);
                if (then.Cost < now.Cost)
                {
                    gain = now.Cost - then.Cost;
                    (values, now) = (trial, then);
                }

                damping = gain > 0 ? damping / DampingFactor : damping * DampingFactor;
            }

            if (gain < LeastGain)
            {
                break;
            }
        }

        return (values, now.State);
    }
}
