using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Monitoring;

/// <summary>Where a survey would have noticed a transmitter, so that not finding one there means something.</summary>
internal sealed class SurveyReach
{
    /// <summary>The widest hole that still counts as surveyed, as the distance from its middle to a reading over the survey's diagonal.</summary>
    private const double HoleShare = 0.25;

    /// <summary>The outline of a survey is judged from one reading in each cell of a grid this many cells wide.</summary>
    private const int OutlineCells = 64;

    /// <summary>The readings that must agree that a transmitter is off. More are less often all in one shadow, but lie farther away, where it would not stand out.</summary>
    private const int Witnesses = 3;

    /// <summary>How far below free space a reading must be to count. More spares transmitters in a fade, and overlooks weak ones that are off.</summary>
    private const double ShortfallDb = 2;

    /// <summary>A source has two coordinates and a power, so a search finds none from fewer places.</summary>
    private const int LeastPlaces = 3;

    private readonly Survey survey;
    private readonly KdTree ground;
    private readonly Lazy<KdTree> space;
    private readonly Point3[] outline;
    private readonly double diagonalM;

    public SurveyReach(Survey survey)
    {
        this.survey = survey;
        ground = new KdTree(survey.X, survey.Y, new double[survey.Count]);
        space = new Lazy<KdTree>(() => new KdTree(survey.X, survey.Y, survey.Z));
        var (min, max) = survey.Bounds;
        diagonalM = min.HorizontalDistanceTo(max);
        double cellM = Math.Max(diagonalM, 1) / OutlineCells;
        outline = [.. Enumerable.Range(0, survey.Count).Select(survey.Position).DistinctBy(place => ((int)((place.X - min.X) / cellM), (int)((place.Y - min.Y) / cellM)))];
        CanFindSources = outline.DistinctBy(place => (Math.Round(place.X), Math.Round(place.Y))).Skip(LeastPlaces - 1).Any();
    }

    public bool CanFindSources { get; }

    /// <summary>Whether the place is within <paramref name="reachM"/> of a reading, or has readings on every side.</summary>
    public bool Covers(Point3 place, double reachM)
    {
        Span<double> square = stackalloc double[1];
        ground.Nearest(place with { Z = 0 }, stackalloc int[1], square);
        double nearestM = Math.Sqrt(square[0]);
        return nearestM <= reachM || (nearestM <= HoleShare * diagonalM && Surrounds(place));
    }

    /// <summary>
    /// Whether the nearest readings are weaker than a transmitter there would make them by itself, in free space. If they are not,
    /// it may be on the air under the noise or a stronger neighbour, and a search can miss it.
    /// </summary>
    public bool RulesOut(Point3 place, double powerDbm)
    {
        Span<int> rows = stackalloc int[Witnesses];
        place = survey.Channel.HasHeights ? place : place with { Z = 0 };
        int found = space.Value.Nearest(place, rows, stackalloc double[Witnesses]), against = 0;
        foreach (int row in rows[..found])
        {
            against += powerDbm - FreeSpaceLossDb(place, survey.Position(row)) - survey.RssDbm[row] > ShortfallDb ? 1 : 0;
        }

        return against == found;
    }

    /// <summary>Friis, for metres and megahertz.</summary>
    public double FreeSpaceLossDb(Point3 from, Point3 to) =>
        (20 * Math.Log10(Math.Max(1, survey.Channel.HasHeights ? from.DistanceTo(to) : from.HorizontalDistanceTo(to)) * survey.Channel.FrequencyMHz)) - 27.55;

    public Survey Nearest(Point3 place, int count)
    {
        var rows = new int[count];
        return survey.Subset(rows[..space.Value.Nearest(place, rows, new double[count])]);
    }

    /// <summary>A point is inside the convex hull when the bearings to the readings leave no half circle empty.</summary>
    private bool Surrounds(Point3 place)
    {
        double[] bearings = Array.ConvertAll(outline, reading => Math.Atan2(reading.Y - place.Y, reading.X - place.X));
        Array.Sort(bearings);
        return bearings[^1] - bearings[0] > Math.PI && bearings.Zip(bearings.Skip(1)).All(pair => pair.Second - pair.First < Math.PI);
    }
}
