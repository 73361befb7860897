using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Propagation;
using Spectrum3D.Engine.Sites;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Mapping;

/// <summary>Levels at the centres of a grid's cells, with all that they came from. NaN marks a cell with no value.</summary>
/// <param name="Method">Auto, Model, Idw, Kriging, HaLrtc; Strongest or Sum for a merged map; Truth for a simulated scene's.</param>
/// <param name="UncertaintyDb">One sigma of a new reading in each cell; null where the method has none.</param>
internal sealed record LevelMap(string Method, Channel Channel, Grid Grid, float[] RssDbm, float[]? UncertaintyDb)
{
    private readonly Terrain? terrain;

    /// <summary>Null for the methods that interpolate with no model.</summary>
    public PropagationModel? Model { get; init; }

    /// <summary>The model's own, where there is a model; null for a simulated truth.</summary>
    public Survey? Survey { get; init; }

    /// <summary>Null unless several maps were merged into this one.</summary>
    public MergeRecord? Merge { get; init; }

    /// <summary>What was measured, for pictures and counts.</summary>
    public Survey? Readings => Survey ?? Merge?.Readings;

    public IReadOnlyList<Source> Sources { get; init; } = [];

    public IReadOnlyList<Building> Buildings { get; init; } = [];

    /// <summary>The ground that its heights are above; null where that is taken as flat.</summary>
    public Terrain? Terrain
    {
        get => terrain ?? Survey?.Terrain;
        init => terrain = value;
    }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The settings that it was made with, by parameter name, as invariant text.</summary>
    public IReadOnlyDictionary<string, string> Settings { get; init; } = new Dictionary<string, string>();

    /// <summary>The channel of one of <see cref="Sources"/>, which in a merged map is its own part's.</summary>
    public Channel ChannelOfSource(int index) => Merge is null ? Channel : Merge.Channels[Merge.SourceParts[index]];

    /// <summary>The channel of a merged map's part, or the map's own for -1.</summary>
    public Channel ChannelOfPart(int part) => Merge is null || part < 0 ? Channel : Merge.Channels[part];
}
