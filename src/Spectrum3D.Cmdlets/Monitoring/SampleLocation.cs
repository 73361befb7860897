using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Monitoring;
using Spectrum3D.Engine.Sites;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D;

/// <summary>What the next readings are for.</summary>
public enum SampleGoal
{
    Map,
    Source,
}

/// <summary>A point of a planned route.</summary>
public sealed class SampleLocation
{
    private readonly Point3 place;
    private readonly GeoPoint? degrees;
    private readonly Channel channel;

    private SampleLocation(Point3 place, Channel channel, Terrain? terrain, SampleLocation? before, string leg, double legM, bool measure)
    {
        (this.place, this.channel, Leg, LegM, Measure) = (place, channel, leg, legM, measure);
        (Order, RouteM) = ((before?.Order ?? 0) + 1, (before?.RouteM ?? 0) + legM);
        degrees = channel.Origin is { } origin ? new LocalFrame(origin).ToGeo(place.X, place.Y) : null;
        AltitudeAboveSeaM = place.Z + terrain?.HeightAt(place.X, place.Y);
    }

    /// <summary>From 1 in each route.</summary>
    public int Order { get; }

    public double X => place.X;

    public double Y => place.Y;

    public double Z => place.Z;

    public double? Latitude => degrees?.Latitude;

    public double? Longitude => degrees?.Longitude;

    public double Altitude => Z;

    /// <summary>Null without terrain.</summary>
    public double? AltitudeAboveSeaM { get; }

    /// <summary>False for a waypoint that only leads past a building or follows the ground.</summary>
    public bool Measure { get; }

    /// <summary>The way from the point before: Start, Straight, Detour or Blocked.</summary>
    public string Leg { get; }

    /// <summary>The length of that way, with its detour.</summary>
    public double LegM { get; }

    /// <summary>The length of the route so far.</summary>
    public double RouteM { get; }

    public double FrequencyMHz => channel.FrequencyMHz;

    public string? Transmitter => channel.Transmitter;

    public DateTime? WindowStart => channel.WindowStart;

    public DateTime? WindowEnd => channel.WindowEnd;

    internal static IEnumerable<SampleLocation> Route(IReadOnlyList<Stop> stops, Channel channel, Terrain? terrain, bool withWaypoints)
    {
        Point3 AboveSea(Point3 point) => point with { Z = point.Z + (terrain?.HeightAt(point.X, point.Y) ?? 0) };
        double LengthM(Point3 from, Point3 to) => AboveSea(from).DistanceTo(AboveSea(to));
        SampleLocation? last = null;
        foreach (var stop in stops)
        {
            double legM = 0;
            var here = last?.place ?? stop.Place;
            foreach (var waypoint in stop.Via ?? [])
            {
                (legM, here) = (legM + LengthM(here, waypoint), waypoint);
                if (withWaypoints)
                {
                    yield return last = new SampleLocation(waypoint, channel, terrain, last, "Straight", legM, measure: false);
                    legM = 0;
                }
            }

            string leg = last is null ? "Start" : stop.Via is null ? "Blocked" : stop.Via.Count == 0 || withWaypoints ? "Straight" : "Detour";
            yield return last = new SampleLocation(stop.Place, channel, terrain, last, leg, legM + LengthM(here, stop.Place), measure: true);
        }
    }
}
