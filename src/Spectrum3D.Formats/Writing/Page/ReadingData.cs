using Spectrum3D.Engine;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Engine.Surveys;
using static System.FormattableString;
using static Spectrum3D.Formats.Writing.Page.Packing;

namespace Spectrum3D.Formats.Writing.Page;

/// <summary>The readings that the page draws: an overview's own, and those of each source that has no map.</summary>
internal sealed class ReadingData
{
    /// <summary>
    /// The sources' own readings together may be this many times the budget, since one source's are drawn at a time.
    /// </summary>
    private const int HeardBudgets = 4;

    private readonly Overview overview;
    private readonly Survey? drawn;
    private readonly Dictionary<Survey, int[]> ranges = [];
    private readonly List<(Point3 Place, double Level)> heard = [];

    public ReadingData(Overview overview, PageBudget budget)
    {
        this.overview = overview;
        drawn = overview.Readings is { } all ? Thin(all, overview.Map is null ? budget.AllReadings : budget.Readings) : null;
        if (drawn != overview.Readings)
        {
            string what = overview.IsMixed ? "places" : "readings";
            Notes.Add(Invariant($"{drawn!.Count:N0} of the {overview.Readings!.Count:N0} {what} are drawn."));
        }

        // The smallest come first, so that what they leave of the budget goes to the rest.
        Survey[] surveys =
        [
            .. overview.Sources.Select(each => each.Survey).OfType<Survey>().Distinct().OrderBy(survey => survey.Count),
        ];
        foreach (var survey in surveys)
        {
            int share = ((HeardBudgets * budget.AllReadings) - heard.Count) / (surveys.Length - ranges.Count);
            var kept = Thin(survey, Math.Clamp(share, 1, budget.Readings));
            Point3 Moved(int row) => LocalFrame.Move(kept.Position(row), survey.Channel.Origin, overview.Frame.Origin);
            ranges[survey] = [heard.Count, heard.Count + kept.Count];
            heard.AddRange(kept.RssDbm.Select((level, row) => (Moved(row), level)));
        }

        if (heard.Count < surveys.Sum(survey => survey.Count))
        {
            Notes.Add("Of a source that was heard very often, only some readings are drawn.");
        }
    }

    public List<string> Notes { get; } = [];

    public object Heard => new
    {
        x = Pack(heard.Select(each => each.Place.X)),
        y = Pack(heard.Select(each => each.Place.Y)),
        z = Pack(heard.Select(each => each.Place.Z)),
        level = Pack(heard.Select(each => each.Level)),
    };

    /// <summary>Where a source's readings start and end in <see cref="Heard"/>.</summary>
    public int[] RangeOf(NamedSource source) => source.Survey is null ? [0, 0] : ranges[source.Survey];

    public object? Drawn(Work work)
    {
        var model = overview.Map?.Model;
        return drawn is null ? null : new
        {
            x = Pack(drawn.X),
            y = Pack(drawn.Y),
            z = Pack(drawn.Z),
            level = Pack(drawn.RssDbm),
            formula = model is null
                ? null
                : Pack(model.Formula.Predict(drawn.X, drawn.Y, drawn.Z, work).RssDbm.Select(level => (double)level)),
            source = model is null || overview.Sources.Count == 0 ? null
                : Enumerable.Range(0, drawn.Count).Select(row => Strongest(overview.Map!, drawn.Position(row))),
        };
    }

    private static Survey Thin(Survey survey, int budget) =>
        survey.Count <= budget ? survey : survey.Subset([.. ColourScale.SpreadIndexes(survey.Count, budget)]);

    /// <summary>A reading is plotted against the source that would be strongest at its place in free space.</summary>
    private static int Strongest(LevelMap map, Point3 place) => Enumerable.Range(0, map.Sources.Count)
        .MaxBy(n => map.Sources[n].PowerDbm - (20 * Math.Log10(1 + map.Sources[n].Position.DistanceTo(place))));
}
