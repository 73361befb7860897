using Spectrum3D.Engine.Inference;
using Spectrum3D.Engine.Numerics;
using Spectrum3D.Engine.Priors;

namespace Spectrum3D.Engine.Estimation;

/// <summary>What a log's best-heard transmitters teach of its site, its receiver and its kind of transmitter: empirical Bayes.</summary>
/// <param name="Parameters">The priors that take the place of the default ones.</param>
/// <param name="PowerDbm">The transmitters' power under those priors.</param>
internal sealed record LogPriors(IReadOnlyDictionary<string, Parameter> Parameters, StudentPrior PowerDbm)
{
    private static readonly string[] DifferByTransmitter = ["Exponent", "ShadowSigmaDb", "FadingSigmaDb", "BackgroundDbm", "MissRate"];

    /// <param name="fits">Each transmitter's model, under the default priors, and its draws.</param>
    /// <param name="rangeM">How far the log's transmitters are typically heard.</param>
    public static LogPriors Learn(IReadOnlyList<(SignalModel Model, Draw[] Draws)> fits, double rangeM)
    {
        var shared = fits.SelectMany(fit => Columns(fit.Model.Posterior.Shared, [.. fit.Draws.Select(draw => draw.Shared)]));
        var own = fits.SelectMany(fit => Columns(fit.Model.Posterior.Unknown.Own, [.. fit.Draws.Select(draw => draw.Sources[0].Own)]));

        // What belongs to the site and the receiver is the same for all, which also spares most of the sampling.
        Dictionary<string, Parameter> parameters = [];
        foreach (var column in shared.GroupBy(column => column.Name, column => column.Values))
        {
            double[] values = [.. column.SelectMany(values => values)];
            parameters[column.Key] = DifferByTransmitter.Contains(column.Key)
                ? Parameter.Empirical(column.Key, values)
                : Parameter.Fixed(column.Key, Quantile.Of(values, 0.5));
        }

        foreach (var column in own.GroupBy(column => column.Name, column => column.Values))
        {
            parameters[column.Key] = Parameter.Empirical(column.Key, column.SelectMany(values => values));
        }

        double[] powersDbm = [.. fits.Select(fit => PowerUnder(parameters, fit.Model, fit.Draws, rangeM / 2))];
        double centreDbm = Quantile.Of(powersDbm, 0.5), spreadDb = Quantile.Of(powersDbm.Select(power => Math.Abs(power - centreDbm)), 0.68);
        var power = new StudentPrior(centreDbm - Tuning.TeacherBiasDb, double.Hypot(spreadDb, Tuning.UntaughtSpreadDb), Freedom: 4);
        return new LogPriors(parameters, power);
    }

    private static IEnumerable<(string Name, double[] Values)> Columns(Parameter[] parameters, double[][] draws) =>
        Enumerable.Range(0, parameters.Length).Where(p => parameters[p] is { IsPooled: true })
            .Select(p => (parameters[p].Name, Array.ConvertAll(draws, draw => draw[p])));

    /// <summary>The power that gives the same level at a typical distance under the log's law, since a power and an exponent make up for each other.</summary>
    private static double PowerUnder(Dictionary<string, Parameter> learned, SignalModel model, Draw[] draws, double distanceM)
    {
        double[] law = Array.ConvertAll(model.Posterior.Shared, parameter => learned.GetValueOrDefault(parameter.Name, parameter).ValueAt(0));
        double levelDb = Quantile.Of(draws.Select(draw => draw.Sources[0].LevelDb - model.Distance.LossDb(distanceM, draw.Shared)), 0.5);
        return levelDb + model.Distance.LossDb(distanceM, law) + model.ToPowerDb;
    }
}
