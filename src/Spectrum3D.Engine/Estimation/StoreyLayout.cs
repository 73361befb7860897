using Spectrum3D.Engine.Priors;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Estimation;

/// <summary>A building's floors, as the survey states them or as its heights suggest.</summary>
/// <param name="GroundM">The height of the lowest floor's slab.</param>
/// <param name="Count">How many floors reach up to the highest reading.</param>
internal sealed record StoreyLayout(Storeys Storeys, double GroundM, int Count)
{
    /// <summary>A source is on any of the surveyed floors, and anywhere from a desk to the ceiling.</summary>
    public Parameter HeightPrior => new("HeightM", score =>
    {
        double place = Count * Math.Min(Parameter.Probability(score), 0.999999);
        return GroundM + (Storeys.HeightM * (Math.Floor(place) + 0.2 + (0.7 * (place % 1))));
    })
    { IsPooled = false };

    /// <summary>Null unless the survey states its floors, or has all its readings at a few heights that are a storey apart.</summary>
    public static StoreyLayout? Of(Observations observations)
    {
        var survey = observations.Survey;
        if (survey.Channel.Storeys is { } stated)
        {
            return new StoreyLayout(stated, 0, (int)(observations.Bins.Max(bin => bin.Position.Z) / stated.HeightM) + 1);
        }

        double[] heights = [.. survey.Z.Concat(observations.Bins.Where(bin => bin.Kind == BinKind.Absent).Select(bin => bin.Position.Z)).Select(z => Math.Round(z, 1)).Distinct().Take(100).Order()];
        double gapM = heights.Zip(heights.Skip(1), (low, high) => high - low).DefaultIfEmpty().Min();
        bool regular = gapM is >= 2.4 and <= 6 && Array.TrueForAll(heights, z => Math.Abs(Math.IEEERemainder(z - heights[0], gapM)) < 0.5);
        double groundM = heights.FirstOrDefault() - 1.2;
        return regular && observations.Datum.ExtentM < 300 ? new StoreyLayout(new Storeys(gapM, 0), groundM, (int)((heights[^1] - groundM) / gapM) + 1) : null;
    }
}
