using Spectrum3D.Engine.Numerics;
using Spectrum3D.Engine.Sources;

namespace Spectrum3D.Engine.Evaluation;

/// <summary>How found sources compare with true ones. The errors are means over the pairs, and null where there are none.</summary>
/// <param name="LocationErrorM">Equation 32: distance in three dimensions, or in two where either side has no heights.</param>
/// <param name="PowerErrorDb">Equation 33, in dB.</param>
internal sealed record SourceScore(double? LocationErrorM, double? PowerErrorDb)
{
    /// <summary>Pairs as many sources as the shorter list has, at the least total distance.</summary>
    public static SourceScore Of(IReadOnlyList<Source> found, IReadOnlyList<Source> truth, bool withHeights = true)
    {
        double DistanceM(Source a, Source b) => withHeights ? a.Position.DistanceTo(b.Position) : a.Position.HorizontalDistanceTo(b.Position);

        var (fewer, more) = found.Count <= truth.Count ? (found, truth) : (truth, found);
        var pairs = fewer.Zip(Assignment.Solve(fewer.Count, more.Count, (i, j) => DistanceM(fewer[i], more[j]), unpairedCost: 1e12).Select(j => more[j])).ToList();
        return new SourceScore(
            pairs.Average(pair => (double?)DistanceM(pair.First, pair.Second)),
            pairs.Select(pair => Math.Abs(pair.First.PowerDbm - pair.Second.PowerDbm)).Average(error => double.IsNaN(error) ? null : (double?)error));
    }
}
