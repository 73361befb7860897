using Spectrum3D.Engine.Sources;
using Spectrum3D.Engine.Surveys;
using static System.FormattableString;

namespace Spectrum3D.Engine.Estimation;

/// <summary>Says what a survey cannot answer, and what would help.</summary>
internal static class SurveyDiagnosis
{
    /// <summary>A source has two coordinates and a power, so it takes levels from as many places. Bearings take two.</summary>
    private const int PlacesPerSource = 3;

    /// <summary>With fewer places than this, the count rests mostly on the prior.</summary>
    private const int FewPlaces = 10;

    /// <summary>A survey narrower than this share of its length cannot tell one side from the other.</summary>
    private const double LineWidth = 0.02;

    /// <summary>Bearings within this angle of each other cross too flatly to give a distance.</summary>
    private const double ParallelDeg = 12;

    private const string MeasureMore = "Measure in a dozen places or more, spread around the area.";

    private static readonly string[] Compass = ["north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west"];

    /// <summary>Even one bearing shows that there is a source.</summary>
    public static int MostSources(Observations observations) => Math.Max(Places(observations) / PlacesPerSource, (observations.Survey.Bearings.Count + 1) / 2);

    public static void RequireEnough(Observations observations, int sources)
    {
        if (sources > MostSources(observations))
        {
            string what = sources == 1 ? "a source" : Invariant($"{sources} sources");
            throw new SpectrumException(
                "TooFewSamples",
                Invariant($"Placing {what} takes readings from at least {sources * PlacesPerSource} separate places, ")
                + Invariant($"and the survey has {Places(observations)}. Measure in more places, or ask for fewer sources."));
        }
    }

    /// <param name="capped">Whether the search stopped only because it was allowed no more sources.</param>
    public static IEnumerable<string> Warnings(Observations observations, IReadOnlyList<Source> sources, bool capped) =>
    [
        .. observations.Survey.Bearings.Count > 0 ? OfBearings(observations) : OfLevels(observations, sources.Count > 0),
        .. capped ? ["The search stopped at its limit of sources, and there may be more. Raise -MaximumCount to look for them."] : Array.Empty<string>(),
        .. sources.Where(source => !source.Known).SelectMany(source => OfSource(observations, source)),
    ];

    public static string Name(Source source) => Invariant($"The source at X = {source.Position.X:f0}, Y = {source.Position.Y:f0}");

    private static IEnumerable<string> OfLevels(Observations observations, bool placed)
    {
        int places = Places(observations);
        string few = places switch { 1 => "one place", 2 => "two places", _ => Invariant($"{places} places") };
        if (places < PlacesPerSource && !placed)
        {
            yield return $"The readings come from only {few}, so no source can be placed, whether or not one is on the air. {MeasureMore}";
        }
        else if (places < FewPlaces)
        {
            yield return $"The readings come from only {few}, so the number of sources and their positions are rough guesses. {MeasureMore}";
        }

        if (places >= PlacesPerSource && IsLine(observations))
        {
            yield return "The readings lie along one straight line, so a source fits as well on either side of it, and the map holds only near it. "
                + "Add a leg at right angles.";
        }

        double[] levels = observations.Survey.RssDbm;
        if (levels.Length >= FewPlaces && Array.TrueForAll(levels, level => level == levels[0]))
        {
            yield return "Every reading has the same level, so the receiver was stuck, saturated or at its floor throughout, "
                + "and the map shows that level alone. Check the receiver and its gain.";
        }
    }

    private static IEnumerable<string> OfBearings(Observations observations)
    {
        var bearings = observations.Survey.Bearings;
        double Turn(LineOfBearing line) => Math.IEEERemainder(line.BearingDeg - bearings[0].BearingDeg, 360);
        double[] turnsDeg = [.. bearings.Select(Turn).Order()];
        int wild = bearings.Count / 10;
        if (observations.Count == 0 && (turnsDeg[^(wild + 1)] - turnsDeg[wild] < ParallelDeg || Places(observations) == 1))
        {
            double towardsDeg = (bearings[0].BearingDeg + turnsDeg[turnsDeg.Length / 2] + 720) % 360;
            yield return Invariant($"The bearings are nearly parallel or from one place, so they give a direction, about {towardsDeg:f0}°, and no distance. ")
                + "Take another from well to one side.";
        }
    }

    private static IEnumerable<string> OfSource(Observations observations, Source source)
    {
        var (bounds, place, extentM) = (observations.Bounds, source.Position, observations.Datum.ExtentM);
        double outsideM = double.Hypot(place.X - Math.Clamp(place.X, bounds.Min.X, bounds.Max.X), place.Y - Math.Clamp(place.Y, bounds.Min.Y, bounds.Max.Y));
        bool byLevels = observations.Survey.Bearings.Count == 0;
        if (byLevels && outsideM > extentM / 10)
        {
            int octant = (int)Math.Round(Math.Atan2(place.X - bounds.Centre.X, place.Y - bounds.Centre.Y) * 4 / Math.PI) & 7;
            yield return Invariant($"{Name(source)} lies {outsideM:f0} m outside the survey, so the readings give its direction, ")
                + $"and hardly its distance or its power. Extend the survey to the {Compass[octant]}.";
        }
        else if (byLevels && Places(observations) >= FewPlaces && source.ErrorRadiusM > extentM / 3 && !IsLine(observations))
        {
            yield return Invariant($"{Name(source)} is placed only to within {source.ErrorRadiusM:f0} m. Measure nearer to it, and on all sides.");
        }

        if (observations.Survey.Terrain?.Covers(place.X, place.Y) == false)
        {
            yield return $"{Name(source)} lies beyond the terrain that was read, where the ground is taken to be as high as at its edge. "
                + "Give -Terrain the tiles on that side.";
        }
    }

    private static bool IsLine(Observations observations) => Layout.Breadth(observations.Places) < LineWidth;

    /// <summary>Places on the ground: readings up one mast, or by receivers side by side, are one.</summary>
    private static int Places(Observations observations)
    {
        double sideM = Math.Max(observations.Datum.ExtentM / 200, 1);
        return observations.Places.Select(place => (Math.Round(place.X / sideM), Math.Round(place.Y / sideM))).Distinct().Count();
    }
}
