using Spectrum3D.Engine.Mapping;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Evaluation;

/// <summary>
/// Scores a method with no truth, by predicting readings that it was not shown. Whole squares of ground are held out, at every height:
/// a reading held out alone is given away by its neighbours along the track.
/// </summary>
internal static class CrossValidation
{
    public const int DefaultFoldCount = 5;

    /// <summary>Blocks along the survey's longer side. Fewer test how a method extrapolates, and more how it interpolates.</summary>
    private const int DefaultBlocksAcross = 10;

    /// <summary>With fewer readings than this for each source, sources that were placed with all of them flatter the score noticeably.</summary>
    private const int AmpleReadingsPerSource = 100;

    public static double DefaultBlockSizeM(Survey survey) => Math.Max(1, Math.Max(survey.Bounds.Size.X, survey.Bounds.Size.Y) / DefaultBlocksAcross);

    /// <summary>The fold of each reading. It depends on the places and the seed alone, so every method meets the same folds.</summary>
    public static int[] Folds(Survey survey, int foldCount, double blockSizeM, Work work)
    {
        var (min, size) = (survey.Bounds.Min, survey.Bounds.Size);
        double Slot(double offsetM, double lengthM) => Math.Min(Math.Floor(offsetM / blockSizeM), Math.Max(0, Math.Ceiling((lengthM / blockSizeM) - 1e-9) - 1));
        var blocks = Enumerable.Range(0, survey.Count)
            .GroupBy(row => (Slot(survey.X[row] - min.X, size.X), Slot(survey.Y[row] - min.Y, size.Y)))
            .OrderBy(block => block.Key)
            .ToArray();
        if (blocks.Length < 2)
        {
            throw new SpectrumException("TooFewBlocks", FormattableString.Invariant(
                $"Cross-validation needs readings in at least two blocks, and all lie in one of {blockSizeM:0.#} m. Give a smaller -BlockSizeM, or measure at more places."));
        }

        // In random order, each block joins the fold that has the fewest readings so far.
        int[] folds = new int[survey.Count], sizes = new int[Math.Min(foldCount, blocks.Length)];
        foreach (int block in new SeededRandom(work.Seed, 5).Draw([.. Enumerable.Range(0, blocks.Length)], blocks.Length))
        {
            work.Cancellation.ThrowIfCancellationRequested();
            int fold = Array.IndexOf(sizes, sizes.Min());
            foreach (int row in blocks[block])
            {
                folds[row] = fold;
                sizes[fold]++;
            }
        }

        return folds;
    }

    /// <summary>Each reading as the method predicts it from the other folds.</summary>
    public static (float[] RssDbm, float[] UncertaintyDb) Predict(Survey survey, Recipe recipe, int[] folds, Work work)
    {
        if (recipe.Sources?.Count(source => !source.Known) * AmpleReadingsPerSource > survey.Count)
        {
            work.Warn($"The {recipe.Method} model's sources stay as they are in every fold. If these few readings placed them, its score is too good: -Method {recipe.Method} finds them anew.");
        }

        recipe = recipe with { Grid = recipe.Grid ?? new GridPlan().For(survey) };
        float[] levels = new float[survey.Count], sigmas = new float[survey.Count];
        int foldCount = folds.Max() + 1;
        for (int fold = 0; fold < foldCount; fold++)
        {
            // A fold's warnings are about a survey that the operator never made.
            int done = fold;
            var quiet = work with { Warn = _ => { }, Progress = (_, _) => work.Progress($"Cross-validating {recipe.Method}", (double)done / foldCount) };
            int[] Rows(bool heldOut) => [.. Enumerable.Range(0, survey.Count).Where(row => (folds[row] == done) == heldOut)];
            int[] rows = Rows(heldOut: true);
            var held = survey.Subset(rows);
            var (level, sigma) = Fit(recipe, survey.Subset(Rows(heldOut: false)), quiet).Field.Predict(held.X, held.Y, held.Z, quiet);
            for (int i = 0; i < rows.Length; i++)
            {
                (levels[rows[i]], sigmas[rows[i]]) = (level[i], sigma[i]);
            }
        }

        return (levels, sigmas);
    }

    private static Answer Fit(Recipe recipe, Survey shown, Work work)
    {
        try
        {
            return recipe.Fit(shown, work);
        }
        catch (SpectrumException fault)
        {
            throw new SpectrumException(fault.Id, $"With one fold held out: {fault.Message}", fault);
        }
    }
}
