using Spectrum3D.Engine.Inference;
using Spectrum3D.Engine.Priors;
using Spectrum3D.Engine.Sources;
using static System.FormattableString;

namespace Spectrum3D.Engine.Estimation;

/// <summary>
/// The few draws of the parameters that a model keeps, with its sources held where they are. They are stored by name, and a parameter that a
/// stored model does not know takes its prior's median, so a new term breaks no saved model.
/// </summary>
internal sealed record FittedDraws(Draw[] Draws)
{
    private const string CountName = "DrawCount", PowerName = "PowerDbm";

    public static bool AreIn(IReadOnlyDictionary<string, double[]> stored) => stored.ContainsKey(CountName);

    public static FittedDraws Read(SignalModel model, IReadOnlyList<Source> sources, IReadOnlyDictionary<string, double[]> stored)
    {
        int count = stored[CountName] is [>= 1 and <= 1000 and var stated] ? (int)stated : throw Damaged(CountName);
        double Value(string name, int draw, double otherwise) => !stored.TryGetValue(name, out double[]? values) ? otherwise
            : values.Length == count && double.IsFinite(values[draw]) ? values[draw]
            : throw Damaged(name);
        double[] Values(IEnumerable<Parameter> parameters, string prefix, int draw) =>
            [.. parameters.Select(parameter => Value(prefix + parameter.Name, draw, parameter.ValueAt(0)))];

        var priors = sources.Select(source => GivenSources.Held(model, source)).ToArray();
        DrawnSource SourceOf(int k, int draw)
        {
            double[] own = Values(priors[k].Own, Prefix(k), draw);
            double powerDbm = Value(Prefix(k) + PowerName, draw, sources[k].PowerDbm);
            var position = model.Posterior.Observations.Datum.ToLocal(sources[k].Position) with { Z = own[SourcePrior.Height] };
            return new DrawnSource(priors[k], position, powerDbm - model.ToPowerDb, own, []);
        }

        Draw DrawOf(int draw) => new(Values(model.Posterior.Shared, "Shared.", draw), 0, [.. sources.Select((_, k) => SourceOf(k, draw))], 0);
        return new FittedDraws([.. Enumerable.Range(0, count).Select(DrawOf)]);
    }

    public Dictionary<string, double[]> Write(SignalModel model)
    {
        Dictionary<string, double[]> stored = new() { [CountName] = [Draws.Length] };
        for (int p = 0; p < model.Posterior.Shared.Length; p++)
        {
            stored["Shared." + model.Posterior.Shared[p].Name] = Array.ConvertAll(Draws, draw => draw.Shared[p]);
        }

        for (int k = 0; k < Draws[0].Sources.Length; k++)
        {
            stored[Prefix(k) + PowerName] = Array.ConvertAll(Draws, draw => draw.Sources[k].LevelDb + model.ToPowerDb);
            var own = Draws[0].Sources[k].Prior.Own;
            for (int p = 0; p < own.Length; p++)
            {
                stored[Prefix(k) + own[p].Name] = Array.ConvertAll(Draws, draw => draw.Sources[k].Own[p]);
            }
        }

        return stored;
    }

    public static SpectrumException Damaged(string name) => new("DamagedModel", $"The model's '{name}' is missing or damaged. Train it again.");

    private static string Prefix(int source) => Invariant($"Source{source}.");
}
