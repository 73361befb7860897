using Spectrum3D.Engine.Priors;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Estimation;

/// <summary>Lets the kriging see where a transmitter was not heard, as the residuals to expect there.</summary>
internal static class AbsenceImputation
{
    /// <summary>The survey with a reading added for each patch of scans that missed it, and the residuals of all.</summary>
    public static (Survey Survey, float[] ResidualsDb) Add(SignalModel model, FittedDraws fit, Trend trend, float[] residualsDb)
    {
        var survey = model.Survey;
        if (survey.Absences?.Binned(survey, Tuning.AbsenceCellsOnMap) is not [_, ..] bins)
        {
            return (survey, residualsDb);
        }

        double[] x = Array.ConvertAll(bins, bin => bin.Position.X), y = Array.ConvertAll(bins, bin => bin.Position.Y);
        double[] z = Array.ConvertAll(bins, bin => bin.Position.Z);
        var values = trend.At(new Points(trend.Datum, x, y, z));
        var imputed = bins.Select((bin, i) =>
        {
            // The mean of a normal below a limit, weighed against the chance that the scans merely missed.
            double sigmaDb = Math.Exp(values.LogSpread[i]), limit = (bin.LevelDbm - trend.Datum.LevelDbm - values.LevelDb[i]) / sigmaDb;
            double below = Parameter.Probability(limit), density = Math.Exp(-limit * limit / 2) / Math.Sqrt(2 * Math.PI);
            double missed = fit.Draws.Average(draw => model.Levels.MissedAll(draw.Shared, bin.Count));
            return (float)(-sigmaDb * density * (1 - missed) / (below + (missed * (1 - below)) + 1e-300));
        });
        var whole = new Survey(survey.Channel, [.. survey.X, .. x], [.. survey.Y, .. y], [.. survey.Z, .. z], new double[survey.Count + bins.Length]);
        return (whole, [.. residualsDb, .. imputed]);
    }
}
