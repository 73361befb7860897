using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Estimation;

/// <summary>The signal levels that a fit sees, relative to the datum. The first <see cref="ExactCount"/> are measured; the rest say "at most this".</summary>
internal sealed class Readings
{
    public Readings(Points points, int exactCount)
    {
        (Points, ExactCount) = (points, exactCount);
        (LevelDb, Precision, IsExact, IsLimit) = (new float[points.Length], new float[points.Length], new float[points.Length], new float[points.Length]);
        (OffsetSlot, ShadowMaps) = (new int[points.Count], new ShadowMap?[points.Count]);
        IsExact.AsSpan(0, exactCount).Fill(1);
        IsLimit.AsSpan(exactCount, points.Count - exactCount).Fill(1);
    }

    public Points Points { get; }

    /// <summary>By how much the readings overstate their evidence.</summary>
    public double Dependence { get; init; } = 1;

    public int Count => Points.Count;

    public int ExactCount { get; }

    /// <inheritdoc cref="SurveySummary.IsSparse"/>
    public bool IsSparse => Count < Prior.SpotsForShape;

    public float[] LevelDb { get; }

    /// <summary>The typical receiver's scatter over that of each reading's own.</summary>
    public float[] Precision { get; }

    /// <summary>Which fitted offset applies to each reading, or -1.</summary>
    public int[] OffsetSlot { get; }

    /// <summary>For each reading, its receiver's, if it has one that holds there.</summary>
    public ShadowMap?[] ShadowMaps { get; }

    // Masks of 1 and 0 for vector code; padding is neither.
    public float[] IsExact { get; }

    public float[] IsLimit { get; }

    /// <summary>The levels, less the hypothesis's receiver offsets.</summary>
    public void Correct(Hypothesis h, Span<float> levelsDb)
    {
        LevelDb.CopyTo(levelsDb);
        for (int i = 0; h.SharedCount > Term.Offset && i < Count; i++)
        {
            levelsDb[i] -= OffsetSlot[i] < 0 ? 0 : (float)h[Term.Offset + OffsetSlot[i]];
        }
    }
}
