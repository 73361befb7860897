using Spectrum3D.Engine.Sources;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Formats.Writing;

/// <summary>A source with the channel that it is heard on, and what it is called.</summary>
internal sealed record NamedSource(Source Source, Channel Channel, int Index)
{
    /// <summary>S1, S2 and so on. It is never a user's text.</summary>
    public string Id => MapNames.SourceName(Index);

    /// <summary>What a list calls it.</summary>
    public string Name { get; private init; } = MapNames.SourceName(Index);

    /// <summary>What a picture calls it.</summary>
    public string Label { get; private init; } = MapNames.SourceName(Index);

    /// <summary>Its own readings, in their own frame, where it is shown with no map.</summary>
    public Survey? Survey { get; init; }

    public int? Floor => Channel.Storeys?.FloorAt(Source.Position.Z);

    /// <summary>
    /// Names each by its network, else by its transmitter. Where most share one network, their labels are their transmitters.
    /// </summary>
    public static NamedSource[] ByChannel(IReadOnlyList<NamedSource> sources)
    {
        var networks = sources.ToLookup(each => MapNames.Network(each.Channel));
        return [.. sources.Select(each =>
        {
            string? network = MapNames.Network(each.Channel);
            string own = string.IsNullOrWhiteSpace(each.Channel.Transmitter) ? each.Id : MapNames.Printable(each.Channel.Transmitter);
            bool isCommon = networks[network].Count() > Math.Max(1, sources.Count / 2);
            return each with { Name = network ?? own, Label = isCommon ? own : network ?? own };
        })];
    }
}
