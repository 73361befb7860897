using System.Globalization;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Engine.Propagation;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Evaluation;

/// <summary>A method that maps the readings alone, with its settings.</summary>
/// <param name="Field">Its levels at any point; null for a method that needs a grid.</param>
internal sealed record Baseline(Func<Survey, Grid, Work, LevelMap> Map, Func<Survey, Work, ILevelField>? Field = null);

/// <summary>What each name of a method stands for, Auto apart. The stages and cross-validation all ask here, in any case of letters.</summary>
internal static class Methods
{
    /// <summary>What fits the named formula around given sources; null if the method is not a formula.</summary>
    public static Func<Survey, IReadOnlyList<Source>, Work, PropagationModel>? FindFormula(string method) => method.ToUpperInvariant() switch
    {
        "SLPM" => SelfLearnedModel.Train,
        "FSPM" => FreeSpaceModel.Train,
        _ => null,
    };

    /// <summary>Null if the method is not a baseline.</summary>
    /// <param name="settings">As in <see cref="LevelMap.Settings"/>. One that is absent keeps its default.</param>
    public static Baseline? FindBaseline(string method, IReadOnlyDictionary<string, string> settings)
    {
        double Setting(string name, double usual) =>
            double.TryParse(settings.GetValueOrDefault(name), CultureInfo.InvariantCulture, out double value) && value > 0 ? value : usual;

        var (idw, kriging, tensor) = (new IdwOptions(), new KrigingOptions(), new HaLrtcOptions());
        switch (method.ToUpperInvariant())
        {
            case "IDW":
                idw = new IdwOptions
                {
                    Power = Setting(nameof(idw.Power), idw.Power),
                    NeighborCount = (int)Setting(nameof(idw.NeighborCount), idw.NeighborCount),
                };
                return new((survey, grid, work) => Baselines.Idw(survey, grid, idw, work), (survey, _) => new IdwField(survey, idw));
            case "KRIGING":
                kriging = new KrigingOptions { NeighborCount = (int)Setting(nameof(kriging.NeighborCount), kriging.NeighborCount) };
                return new(
                    (survey, grid, work) => Baselines.Kriging(survey, grid, kriging, work),
                    (survey, work) => new KrigingField(survey, kriging, work));
            case "HALRTC":
                tensor = new HaLrtcOptions
                {
                    IterationCount = (int)Setting(nameof(tensor.IterationCount), tensor.IterationCount),
                    Tolerance = Setting(nameof(tensor.Tolerance), tensor.Tolerance),
                };
                return new((survey, grid, work) => Baselines.HaLrtc(survey, grid, tensor, work));
            default:
                return null;
        }
    }
}
