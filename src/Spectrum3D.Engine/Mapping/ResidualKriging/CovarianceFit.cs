using System.Numerics;
using Spectrum3D.Engine.Numerics;
using Spectrum3D.Engine.Priors;

namespace Spectrum3D.Engine.Mapping.ResidualKriging;

/// <summary>Learns the <see cref="Covariance"/> that best predicts bins from their neighbours when each is left out.</summary>
internal sealed class CovarianceFit
{
    /// <summary>Bins left out, and neighbours of each. Time grows with the first and with the square of the second.</summary>
    private const int MostTargets = 1200;

    private const int Neighbours = 20;

    /// <summary>Student's degrees of freedom for the misses, so that one wild reading does not set the covariance.</summary>
    private const double Freedom = 12;

    /// <summary>Bins of at least so many sizes are left out, since a map must bridge wider gaps than those between readings.</summary>
    private const int LeastLevels = 3;

    private const int MostSteps = 6;

    /// <summary>The step of the finite differences.</summary>
    private const double Nudge = 0.02;

    private readonly Residuals residuals;
    private readonly Work work;
    private readonly int sources, count;
    private readonly Neighbourhoods[] batches;
    private readonly Location[] targets;
    private readonly StudentPrior[] priors;

    private CovarianceFit(ITrend trend, Residuals residuals, Work work)
    {
        (this.residuals, this.work, sources) = (residuals, work, trend.Sources.Length);
        count = residuals.Count < 2 ? 0 : Math.Min(residuals.Count, MostTargets);
        var chosen = Choose(residuals, count, work.Seed);
        var grain = new Complex[Simd.Padded(count)];
        (batches, targets) = (new Neighbourhoods[Simd.Padded(count) / Simd.Width], new Location[Simd.Padded(count) / Simd.Width]);
        work.For(batches.Length, b =>
        {
            var batch = batches[b] = new Neighbourhoods(trend, Neighbours);
            Span<int> rows = stackalloc int[Neighbours + 1];
            Span<double> squares = stackalloc double[rows.Length];
            for (int lane = 0; lane < Simd.Width; lane++)
            {
                var (residuals, bin) = chosen[Math.Min((b * Simd.Width) + lane, count - 1)];
                int found = residuals.Nearest(residuals.Values.Points[bin], rows, squares);
                grain[(b * Simd.Width) + lane] = Grain(residuals, bin, rows[1..found]);
                batch.Load(lane, residuals, rows[1..found], squares[1..found]);
                batch.Place(ref targets[b], lane, residuals.Values, bin);
                Neighbourhoods.Lane(ref targets[b].ResidualDb, lane) = residuals.MeanDb[bin];
                Neighbourhoods.Lane(ref targets[b].PerReading, lane) = residuals.PerReading[bin];
            }

            batch.Complete();
            batch.Complete(ref targets[b]);
        });

        priors = CovariancePrior.For(residuals, grain.Aggregate(Complex.Zero, Complex.Add).Phase / 4);
    }

    /// <summary>The covariance, and the factor on its sigmas that makes 1.96 of them cover 95% of the bins left out.</summary>
    public static (Covariance Covariance, double SigmaFactor) Learn(ITrend trend, Residuals residuals, Work work) => new CovarianceFit(trend, residuals, work).Learn();

    /// <summary>
    /// The bins to leave out. Along a track a bin's neighbours are all within metres, which says nothing of the gaps that a map must bridge,
    /// so larger bins are left out as well.
    /// </summary>
    private static (Residuals Level, int Bin)[] Choose(Residuals finest, int count, int seed)
    {
        List<Residuals> levels = [finest];
        while ((levels[^1].IsCrowded || levels.Count < LeastLevels) && levels[^1].Coarser is { Count: > 50 } coarser)
        {
            levels.Add(coarser);
        }

        var random = new SeededRandom(seed, 0);
        var chosen = new List<(Residuals, int)>();
        for (int l = levels.Count - 1; l >= 0; l--)
        {
            var level = levels[l];
            chosen.AddRange(random.Draw([.. Enumerable.Range(0, level.Count)], Math.Min(level.Count, (count - chosen.Count) / (l + 1))).Select(bin => (level, bin)));
        }

        return [.. chosen];
    }

    /// <summary>The directions to the neighbours that read alike, with each angle taken four times, so that streets at right angles add up.</summary>
    private static Complex Grain(Residuals residuals, int bin, ReadOnlySpan<int> neighbours)
    {
        var (points, sum) = (residuals.Values.Points, Complex.Zero);
        foreach (int other in neighbours)
        {
            var way = new Complex(points.X[other] - points.X[bin], points.Y[other] - points.Y[bin]);
            double unlike = (residuals.MeanDb[other] - residuals.MeanDb[bin]) / Math.Exp(residuals.Values.LogSpread[bin]);
            way *= way / ((way.Real * way.Real) + (way.Imaginary * way.Imaginary) + 1e-9);
            sum += way * way / (1 + (4 * unlike * unlike));
        }

        return sum;
    }

