using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Propagation;

/// <summary>The paper's SLPM: equation 25 with A and B fitted to the readings by least squares in dB, around sources that stay as they are.</summary>
internal sealed class SelfLearnedModel(ModelState state) : FormulaModel(state)
{
    public const string Method = "Slpm";

    /// <summary>Under this standard deviation of ln h, about 5% in height, the readings cannot tell B from A.</summary>
    private const double LeastLogHeightSpread = 0.05;

    private const int MostSteps = 100;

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

        // Levenberg and Marquardt's method.
        double level = Math.Log(FreeSpaceExponent), b = 0, damping = 1e-3;
        var now = Linearise(survey, radiators, offsets, level, b, work);
        for (int step = 0; step < MostSteps; step++)
        {
            double h00 = (now.H00 * (1 + damping)) + 1e-9, h11 = (now.H11 * (1 + damping)) + 1e-9, determinant = (h00 * h11) - (now.H01 * now.H01);
            double dLevel = ((h11 * now.G0) - (now.H01 * now.G1)) / determinant, dB = ((h00 * now.G1) - (now.H01 * now.G0)) / determinant;
            if (Math.Abs(dLevel) + Math.Abs(dB) < 1e-8)
            {
                break;
            }

            var next = Linearise(survey, radiators, offsets, level + dLevel, b + dB, work);
            (level, b, now, damping) = next.Squares < now.Squares ? (level + dLevel, b + dB, next, damping / 10) : (level, b, now, damping * 10);
        }

        string[] warnings = heightsVary || !survey.Channel.HasHeights
            ? []
            : ["The readings lie at one height, so Slpm cannot learn how loss changes with height, and B is 0. Measure at a second height to learn it."];
        return new SelfLearnedModel(StateOf(Method, survey, sources, Math.Exp(level - (b * meanLogHeight)), b, warnings, work));
    }

    private static Sums Linearise(Survey survey, (Point3 Position, double LogMw)[] radiators, double[] offsets, double level, double b, Work work)
    {
        var parts = new Sums[(survey.Count + ChunkPoints - 1) / ChunkPoints];
        work.For(parts.Length, chunk =>
        {
            for (int i = chunk * ChunkPoints; i < Math.Min(survey.Count, (chunk + 1) * ChunkPoints); i++)
            {
                double exponent = Math.Exp(level + (b * offsets[i]));
                var (dbm, slopeDb) = Level(radiators, survey.Position(i), exponent);
                double miss = survey.RssDbm[i] - dbm, j0 = slopeDb * exponent, j1 = j0 * offsets[i];
                parts[chunk] += new Sums(miss * miss, j0 * miss, j1 * miss, j0 * j0, j0 * j1, j1 * j1);
            }
        });
        return parts.Aggregate((left, right) => left + right);
    }

    /// <summary>The squared misses, and the normal equations H·step = G.</summary>
    private readonly record struct Sums(double Squares, double G0, double G1, double H00, double H01, double H11)
    {
        public static Sums operator +(Sums a, Sums b) => new(a.Squares + b.Squares, a.G0 + b.G0, a.G1 + b.G1, a.H00 + b.H00, a.H01 + b.H01, a.H11 + b.H11);
    }
}
