using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Propagation;

namespace Spectrum3D.Engine.Monitoring;

/// <summary>
/// Chooses the readings that should lower a map's mean squared error most. The error at a place is taken as the local roughness of
/// the residual times its variogram at the distance to the nearest reading, so readings go to the gaps where the formula does worst.
/// </summary>
internal static class MapDesign
{
    /// <summary>The places that stand for the region. More resolve smaller gaps, and cost time with their square.</summary>
    private const int LeastTargets = 6000, TargetsPerStop = 12;

    public static IReadOnlyList<Point3> Choose(PropagationModel model, PlanOptions options, Work work)
    {
        var (survey, airspace) = (model.Survey, options.Airspace);
        var targets = Scatter(options.Region, new Airspace(model.Buildings, double.NegativeInfinity, double.PositiveInfinity, 0), Math.Max(LeastTargets, TargetsPerStop * options.Count), work);
        var candidates = targets.Select(target => target with { Z = Math.Clamp(target.Z, airspace.LowestM, airspace.HighestM) }).Where(airspace.Allows).ToArray();

        // The root, because a mean of few squares is ruled by its deepest shadow, and would draw every point there.
        double[] weights = Array.ConvertAll(Roughness.At(targets, model, work), Math.Sqrt);

        var readings = new KdTree(survey.X, survey.Y, survey.Z);
        double[] gapSquares = Array.ConvertAll(targets, target =>
        {
            Span<double> square = stackalloc double[1];
            readings.Nearest(target, stackalloc int[1], square);
            return square[0];
        });

        // A range shorter than the gaps would make every gap look alike.
        double rangeM = Math.Max(model.State.Parameters.GetValueOrDefault("CorrelationRangeM")?[0] ?? 0, Math.Max(1, 2 * Math.Sqrt(gapSquares.DefaultIfEmpty().Average())));
        double Correlation(double square) => Math.Exp(-2 * Math.Sqrt(square) / rangeM);
        double Gain(Point3 candidate, bool take)
        {
            double gain = 0;
            for (int i = 0; i < targets.Length; i++)
            {
                double dx = targets[i].X - candidate.X, dy = targets[i].Y - candidate.Y, dz = targets[i].Z - candidate.Z;
                double square = (dx * dx) + (dy * dy) + (dz * dz);
                if (square < gapSquares[i])
                {
                    gain += weights[i] * (Correlation(square) - Correlation(gapSquares[i]));
                    gapSquares[i] = take ? square : gapSquares[i];
                }
            }

            return gain;
        }

        var gains = new double[candidates.Length];
        work.For(candidates.Length, i => gains[i] = Gain(candidates[i], take: false));

        // Gains only fall as readings are added, so one that still leads when brought up to date is the best (Minoux's lazy greedy).
        var queue = new PriorityQueue<Point3, double>(candidates.Select((candidate, i) => (candidate, -gains[i])));
        var chosen = new List<Point3>();
        while (chosen.Count < options.Count && queue.TryDequeue(out var best, out _))
        {
            work.Cancellation.ThrowIfCancellationRequested();
            double gain = Gain(best, take: false);
            if (queue.TryPeek(out _, out double next) && gain < -next)
            {
                queue.Enqueue(best, -gain);
            }
            else if (gain > 0)
            {
                Gain(best, take: true);
                chosen.Add(best);
                work.Progress("Planning", (double)chosen.Count / options.Count);
            }
        }

        return chosen;
    }

    /// <summary>Places spread evenly outdoors, by the additive recurrence on the root of x⁴ = x + 1 (Roberts's R3 sequence).</summary>
    private static Point3[] Scatter(Box region, Airspace outdoors, int count, Work work)
    {
        const double Root = 1.2207440846057595;
        var random = new SeededRandom(work.Seed, 20);
        var (shift, size) = (new Point3(random.Uniform(), random.Uniform(), random.Uniform()), region.Size);
        return [.. Enumerable.Range(0, count).Select(i =>
        {
            work.Cancellation.ThrowIfCancellationRequested();
            return new Point3(
                region.Min.X + (size.X * ((shift.X + (i / Root)) % 1)),
                region.Min.Y + (size.Y * ((shift.Y + (i / Root / Root)) % 1)),
                region.Min.Z + (size.Z * ((shift.Z + (i / Root / Root / Root)) % 1)));
        }).Where(outdoors.Allows)];
    }
}
