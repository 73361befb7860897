using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Mapping;

/// <summary>What a merged map keeps of the maps that went into it.</summary>
/// <param name="Channels">Each part's channel, in the merged map's frame.</param>
/// <param name="CellParts">For each cell, the place in <paramref name="Channels"/> of the strongest part there; -1 in a cell with no value.</param>
/// <param name="SourceParts">The same for each of the map's sources.</param>
/// <param name="Readings">The strongest reading at each surveyed place.</param>
internal sealed record MergeRecord(IReadOnlyList<Channel> Channels, int[] CellParts, int[] SourceParts, Survey? Readings);
