namespace Spectrum3D.Engine.Estimation;

/// <summary>Reads the named lists of numbers that a stored model holds.</summary>
internal static class StoredParameters
{
    /// <summary>A list that must be there, finite, and of the given length if one is given.</summary>
    public static double[] Finite(this IReadOnlyDictionary<string, double[]> stored, string name, int? length = null) =>
        stored.TryGetValue(name, out double[]? values) && (length ?? values.Length) == values.Length && Array.TrueForAll(values, double.IsFinite)
            ? values
            : throw FittedDraws.Damaged(name);
}
