using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Numerics;
using Spectrum3D.Engine.Priors;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Estimation;

/// <summary>How a survey's places lie on the ground, in its datum, and the traits that the priors go by.</summary>
internal sealed class Layout
{
    /// <summary>A place's spacing is the distance to its neighbour of this rank, itself included.</summary>
    private const int SpacingRank = 5;

    private readonly KdTree tree;
    private readonly double leastSpacingM;

    public Layout(Observations observations)
    {
        var (survey, datum) = (observations.Survey, observations.Datum);
        Places = Array.ConvertAll(observations.Places, place => datum.ToLocal(place) with { Z = 0 });
        tree = new KdTree([.. Places.Select(place => place.X)], [.. Places.Select(place => place.Y)], new double[Places.Length]);
        leastSpacingM = Math.Max(datum.ExtentM / 1000, observations.LeastReachM);
        SpacingsM = Array.ConvertAll(Places, SpacingAt);
        Centre = new Point3(Places.Average(place => place.X), Places.Average(place => place.Y), 0);

        double[] levelsDbm = [.. observations.Levels.DefaultIfEmpty().Order()];
        double? Mean(Func<Receiver, double?> value) => survey.Receivers.Average(value);
        Traits = new SurveyTraits
        {
            ExtentM = datum.ExtentM,
            ReachM = Math.Max(Math.Sqrt(Places.Average(place => Math.Pow(place.HorizontalDistanceTo(Centre), 2))), observations.LeastReachM),
            SpacingM = Quantile.Of(SpacingsM, 0.5),
            Breadth = Breadth(Places),
            Places = Places.Length,
            LevelsDbm = (Quantile.OfSorted(levelsDbm, 0.1), datum.LevelDbm, levelsDbm[^1]),
            FirstMetreLossDb = Decibel.FirstMetreLoss(survey.Channel.FrequencyMHz),
            HeightsM = (datum.HeightM, observations.Bounds.Max.Z),
            IsAbsolute = survey.Channel.Calibrated && observations.Count > 0,
            HasHeights = survey.Channel.HasHeights,
            IsLayered = observations.IsLayered,
            IsCellular = survey.Channel.Site is not null || Bands.IsCellular(survey.Channel.FrequencyMHz),
            IsNamed = survey.Channel.Transmitter is not null,
            HasAbsences = Array.Exists(observations.Bins, bin => bin.Kind == BinKind.Absent),
            HasBearings = survey.Bearings.Count > 0,
            Calibration = (Mean(receiver => receiver.Exponent), Mean(receiver => receiver.SigmaDb), Mean(receiver => receiver.ReferencePowerDbm)),
        };
    }

    public Point3[] Places { get; }

    public double[] SpacingsM { get; }

    public Point3 Centre { get; }

    public SurveyTraits Traits { get; }

    /// <summary>The places' deviation along their narrowest horizontal direction, over that along their widest.</summary>
    public static double Breadth(Point3[] places)
    {
        double meanX = places.Average(place => place.X), meanY = places.Average(place => place.Y), xx = 0, xy = 0, yy = 0;
        foreach (var place in places)
        {
            double x = place.X - meanX, y = place.Y - meanY;
            (xx, xy, yy) = (xx + (x * x), xy + (x * y), yy + (y * y));
        }

        double mean = (xx + yy) / 2, half = double.Hypot((xx - yy) / 2, xy);
        return mean > 0 ? Math.Sqrt(Math.Max(mean - half, 0) / (mean + half)) : 1;
    }

    public double SpacingAt(Point3 place)
    {
        Span<double> squares = stackalloc double[SpacingRank];
        int found = tree.Nearest(place, stackalloc int[SpacingRank], squares);
        return Math.Max(Math.Sqrt(squares[found - 1]), leastSpacingM);
    }
}
