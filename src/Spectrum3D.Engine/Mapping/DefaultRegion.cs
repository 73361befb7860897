using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Mapping;

/// <summary>The space that a map covers unless the operator names one.</summary>
internal static class DefaultRegion
{
    /// <summary>Readings within this span of heights, as a vehicle's are, make one layer.</summary>
    public const double OneLayerSpanM = 2;

    /// <summary>A source is taken in up to this many survey widths outside the survey. One further out would leave the survey a few cells.</summary>
    private const double SourceReach = 4;

    /// <summary>The same for a merged map. Among many sources some are always placed badly.</summary>
    private const double CoverageReach = 0.15;

    /// <summary>The room round a source for its 95% region, as a share of the width of the survey and the sources together.</summary>
    private const double LeastMargin = 0.04, MostMargin = 0.5;

    /// <summary>A survey counts as at least this wide, so that one taken on the spot still has ground round it.</summary>
    private const double LeastWidthM = 20;

    /// <summary>Up to this share of the readings may lie deep under the ground and be taken for an altimeter's drift.</summary>
    private const double DriftShare = 0.05;

    /// <summary>The survey's bounds, cut off at the ground unless it was plainly taken below it.</summary>
    public static Box Of(Survey survey)
    {
        var (min, max) = survey.Bounds;
        bool drifts = min.Z < 0 && max.Z > 0 && survey.Z.Count(z => z < -MapLookup.GroundSlackM) <= DriftShare * survey.Count;
        return drifts ? new Box(min with { Z = 0 }, max) : survey.Bounds;
    }

    /// <summary>
    /// For a merged map, which is about the surveyed ground. It takes in the sources close by, and none of their regions.
    /// </summary>
    public static Box ForCoverage(Box survey, IEnumerable<Source> sources)
    {
        var reach = survey.Widened(CoverageReach * Math.Max(LeastWidthM, survey.WidthM));
        var near = sources.Select(source => source.Position).Where(place => reach.Covers(place.X, place.Y));
        return WithSources(survey, near.Select(place => new Source(place, double.NaN)));
    }

    /// <summary>Widens a survey's bounds to its sources and their 95% regions. Unless it is one layer, it then starts at the ground.</summary>
    public static Box WithSources(Box survey, IEnumerable<Source> sources)
    {
        var reach = survey.Widened(SourceReach * Math.Max(LeastWidthM, survey.WidthM));
        Source[] near = [.. sources.Where(source => reach.Covers(source.Position.X, source.Position.Y))];
        var core = near.Aggregate(survey, (box, source) => box.Union(new Box(source.Position, source.Position)));
        double widthM = Math.Max(LeastWidthM, core.WidthM);
        var whole = core;
        foreach (var source in near)
        {
            whole = whole.Union(source.Bounds().Within(core.Widened(MostMargin * widthM)));
            if (!survey.Covers(source.Position.X, source.Position.Y))
            {
                whole = whole.Union(new Box(source.Position, source.Position).Widened(LeastMargin * widthM));
            }
        }

        var (low, high) = survey.Size.Z < OneLayerSpanM
            ? (survey.Min.Z, survey.Max.Z)
            : (Math.Min(0, survey.Min.Z), Math.Min(core.Max.Z, survey.Max.Z + survey.Size.Z));
        return new Box(whole.Min with { Z = low }, whole.Max with { Z = high });
    }
}
