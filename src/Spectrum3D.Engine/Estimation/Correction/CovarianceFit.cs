using System.Numerics;
using Spectrum3D.Engine.Numerics;

namespace Spectrum3D.Engine.Estimation;

/// <summary>Learns the <see cref="Covariance"/> that best foretells spots from their neighbours when each is left out.</summary>
internal sealed class CovarianceFit
{
    /// <summary>Spots left out, and neighbours of each. Time grows with the first and with the square of the second.</summary>
    private static int MostTargets => (int)Knob.Get("targets", 1200);

    private static int Neighbours => (int)Knob.Get("fitm", 20);

    /// <summary>Student's degrees of freedom for the misses, so that one wild reading does not set the covariance.</summary>
    private static double Freedom => Knob.Get("knu", 12);

    private const double Nudge = 0.02;

    private readonly Residuals residuals;
    private readonly Work work;
    private readonly int sources, count;
    private readonly Neighbourhoods[] batches;
    private readonly Site[] targets;
    private readonly Belief[] beliefs = new Belief[Covariance.Count];

    private CovarianceFit(Trend trend, Residuals residuals, Work work)
    {
        (this.residuals, this.work, sources) = (residuals, work, trend.Sources.Length);
        count = residuals.Count < 2 ? 0 : Math.Min(residuals.Count, MostTargets);
        var chosen = Choose(residuals, count, work.Seed);
        var grain = new Complex[Lanes.Padded(count)];
        (batches, targets) = (new Neighbourhoods[Lanes.Padded(count) / Lanes.Width], new Site[Lanes.Padded(count) / Lanes.Width]);
        work.For(batches.Length, b =>
        {
            var batch = batches[b] = new Neighbourhoods(trend, Neighbours);
            Span<int> rows = stackalloc int[(int)Knob.Get("wide", 1) * Neighbours + 1];
            Span<double> squares = stackalloc double[rows.Length];
            var random = new SeededRandom(work.Seed, b + 1);
            for (int lane = 0; lane < Lanes.Width; lane++)
            {
                var (residuals, spot) = chosen[Math.Min((b * Lanes.Width) + lane, count - 1)];
                int found = residuals.Nearest(residuals.Values.Points[spot], rows, squares);
                if (Knob.Get("wide", 1) > 1) { double keep = random.Uniform(Knob.Get("keepmin", 0.3), 1.0); int n = 1; for (int j = 1; j < found && n <= Neighbours; j++) if (random.Uniform() < keep || j == found - 1) { rows[n] = rows[j]; squares[n++] = squares[j]; } found = n; }
                grain[(b * Lanes.Width) + lane] = Grain(residuals, spot, rows[1..found]);
                batch.Load(lane, residuals, rows[1..found], squares[1..found]);
                batch.Place(ref targets[b], lane, residuals.Values, spot);
                Neighbourhoods.Lane(ref targets[b].ResidualDb, lane) = residuals.MeanDb[spot];
                Neighbourhoods.Lane(ref targets[b].PerReading, lane) = residuals.PerReading[spot];
            }

            batch.Complete();
            batch.Complete(ref targets[b]);
        });

        // Sizes are relative to the formula's own spread, which BySpread puts back.
        double extent = trend.Datum.ExtentM, spread = residuals.Values.LogSpread.Take(residuals.Count).Average();
        double w = Knob.Get("kw", 0.6);
        Belief Log(double centre, double width) => new(Math.Log(centre), width * w, Math.Log(centre) - 5, Math.Log(centre) + 4, Freedom: 6);
        beliefs[Covariance.Noise] = Log(Math.Sqrt(Math.Exp(2 * spread) / 8 + residuals.WithinSpotDb2), 0.8);
        beliefs[Covariance.Fading] = Log(Knob.Get("fad", 0.35), 0.8);
        beliefs[Covariance.Local] = Log(0.45, 0.8);
        beliefs[Covariance.Range] = Log(extent / Knob.Get("R", 15), 0.8);
        beliefs[Covariance.HeightRange] = Log(Math.Min(extent / 25, 30), 0.8);
        beliefs[Covariance.Radial] = Log(Knob.Get("rad", 0.6), 0.8);
        beliefs[Covariance.Azimuth] = Log(Knob.Get("az", 0.2), 0.8);
        beliefs[Covariance.Elevation] = Log(0.15, 0.8);
        beliefs[Covariance.Depth] = Log(Knob.Get("dep", 1), 0.8);
        beliefs[Covariance.Wide] = Log(Math.Exp(spread) / 4, 0.6);
        beliefs[Covariance.Smoothness] = new(Knob.Get("sm", 0.4), Knob.Get("smw", 0.4), 0, 1 - Nudge);
        beliefs[Covariance.BySpread] = new(Knob.Get("bs", 1), 0.3, 0, 2);
        beliefs[Covariance.ByLowness] = new(0, 0.5, -3, 3);
        beliefs[Covariance.ByRoughness] = Knob.Get("rough", 1) > 0 ? new(Knob.Get("br", 0.5), Knob.Get("brw", 0.3), 0, 1.5) : new(0, 1e-3);
        beliefs[Covariance.WideRange] = Log(extent / Knob.Get("wr", 5), 0.6);
        beliefs[Covariance.Street] = beliefs[Covariance.CrossStreet] = Log(Knob.Get("street", 0.25), 0.8);
        beliefs[Covariance.StreetLength] = Log(extent / 6, 0.6);
        beliefs[Covariance.StreetWidth] = Log(Math.Min(extent / 30, 15), 0.6);
        beliefs[Covariance.StreetAngle] = new(grain.Aggregate(Complex.Zero, Complex.Add).Phase / 4, 0.1);
        beliefs[Covariance.ByWalls] = new(0, Knob.Get("bw2", 0.7), -2, 3);
        beliefs[Covariance.WallRange] = Log(Knob.Get("wrange", 15), 1);
        beliefs[Covariance.Tilt] = Log(Knob.Get("tilt", 0.1), 0.7);
    }

