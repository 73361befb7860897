using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Propagation;
using Spectrum3D.Engine.Sources;

namespace Spectrum3D.Engine.Monitoring;

/// <summary>
/// Chooses the readings that should shrink the sources' horizontal errors most: a greedy A-optimal design on the linearised
/// log-distance law. They fall on every side of each source, as near as its present error makes sensible.
/// </summary>
internal static class SourceDesign
{
    /// <summary>East, north, up and power.</summary>
    private const int Unknowns = 4;

    private const int LeastCandidates = 3000, CandidatesPerStop = 6;

    /// <summary>10 n / ln 10 for free space: the level's fall per unit of log distance. Only ratios of gains matter, so one exponent serves.</summary>
    private const double SlopeDb = 8.686;

    /// <summary>No reading is counted on to be nearer than this, since real antennas stray from the law close by.</summary>
    private const double NearestM = 5;

    /// <summary>Readings this near each other, as a share of their distance from the source, see much the same shadows.</summary>
    private const double SharedPathShare = 0.5;

    /// <summary>
    /// No source's sigma is taken as more than this share of the survey's diagonal. A faint source's stated error allows for its being elsewhere
    /// altogether, but it is mostly near its estimate, and only readings there settle that. More would ring it from too far away to hear it.
    /// </summary>
    private const double VaguestShare = 1.0 / 60;

    public static IReadOnlyList<Point3> Choose(PropagationModel model, PlanOptions options, Work work)
    {
        double vaguestM = Math.Max(NearestM, model.Survey.Bounds.Min.HorizontalDistanceTo(model.Survey.Bounds.Max) * VaguestShare);
        var estimates = model.Sources.Where(source => !source.Known).Select(source => new Estimate(source, vaguestM, model.Survey.Channel.HasHeights)).ToArray();
        var random = new SeededRandom(work.Seed, 21);
        int each = Math.Max(LeastCandidates, CandidatesPerStop * options.Count) / estimates.Length;
        var places = estimates.SelectMany(estimate => Enumerable.Range(0, each).Select(_ => (estimate, Place: estimate.Nearby(options, random))))
            .Where(pair => options.Airspace.Allows(pair.Place)).DistinctBy(pair => pair.Place).ToArray();
        double[] roughness = Roughness.At(Array.ConvertAll(places, pair => pair.Place), model, work);
        var candidates = places.Select((pair, i) => new Candidate(pair.Place, pair.estimate, pair.estimate.Gradient(pair.Place, model.Sources), 1 + roughness[i])).ToList();

        var chosen = new List<Point3>();
        while (chosen.Count < options.Count && candidates.MaxBy(candidate => candidate.Estimate.Gain(candidate)) is { } best)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            work.Progress("Planning", (double)chosen.Count / options.Count);
            best.Estimate.Observe(best);
            candidates.Remove(best);
            chosen.Add(best.Place);
            double sharedM = SharedPathShare * best.Estimate.SoftDistanceM(best.Place);
            candidates.ForEach(candidate => candidate.Crowding += 4 * Math.Exp(-candidate.Place.DistanceTo(best.Place) / sharedM));
        }

        return chosen;
    }

    private sealed class Candidate(Point3 place, Estimate estimate, double[] gradient, double varianceDb2)
    {
        public Point3 Place => place;

        public Estimate Estimate => estimate;

        public double[] Gradient => gradient;

        /// <summary>How far it would only repeat the readings already chosen.</summary>
        public double Crowding { get; set; }

        public double VarianceDb2 => varianceDb2 * (1 + Crowding);
    }

    /// <summary>The covariance of one source's unknowns, as the chosen readings would leave it.</summary>
    private sealed class Estimate
    {
        private readonly Source source;
        private readonly double[,] covariance = new double[Unknowns, Unknowns];
        private readonly double blurM;

        public Estimate(Source source, double vaguestM, bool hasHeights)
        {
            double sigmaM = Math.Clamp(source.PositionSigmaM() ?? vaguestM, 1, vaguestM), heightSigmaM = hasHeights ? source.HeightSigmaM ?? sigmaM : 0;
            (this.source, blurM) = (source, double.Hypot(NearestM, 1.5 * sigmaM));
            (covariance[0, 0], covariance[1, 1]) = (sigmaM * sigmaM, sigmaM * sigmaM);
            (covariance[2, 2], covariance[3, 3]) = (heightSigmaM * heightSigmaM, Math.Pow(source.PowerSigmaDb ?? 3, 2));
        }

        /// <summary>The distance, blurred by not knowing where the source is.</summary>
        public double SoftDistanceM(Point3 place) => double.Hypot(place.DistanceTo(source.Position), blurM);

        /// <summary>A random place in the region, with every scale of distance from the source as likely as any other.</summary>
        public Point3 Nearby(PlanOptions options, SeededRandom random)
        {
            var (min, max) = options.Region;
            var centre = source.Position;
            double farthestM = Math.Max(4 * blurM, Math.Max(centre.HorizontalDistanceTo(min), centre.HorizontalDistanceTo(max)));
            double distanceM = Math.Exp(random.Uniform(Math.Log(blurM / 2), Math.Log(farthestM)));
            var (north, east) = Math.SinCos(random.Uniform(0, 2 * Math.PI));
            return new Point3(
                Math.Clamp(centre.X + (distanceM * east), min.X, max.X),
                Math.Clamp(centre.Y + (distanceM * north), min.Y, max.Y),
                Math.Clamp(centre.Z + (distanceM * random.Uniform(-1, 1)), options.Airspace.LowestM, options.Airspace.HighestM));
        }

        /// <summary>The level's derivatives by the unknowns. Sources add in power, so each counts by its share of the total.</summary>
        public double[] Gradient(Point3 place, IReadOnlyList<Source> all)
        {
            double Heard(Source other) => Math.Pow(10, (other.PowerDbm - source.PowerDbm) / 10) / (Math.Pow(place.DistanceTo(other.Position), 2) + (blurM * blurM));
            double share = Heard(source) / all.Sum(Heard), slope = share * SlopeDb / Math.Pow(SoftDistanceM(place), 2);
            return [slope * (place.X - source.Position.X), slope * (place.Y - source.Position.Y), slope * (place.Z - source.Position.Z), share];
        }

        /// <summary>The fall in the root of the horizontal variance, so that no one vague source takes every reading.</summary>
        public double Gain(Candidate candidate)
        {
            Span<double> link = stackalloc double[Unknowns];
            double total = Link(candidate, link), before = covariance[0, 0] + covariance[1, 1];
            return Math.Sqrt(before) - Math.Sqrt(Math.Max(0, before - (((link[0] * link[0]) + (link[1] * link[1])) / total)));
        }

        public void Observe(Candidate candidate)
        {
            Span<double> link = stackalloc double[Unknowns];
            double total = Link(candidate, link);
            for (int i = 0; i < Unknowns; i++)
            {
                for (int j = 0; j < Unknowns; j++)
                {
                    covariance[i, j] -= link[i] * link[j] / total;
                }
            }
        }

        /// <summary>Fills in the reading's covariance with each unknown, and returns its variance.</summary>
        private double Link(Candidate candidate, Span<double> link)
        {
            double total = candidate.VarianceDb2;
            for (int i = 0; i < Unknowns; i++)
            {
                link[i] = 0;
                for (int j = 0; j < Unknowns; j++)
                {
                    link[i] += covariance[i, j] * candidate.Gradient[j];
                }

                total += candidate.Gradient[i] * link[i];
            }

            return total;
        }
    }
}
