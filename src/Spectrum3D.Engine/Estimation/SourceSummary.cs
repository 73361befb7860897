using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Inference;
using Spectrum3D.Engine.Numerics;
using Spectrum3D.Engine.Priors;
using Spectrum3D.Engine.Sources;

namespace Spectrum3D.Engine.Estimation;

/// <summary>States one source's marginal posterior as the operator gets it.</summary>
internal static class SourceSummary
{
    public static Source Of(SignalModel model, Marginal marginal)
    {
        var observations = model.Posterior.Observations;
        DrawnSource[] draws = [.. marginal.Members.Select(member => member.Source)];
        Point3[] places = Array.ConvertAll(draws, draw => draw.Position);
        var centre = Centre(places);
        double[] heights = [.. places.Select(place => place.Z).Order()];
        double[] levels = [.. draws.Select(draw => draw.LevelDb + draw.ExcessDb).Order()];
        double shadowDb = marginal.Members.Average(member => model.Levels.Shadowing.ShadowDb(member.Draw.Shared));
        var beam = Beam(model, draws);

        // A flat survey sees a source's height only as a blunter peak, and all in it is at Z = 0.
        bool flat = !observations.Survey.Channel.HasHeights;
        var position = observations.Datum.FromLocal(centre with { Z = flat ? 0 : Quantile.OfSorted(heights, 0.5) });

        // Bearings say nothing of the power.
        bool sized = observations.Count > 0;
        return new Source(position, sized ? Quantile.OfSorted(levels, 0.5) + model.ToPowerDb : double.NaN)
        {
            ErrorRadiusM = Quantile.Of(places.Select(centre.HorizontalDistanceTo), 0.95),
            HeightSigmaM = flat ? null : Sigma(heights),
            PowerSigmaDb = sized ? double.Hypot(Sigma(levels), model.Priors.ShadowedShare * shadowDb) : null,
            Confidence = marginal.Probability,
            Region = CredibleRegion.Of(places, centre),
            BearingDeg = beam?.BearingDeg,
            BeamwidthDeg = beam?.BeamwidthDeg,
            ReadingCount = observations.Survey.Count + observations.Survey.Bearings.Count,
        };
    }

    /// <summary>Null unless most draws have a beam, and agree on its bearing.</summary>
    public static (double BearingDeg, double BeamwidthDeg)? Beam(SignalModel model, DrawnSource[] draws)
    {
        var beams = draws.Select(draw => model.Antenna.Beam(draw.Own)).OfType<(double BearingRad, double BeamwidthDeg)>().ToArray();
        double east = beams.Sum(beam => Math.Sin(beam.BearingRad)), north = beams.Sum(beam => Math.Cos(beam.BearingRad));
        double bearingDeg = (double.RadiansToDegrees(Math.Atan2(east, north)) + 360) % 360;
        return double.Hypot(east, north) > Tuning.BeamAgreement * draws.Length
            ? (bearingDeg, Quantile.Of(beams.Select(beam => beam.BeamwidthDeg), 0.5))
            : null;
    }

    /// <summary>
    /// Leaves out each doubtful source that cannot be told from a likelier and much sharper one inside its radius. It stands for that one's
    /// far field, which no single law fits: a mast on a hill, say, is shaded near by and in plain sight far off.
    /// </summary>
    public static List<Source> Distinct(List<Source> sources)
    {
        static bool Explains(Source sharp, Source vague) => sharp.Confidence > vague.Confidence
            && sharp.ErrorRadiusM < Tuning.SharperShare * vague.ErrorRadiusM
            && sharp.Position.HorizontalDistanceTo(vague.Position) < vague.ErrorRadiusM;
        return sources.FindAll(source => source.Confidence >= Tuning.DistinctFrom || !sources.Exists(other => Explains(other, source)));
    }

    /// <summary>Those that can be trusted come before those that cannot, and each kind strongest first.</summary>
    public static Source[] StrongestFirst(IEnumerable<Source> sources) =>
        [.. sources.OrderBy(source => source.Confidence < Tuning.TrustedFrom).ThenByDescending(source => source.PowerDbm)];

    /// <summary>The sigma of which 1.96 about the median hold 95%, whatever the skew.</summary>
    private static double Sigma(double[] sorted)
    {
        double median = Quantile.OfSorted(sorted, 0.5);
        return Quantile.Of(sorted.Select(value => Math.Abs(value - median)), 0.95) / 1.96;
    }

    /// <summary>The spatial median by Weiszfeld's iteration, with far draws given less pull, so that a long tail does not drag it off a sharp core.</summary>
    private static Point3 Centre(Point3[] places)
    {
        var centre = new Point3(Quantile.Of(places.Select(place => place.X), 0.5), Quantile.Of(places.Select(place => place.Y), 0.5), 0);
        double scaleM = Quantile.Of(places.Select(centre.HorizontalDistanceTo), 0.5) + 1e-6;
        for (int round = 0; round < 12; round++)
        {
            double x = 0, y = 0, total = 0;
            foreach (var place in places)
            {
                double distance = (place.HorizontalDistanceTo(centre) / scaleM) + 0.1, weight = 1 / (distance * (distance + Tuning.FarDraw));
                (x, y, total) = (x + (weight * place.X), y + (weight * place.Y), total + weight);
            }

            centre = new Point3(x / total, y / total, 0);
        }

        return centre;
    }
}
