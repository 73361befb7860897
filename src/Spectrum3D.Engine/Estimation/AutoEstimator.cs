using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Propagation;
using Spectrum3D.Engine.Sources;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Estimation;

/// <summary>What the operator knows beforehand about the sources to be found.</summary>
internal sealed record SearchOptions
{
    /// <summary>The exact number of sources to find, known ones apart.</summary>
    public int? Count { get; init; }

    public int MaximumCount { get; init; } = 16;

    public IReadOnlyList<Source> Known { get; init; } = [];

    public IReadOnlyList<Building> Buildings { get; init; } = [];
}

/// <summary>The default method of the first three stages. Each gives a whole model, whose sources are the stage's answer.</summary>
internal static class AutoEstimator
{
    /// <summary>Counts, places and sizes the sources jointly with the model. They come strongest first.</summary>
    public static PropagationModel Find(Survey survey, SearchOptions options, Work work) => throw new NotSupportedException();

    /// <summary>Moves and resizes the given sources, known ones apart, and keeps their number and order.</summary>
    public static PropagationModel Refine(Survey survey, IReadOnlyList<Source> sources, IReadOnlyList<Building> buildings, Work work) => throw new NotSupportedException();

    /// <summary>Learns the model around the given sources, which stay as they are.</summary>
    public static PropagationModel Train(Survey survey, IReadOnlyList<Source> sources, IReadOnlyList<Building> buildings, Work work) => throw new NotSupportedException();
}
