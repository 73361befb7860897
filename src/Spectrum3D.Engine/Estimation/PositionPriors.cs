using Spectrum3D.Engine.Inference;
using Spectrum3D.Engine.Priors;
using Spectrum3D.Engine.Surveys;
using Kernel = (double X, double Y, double ScaleM, double Weight);

namespace Spectrum3D.Engine.Estimation;

/// <summary>Where a source may be, where the sampler looks for one, and where its chains start.</summary>
internal sealed class PositionPriors
{
    /// <summary>A place counts with this power of its spacing: between each place alike, and each piece of ground alike.</summary>
    private const double SpacingPower = 0.4;

    /// <summary>A kernel with less of the prior than this changes nothing, and costs time.</summary>
    private const double NegligibleWeight = 1e-5;

    public PositionPriors(Observations observations, Layout layout, DefaultPriors priors)
    {
        var (places, spacingsM, traits) = (layout.Places, layout.SpacingsM, layout.Traits);
        Kernel Central(Reach reach) => (layout.Centre.X, layout.Centre.Y, reach.Scale * traits.ReachM, reach.Share);
        Kernel[] wide = [Central(priors.About), Central(priors.Far)];

        // A bearing's place has no level, and counts as one of the mean level.
        double BelowTopDb(int i) => traits.LevelsDbm.Top - (i < observations.Levels.Length ? observations.Levels[i] : traits.LevelsDbm.Mean);
        double[] onRoute = [.. spacingsM.Select((spacingM, i) => Math.Pow(spacingM, SpacingPower) * Math.Exp(-priors.WeightPerDb.Route * BelowTopDb(i)))];
        double[] atPeak = [.. places.Select((_, i) => Math.Exp(-priors.WeightPerDb.Peak * BelowTopDb(i)))];
        IEnumerable<Kernel> AtPlaces(double share, double[] weights, Func<double, double> scaleM)
        {
            double total = weights.Sum();
            return places.Select((place, i) => (place.X, place.Y, scaleM(spacingsM[i]), Weight: share * weights[i] / total))
                .Where(kernel => kernel.Weight > NegligibleWeight);
        }

        var (peak, beside, off) = (priors.AtPeak, priors.BesideRoute, priors.OffRoute);
        Prior = new KernelMixture(
        [
            .. AtPlaces(peak.Share, atPeak, spacingM => peak.Scale * spacingM),
            .. AtPlaces(beside.Share, onRoute, spacingM => beside.Scale * spacingM),
            .. AtPlaces(off.Share, onRoute, spacingM => Math.Sqrt(off.Scale * spacingM)),
            .. wide,
        ]);

        // A bin that is stronger than those around it is the likeliest to have a source beside it.
        var heard = observations.Bins[..observations.HeardCount];
        var summits = heard.Zip(Surveys.Summits.ProminenceDb(heard)).OrderByDescending(pair => pair.First.LevelDbm).Select((pair, rank) =>
        {
            var (bin, prominenceDb) = pair;
            var place = observations.Datum.ToLocal(bin.Position) with { Z = 0 };
            bool starts = rank == 0 || (prominenceDb > Tuning.StartProminenceDb && bin.LevelDbm > traits.LevelsDbm.Top - Tuning.StartDepthDb);
            return (place.X, place.Y, ScaleM: 0.6 * layout.SpacingAt(place), Weight: (1 + (3 * prominenceDb)) / (5 + rank), Starts: starts);
        }).ToArray();
        double sum = summits.Sum(summit => summit.Weight);
        Summits = [.. summits.Where(summit => summit.Starts).Select(summit => (summit.X, summit.Y))];
        Proposal = new KernelMixture(
            [.. summits.Select(summit => (summit.X, summit.Y, summit.ScaleM, summit.Weight / sum)), .. wide, Central(new Reach(0.1, 1))]);
    }

    public (double X, double Y)[] Summits { get; }

    public KernelMixture Prior { get; }

    public KernelMixture Proposal { get; }
}
