using Spectrum3D.Engine.Inference;
using Spectrum3D.Engine.Priors;
using Spectrum3D.Engine.Propagation;
using Spectrum3D.Engine.Sources;

namespace Spectrum3D.Engine.Estimation;

/// <summary>Turns sources as the operator knows them into priors.</summary>
internal static class GivenSources
{
    /// <summary>A source that stays where it is, with the beam that it states. Its power may move as far as its own sigma allows.</summary>
    public static SourcePrior Held(SignalModel model, Source source)
    {
        var observations = model.Posterior.Observations;
        var channel = observations.Survey.Channel;
        var place = observations.Datum.ToLocal(source.Position);
        Parameter[] stated = [DefaultPriors.BlurM(source.Known ? 0 : source.ErrorRadiusM ?? 0), .. Beam(source)];
        stated = channel.HasHeights ? [.. stated, Parameter.Fixed("HeightM", place.Z)] : stated;
        Parameter Own(Parameter usual) => Array.Find(stated, parameter => parameter.Name == usual.Name) ?? usual;

        // A licence's power says nothing about levels of unknown reference.
        bool sized = double.IsFinite(source.PowerDbm) && (channel.Calibrated || !source.Known);
        double levelDb = source.PowerDbm - model.ToPowerDb;
        return new SourcePrior
        {
            Own = Array.ConvertAll(model.Posterior.Unknown.Own, Own),
            Start = (place.X, place.Y),
            IsPinned = true,
            IsPermanent = true,
            LevelDb = !sized ? null : source is { Known: false, PowerSigmaDb: > 0 and var sigmaDb } ? new(levelDb, sigmaDb) : StudentPrior.Fixed(levelDb),
        };
    }

    /// <summary>The same with its beam free to turn and to widen, so that a wrong one is not made up for by false sources.</summary>
    public static SourcePrior Unaimed(SignalModel model, Source source)
    {
        var held = Held(model, source);
        Parameter[] free = source is { Known: true, BearingDeg: not null } ? model.Priors.AnySector : [];
        return held with { Own = Array.ConvertAll(held.Own, parameter => Array.Find(free, other => other.Name == parameter.Name) ?? parameter) };
    }

    /// <summary>A source that is only a place to start from.</summary>
    public static SourcePrior Guessed(SignalModel model, Source source)
    {
        var place = model.Posterior.Observations.Datum.ToLocal(source.Position);
        return model.Posterior.Unknown with { Start = (place.X, place.Y) };
    }

    /// <summary>A held source as it was given, with its power if that had to be fitted.</summary>
    public static Source WithPower(SignalModel model, Source source, IEnumerable<DrawnSource> draws) =>
        draws.First().Prior.LevelDb is null ? source with { PowerDbm = draws.Average(draw => draw.LevelDb) + model.ToPowerDb } : source;

    private static Parameter[] Beam(Source source) => source.BearingDeg is { } bearingDeg
        ? AntennaGain.Sector(bearingDeg, source.BeamwidthDeg)
        : source.Known ? [DefaultPriors.RoundFrontToBackDb] : [];
}
