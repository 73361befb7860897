using ScottPlot;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Formats.Writing;

/// <summary>Colours for a range of values. Both palettes change steadily in lightness, so that they read with any colour vision and in grey.</summary>
internal sealed record ColourScale(double Low, double High, IColormap Palette)
{
    /// <summary>The share of cells past each end, which get the end's colour: a few cells at an antenna or in a null must not flatten the rest.</summary>
    private const double LowTail = 0.005, HighTail = 0.001;

    private const int SpreadCount = 50_000;

    /// <summary>Ten hues, each dark and then light.</summary>
    private static readonly Color[] Parts = new ScottPlot.Palettes.Category20().Colors;

    public static ColourScale ForLevels(IEnumerable<float> values) => Fit(values, new ScottPlot.Colormaps.Viridis(), leastSpan: 4);

    /// <summary>The same, widened to take in the readings that are drawn on it, less their own few strongest and weakest.</summary>
    public static ColourScale ForLevels(IEnumerable<float> values, params Survey?[] surveys)
    {
        var cells = ForLevels(values);
        float[] levels =
        [
            .. surveys.OfType<Survey>().SelectMany(survey => SpreadIndexes(survey.Count).Select(row => (float)survey.RssDbm[row])),
        ];
        var readings = levels.Length == 0 ? cells : ForLevels(levels);
        return cells with { Low = Math.Min(cells.Low, readings.Low), High = Math.Max(cells.High, readings.High) };
    }

    /// <summary>The colour of a merged map's part; transparent for -1. Colours repeat after twenty parts.</summary>
    public static Color OfPart(int part) => part < 0 ? new Color(0, 0, 0, 0) : Parts[((2 * part) + (part / 10 % 2)) % Parts.Length];

    public static ColourScale ForUncertainty(IEnumerable<float> values) => Fit(values, new ScottPlot.Colormaps.Plasma(), leastSpan: 1);

    /// <summary>All the indexes below <paramref name="count"/>, or at most <paramref name="limit"/> that fall in step with no row or flight line.</summary>
    public static IEnumerable<int> SpreadIndexes(int count, int limit = SpreadCount)
    {
        const double GoldenRatio = 0.6180339887498949;
        return count <= limit ? Enumerable.Range(0, count) : Enumerable.Range(0, limit).Select(n => (int)((n + (n * GoldenRatio % 1)) * count / limit)).Distinct();
    }

    /// <summary>The least of 1, 2 or 5 times a power of ten that is at least <paramref name="least"/>.</summary>
    public static double RoundStep(double least)
    {
        double decade = Math.Pow(10, Math.Floor(Math.Log10(least)));
        return decade * (least <= decade ? 1 : least <= 2 * decade ? 2 : least <= 5 * decade ? 5 : 10);
    }

    /// <summary>Where the value lies on the scale, from 0 to 1.</summary>
    public double Share(double value) => Math.Clamp((value - Low) / (High - Low), 0, 1);

    /// <summary>The value's colour; transparent for no value.</summary>
    public Color Colour(double value) => double.IsFinite(value) ? Palette.GetColor(Share(value)) : new Color(0, 0, 0, 0);

    private static ColourScale Fit(IEnumerable<float> values, IColormap palette, double leastSpan)
    {
        float[] sorted = [.. values.Where(float.IsFinite)];
        Array.Sort(sorted);
        var (low, high) = sorted.Length == 0 ? (0.0, 0.0) : (sorted[(int)(LowTail * sorted.Length)], sorted[^((int)(HighTail * sorted.Length) + 1)]);
        double margin = Math.Max(0, leastSpan - (high - low)) / 2;
        double step = RoundStep((high - low + (2 * margin)) / 25);
        return new ColourScale(Math.Round(Math.Floor((low - margin) / step) * step, 6), Math.Round(Math.Ceiling((high + margin) / step) * step, 6), palette);
    }
}
