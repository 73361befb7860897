using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Mapping;

/// <summary>A height at which many readings were taken: a floor of a building, or a level leg of a flight.</summary>
/// <param name="Floor">Its number, where the survey states its floors.</param>
/// <param name="Storey">The heights between its slab and the next, if it is a floor, numbered or not. The outer floors have no outer bound.</param>
internal sealed record SurveyedHeight(double HeightM, int ReadingCount, int? Floor, (double LowM, double HighM)? Storey)
{
    /// <summary>Whether something at that height belongs in a picture of this one. All does, unless this is a floor.</summary>
    public bool Holds(double z) => Storey is not var (low, high) || (z >= low && z < high);
}

/// <summary>Finds the heights that a survey was taken at.</summary>
internal static class SurveyedHeights
{
    /// <summary>Readings at one height lie in a band of a fortieth of the survey's heights, or of half a metre.</summary>
    private const double BandShare = 1.0 / 40, LeastBandM = 0.5;

    /// <summary>A band counts if it holds this share of the readings, which is over twice what an even spread would give it.</summary>
    private const double LeastShare = 0.06;

    /// <summary>Unless the bands together hold this share, the survey is a cloud and has no heights of its own.</summary>
    private const double LeastTotalShare = 0.6;

    /// <summary>Bands that hold nearly all readings, and lie a storey apart, are floors even if no column says so.</summary>
    private const double FloorsShare = 0.95, LowestStoreyM = 2.2, TallestStoreyM = 6;

    /// <summary>How far above its slab a receiver is taken to be carried, at most.</summary>
    private const double HandHeightM = 1.5;

    /// <summary>Lowest first; none for a flat survey, or for one whose readings are spread over all heights.</summary>
    public static SurveyedHeight[] Of(Survey? survey)
    {
        if (survey is not { Channel.HasHeights: true, Count: > 0 })
        {
            return [];
        }

        double[] sorted = [.. survey.Z];
        Array.Sort(sorted);
        return survey.Channel.Storeys is { } storeys ? Floors(sorted, storeys) : WithStoreys(Bands(sorted), sorted.Length);
    }

    private static SurveyedHeight[] Floors(double[] sorted, Storeys storeys)
    {
        var floors = sorted.GroupBy(storeys.FloorAt).ToArray();
        return [.. floors.Select((floor, n) =>
        {
            double low = n == 0 ? double.NegativeInfinity : storeys.BaseOf(floor.Key);
            double high = n == floors.Length - 1 ? double.PositiveInfinity : storeys.BaseOf(floors[n + 1].Key);
            return new SurveyedHeight(floor.ElementAt(floor.Count() / 2), floor.Count(), floor.Key, (low, high));
        })];
    }

    /// <summary>Takes out the fullest band, again and again, for as long as it is full enough.</summary>
    private static SurveyedHeight[] Bands(double[] sorted)
    {
        double spanM = sorted[^1] - sorted[0], bandM = Math.Max(LeastBandM, BandShare * spanM);
        List<double> left = [.. sorted];
        List<SurveyedHeight> bands = [];
        while (Fullest(left, bandM) is var (start, count) && count >= LeastShare * sorted.Length)
        {
            double middle = left[start + (count / 2)];
            bands.Add(new SurveyedHeight(middle, left.RemoveAll(z => Math.Abs(z - middle) <= bandM), null, null));
        }

        // Bands that touch are an even spread over a small span, and not separate heights.
        bands.Sort((a, b) => a.HeightM.CompareTo(b.HeightM));
        bool apart = bands.Zip(bands.Skip(1)).All(pair => pair.Second.HeightM - pair.First.HeightM >= 2 * bandM);
        return apart && sorted.Length - left.Count >= LeastTotalShare * sorted.Length ? [.. bands] : [];
    }

    private static (int Start, int Count) Fullest(List<double> sorted, double bandM)
    {
        (int Start, int Count) best = (0, 0);
        for (int start = 0, end = 0; end < sorted.Count; end++)
        {
            while (sorted[end] - sorted[start] > bandM)
            {
                start++;
            }

            best = end - start + 1 > best.Count ? (start, end - start + 1) : best;
        }

        return best;
    }

    private static SurveyedHeight[] WithStoreys(SurveyedHeight[] bands, int readingCount)
    {
        bool areFloors = bands.Length > 1
            && bands.Sum(band => band.ReadingCount) >= FloorsShare * readingCount
            && bands.Zip(bands.Skip(1)).All(pair => pair.Second.HeightM - pair.First.HeightM is >= LowestStoreyM and <= TallestStoreyM);
        double Slab(int n) => n == 0 ? double.NegativeInfinity
            : n == bands.Length ? double.PositiveInfinity
            : bands[n].HeightM - Math.Clamp(bands[0].HeightM, 0, HandHeightM);
        return areFloors ? [.. bands.Select((band, n) => band with { Storey = (Slab(n), Slab(n + 1)) })] : bands;
    }
}
