using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Numerics;

namespace Spectrum3D.Engine.Surveys;

/// <summary>A few readings far from all the others, as a GPS leaves when it starts from an old fix.</summary>
/// <param name="DistanceM">From the survey's middle to the farthest, which is at <paramref name="Farthest"/>.</param>
internal sealed record PositionOutliers(int Count, Point3 Farthest, double DistanceM)
{
    /// <summary>The survey's middle and radius are judged from about so many readings; fewer than the least cannot show what is usual.</summary>
    private const int JudgedFrom = 1000, LeastReadings = 20;

    /// <summary>The radius holds this share of the readings.</summary>
    private const double BulkShare = 0.9;

    /// <summary>In radii. Nothing may lie between the two, so that a drive away from a long halt is no stray.</summary>
    private const double GapFrom = 3, GapTo = 10;

    /// <summary>Nearer than this, a reading may be a remote sensor's, and stretches a map little.</summary>
    private const double LeastDistanceM = 2000;

    /// <summary>Whether a place is among the rest of the readings.</summary>
    private Func<Point3, bool> IsNear { get; init; } = _ => true;

    /// <summary>The survey less its strays; itself if it has none.</summary>
    public static Survey Without(Survey survey) =>
        In(survey) is { } strays ? survey.Subset([.. Enumerable.Range(0, survey.Count).Where(i => strays.IsNear(survey.Position(i)))]) : survey;

    /// <summary>Null if there are none.</summary>
    public static PositionOutliers? In(Survey survey)
    {
        if (survey.Count < LeastReadings || survey.Bounds.Min.HorizontalDistanceTo(survey.Bounds.Max) < LeastDistanceM)
        {
            return null;
        }

        int step = Math.Max(1, survey.Count / JudgedFrom);
        Point3[] some = [.. Enumerable.Range(0, survey.Count / step).Select(i => survey.Position(i * step))];
        var middle = new Point3(Quantile.Of(some.Select(place => place.X), 0.5), Quantile.Of(some.Select(place => place.Y), 0.5), 0);
        double radiusM = Math.Max(LeastDistanceM / GapTo, Quantile.Of(some.Select(middle.HorizontalDistanceTo), BulkShare));
        var (count, farthest, farthestM) = (0, middle, 0.0);
        for (int i = 0; i < survey.Count; i++)
        {
            double distanceM = middle.HorizontalDistanceTo(survey.Position(i));
            if (distanceM > GapTo * radiusM)
            {
                count++;
                (farthest, farthestM) = distanceM > farthestM ? (survey.Position(i), distanceM) : (farthest, farthestM);
            }
            else if (distanceM > GapFrom * radiusM)
            {
                return null;
            }
        }

        return count > 0 ? new PositionOutliers(count, farthest, farthestM) { IsNear = place => middle.HorizontalDistanceTo(place) <= GapTo * radiusM } : null;
    }
}
