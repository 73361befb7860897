using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Inference;
using Spectrum3D.Engine.Priors;

namespace Spectrum3D.Engine.Estimation;

/// <summary>Where readings lie far above what a draw's sources give. Shadows mostly subtract, so a missing source is likeliest there.</summary>
internal static class Hotspots
{
    /// <summary>In the survey's frame, the brightest first, and each the brightest of its surroundings.</summary>
    public static Point3[] Of(SignalModel model, Draw draw)
    {
        var observations = model.Posterior.Observations;
        float[] trendDb = new Trend(model, new FittedDraws([draw])).At(observations.Points).LevelDb;
        double ExcessDb(int bin) => observations.LevelDb[bin] - trendDb[bin];
        List<Point3> spots = [];
        foreach (int bin in Enumerable.Range(0, observations.HeardCount).OrderByDescending(ExcessDb).TakeWhile(_ => spots.Count < Tuning.Hotspots))
        {
            var place = observations.Bins[bin].Position;
            if (spots.TrueForAll(spot => spot.HorizontalDistanceTo(place) > Tuning.HotspotShare * observations.Datum.ExtentM))
            {
                spots.Add(place);
            }
        }

        return [.. spots];
    }
}
