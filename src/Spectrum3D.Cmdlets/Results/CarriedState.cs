using System.Management.Automation;
using Spectrum3D.Engine;
using Spectrum3D.Engine.Estimation;
using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Engine.Propagation;
using Spectrum3D.Formats.S3d;

namespace Spectrum3D;

/// <summary>
/// Carries a model, a map or a source's buildings through CLIXML, jobs and remoting as .s3d bytes. They sit in a member set,
/// which PowerShell's serialiser writes and which JSON, CSV and tables pass over, even where the module is not loaded.
/// </summary>
internal static class CarriedState
{
    private const string SetName = "Spectrum3DState";
    private const string BytesName = "S3d";

    public static void AttachTo(object owner) => PSObject.AsPSObject(owner).Members.Add(
        new PSMemberSet(SetName, [new PSCodeProperty(BytesName, typeof(CarriedState).GetMethod(nameof(Encode)))]));

    public static byte[] Encode(PSObject owner)
    {
        using var bytes = new MemoryStream();
        switch (owner.BaseObject)
        {
            case SpectrumMap map:
                S3dCodec.Write(bytes, map.Engine);
                break;
            case PathLossModel model:
                S3dCodec.Write(bytes, model.Engine.State);
                break;
            case RadiationSource { Lineage: { } lineage }:
                var buildings = lineage.Buildings.Select(S3dParts.Store).ToArray();
                S3dTree.Write(bytes, new S3dRecord { ["buildings"] = buildings, ["onTerrain"] = lineage.Survey.Terrain is not null }, CancellationToken.None);
                break;
        }

        return bytes.ToArray();
    }

    /// <summary>The model that the object is, live or deserialised; null if it is something else.</summary>
    public static PropagationModel? AsModel(PSObject item) => item.BaseObject is PathLossModel live ? live.Engine
        : Open(item, nameof(PathLossModel), nameof(PathLossModel.NoiseFloorDbm)) is { } state ? StoredModels.Restore(S3dCodec.ReadModel(state, "the deserialised model")) : null;

    /// <summary>The map that the object is, live or deserialised; null if it is something else.</summary>
    public static LevelMap? AsMap(PSObject item) => item.BaseObject is SpectrumMap live ? live.Engine
        : SpectrumScenario.From(item) is { } scenario ? scenario.Map.Engine
        : Open(item, nameof(SpectrumMap), nameof(SpectrumMap.MinimumDbm)) is { } state ? S3dCodec.ReadMap(state, "the deserialised map") : null;

    /// <summary>The buildings that a source was found among, live or deserialised, in the frame of its Origin.</summary>
    public static IReadOnlyList<Building> BuildingsOf(PSObject source) => source.BaseObject is RadiationSource live ? live.Lineage?.Buildings ?? []
        : Bytes(source) is { } state ? Array.ConvertAll(S3dTree.Read(state, CancellationToken.None).List<S3dRecord>("buildings"), S3dParts.LoadBuilding) : [];

    /// <summary>Whether a source, live or deserialised, was found on terrain. The terrain itself is too large to go with each source.</summary>
    public static bool HadTerrain(PSObject source) => source.BaseObject is RadiationSource live ? live.Lineage?.Survey.Terrain is not null
        : Bytes(source) is { } state && S3dTree.Read(state, CancellationToken.None)["onTerrain"] is true;

    private static MemoryStream? Open(PSObject item, string type, string ownProperty)
    {
        // What JSON or CSV gave back has lost its type's name, but not its properties.
        bool isOne = item.TypeNames.Any(name => name.EndsWith($"Spectrum3D.{type}", StringComparison.Ordinal))
            || (item.BaseObject is PSCustomObject && item.Properties[ownProperty] is not null && item.Properties["SampleCount"] is not null && item.Properties["Warnings"] is not null);
        return !isOne ? null : Bytes(item) ?? throw new SpectrumException(
            "SummaryOnly", $"This is only the summary of a {type}, as JSON, CSV and Select-Object leave it. Keep the whole with Export-Clixml, or as .s3d.");
    }

    private static MemoryStream? Bytes(PSObject item)
    {
        object? carried = (item.Members[SetName] as PSMemberSet)?.Properties[BytesName]?.Value;
        return (carried is PSObject wrapped ? wrapped.BaseObject : carried) is byte[] bytes ? new MemoryStream(bytes, writable: false) : null;
    }
}
