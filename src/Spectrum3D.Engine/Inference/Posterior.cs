using Spectrum3D.Engine.Measurements;
using Spectrum3D.Engine.Priors;
using Spectrum3D.Engine.Propagation;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Inference;

/// <summary>A distribution over sets of sources and all that they share, as the sampler needs it. Immutable.</summary>
internal sealed record Posterior
{
    public required Observations Observations { get; init; }

    public required IReadOnlyList<PathTerm> Terms { get; init; }

    public required IReadOnlyList<IMeasurement> Measurements { get; init; }

    /// <summary>The parameters that all sources share: the path terms' first, then the measurements'.</summary>
    public required Parameter[] Shared { get; init; }

    public required int PathParameterCount { get; init; }

    public required KernelMixture PositionPrior { get; init; }

    /// <summary>Where sources are proposed. It changes how fast the sampler finds them, and not what it finds.</summary>
    public required KernelMixture PositionProposal { get; init; }

    /// <summary>The places at which chains start with sources, a set for each chain in turn. A needless source is sooner lost than a missing one found.</summary>
    public required IReadOnlyList<(double X, double Y)[]> Starts { get; init; }

    /// <summary>Whether those places come from an earlier run.</summary>
    public bool IsWarm { get; init; }

    /// <summary>The level at 1 m, in the datum, about which the sources' own are spread.</summary>
    public required StudentPrior TypicalLevelDb { get; init; }

    public required StudentPrior LevelSpreadDb { get; init; }

    /// <summary>The sources that every chain starts with.</summary>
    public IReadOnlyList<SourcePrior> Given { get; init; } = [];

    /// <summary>The prior of a source that is born.</summary>
    public required SourcePrior Unknown { get; init; }

    /// <summary>The most sources, permanent ones apart.</summary>
    public int MostSources { get; init; }

    public int LeastSources { get; init; }

    /// <summary>ln of the prior odds of this many sources against one fewer.</summary>
    public required Func<int, double> CountLogOdds { get; init; }

    /// <summary>What the prior charges, in nats, for two sources that the readings cannot tell from one.</summary>
    public double TwinPenalty { get; init; }

    /// <summary>Whether it is so narrow that chains need longer to cross it.</summary>
    public bool IsSharp { get; init; }

    /// <summary>Whether the sources are sectors of one mast, with one position and height.</summary>
    public bool IsCosited { get; init; }

    /// <summary>How many sources its bins were chosen for.</summary>
    public required double SizedFor { get; init; }

    /// <summary>The power to which the tempered measurements' likelihood is raised.</summary>
    public required double LearningRate { get; init; }
}
