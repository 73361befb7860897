using Spectrum3D.Engine;
using Spectrum3D.Engine.Estimation;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Engine.Propagation;
using Spectrum3D.Engine.Sites;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Formats.S3d;

/// <summary>Maps and models as .s3d bytes, exactly. Streams are left open, and need not seek.</summary>
internal static class S3dCodec
{
    public static void Write(Stream stream, LevelMap map, CancellationToken cancellation = default)
    {
        var model = map.Model?.State;
        var settings = new S3dRecord();
        foreach (var (name, value) in map.Settings)
        {
            settings[name] = value;
        }

        var root = new S3dRecord
        {
            ["kind"] = "map",
            ["method"] = map.Method,
            ["channel"] = S3dParts.Store(map.Channel),
            ["grid"] = S3dParts.Store(map.Grid),
            ["rssDbm"] = map.RssDbm,
            ["uncertaintyDb"] = map.UncertaintyDb,
            ["survey"] = map.Survey is null ? null : S3dSurvey.Store(map.Survey),
            ["model"] = model is null ? null : Store(model, withSurvey: model.Survey != map.Survey),
            ["sources"] = map.Sources.Select(S3dParts.Store).ToArray(),
            ["buildings"] = map.Buildings.Select(S3dParts.Store).ToArray(),
            ["terrain"] = map.Terrain is { } terrain && terrain != map.Survey?.Terrain ? S3dSurvey.Store(terrain) : null,
            ["warnings"] = map.Warnings.ToArray(),
            ["settings"] = settings,
            ["merge"] = map.Merge is null ? null : S3dMerge.Store(map.Merge),
        };
        S3dTree.Write(stream, root, cancellation);
    }

    public static void Write(Stream stream, ModelState model, CancellationToken cancellation = default) =>
        S3dTree.Write(stream, new S3dRecord { ["kind"] = "model", ["model"] = Store(model, withSurvey: true) }, cancellation);

    /// <summary>Reads a map. An error calls the stream by <paramref name="name"/>, such as its path.</summary>
    public static LevelMap ReadMap(Stream stream, string name, CancellationToken cancellation = default) => Read(stream, name, "map", LoadMap, cancellation);

    /// <summary>Reads a bare model, for <see cref="StoredModels.Restore"/>.</summary>
    public static ModelState ReadModel(Stream stream, string name, CancellationToken cancellation = default) =>
        Read(stream, name, "model", root => LoadModel(root.Required<S3dRecord>("model"), mapSurvey: null), cancellation);

    private static T Read<T>(Stream stream, string name, string kind, Func<S3dRecord, T> load, CancellationToken cancellation)
    {
        try
        {
            var root = S3dTree.Read(stream, cancellation);
            return root.Required<string>("kind") == kind ? load(root) : throw new SpectrumException("NotAMapFile", $"it does not hold a {kind}");
        }
        catch (SpectrumException refusal)
        {
            throw new SpectrumException(refusal.Id, $"Cannot read '{name}': {refusal.Message.TrimEnd('.')}.", refusal);
        }
        catch (Exception fault) when (fault is InvalidDataException or EndOfStreamException or FormatException)
        {
            string reason = fault switch { EndOfStreamException => "it is cut short", FormatException => "a text has an impossible length", _ => fault.Message };
            throw new SpectrumException("DamagedMapFile", $"Cannot read '{name}', which is damaged: {reason}.", fault);
        }
    }

    private static LevelMap LoadMap(S3dRecord root)
    {
        float[] levels = root.Required<float[]>("rssDbm");
        float[]? sigmas = root.Optional<float[]>("uncertaintyDb");
        S3dParts.Require(sigmas is null || sigmas.Length == levels.Length, "its uncertainties do not match its values");
        var grid = S3dParts.LoadGrid(root.Required<S3dRecord>("grid"), levels.Length);
        var survey = root.Optional<S3dRecord>("survey") is { } readings ? S3dSurvey.Load(readings) : null;
        var settings = root.Required<S3dRecord>("settings");
        return new LevelMap(root.Required<string>("method"), S3dParts.LoadChannel(root.Required<S3dRecord>("channel")), grid, levels, sigmas)
        {
            Survey = survey,
            Model = root.Optional<S3dRecord>("model") is { } model ? StoredModels.Restore(LoadModel(model, survey)) : null,
            Sources = Array.ConvertAll(root.List<S3dRecord>("sources"), S3dParts.LoadSource),
            Buildings = Array.ConvertAll(root.List<S3dRecord>("buildings"), S3dParts.LoadBuilding),
            Terrain = S3dSurvey.LoadTerrain(root),
            Merge = root.Optional<S3dRecord>("merge") is { } merge ? S3dMerge.Load(merge, levels.Length, root.List<S3dRecord>("sources").Length) : null,
            Warnings = root.List<string>("warnings"),
            Settings = settings.Fields.Keys.ToDictionary(key => key, settings.Required<string>),
        };
    }

    private static S3dRecord Store(ModelState model, bool withSurvey)
    {
        var parameters = new S3dRecord();
        foreach (var (name, values) in model.Parameters)
        {
            parameters[name] = values;
        }

        return new S3dRecord
        {
            ["method"] = model.Method,
            ["survey"] = withSurvey ? S3dSurvey.Store(model.Survey) : null,
            ["sources"] = model.Sources.Select(S3dParts.Store).ToArray(),
            ["buildings"] = model.Site.Buildings.Select(S3dParts.Store).ToArray(),
            ["parameters"] = parameters,
            ["warnings"] = model.Warnings.ToArray(),
        };
    }

    private static ModelState LoadModel(S3dRecord record, Survey? mapSurvey)
    {
        var parameters = record.Required<S3dRecord>("parameters");
        return new ModelState(
            record.Required<string>("method"),
            record["survey"] is null && mapSurvey is not null ? mapSurvey : S3dSurvey.Load(record.Required<S3dRecord>("survey")),
            Array.ConvertAll(record.List<S3dRecord>("sources"), S3dParts.LoadSource),
            new Site { Buildings = Array.ConvertAll(record.List<S3dRecord>("buildings"), S3dParts.LoadBuilding) },
            parameters.Fields.Keys.ToDictionary(key => key, parameters.Required<double[]>),
            record.List<string>("warnings"));
    }
}
