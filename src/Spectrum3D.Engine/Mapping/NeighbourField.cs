using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Propagation;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Mapping;

/// <summary>An interpolator that looks only at the readings nearest to each point.</summary>
internal abstract class NeighbourField(Survey survey, int neighborCount) : ILevelField
{
    private const int ChunkPoints = 256;

    protected Survey Survey { get; } = survey;

    protected KdTree Tree { get; } = new(survey.X, survey.Y, survey.Z);

    protected int NeighborCount { get; } = Math.Min(neighborCount, survey.Count);

    /// <summary>How many numbers <see cref="Estimate"/> needs to work in.</summary>
    protected virtual int ScratchLength => 0;

    public (float[] RssDbm, float[] UncertaintyDb) Predict(double[] x, double[] y, double[] z, Work work)
    {
        float[] levels = new float[x.Length], sigmas = new float[x.Length];
        work.For((x.Length + ChunkPoints - 1) / ChunkPoints, chunk =>
        {
            var rows = new int[NeighborCount];
            double[] squares = new double[NeighborCount], scratch = new double[ScratchLength];
            for (int i = chunk * ChunkPoints; i < Math.Min(x.Length, (chunk + 1) * ChunkPoints); i++)
            {
                work.Cancellation.ThrowIfCancellationRequested();
                Tree.Nearest(new Point3(x[i], y[i], z[i]), rows, squares);
                var (level, sigma) = Estimate(rows, squares, scratch);
                (levels[i], sigmas[i]) = ((float)level, (float)sigma);
            }
        });
        return (levels, sigmas);
    }

    /// <summary>The level and its sigma from the neighbours, which come nearest first.</summary>
    protected abstract (double RssDbm, double SigmaDb) Estimate(int[] rows, double[] squaredDistances, double[] scratch);
}
