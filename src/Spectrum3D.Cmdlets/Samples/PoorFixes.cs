using Spectrum3D.Engine.Numerics;
using Spectrum3D.Engine.Surveys;
using Spectrum3D.Formats.Reading;

namespace Spectrum3D;

/// <summary>Leaves out the fixes whose stated accuracy is far worse than a log's usual, as when a phone falls back on the network's position.</summary>
internal static class PoorFixes
{
    /// <summary>A fix is poor if it is so many times worse than the median, and worse than a GPS is among houses.</summary>
    private const double TimesUsual = 5, LeastPoorM = 50;

    /// <summary>A survey that has only poor fixes keeps them, since a rough position is better than none.</summary>
    public static void LeaveOut(List<Survey> surveys, Action<string> warn)
    {
        double[] stated = [.. surveys.SelectMany(survey => survey.AccuracyM ?? []).Where(metres => metres > 0).Select(metres => (double)metres)];
        if (stated.Length == 0)
        {
            return;
        }

        double usualM = Quantile.Of(stated, 0.5), limitM = Math.Max(LeastPoorM, TimesUsual * usualM);
        int leftOut = 0;
        for (int i = 0; i < surveys.Count; i++)
        {
            float[] accuracyM = surveys[i].AccuracyM ?? [];
            int[] good = [.. Enumerable.Range(0, accuracyM.Length).Where(row => accuracyM[row] <= limitM)];
            if (good.Length > 0 && good.Length < accuracyM.Length)
            {
                leftOut += accuracyM.Length - good.Length;
                surveys[i] = surveys[i].Subset(good);
            }
        }

        if (leftOut > 0)
        {
            warn($"Left out {Wording.Count(leftOut, "sample")} whose fix states an accuracy worse than {Wording.Number(Math.Round(limitM))} m. "
                + $"The usual one is {Wording.Number(Math.Round(usualM, 1))} m.");
        }
    }
}
