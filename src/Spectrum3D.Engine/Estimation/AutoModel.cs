using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Propagation;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Estimation;

/// <summary>The default model: the <see cref="Trend"/>, and a kriged correction for what it misses.</summary>
internal sealed class AutoModel : PropagationModel
{
    public const string Method = "Auto";

    /// <summary>The most points in one task. Tasks are runs of the points in an order that keeps neighbours together, so that they share systems.</summary>
    private const int ChunkPoints = 8192;

    /// <summary>Readings nearer than this share of the survey, and than the widest spot, are kriged as their mean. Finer keeps more detail, and averages less noise.</summary>
    private const double SpotsAcross = 250;

    private const double WidestSpotM = 10;

    private readonly AutoParameters parameters;
    private readonly Trend trend;
    private readonly Box surveyed;
    private readonly Lazy<KrigedField> correction;

    public AutoModel(ModelState state)
        : this(state, AutoParameters.Read(state), null, null)
    {
    }

    private AutoModel(ModelState state, AutoParameters parameters, Trend? learned, Residuals? residuals)
        : base(state)
    {
        (this.parameters, surveyed) = (parameters, Strays.Without(state.Survey).Bounds);
        trend = learned ?? parameters.Trend(state.Survey, state.Buildings);
        correction = new(() =>
        {
            residuals ??= Measure(trend, state.Survey, parameters.OffsetsDb, Work.Default).Residuals;
            return new KrigedField(trend, residuals, new Covariance(parameters.Covariance, residuals.WithinSpotDb2, trend.Sources.Length));
        });
    }

    public override double A => Math.Exp(parameters.Hypothesis[Term.Exponent]) * Math.Pow(trend.Datum.HeightM, -B);

    public override double B => parameters.Hypothesis[Term.HeightPower];

    public override double SigmaDb => parameters.SigmaDb;

    /// <summary>The receivers' floor, or else the background, if the readings show one.</summary>
    public override double? NoiseFloorDbm => parameters.Floor?.LevelDbm
        ?? (Sources.Count == 0 ? Survey.RssDbm.Average()
        : parameters.Hypothesis[Term.Background] is > Expectations.NoBackgroundDb and var background ? trend.Datum.LevelDbm + background : null);

    public override ILevelField Formula => new Bare(this);

    public static AutoModel Learn(SurveySummary summary, Account account, IReadOnlyList<Building> buildings, string[] warnings, Work work)
    {
        var (survey, h) = (summary.Whole, account.Hypothesis);
        Source[] sources = [.. Enumerable.Range(0, h.Count).Select(k => SourceTerms.AsGiven(summary, h, k))];
        double[] offsets = Array.ConvertAll(summary.OffsetSlots, slot => slot < 0 ? 0 : h[Term.Offset + slot]);
        var parameters = new AutoParameters(summary.Datum, h, summary.MapFloor, account.ScoreSigma(), offsets, Array.ConvertAll(sources, source => source.ErrorRadiusM ?? 0));
        var trend = parameters.Trend(survey, buildings);
        var (residuals, sigma) = Measure(trend, survey, offsets, work);
        var (covariance, factor) = CovarianceFit.Learn(trend, residuals, work);

        // A few readings lie nearer to their own fit than new ones will, so the posterior's scatter is the better guide there.
        sigma = summary.IsSparse ? Math.Max(sigma, Math.Exp(-h[Term.Slope])) : sigma;
        parameters = parameters with { Covariance = covariance.Values, SigmaFactor = factor, SigmaDb = sigma };
        return new AutoModel(new ModelState(Method, survey, sources, buildings, parameters.Write(buildings.Count > 0), warnings), parameters, trend, residuals);
    }

    public override (float[] RssDbm, float[] UncertaintyDb) Predict(double[] x, double[] y, double[] z, Work work) => Evaluate(x, y, z, correction.Value, work);

    /// <summary>The formula's misses, by spot, and their root mean square over all readings.</summary>
    private static (Residuals Residuals, double SigmaDb) Measure(Trend trend, Survey survey, double[] offsetsDb, Work work)
    {
        var misses = new float[survey.Count];
        work.For((survey.Count + ChunkPoints - 1) / ChunkPoints, chunk =>
        {
            var rows = new Range(chunk * ChunkPoints, Math.Min((chunk + 1) * ChunkPoints, survey.Count));
            float[] levels = trend.At(new Points(trend.Datum, survey.X.AsSpan(rows), survey.Y.AsSpan(rows), survey.Z.AsSpan(rows))).LevelDb;
            for (int row = rows.Start.Value; row < rows.End.Value; row++)
            {
                double offset = survey.ReceiverIndex?[row] is >= 0 and int receiver ? offsetsDb[receiver] : 0;
                misses[row] = (float)(survey.RssDbm[row] - offset - trend.Datum.LevelDbm) - levels[row - rows.Start.Value];
            }
        });
        return (new Residuals(trend, survey, misses, null, Math.Min(trend.Datum.ExtentM / SpotsAcross, WidestSpotM), work), Math.Sqrt(misses.Average(miss => (double)miss * miss)));
    }

    private (float[] RssDbm, float[] UncertaintyDb) Evaluate(double[] x, double[] y, double[] z, KrigedField? field, Work work)
    {
        float[] levels = new float[x.Length], sigmas = new float[x.Length];
        int[] order = SpaceCurve.Order(x, y);
        int chunks = x.Length < ChunkPoints / 8 ? Math.Min(x.Length, 1) : ((x.Length / (8 * ChunkPoints)) + 1) * 8;
        work.For(chunks, chunk =>
        {
            int[] rows = order[(int)((long)chunk * x.Length / chunks)..(int)((chunk + 1L) * x.Length / chunks)];
            double[] Pick(double[] column) => Array.ConvertAll(rows, row => column[row]);
            var values = trend.At(new Points(trend.Datum, Pick(x), Pick(y), Survey.Channel.HasHeights ? Pick(z) : new double[rows.Length]));
            var (mean, variance) = field?.At(values) ?? default;
            float[] doubt = FormulaDoubt.Variance(values, trend.Sources, parameters.ErrorRadiiM, Math.Exp(parameters.Hypothesis[Term.Exponent]), surveyed);
            float factor = (float)(parameters.SigmaFactor * parameters.SigmaFactor), least = trend.LeastDb;
            for (int i = 0; i < rows.Length; i++)
            {
                levels[rows[i]] = (float)trend.Datum.LevelDbm + Math.Max(values.LevelDb[i] + (mean?[i] ?? 0), least);
                sigmas[rows[i]] = MathF.Sqrt((factor * variance?[i] ?? (float)(SigmaDb * SigmaDb)) + doubt[i]);
            }
        });
        return (levels, sigmas);
    }

    private sealed class Bare(AutoModel model) : ILevelField
    {
        public (float[] RssDbm, float[] UncertaintyDb) Predict(double[] x, double[] y, double[] z, Work work) => model.Evaluate(x, y, z, null, work);
    }
}
