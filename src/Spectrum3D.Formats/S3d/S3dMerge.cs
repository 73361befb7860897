using Spectrum3D.Engine.Mapping;

namespace Spectrum3D.Formats.S3d;

/// <summary>What a merged map keeps of its parts, to and from its record.</summary>
internal static class S3dMerge
{
    public static S3dRecord Store(MergeRecord merge) => new()
    {
        ["channels"] = merge.Channels.Select(S3dParts.Store).ToArray(),
        ["cellParts"] = merge.CellParts,
        ["sourceParts"] = merge.SourceParts,
        ["readings"] = merge.Readings is null ? null : S3dSurvey.Store(merge.Readings),
    };

    public static MergeRecord Load(S3dRecord record, int cellCount, int sourceCount)
    {
        var channels = Array.ConvertAll(record.List<S3dRecord>("channels"), S3dParts.LoadChannel);
        int[] cells = record.Required<int[]>("cellParts"), sources = record.Required<int[]>("sourceParts");
        S3dParts.Require(channels.Length > 0 && cells.Length == cellCount && sources.Length == sourceCount, "its merged parts do not match its values");
        S3dParts.Require(
            Array.TrueForAll(cells, part => part >= -1 && part < channels.Length) && Array.TrueForAll(sources, part => part >= 0 && part < channels.Length),
            "it names a merged part that is not listed");
        return new MergeRecord(channels, cells, sources, record.Optional<S3dRecord>("readings") is { } readings ? S3dSurvey.Load(readings) : null);
    }
}
