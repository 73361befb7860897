using Spectrum3D.Engine.Geometry;

namespace Spectrum3D.Engine.Monitoring;

/// <summary>Puts places in a short order to visit: nearest neighbour first, then Croes's 2-opt.</summary>
internal static class Tour
{
    private const double LeastGainM = 1e-6;

    /// <summary>The places in order from <paramref name="start"/>, which is not among them. The route does not return.</summary>
    public static Point3[] Order(Point3 start, IReadOnlyList<Point3> places, CancellationToken cancellation)
    {
        Point3[] route = [start, .. places];
        for (int i = 1; i < route.Length; i++)
        {
            int nearest = Enumerable.Range(i, route.Length - i).MinBy(j => route[i - 1].DistanceTo(route[j]));
            (route[i], route[nearest]) = (route[nearest], route[i]);
        }

        double LegM(int from, int to) => to < route.Length ? route[from].DistanceTo(route[to]) : 0;
        for (bool shortened = true; shortened;)
        {
            cancellation.ThrowIfCancellationRequested();
            shortened = false;
            for (int first = 1; first < route.Length; first++)
            {
                for (int last = first + 1; last < route.Length; last++)
                {
                    if (LegM(first - 1, last) + LegM(first, last + 1) < LegM(first - 1, first) + LegM(last, last + 1) - LeastGainM)
                    {
                        Array.Reverse(route, first, last - first + 1);
                        shortened = true;
                    }
                }
            }
        }

        return route[1..];
    }
}
