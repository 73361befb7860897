using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Measurements;

namespace Spectrum3D.Engine.Inference;

/// <summary>One source in a chain, with what has been worked out for it. States are used again, since a chain tries a great many.</summary>
internal sealed class SourceState(int bins, int parameters, int terms, SourcePrior prior) : Emission(bins)
{
    public SourcePrior Prior { get; set; } = prior;

    /// <summary>At 1 m, in the datum.</summary>
    public double LevelDb { get; set; }

    public double[] Scores { get; } = new double[parameters];

    public double[] Values { get; } = new double[parameters];

    public float[] GainDb { get; } = new float[bins];

    /// <summary>The inverse fourth power of each bin's distance, by which the bins are shared out among the sources.</summary>
    public float[] Nearness { get; } = new float[bins];

    /// <summary>About how far the nearest bins are.</summary>
    public double ScaleM { get; set; }

    public double PositionLogPrior { get; set; }

    /// <summary>What each term measured, and from where.</summary>
    public float[][][] Measures { get; } = new float[terms][][];

    public Point3? MeasuredAt { get; set; }

    /// <summary>Takes another's parameters and measures, and leaves the gains to be worked out.</summary>
    public void CopyParameters(SourceState other)
    {
        (Prior, Position, LevelDb, MeasuredAt, PositionLogPrior) = (other.Prior, other.Position, other.LevelDb, other.MeasuredAt, other.PositionLogPrior);
        other.Scores.CopyTo(Scores, 0);
        other.Values.CopyTo(Values, 0);
        other.Measures.CopyTo(Measures, 0);
    }

    public void SetScore(int parameter, double score)
    {
        Scores[parameter] = score;
        Values[parameter] = Prior.Own[parameter].ValueAt(score);
        Position = Position with { Z = Values[SourcePrior.Height] };
    }
}
