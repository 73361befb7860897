using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Mapping;

/// <summary>What was measured of several signals, for a picture of them all. Nothing is to be fitted to it.</summary>
internal static class PooledReadings
{
    /// <summary>The strongest reading at each place, and every line of bearing, in the channel's frame; null for no surveys.</summary>
    public static Survey? Of(IReadOnlyList<Survey> surveys, Channel channel)
    {
        var strongest = new Dictionary<Point3, double>();
        List<LineOfBearing> bearings = [];
        foreach (var survey in surveys)
        {
            Point3 Moved(Point3 place) => LocalFrame.Move(place, survey.Channel.Origin, channel.Origin);
            bearings.AddRange(survey.Bearings.Select(line => line with { Position = Moved(line.Position) }));
            for (int row = 0; row < survey.Count; row++)
            {
                var place = Moved(survey.Position(row));
                strongest[place] = Math.Max(survey.RssDbm[row], strongest.GetValueOrDefault(place, double.NegativeInfinity));
            }
        }

        double[] Column(Func<Point3, double> axis) => [.. strongest.Keys.Select(axis)];
        return strongest.Count == 0 ? (bearings.Count > 0 ? new Survey(channel, bearings) : null)
            : new Survey(channel, Column(place => place.X), Column(place => place.Y), Column(place => place.Z), [.. strongest.Values]) { Bearings = bearings };
    }
}
