using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Numerics;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Propagation;

/// <summary>The paper's SLPM: equation 25 with A and B fitted to the readings by least squares in dB, around sources that stay as they are.</summary>
internal sealed class SelfLearnedModel(ModelState state) : FormulaModel(state)
{
    public const string Method = "Slpm";

    /// <summary>Under this standard deviation of ln h, about 5% in height, the readings cannot tell B from A.</summary>
    private const double LeastLogHeightSpread = 0.05;

    private static readonly LevenbergMarquardt Solver = new(MostSteps: 100, LeastGain: 1e-10) { MostDamping = 1e9 };

    public static PropagationModel Train(Survey survey, IReadOnlyList<Source> sources, Work work)
    {
        if (sources.Count == 0)
        {
            return new SelfLearnedModel(StateOf(Method, survey, sources, FreeSpaceExponent, 0, [], work));
        }

        if (survey.Count < 3)
        {
            throw new SpectrumException("TooFewSamples", $"Slpm fits A, B and σ, which takes at least 3 readings, and the survey has {survey.Count}.");
        }

        // The fit is of ln(exponent) = level + B·(ln h - its mean), whose two parameters are nearly independent.
        double[] logHeights = Array.ConvertAll(survey.Z, z => Math.Log(Math.Max(1, z)));
        double meanLogHeight = logHeights.Average();
        bool heightsVary = Math.Sqrt(logHeights.Average(h => (h - meanLogHeight) * (h - meanLogHeight))) >= LeastLogHeightSpread;
        double[] offsets = Array.ConvertAll(logHeights, h => heightsVary ? h - meanLogHeight : 0);
        var radiators = Radiators(survey, sources);

        var (fitted, _) = Solver.Minimise(
            [Math.Log(FreeSpaceExponent), 0], trial => Linearise(survey, radiators, offsets, trial[0], trial[1], work), (_, equations) => equations);
        var (level, b) = (fitted[0], fitted[1]);

        string[] warnings = heightsVary || !survey.Channel.HasHeights
            ? []
            : ["The readings lie at one height, so Slpm cannot learn how loss changes with height, and B is 0. Measure at a second height to learn it."];
        return new SelfLearnedModel(StateOf(Method, survey, sources, Math.Exp(level - (b * meanLogHeight)), b, warnings, work));
    }

    /// <summary>The sum of the squared misses, and its normal equations.</summary>
    private static (double Squares, NormalEquations Equations) Linearise(
        Survey survey, (Point3 Position, double LogMw)[] radiators, double[] offsets, double level, double b, Work work)
    {
        var squares = new double[(survey.Count + ChunkPoints - 1) / ChunkPoints];
        var parts = Array.ConvertAll(squares, _ => new NormalEquations(2));
        work.For(parts.Length, chunk =>
        {
            for (int i = chunk * ChunkPoints; i < Math.Min(survey.Count, (chunk + 1) * ChunkPoints); i++)
            {
                double exponent = Math.Exp(level + (b * offsets[i]));
                var (dbm, slopeDb) = Level(radiators, survey.Position(i), exponent);
                double missDb = dbm - survey.RssDbm[i];
                squares[chunk] += missDb * missDb;
                parts[chunk].AddRow([slopeDb * exponent, slopeDb * exponent * offsets[i]], missDb);
            }
        });

        var total = new NormalEquations(2);
        Array.ForEach(parts, total.Add);
        return (squares.Sum(), total);
    }
}
