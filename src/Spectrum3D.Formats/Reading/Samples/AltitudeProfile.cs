using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Numerics;

namespace Spectrum3D.Formats.Reading.Samples;

/// <summary>Tells a drive's or a walk's GPS altitudes from a flight's heights. Any sign of flight, or too little to go by, counts as flight.</summary>
internal sealed class AltitudeProfile
{
    /// <summary>Readings in one cube of this size count once, so that a halt does not look like a held altitude.</summary>
    private const double CubeM = 5;

    /// <summary>A smaller survey may be a drone's over one field, and one of fewer places a set of masts.</summary>
    private const double LeastExtentM = 500;
    private const int LeastPlaces = 50, MostPlaces = 500;

    /// <summary>Altitudes that span less are as good as level, and a road climbs no more than the most.</summary>
    private const double LeastSpanM = 5, MostSpanM = 2500;

    /// <summary>Two readings are one above the other if they differ by more than a GPS's error plus a steep road's climb.</summary>
    private const double GpsErrorM = 15, SteepestGrade = 0.15, MostStacked = 0.15;
    private const int Neighbours = 8;

    /// <summary>An autopilot holds an altitude within a band of this depth, and a flight spends most of its way in a few such bands.</summary>
    private const double BandM = 2, LeastInBands = 0.7;
    private const int MostBands = 5;

    private readonly List<Point3> places = [];
    private readonly HashSet<(int, int, int)> cubes = [];
    private readonly HashSet<string> receivers = [];
    private LocalFrame? frame;

    public int Count { get; private set; }

    public void Add(in Reading reading)
    {
        Count++;
        receivers.Add(reading.Receiver?.Name ?? "");
        var point = new GeoPoint(reading.Latitude, reading.Longitude);
        var (x, y) = (frame ??= LocalFrame.Near(point)).ToLocal(point);
        if (double.IsFinite(x + y + reading.HeightM) && cubes.Add(((int)(x / CubeM), (int)(y / CubeM), (int)(reading.HeightM / CubeM))))
        {
            places.Add(new Point3(x, y, reading.HeightM));
        }
    }

    public bool FollowsTheGround()
    {
        if (places.Count < LeastPlaces || places.Count < 10 * receivers.Count)
        {
            return false;
        }

        var some = Thinned();
        double Span(Func<Point3, double> axis) => Quantile.Of(some.Select(axis), 0.98) - Quantile.Of(some.Select(axis), 0.02);
        double spanM = Span(place => place.Z);
        bool startsAtTakeOff = Math.Abs(places[0].Z) < 1 && places.Min(place => place.Z) > -3;
        return double.Hypot(Span(place => place.X), Span(place => place.Y)) >= LeastExtentM
            && spanM is > LeastSpanM and < MostSpanM
            && !startsAtTakeOff
            && !HoldsAltitudes(some, spanM)
            && IsOneSurface(some);
    }

    /// <summary>Whether many readings lie one above the other, which no GPS's error explains.</summary>
    public bool ShowsFlight() => places.Count >= LeastPlaces && !IsOneSurface(Thinned());

    private Point3[] Thinned() => [.. places.Where((_, i) => i % (1 + (places.Count / MostPlaces)) == 0)];

    private static bool HoldsAltitudes(Point3[] some, double spanM)
    {
        // Bands that filled much of the span would hold most of any log.
        int bands = Math.Clamp((int)(spanM / (5 * BandM)), 1, MostBands);
        var left = some.Select(place => place.Z).ToList();
        for (int band = 0; band < bands && left.Count > 0; band++)
        {
            double middle = left.MaxBy(z => left.Count(other => Math.Abs(other - z) <= BandM / 2));
            left.RemoveAll(z => Math.Abs(z - middle) <= BandM / 2);
        }

        return left.Count <= (1 - LeastInBands) * some.Length;
    }

    /// <summary>Whether neighbours are seldom one above the other, and differ by a GPS's error or by far less than distant places do.</summary>
    private static bool IsOneSurface(Point3[] some)
    {
        var pairs = some.SelectMany(place => some.OrderBy(place.HorizontalDistanceTo).Skip(1).Take(Neighbours)
            .Select(other => (RiseM: Math.Abs(place.Z - other.Z), RunM: place.HorizontalDistanceTo(other)))).ToList();
        double middleM = Quantile.Of(some.Select(place => place.Z), 0.5), spreadM = Quantile.Of(some.Select(place => Math.Abs(place.Z - middleM)), 0.5);
        return pairs.Count(pair => pair.RiseM > GpsErrorM + (SteepestGrade * pair.RunM)) < MostStacked * pairs.Count
            && Quantile.Of(pairs.Select(pair => pair.RiseM), 0.5) < Math.Max(GpsErrorM, spreadM / 2);
    }
}