    private (Covariance Covariance, double SigmaFactor) Learn()
    {
        (double, Forecast) Evaluate(double[] trial)
        {
            var forecast = Predict([trial])[0];
            return (Cost(trial, forecast), forecast);
        }

        var solver = new LevenbergMarquardt(MostSteps, LeastGain: 0.5)
        {
            Move = (p, value, step) => Math.Clamp(value + Math.Clamp(step, -1, 1), priors[p].Least, priors[p].Most),
        };
        double[] start = Array.ConvertAll(priors, prior => prior.Centre);
        var (values, now) = solver.Minimise(start, Evaluate, Linearise, share => work.Progress("Learning the shadowing", share));

        // With few bins the quantile is itself unsure, so it is drawn towards a cautious value.
        const double PriorWeight = 40, Cautious = 1.15;
        double seen = count == 0 ? 0 : Quantile.Of(Enumerable.Range(0, count).Select(i => Math.Abs(now.MissDb[i]) / Math.Sqrt(now.Variance[i])), 0.95) / 1.96;
        return (Make(values), ((count * seen) + (PriorWeight * Cautious)) / (count + PriorWeight));
    }

    private Covariance Make(double[] values) => new(values, residuals.WithinBinDb2, sources);

    private double Cost(double[] values, Forecast forecast)
    {
        double cost = values.Select((value, p) => priors[p].Cost(value)).Sum();
        for (int i = 0; i < count; i++)
        {
            cost += (Math.Log(forecast.Variance[i]) + ((Freedom + 1) * Math.Log(1 + (forecast.MissDb[i] * forecast.MissDb[i] / (Freedom * forecast.Variance[i]))))) / 2;
        }

        return cost;
    }

    /// <summary>Fisher scoring, by finite differences: each bin gives one row for its mean and one for its variance.</summary>
    private NormalEquations Linearise(double[] values, Forecast now)
    {
        var nudged = Predict([.. values.Select((_, p) => values.Select((value, q) => p == q ? value + Nudge : value).ToArray())]);
        var equations = new NormalEquations(values.Length);
        double[] ofMean = new double[values.Length], ofVariance = new double[values.Length];
        for (int i = 0; i < count; i++)
        {
            double sigma = Math.Sqrt(now.Variance[i]), t = now.MissDb[i] / sigma, weight = (Freedom + 1) / (Freedom + (t * t)), root = Math.Sqrt(weight);
            for (int p = 0; p < values.Length; p++)
            {
                ofMean[p] = root * (nudged[p].MissDb[i] - now.MissDb[i]) / (Nudge * sigma);
                ofVariance[p] = ((nudged[p].Variance[i] / now.Variance[i]) - 1) / (Nudge * Math.Sqrt(2));
            }

            equations.AddRow(ofMean, root * t);
            equations.AddRow(ofVariance, (1 - (weight * t * t)) / Math.Sqrt(2));
        }

        for (int p = 0; p < values.Length; p++)
        {
            var (gradient, curvature) = priors[p].Linearise(values[p]);
            equations.Gradient[p] += gradient;
            equations.Curvature[p, p] += curvature;
            equations.Curvature[p, p] *= (equations.Gradient[p] > 0 ? values[p] <= priors[p].Least : values[p] >= priors[p].Most) ? 1e9 : 1;
        }

        return equations;
    }

    private Forecast[] Predict(double[][] settings)
    {
        const int BatchesPerTask = 4;
        var covariances = Array.ConvertAll(settings, Make);
        var forecasts = Array.ConvertAll(settings, _ => new Forecast(new float[Simd.Padded(count)], new float[Simd.Padded(count)]));
        work.For((batches.Length + BatchesPerTask - 1) / BatchesPerTask, task =>
        {
            var factored = new Neighbourhoods.Factored(Neighbours);
            for (int b = task * BatchesPerTask; b < Math.Min(batches.Length, (task + 1) * BatchesPerTask); b++)
            {
                for (int s = 0; s < settings.Length; s++)
                {
                    batches[b].Factor(covariances[s], factored);
                    (Vector<float> mean, forecasts[s].Variance.Vectors()[b]) = factored.Predict(covariances[s], targets[b]);
                    forecasts[s].MissDb.Vectors()[b] = targets[b].ResidualDb - mean;
                }
            }
        });
        return forecasts;
    }

    private sealed record Forecast(float[] MissDb, float[] Variance);
}
