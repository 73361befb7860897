using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Inference;
using Spectrum3D.Engine.Numerics;
using Spectrum3D.Engine.Priors;
using Spectrum3D.Engine.Surveys;
using static Spectrum3D.Engine.Tune;

namespace Spectrum3D.Engine.Estimation;

/// <summary>Where a source may be before any level is seen: most likely beside the survey's route, and otherwise anywhere out to many times its size.</summary>
internal sealed class PositionPriors
{
    public PositionPriors(Observations observations)
    {
        var datum = observations.Datum;
        Point3[] places = Array.ConvertAll(observations.Places, place => datum.ToLocal(place) with { Z = 0 });
        var tree = new KdTree([.. places.Select(place => place.X)], [.. places.Select(place => place.Y)], new double[places.Length]);
        var (rows, squares) = (new int[(int)T("knn", 5)], new double[(int)T("knn", 5)]);
        double SpacingAt(Point3 place) => Math.Max(Math.Sqrt(squares[tree.Nearest(place, rows, squares) - 1]), Math.Max(datum.ExtentM / 1000, observations.LeastReachM));
        double[] spacings = Array.ConvertAll(places, SpacingAt);
        SpacingM = Quantile.Of(spacings, 0.5);

        var centre = new Point3(places.Average(place => place.X), places.Average(place => place.Y), 0);
        double reachM = Math.Max(Math.Sqrt(places.Average(place => Math.Pow(place.HorizontalDistanceTo(centre), 2))), observations.LeastReachM);
        var channel = observations.Survey.Channel;
        bool cellular = channel.Site is not null || Bands.IsCellular(channel.FrequencyMHz);
        double loud = channel.Calibrated ? Math.Clamp((observations.Levels.DefaultIfEmpty(-200).Max() + 65) / 20, 0, 1) : 0;
        double roaming = observations.Survey.Bearings.Count > 0 ? 1 : 1 / (1 + Math.Pow(T("roam", 40) / places.Length, 2));
        double small = 1 / (1 + (reachM / T("farm", 350)));
        double wmid = T("wmid", 0.2) * (0.4 + (0.6 * roaming)) * Math.Pow(small, T("midp", 0.3)), wfar = T("wfar", 0.33) * small * roaming * (1 - (T("farloud", 0.7) * loud));
        (double, double, double, double)[] wide = [(centre.X, centre.Y, reachM * T("mid", 1) * Math.Pow(small, T("mids", 0.2)), wmid), (centre.X, centre.Y, reachM * (1 + (T("far", 5) * small)), wfar)];
        double near = 1 - wmid - wfar;
        double[] area = [.. spacings.Select((s, i) => Math.Pow(s, T("area", 0.4)) * (i < observations.Levels.Length ? Math.Exp((cellular ? T("lwc", 0.02) : T("lw", 0.07) * (0.3 + (0.7 * roaming))) * (observations.Levels[i] - datum.LevelDbm)) : 1))];
        double areas = area.Sum();
        double topDbm = observations.Levels.DefaultIfEmpty().Max();
        double[] pw = [.. places.Select((_, i) => i < observations.Levels.Length ? Math.Exp(T("cp", 0.9) * (observations.Levels[i] - topDbm)) : 1e-9)];
        double pws = pw.Sum(), wc = near * roaming * (cellular ? 0 : T("wc", 0.12) + (T("wcl", 0.35) * loud));
        double wb = near * T("wb", 0.35);
        near -= wc + wb;
        Prior = new KernelMixture([.. places.Select((place, i) => (place.X, place.Y, T("bs", 1) * Math.Sqrt(spacings[i] * reachM * Math.Pow(small, T("bsp", 0.7))), wb * area[i] / areas)), .. places.Select((place, i) => (place.X, place.Y, T("cs", 0.45) * spacings[i], wc * pw[i] / pws)), .. places.Select((place, i) => (place.X, place.Y, T("near", 0.8) * spacings[i], near * area[i] / areas)), .. wide]);

        // A bin that is stronger than those around it is the likeliest to have a source beside it.
        var heard = observations.Bins[..observations.HeardCount];
        double[] prominences = Surveys.Summits.ProminenceDb(heard);
        int[] ranked = [.. Enumerable.Range(0, heard.Length).OrderByDescending(i => heard[i].LevelDbm)];
        var peaks = ranked.Select((i, rank) =>
        {
            var place = datum.ToLocal(heard[i].Position) with { Z = 0 };
            return (place.X, place.Y, ScaleM: 0.6 * SpacingAt(place), Weight: (1 + (3 * prominences[i])) / (5 + rank));
        }).ToArray();
        Summits = [.. Enumerable.Range(0, ranked.Length).Where(r => r == 0 || (prominences[ranked[r]] > T("prom", 5) && heard[ranked[r]].LevelDbm > heard[ranked[0]].LevelDbm - T("top", 25))).Select(r => (peaks[r].X, peaks[r].Y))];
        double total = peaks.Sum(peak => peak.Weight);
        Proposal = new KernelMixture([.. peaks.Select(peak => peak with { Weight = peak.Weight / total }), .. wide, (centre.X, centre.Y, reachM, 0.1)]);
    }

    /// <summary>How far apart the survey's places typically are.</summary>
    public double SpacingM { get; }

    public (double X, double Y)[] Summits { get; }

    public KernelMixture Prior { get; }

    public KernelMixture Proposal { get; }
}
