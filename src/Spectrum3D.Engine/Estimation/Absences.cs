using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Estimation;

internal static class Absences
{
    public static (Survey Survey, float[] ResidualsDb) Impute(SignalModel model, FittedDraws fit, Trend trend, float[] missesDb) => (model.Survey, missesDb);
}
