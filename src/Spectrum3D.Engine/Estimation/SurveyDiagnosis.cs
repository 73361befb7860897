using Spectrum3D.Engine.Sources;
using static System.FormattableString;

namespace Spectrum3D.Engine.Estimation;

/// <summary>Says what a survey cannot answer, and what would help.</summary>
internal static class SurveyDiagnosis
{
    /// <summary>A source has two coordinates and a power, so it takes as many places.</summary>
    private const int SpotsPerSource = 3;

    /// <summary>With fewer places than this, the count rests mostly on the prior.</summary>
    private const int FewSpots = 10;

    /// <summary>A survey narrower than this share of its length cannot tell one side from the other.</summary>
    private const double LineWidth = 0.02;

    /// <summary>Clutter seldom takes more than this from the best of the readings nearest to a source.</summary>
    private const double ContradictionDb = 20;

    public static int MostSources(SurveySummary summary) => Places(summary) / SpotsPerSource;

    public static void RequireEnough(SurveySummary summary, int sources)
    {
        if (sources > MostSources(summary))
        {
            throw new SpectrumException(
                "TooFewSamples",
                $"Placing {(sources == 1 ? "a source" : $"{sources} sources")} takes readings from at least {sources * SpotsPerSource} separate places, and the survey has {Places(summary)}. Measure in more places, or ask for fewer sources.");
        }
    }

    /// <param name="capped">Whether the search stopped only because it was allowed no more sources.</param>
    public static IEnumerable<string> Warnings(SurveySummary summary, IReadOnlyList<Source> sources, bool capped)
    {
        int places = Places(summary);
        var (across, along) = Breadth(summary.Spots);
        if (places < SpotsPerSource)
        {
            yield return $"The readings come from only {(places == 1 ? "one place" : "two places")}, so no source can be placed, whether or not one is on the air. Measure in a dozen places or more, spread around the area.";
        }
        else if (places < FewSpots)
        {
            yield return $"The readings come from only {places} places, so the number of sources and their positions are rough guesses. Measure in a dozen places or more, spread around the area.";
        }

        if (places >= SpotsPerSource && IsLine(across, along))
        {
            yield return "The readings lie along one straight line, so a source fits as well on either side of it, and the map holds only near it. Add a leg at right angles.";
        }

        if (summary.Survey.Count >= FewSpots && Array.TrueForAll(summary.Survey.RssDbm, level => level == summary.Survey.RssDbm[0]))
        {
            yield return "Every reading has the same level, so the receiver was stuck, saturated or at its floor throughout, and the map shows that level alone. Check the receiver and its gain.";
        }

        if (capped)
        {
            yield return "The search stopped at its limit of sources, and there may be more. Raise -MaximumCount to look for them.";
        }

        var bounds = summary.Survey.Bounds;
        foreach (var source in sources.Where(source => !source.Known))
        {
            var place = source.Position;
            double outside = double.Hypot(place.X - Math.Clamp(place.X, bounds.Min.X, bounds.Max.X), place.Y - Math.Clamp(place.Y, bounds.Min.Y, bounds.Max.Y));
            string name = Name(source);
            if (outside > summary.Datum.ExtentM / 10)
            {
                string[] compass = ["north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west"];
                int octant = (int)Math.Round(Math.Atan2(place.X - bounds.Centre.X, place.Y - bounds.Centre.Y) * 4 / Math.PI) & 7;
                yield return Invariant($"{name} lies {outside:f0} m outside the survey, so its distance and power are far less sure than its direction. Extend the survey to the {compass[octant]}.");
            }
            else if (places >= Prior.SpotsForShape && source.ErrorRadiusM > summary.Datum.ExtentM / 3 && !IsLine(across, along))
            {
                yield return Invariant($"{name} is placed only to within {source.ErrorRadiusM:f0} m. Measure nearer to it, and on all sides.");
            }
        }
    }

    /// <summary>Names the given sources that the readings around them are far too weak for.</summary>
    public static IEnumerable<string> Contradictions(Account account)
    {
        const int Nearest = 8;
        var (h, readings) = (account.Hypothesis, account.Posterior.Readings);
        for (int k = 0; k < h.Count; k++)
        {
            if (h.Traits[k] is { FixedPower: true, Given: { Known: true, BearingDeg: null } source })
            {
                // Free space is the yardstick, since a fit bends its exponent to suit a wrong power.
                var place = h.Place(k);
                double shortfall = Enumerable.Range(0, readings.Count).OrderBy(i => readings.Points[i].DistanceTo(place)).Take(Nearest)
                    .Min(i => h[k, SourceTerm.Strength] - (20 * Math.Log10(Math.Max(readings.Points[i].DistanceTo(place), 1))) - readings.LevelDb[i]);
                if (shortfall > ContradictionDb)
                {
                    yield return Invariant($"{Name(source)} is given as {source.PowerDbm:f0} dBm, but even the readings nearest to it are {shortfall:f0} dB below that in free space. It may be off the air or screened, and holding it distorts the rest. Check it, or give it without a power.");
                }
            }
        }
    }

    private static string Name(Source source) => Invariant($"The source at X = {source.Position.X:f0}, Y = {source.Position.Y:f0}");

    private static bool IsLine(double across, double along) => across < LineWidth * along;

    /// <summary>Places on the ground: readings up one mast, or by receivers side by side, are one. It counts no further than matters.</summary>
    private static int Places(SurveySummary summary)
    {
        double side = Math.Max(summary.Datum.ExtentM / 200, 1);
        return summary.Spots.X.Select((x, i) => (Math.Round(x / side), Math.Round(summary.Spots.Y[i] / side))).Distinct().Take(3000).Count();
    }

    /// <summary>The spots' deviations along their narrowest and widest horizontal directions.</summary>
    private static (double Across, double Along) Breadth(Spots spots)
    {
        double meanX = spots.X.Average(), meanY = spots.Y.Average(), xx = 0, xy = 0, yy = 0;
        for (int i = 0; i < spots.Count; i++)
        {
            double x = spots.X[i] - meanX, y = spots.Y[i] - meanY;
            (xx, xy, yy) = (xx + (x * x), xy + (x * y), yy + (y * y));
        }

        double half = double.Hypot((xx - yy) / 2, xy);
        return (Math.Sqrt(Math.Max(((xx + yy) / 2) - half, 0) / spots.Count), Math.Sqrt((((xx + yy) / 2) + half) / spots.Count));
    }
}
