using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Propagation;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Mapping;

/// <summary>Levels at the centres of a grid's cells, with all that they came from. NaN marks a cell with no value.</summary>
/// <param name="Method">Auto, Model, Idw, Kriging, HaLrtc, or Truth for a simulated scene's.</param>
/// <param name="UncertaintyDb">One sigma of a new reading in each cell; null where the method has none.</param>
internal sealed record LevelMap(string Method, Channel Channel, Grid Grid, float[] RssDbm, float[]? UncertaintyDb)
{
    /// <summary>Null for the methods that interpolate with no model.</summary>
    public PropagationModel? Model { get; init; }

    /// <summary>The model's own, where there is a model; null for a simulated truth.</summary>
    public Survey? Survey { get; init; }

    public IReadOnlyList<Source> Sources { get; init; } = [];

    public IReadOnlyList<Building> Buildings { get; init; } = [];

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>The settings that it was made with, by parameter name, as invariant text.</summary>
    public IReadOnlyDictionary<string, string> Settings { get; init; } = new Dictionary<string, string>();
}
