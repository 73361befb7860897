using System.Globalization;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Mapping;

/// <summary>The maps that come from the readings alone, with no sources and no model.</summary>
internal static class Baselines
{
    public static LevelMap Idw(Survey survey, Grid grid, IdwOptions options, Work work) =>
        new(nameof(Idw), survey.Channel, grid, MapBuilder.Fill(new IdwField(survey, options), grid, work).RssDbm, null)
        {
            Survey = survey,
            Settings = Text((nameof(options.Power), options.Power), (nameof(options.NeighborCount), options.NeighborCount)),
        };

    public static LevelMap Kriging(Survey survey, Grid grid, KrigingOptions options, Work work)
    {
        var (levels, sigmas) = MapBuilder.Fill(new KrigingField(survey, options, work), grid, work);
        return new LevelMap(nameof(Kriging), survey.Channel, grid, levels, sigmas) { Survey = survey, Settings = Text((nameof(options.NeighborCount), options.NeighborCount)) };
    }

    public static LevelMap HaLrtc(Survey survey, Grid grid, HaLrtcOptions options, Work work)
    {
        List<string> warnings = [];
        float[] levels = Mapping.HaLrtc.Complete(survey, grid, options, work with { Warn = work.Warn + warnings.Add });
        return new LevelMap(nameof(HaLrtc), survey.Channel, grid, levels, null)
        {
            Survey = survey,
            Warnings = warnings,
            Settings = Text((nameof(options.IterationCount), options.IterationCount), (nameof(options.Tolerance), options.Tolerance)),
        };
    }

    private static Dictionary<string, string> Text(params (string Name, double Value)[] settings) =>
        settings.ToDictionary(setting => setting.Name, setting => setting.Value.ToString(CultureInfo.InvariantCulture));
}
