using Spectrum3D.Engine.Geometry;

namespace Spectrum3D.Engine.Estimation;

/// <summary>
/// The posterior of one source's place, mapped on a lattice with all else refitted at each node. Where the place is loosely held, the posterior
/// is a ridge or has several peaks: its highest point is then a matter of chance, and its curvature there says little of its width.
/// </summary>
internal sealed class PlaceCloud
{
    /// <summary>The lattice spreads from nodes that are within this many nats of the best, after tempering.</summary>
    private const double Depth = 4;

    private const int MostNodes = 160;

    private const int NodesPerWave = 8;

    private readonly List<(Point3 Place, double Cost)> nodes = [];
    private readonly double stepM;

    /// <param name="temperature">What costs are divided by, since no model of a real site is exact.</param>
    public PlaceCloud(Leaning leaning, int source, double stepM, double temperature, Work work)
    {
        this.stepM = stepM;
        List<(Account Account, double Price)> seeds = [(leaning.Upright, 0), .. leaning.Fits.Select(fit => (fit, leaning.Price))];
        var origin = seeds[0].Account.Hypothesis.Place(source);
        var waiting = new PriorityQueue<(int Seed, int I, int J, Hypothesis From), double>();
        var seen = new HashSet<(Posterior, int, int)>();
        void Offer(int seed, int i, int j, Hypothesis from, double cost)
        {
            if (seen.Add((seeds[seed].Account.Posterior, i, j)))
            {
                waiting.Enqueue((seed, i, j, from), cost);
            }
        }

        for (int s = 0; s < seeds.Count; s++)
        {
            var (account, price) = seeds[s];
            var place = account.Hypothesis.Place(source);
            Offer(s, (int)Math.Round((place.X - origin.X) / stepM), (int)Math.Round((place.Y - origin.Y) / stepM), account.Hypothesis, account.Fit.Cost + price);
        }

        double least = seeds.Min(seed => seed.Account.Fit.Cost + seed.Price);
        while (nodes.Count < MostNodes)
        {
            var wave = new List<(int Seed, int I, int J, Hypothesis From)>();
            while (wave.Count < NodesPerWave && waiting.TryDequeue(out var node, out double cost) && cost < least + (Depth * temperature))
            {
                wave.Add(node);
            }

            var fits = new Fit[wave.Count];
            work.For(wave.Count, n =>
            {
                var (posterior, h) = (seeds[wave[n].Seed].Account.Posterior, wave[n].From.Copy());
                (h[source, SourceTerm.X], h[source, SourceTerm.Y]) = (origin.X + (wave[n].I * stepM), origin.Y + (wave[n].J * stepM));
                fits[n] = posterior.Descend(h, 3, Array.FindAll(posterior.Prior.Free(h), slot => slot != h.Slot(source, SourceTerm.X) && slot != h.Slot(source, SourceTerm.Y)));
            });
            for (int n = 0; n < wave.Count; n++)
            {
                var (seed, i, j, _) = wave[n];
                var h = fits[n].Hypothesis;
                double cost = fits[n].Cost + seeds[seed].Price;

                // Nearer to another source's place than to its own, it is only that source under another name.
                double own = h.Place(source).HorizontalDistanceTo(origin);
                if (Enumerable.Range(0, h.Count).All(k => k == source || seeds[0].Account.Hypothesis.Place(k).HorizontalDistanceTo(h.Place(source)) >= own))
                {
                    nodes.Add((h.Place(source), cost));
                    least = Math.Min(least, cost);
                    foreach (var (di, dj) in (ReadOnlySpan<(int, int)>)[(1, 0), (-1, 0), (0, 1), (0, -1)])
                    {
                        Offer(seed, i + di, j + dj, h, cost);
                    }
                }
            }

            if (wave.Count == 0)
            {
                break;
            }
        }
    }

    /// <summary>The mean place, and the circle about it that holds 95% of the posterior.</summary>
    public (Point3 Centre, double RadiusM) Summarise(double temperature)
    {
        double least = nodes.Min(node => node.Cost);
        var weighted = nodes.ConvertAll(node => (node.Place, Weight: Math.Exp((least - node.Cost) / temperature)));
        double total = weighted.Sum(node => node.Weight), held = 0;
        double Mean(Func<Point3, double> value) => weighted.Sum(node => node.Weight * value(node.Place)) / total;
        var centre = new Point3(Mean(place => place.X), Mean(place => place.Y), Math.Exp(Mean(place => Math.Log(place.Z))));
        var edge = weighted.OrderBy(node => node.Place.HorizontalDistanceTo(centre)).First(node => (held += node.Weight) >= 0.95 * total);
        return (centre, edge.Place.HorizontalDistanceTo(centre) + (stepM / 2));
    }
}