    /// <summary>The covariance, and the factor on its sigmas that makes 1.96 of them cover 95% of the spots left out.</summary>
    public static (Covariance Covariance, double SigmaFactor) Learn(Trend trend, Residuals residuals, Work work) => new CovarianceFit(trend, residuals, work).Learn();

    /// <summary>
    /// The spots to leave out. Along a track a spot's neighbours are all within metres, which says nothing of the gaps that a map must bridge,
    /// so larger spots are left out as well.
    /// </summary>
    private static (Residuals Level, int Spot)[] Choose(Residuals finest, int count, int seed)
    {
        List<Residuals> levels = [finest];
        while (levels[^1].IsCrowded && levels[^1].Coarser is { Count: > 50 } coarser)
        {
            levels.Add(coarser);
        }

        var random = new SeededRandom(seed, 0);
        var chosen = new List<(Residuals, int)>();
        for (int l = levels.Count - 1; l >= 0; l--)
        {
            var level = levels[l];
            chosen.AddRange(random.Draw([.. Enumerable.Range(0, level.Count)], Math.Min(level.Count, (count - chosen.Count) / (l + 1))).Select(spot => (level, spot)));
        }

        return [.. chosen];
    }

    /// <summary>The directions to the neighbours that read alike, with each angle taken four times, so that streets at right angles add up.</summary>
    private static Complex Grain(Residuals residuals, int spot, ReadOnlySpan<int> neighbours)
    {
        var (points, sum) = (residuals.Values.Points, Complex.Zero);
        foreach (int other in neighbours)
        {
            var way = new Complex(points.X[other] - points.X[spot], points.Y[other] - points.Y[spot]);
            double unlike = (residuals.MeanDb[other] - residuals.MeanDb[spot]) / Math.Exp(residuals.Values.LogSpread[spot]);
            way *= way / ((way.Real * way.Real) + (way.Imaginary * way.Imaginary) + 1e-9);
            sum += way * way / (1 + (4 * unlike * unlike));
        }

        return sum;
    }

