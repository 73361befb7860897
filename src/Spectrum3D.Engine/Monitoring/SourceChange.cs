using Spectrum3D.Engine.Sources;

namespace Spectrum3D.Engine.Monitoring;

internal enum ChangeKind
{
    Unchanged,
    New,
    Missing,
    Moved,
    PowerChanged,
    NotCovered,
}

/// <summary>The verdict on a found source, a listed one, or a pair of them.</summary>
internal sealed record SourceChange(ChangeKind Kind)
{
    /// <summary>The findings that it was judged against; null for an entry outside every band.</summary>
    public Findings? Findings { get; init; }

    /// <summary>Its place among the sources of <see cref="Findings"/>.</summary>
    public int? Found { get; init; }

    /// <summary>Its place in the list.</summary>
    public int? Listed { get; init; }

    /// <summary>Horizontal.</summary>
    public double? DistanceM { get; init; }

    /// <summary>The distance from which this pair counts as moved.</summary>
    public double? DistanceLimitM { get; init; }

    /// <summary>Found less listed; null where the two are not on one scale.</summary>
    public double? PowerChangeDb { get; init; }

    public double? PowerLimitDb { get; init; }

    /// <summary>Why the survey cannot judge it.</summary>
    public string? Reason { get; init; }

    public Source? Source => Found is { } index ? Findings!.Sources[index] : null;
}

/// <summary>What counts as the same source, and as a change, before the estimates' own errors widen it.</summary>
internal sealed record ChangeLimits
{
    public double MatchDistanceM { get; init; } = 100;

    public double MoveDistanceM { get; init; } = 25;

    public double PowerChangeDb { get; init; } = 3;

    /// <summary>An entry is in a survey's band when its frequency is within half of this.</summary>
    public double BandwidthMHz { get; init; } = 0.025;

    /// <summary>A source that is less sure than this raises no alarm. More hides faint newcomers; less lets ghosts through.</summary>
    public double MinimumConfidence { get; init; } = 0.9;
}
