using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Engine.Surveys;
using static System.FormattableString;

namespace Spectrum3D.Engine.Estimation;

/// <summary>Says what a survey cannot answer, and what would help.</summary>
internal static class SurveyDiagnosis
{
    /// <summary>A source has two coordinates and a power, so it takes as many places.</summary>
    private const int PlacesPerSource = 3;

    /// <summary>With fewer places than this, the count rests mostly on the prior.</summary>
    private const int FewPlaces = 10;

    /// <summary>A survey narrower than this share of its length cannot tell one side from the other.</summary>
    private const double LineWidth = 0.02;

    public static int MostSources(Observations observations) => Places(observations) / PlacesPerSource;

    public static void RequireEnough(Observations observations, int sources)
    {
        if (sources > MostSources(observations))
        {
            throw new SpectrumException(
                "TooFewSamples",
                $"Placing {(sources == 1 ? "a source" : $"{sources} sources")} takes readings from at least {sources * PlacesPerSource} separate places, and the survey has {Places(observations)}. Measure in more places, or ask for fewer sources.");
        }
    }

    /// <param name="capped">Whether the search stopped only because it was allowed no more sources.</param>
    public static IEnumerable<string> Warnings(Observations observations, IReadOnlyList<Source> sources, bool capped)
    {
        int places = Places(observations);
        var (across, along) = Breadth(observations.Places);
        if (places < PlacesPerSource)
        {
            yield return $"The readings come from only {(places == 1 ? "one place" : "two places")}, so no source can be placed, whether or not one is on the air. Measure in a dozen places or more, spread around the area.";
        }
        else if (places < FewPlaces)
        {
            yield return $"The readings come from only {places} places, so the number of sources and their positions are rough guesses. Measure in a dozen places or more, spread around the area.";
        }

        if (places >= PlacesPerSource && IsLine(across, along))
        {
            yield return "The readings lie along one straight line, so a source fits as well on either side of it, and the map holds only near it. Add a leg at right angles.";
        }

        if (observations.Survey.Count >= FewPlaces && Array.TrueForAll(observations.Survey.RssDbm, level => level == observations.Survey.RssDbm[0]))
        {
            yield return "Every reading has the same level, so the receiver was stuck, saturated or at its floor throughout, and the map shows that level alone. Check the receiver and its gain.";
        }

        if (capped)
        {
            yield return "The search stopped at its limit of sources, and there may be more. Raise -MaximumCount to look for them.";
        }

        var bounds = observations.Bounds;
        foreach (var source in sources.Where(source => !source.Known))
        {
            var place = source.Position;
            double outside = double.Hypot(place.X - Math.Clamp(place.X, bounds.Min.X, bounds.Max.X), place.Y - Math.Clamp(place.Y, bounds.Min.Y, bounds.Max.Y));
            string name = Name(source);
            if (outside > observations.Datum.ExtentM / 10)
            {
                string[] compass = ["north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west"];
                int octant = (int)Math.Round(Math.Atan2(place.X - bounds.Centre.X, place.Y - bounds.Centre.Y) * 4 / Math.PI) & 7;
                yield return Invariant($"{name} lies {outside:f0} m outside the survey, so its distance and power are far less sure than its direction. Extend the survey to the {compass[octant]}.");
            }
            else if (places >= FewPlaces && source.ErrorRadiusM > observations.Datum.ExtentM / 3 && !IsLine(across, along))
            {
                yield return Invariant($"{name} is placed only to within {source.ErrorRadiusM:f0} m. Measure nearer to it, and on all sides.");
            }
        }
    }

    public static string Name(Source source) => Invariant($"The source at X = {source.Position.X:f0}, Y = {source.Position.Y:f0}");

    private static bool IsLine(double across, double along) => across < LineWidth * along;

    /// <summary>Places on the ground: readings up one mast, or by receivers side by side, are one.</summary>
    private static int Places(Observations observations)
    {
        double side = Math.Max(observations.Datum.ExtentM / 200, 1);
        return observations.Places.Select(place => (Math.Round(place.X / side), Math.Round(place.Y / side))).Distinct().Count();
    }

    /// <summary>The places' deviations along their narrowest and widest horizontal directions.</summary>
    private static (double Across, double Along) Breadth(Point3[] places)
    {
        double meanX = places.Average(place => place.X), meanY = places.Average(place => place.Y), xx = 0, xy = 0, yy = 0;
        for (int i = 0; i < places.Length; i++)
        {
            double x = places[i].X - meanX, y = places[i].Y - meanY;
            (xx, xy, yy) = (xx + (x * x), xy + (x * y), yy + (y * y));
        }

        double half = double.Hypot((xx - yy) / 2, xy);
        return (Math.Sqrt(Math.Max(((xx + yy) / 2) - half, 0) / places.Length), Math.Sqrt((((xx + yy) / 2) + half) / places.Length));
    }
}