    private (Covariance Covariance, double SigmaFactor) Learn()
    {
        double[] values = Array.ConvertAll(beliefs, belief => belief.Centre);
        var now = Foretell([values])[0];
        double cost = Cost(values, now), damping = 0.01;
        for (int step = 0; step < Knob.Get("ksteps", 8); step++)
        {
            work.Progress("Learning the shadowing", step / 8.0);
            var equations = Linearise(values, now);
            double before = cost;
            for (; damping < 100 && cost == before; damping *= 5)
            {
                double[] move = equations.Step(damping) ?? new double[values.Length];
                double[] trial = [.. values.Select((value, p) => Math.Clamp(value + Math.Clamp(move[p], -1, 1), beliefs[p].Least, beliefs[p].Most))];
                var then = Foretell([trial])[0];
                if (Cost(trial, then) is var lower && lower < cost)
                {
                    (values, now, cost, damping) = (trial, then, lower, damping / 25);
                }
            }

            if (before - cost < 0.5)
            {
                break;
            }
        }

        Knob.Trace($"cov {cost:f1} within {residuals.WithinSpotDb2:f1} " + string.Join(' ', "noise fad loc R Rz rad az el dep wide sm bs bl br tilt wR st cst sl sw ang".Split(' ').Select((n, p) => $"{n}={(p is >= 10 and <= 13 or 20 ? values[p] : Math.Exp(values[p])):f2}")));

        // With few spots the quantile is itself unsure, so it is drawn towards a cautious value.
        const double PriorWeight = 40, Cautious = 1.15;
        double seen = count == 0 ? 0 : Quantile.Of(Enumerable.Range(0, count).Select(i => Math.Abs(now.MissDb[i]) / Math.Sqrt(now.Variance[i])), 0.95) / 1.96;
        return (Make(values), ((count * seen) + (PriorWeight * Cautious)) / (count + PriorWeight));
    }

    private Covariance Make(double[] values) => new(values, residuals.WithinSpotDb2, sources);

    private double Cost(double[] values, Forecast forecast)
    {
        double cost = values.Select((value, p) => beliefs[p].Cost(value)).Sum(), freedom = Freedom;
        cost += Knob.Get("mse", 0) * count / 2 * Math.Log(forecast.MissDb.Take(count).Sum(m => m * m) + 1);
        for (int i = 0; i < count; i++)
        {
            cost += (Math.Log(forecast.Variance[i]) + ((freedom + 1) * Math.Log(1 + (forecast.MissDb[i] * forecast.MissDb[i] / (freedom * forecast.Variance[i]))))) / 2;
        }

        return cost;
    }

    /// <summary>Fisher scoring, by finite differences: each spot gives one row for its mean and one for its variance.</summary>
    private NormalEquations Linearise(double[] values, Forecast now)
    {
        var nudged = Foretell([.. values.Select((_, p) => values.Select((value, q) => p == q ? value + Nudge : value).ToArray())]);
        var equations = new NormalEquations(values.Length);
        int stride = equations.Stride;
        double mse = Knob.Get("mse", 0) * count / (now.MissDb.Take(count).Sum(m => m * m) + 1);
        var rows = new float[2 * count * stride];
        double freedom = Freedom;
        for (int i = 0; i < count; i++)
        {
            double sigma = Math.Sqrt(now.Variance[i]), t = now.MissDb[i] / sigma, weight = (freedom + 1) / (freedom + (t * t)), root = Math.Sqrt(weight + (mse * now.Variance[i]));
            for (int p = 0; p < values.Length; p++)
            {
                rows[(2 * i * stride) + p] = (float)(root * (nudged[p].MissDb[i] - now.MissDb[i]) / (Nudge * sigma));
                rows[(((2 * i) + 1) * stride) + p] = (float)(((nudged[p].Variance[i] / now.Variance[i]) - 1) / (Nudge * Math.Sqrt(2)));
            }

            rows[(2 * i * stride) + values.Length] = (float)(root * t);
            rows[(((2 * i) + 1) * stride) + values.Length] = (float)((1 - (weight * t * t)) / Math.Sqrt(2));
        }

        equations.AddRows(rows);
        for (int p = 0; p < values.Length; p++)
        {
            var (gradient, curvature) = beliefs[p].Linearise(values[p]);
            equations.Gradient[p] += gradient;
            equations.Curvature[(p * values.Length) + p] += curvature;
            equations.Curvature[(p * values.Length) + p] *= (equations.Gradient[p] > 0 ? values[p] <= beliefs[p].Least : values[p] >= beliefs[p].Most) ? 1e9 : 1;
        }

        return equations;
    }

    private Forecast[] Foretell(double[][] settings)
    {
        const int BatchesPerTask = 4;
        var covariances = Array.ConvertAll(settings, Make);
        var forecasts = Array.ConvertAll(settings, _ => new Forecast(new float[Lanes.Padded(count)], new float[Lanes.Padded(count)]));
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
