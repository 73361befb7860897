using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Numerics;
using Spectrum3D.Engine.Priors;

namespace Spectrum3D.Engine.Surveys;

/// <summary>
/// Every place where a logger heard any named transmitter of one band. Where it heard others and not this one, this one was probably weaker
/// than the weakest that it did hear.
/// </summary>
internal sealed class Scans
{
    private readonly Lazy<(Point3[] Places, double[] Xs, double[] WeakestDbm, double RangeM)> log;

    private Scans(IReadOnlyList<Survey> surveys) => log = new(() => Gather(surveys));

    /// <summary>How far from its strongest reading a transmitter of this log is typically heard.</summary>
    public double RangeM => log.Value.RangeM;

    /// <summary>Gives each named survey the places where the others of its band and window were heard and it was not.</summary>
    public static List<Survey> Link(IReadOnlyList<Survey> surveys)
    {
        var scansOf = new Dictionary<Survey, Scans>();
        foreach (var log in Logs(surveys).Where(log => log.Count > 1))
        {
            var scans = new Scans(log);
            log.ForEach(survey => scansOf[survey] = scans);
        }

        return [.. surveys.Select(survey => scansOf.TryGetValue(survey, out var scans) ? survey.With(new(() => scans.Around(survey))) : survey)];
    }

    /// <summary>The named surveys that have levels, by window, frame, scale and band.</summary>
    public static IEnumerable<List<Survey>> Logs(IEnumerable<Survey> surveys)
    {
        var named = surveys.Where(survey => survey is { Channel.Transmitter: not null, Count: > 0 });
        foreach (var alike in named.GroupBy(survey => (survey.Channel.WindowStart, survey.Channel.Origin, survey.Channel.Calibrated)))
        {
            List<Survey> band = [];
            foreach (var survey in alike.OrderBy(survey => survey.Channel.FrequencyMHz))
            {
                if (band.Count > 0 && survey.Channel.FrequencyMHz > Channel.WidestBand * band[0].Channel.FrequencyMHz)
                {
                    yield return band;
                    band = [];
                }

                band.Add(survey);
            }

            yield return band;
        }
    }

    private static (Point3[] Places, double[] Xs, double[] WeakestDbm, double RangeM) Gather(IReadOnlyList<Survey> surveys)
    {
        var weakest = new Dictionary<Point3, double>();
        foreach (var survey in surveys)
        {
            for (int i = 0; i < survey.Count; i++)
            {
                weakest[survey.Position(i)] = Math.Min(weakest.GetValueOrDefault(survey.Position(i), double.MaxValue), survey.RssDbm[i]);
            }
        }

        Point3[] places = [.. weakest.Keys.OrderBy(place => (place.X, place.Y, place.Z))];
        double[] spreadsM = [.. surveys.Select(SpreadM).Where(spreadM => spreadM > 0).DefaultIfEmpty()];
        return (places, Array.ConvertAll(places, place => place.X), Array.ConvertAll(places, place => weakest[place]), Quantile.Of(spreadsM, 0.5));
    }

    /// <summary>How far from the strongest reading most of the others lie.</summary>
    private static double SpreadM(Survey survey)
    {
        var strongest = survey.StrongestPlace();
        return Quantile.Of(Enumerable.Range(0, survey.Count).Select(i => survey.Position(i).HorizontalDistanceTo(strongest)), 0.9);
    }

    private Absences Around(Survey survey)
    {
        var (places, xs, weakestDbm, rangeM) = log.Value;
        var centre = survey.StrongestPlace();
        double reachM = Tuning.AbsenceReach * Math.Max(rangeM, SpreadM(survey));
        HashSet<Point3> heard = [.. Enumerable.Range(0, survey.Count).Select(survey.Position)];
        int first = Array.BinarySearch(xs, centre.X - reachM - 1e-6);
        List<Bin> unheard = [];
        for (int i = first < 0 ? ~first : first; i < xs.Length && xs[i] <= centre.X + reachM; i++)
        {
            if (places[i].HorizontalDistanceTo(centre) <= reachM && !heard.Contains(places[i]))
            {
                unheard.Add(new Bin(places[i], weakestDbm[i], 1, -1, BinKind.Absent));
            }
        }

        return new Absences([.. unheard], rangeM);
    }
}
