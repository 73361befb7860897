using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Priors;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Measurements;

/// <summary>
/// The likelihood of lines of bearing. Each points at one of the sources, with a von Mises error, or else is a reflection and points anywhere.
/// Bearings from one place share their error, so they share one bearing's weight.
/// </summary>
internal sealed class BearingMeasurement : IMeasurement
{
    private readonly Line[] lines;
    private readonly int sigma, statedScale, wildShare;

    public BearingMeasurement(Observations observations, ParameterList shared)
    {
        var bearings = observations.Survey.Bearings.OrderBy(line => (line.Position.X, line.Position.Y, line.BearingDeg)).ToArray();
        int step = (bearings.Length + Tuning.MostBearings - 1) / Tuning.MostBearings;
        bearings = [.. bearings.Where((_, i) => i % step == 0)];
        double nearM = observations.Datum.ExtentM * Tuning.SamePlaceShare;
        lines = Array.ConvertAll(bearings, line =>
        {
            var (east, north) = Math.SinCos(double.DegreesToRadians(line.BearingDeg));
            int repeats = bearings.Count(other => other.Position.HorizontalDistanceTo(line.Position) <= nearM
                && Math.Abs(Math.IEEERemainder(other.BearingDeg - line.BearingDeg, 360)) <= Tuning.SameBearingDeg);
            return new Line(observations.Datum.ToLocal(line.Position), east, north, line.SigmaDeg, 1.0 / repeats);
        });
        sigma = shared.Declare(DefaultPriors.BearingSigmaDeg.If(Array.Exists(lines, line => line.SigmaDeg is null)));
        statedScale = shared.Declare(DefaultPriors.StatedSigmaScale.If(Array.Exists(lines, line => line.SigmaDeg is not null)));
        wildShare = shared.Declare(DefaultPriors.WildBearingShare);
    }

    public int Count => lines.Length;

    public bool IsTempered => false;

    public IMeasurement Fork() => this;

    public double LogLikelihood(double[] shared, ReadOnlySpan<Emission> sources)
    {
        double sum = 0;
        foreach (var line in lines)
        {
            sum += line.Weight * Math.Log(Total(line, shared, sources));
        }

        return sum;
    }

    public Attribution Attribute(double[] shared, ReadOnlySpan<Emission> sources, int source, Span<float> shares)
    {
        for (int i = 0; i < lines.Length; i++)
        {
            shares[i] = (float)(Density(lines[i], shared, sources[source].Position) / sources.Length / Total(lines[i], shared, sources));
        }

        return new Attribution(shares.ToArray().Max(), 0);
    }

    /// <summary>Relative to a bearing that points anywhere.</summary>
    private double Total(Line line, double[] shared, ReadOnlySpan<Emission> sources)
    {
        double total = sources.IsEmpty ? 1 : shared[wildShare];
        foreach (var source in sources)
        {
            total += Density(line, shared, source.Position) / sources.Length;
        }

        return total;
    }

    private double Density(Line line, double[] shared, Point3 source)
    {
        double dx = source.X - line.From.X, dy = source.Y - line.From.Y, square = (dx * dx) + (dy * dy) + 1e-9;
        double sigmaRad = double.DegreesToRadians(line.SigmaDeg * shared[statedScale] ?? shared[sigma]);

        // Close to the source, the fix's own error turns the bearing.
        double kappa = 1 / ((sigmaRad * sigmaRad) + (Tuning.BearingFixM * Tuning.BearingFixM / square));
        double cos = ((dx * line.East) + (dy * line.North)) / Math.Sqrt(square);

        // e^κ / I0(κ), to within 4% for every κ.
        double peak = Math.Sqrt(Math.Sqrt(1 + (4 * kappa * (1 + (Math.PI * Math.PI * kappa * kappa / (1 + kappa))))));
        return (1 - shared[wildShare]) * peak * Math.Exp(kappa * (cos - 1));
    }

    private sealed record Line(Point3 From, double East, double North, double? SigmaDeg, double Weight);
}
