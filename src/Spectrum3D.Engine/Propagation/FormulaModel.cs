using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Numerics;
using Spectrum3D.Engine.Sites;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Propagation;

/// <summary>Equations 23 to 25: each source fades by the exponent A·h^B, and their powers add. With no source, the level is the noise floor.</summary>
internal abstract class FormulaModel : PropagationModel
{
    protected const double FreeSpaceExponent = 2;

    protected const int ChunkPoints = 4096;

    protected FormulaModel(ModelState state)
        : base(state)
    {
        double Stored(string name) => state.Parameters.GetValueOrDefault(name) is [var value] && double.IsFinite(value)
            ? value
            : throw new SpectrumException("DamagedModel", $"The {state.Method} model has no usable value for {name}. Train it again.");

        (A, B, SigmaDb) = (Stored(nameof(A)), Stored(nameof(B)), Stored(nameof(SigmaDb)));
        NoiseFloorDbm = state.Sources.Count == 0 ? Stored(nameof(NoiseFloorDbm)) : null;
    }

    public override double A { get; }

    public override double B { get; }

    public override double SigmaDb { get; }

    public override double? NoiseFloorDbm { get; }

    public override ILevelField Formula => this;

    public override (float[] RssDbm, float[] UncertaintyDb) Predict(double[] x, double[] y, double[] z, Work work)
    {
        float[] levels = new float[x.Length], sigmas = new float[x.Length];
        Array.Fill(sigmas, (float)SigmaDb);
        var radiators = Radiators(Survey, Sources);
        work.For((x.Length + ChunkPoints - 1) / ChunkPoints, chunk =>
        {
            for (int i = chunk * ChunkPoints; i < Math.Min(x.Length, (chunk + 1) * ChunkPoints); i++)
            {
                levels[i] = (float)(NoiseFloorDbm ?? Level(radiators, new Point3(x[i], y[i], z[i]), PaperLaw.Exponent(A, B, z[i])).Dbm);
            }
        });
        return (levels, sigmas);
    }

    /// <summary>Each source's place, and the logarithm of its level at 1 m in mW.</summary>
    protected static (Point3 Position, double LogMw)[] Radiators(Survey survey, IReadOnlyList<Source> sources) =>
    [
        .. sources.Select(source => double.IsFinite(source.PowerDbm)
            ? (source.Position, (source.PowerDbm - Decibel.FirstMetreLoss(survey.Channel.FrequencyMHz)) * Decibel.ToLog)
            : throw new SpectrumException("UnknownPower", "Slpm and Fspm need every source's power. Give it, or pipe the sources through Optimize-SourceParameter first.")),
    ];

    /// <summary>The level of at least one source, and its derivative by the exponent. The sum is kept relative to its largest term, so that it never underflows.</summary>
    protected static (double Dbm, double SlopeDb) Level((Point3 Position, double LogMw)[] radiators, Point3 point, double exponent)
    {
        double top = double.NegativeInfinity, sum = 0, weighted = 0;
        foreach (var (position, logMw) in radiators)
        {
            double logDistance = Math.Log(Math.Max(1, position.DistanceTo(point))), term = logMw - (exponent * logDistance);
            double ratio = Math.Exp(-Math.Abs(term - top));
            (top, sum, weighted) = term > top ? (term, (sum * ratio) + 1, (weighted * ratio) + logDistance) : (top, sum + ratio, weighted + (ratio * logDistance));
        }

        return ((top + Math.Log(sum)) * Decibel.FromLog, -weighted / sum * Decibel.FromLog);
    }

    /// <summary>The state of a model with this A and B. σ is the readings' root mean square about it.</summary>
    protected static ModelState StateOf(string method, Survey survey, IReadOnlyList<Source> sources, double a, double b, IReadOnlyList<string> warnings, Work work)
    {
        var radiators = Radiators(survey, sources);
        double meanDbm = survey.RssDbm.Average(), squares = 0;
        for (int i = 0; i < survey.Count; i++)
        {
            work.Cancellation.ThrowIfCancellationRequested();
            double missDb = survey.RssDbm[i] - (sources.Count == 0 ? meanDbm : Level(radiators, survey.Position(i), PaperLaw.Exponent(a, b, survey.Z[i])).Dbm);
            squares += missDb * missDb;
        }

        Dictionary<string, double[]> parameters = new() { [nameof(A)] = [a], [nameof(B)] = [b], [nameof(SigmaDb)] = [Math.Sqrt(squares / survey.Count)] };
        if (sources.Count == 0)
        {
            parameters[nameof(NoiseFloorDbm)] = [meanDbm];
        }

        foreach (string warning in warnings)
        {
            work.Warn(warning);
        }

        return new ModelState(method, survey, sources, Site.Open, parameters, warnings);
    }
}
