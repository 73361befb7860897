using System.Management.Automation;
using Spectrum3D.Engine;
using Spectrum3D.Engine.Mapping;
using Spectrum3D.Engine.Propagation;
using Spectrum3D.Formats.S3d;

namespace Spectrum3D;

/// <summary>
/// Carries a model or a map through CLIXML, jobs and remoting as the bytes of its .s3d. They sit in a member set,
/// which PowerShell's serialiser writes and which JSON, CSV and tables pass over, even where the module is not loaded.
/// </summary>
internal static class CarriedState
{
    private const string SetName = "Spectrum3DState";
    private const string BytesName = "S3d";

    public static void AttachTo(object modelOrMap) => PSObject.AsPSObject(modelOrMap).Members.Add(
        new PSMemberSet(SetName, [new PSCodeProperty(BytesName, typeof(CarriedState).GetMethod(nameof(Encode)))]));

    public static byte[] Encode(PSObject owner)
    {
        using var bytes = new MemoryStream();
        if (owner.BaseObject is SpectrumMap map)
        {
            S3dCodec.Write(bytes, map.Engine);
        }
        else
        {
            S3dCodec.Write(bytes, ((PathLossModel)owner.BaseObject).Engine.State);
        }

        return bytes.ToArray();
    }

    /// <summary>The model that the object is, live or deserialised; null if it is something else.</summary>
    public static PropagationModel? AsModel(PSObject item) => item.BaseObject is PathLossModel live ? live.Engine
        : Open(item, nameof(PathLossModel)) is { } state ? PropagationModel.Restore(S3dCodec.ReadModel(state, "the deserialised model")) : null;

    /// <summary>The map that the object is, live or deserialised; null if it is something else.</summary>
    public static LevelMap? AsMap(PSObject item) => item.BaseObject is SpectrumMap live ? live.Engine
        : Open(item, nameof(SpectrumMap)) is { } state ? S3dCodec.ReadMap(state, "the deserialised map") : null;

    private static MemoryStream? Open(PSObject item, string type)
    {
        if (!item.TypeNames.Any(name => name.EndsWith($"Spectrum3D.{type}", StringComparison.Ordinal)))
        {
            return null;
        }

        object? carried = (item.Members[SetName] as PSMemberSet)?.Properties[BytesName]?.Value;
        return (carried is PSObject wrapped ? wrapped.BaseObject : carried) is byte[] bytes
            ? new MemoryStream(bytes, writable: false)
            : throw new SpectrumException("SummaryOnly", $"This is only the summary of a {type}, as Select-Object, JSON and CSV leave it. Keep the whole with Export-Clixml, or as .s3d.");
    }
}
