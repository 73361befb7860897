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

    /// <summary>Outliers are this many times as far as the farthest of the rest, so that a drive away from a long halt is none.</summary>
    private const double Gap = 3;

    /// <summary>More than a few readings must be this many radii away too, since they may be a survey's one distant stop.</summary>
    private const int Few = 3, RadiiForMany = 10;

    /// <summary>Nearer than this, a reading may be a remote sensor's, and stretches a map little.</summary>
    private const double LeastDistanceM = 1000;

    /// <summary>Whether a place is among the rest of the readings.</summary>
    private Func<Point3, bool> IsNear { get; init; } = _ => true;

    /// <summary>The survey less its outliers; itself if it has none.</summary>
    public static Survey Without(Survey survey) =>
        In(survey) is { } outliers ? survey.Subset([.. Enumerable.Range(0, survey.Count).Where(i => outliers.IsNear(survey.Position(i)))]) : survey;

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
        double radiusM = Math.Max(2 * LeastDistanceM / RadiiForMany, Quantile.Of(some.Select(middle.HorizontalDistanceTo), BulkShare));
        Point3[] outer = [.. Enumerable.Range(0, survey.Count).Select(survey.Position).Where(place => middle.HorizontalDistanceTo(place) > radiusM)];
        double[] distancesM = Array.ConvertAll(outer, middle.HorizontalDistanceTo);
        Array.Sort(distancesM, outer);
        for (int first = 0; first < outer.Length; first++)
        {
            double insideM = first == 0 ? radiusM : distancesM[first - 1];
            double leastM = outer.Length - first <= Few ? LeastDistanceM : RadiiForMany * radiusM;
            if (distancesM[first] > Math.Max(leastM, Gap * insideM))
            {
                return new PositionOutliers(outer.Length - first, outer[^1], distancesM[^1]) { IsNear = place => middle.HorizontalDistanceTo(place) <= insideM };
            }
        }

        return null;
    }
}
