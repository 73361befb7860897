using Spectrum3D.Engine.Evaluation;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D;

/// <summary>How good a method's answer is. A measure that does not apply is null.</summary>
public sealed class MapScore
{
    private readonly Channel channel;

    internal MapScore(string method, Channel channel) => (Method, this.channel) = (method, channel);

    public string Method { get; }

    /// <summary>Scenario, Map, Samples, Sources or CrossValidation.</summary>
    public string Reference { get; internal init; } = "CrossValidation";

    public int PointCount => Levels?.PointCount ?? 0;

    public double? RmseDb => Levels?.RmseDb;

    /// <summary>The mean of estimate less truth.</summary>
    public double? BiasDb => Levels?.BiasDb;

    /// <summary>Equation 29, the paper's "RMSE". It means nothing for relative levels.</summary>
    public double? RelativeError => channel.Calibrated ? RadiationSource.Finite(Levels?.RelativeError) : null;

    /// <summary>The share of true levels within 1.96 times the stated uncertainty.</summary>
    public double? Coverage95 => Levels?.Coverage95;

    public double? ThresholdDbm => Levels?.ThresholdDbm;

    /// <summary>Equation 31: a sum over the sources.</summary>
    public double? Cdzr => Levels?.Cdzr is [_, ..] ratios ? ratios.Sum() : null;

    /// <summary>Equation 30: a sum over the sources.</summary>
    public double? Fazr => Levels?.Fazr is [_, ..] ratios ? ratios.Sum() : null;

    public double? MeanCdzr => Cdzr / Levels?.Cdzr.Length;

    public double? MeanFazr => Fazr / Levels?.Fazr.Length;

    public int? SourceCount { get; internal init; }

    public int? TrueSourceCount { get; internal init; }

    public bool? CountSuccess => SourceCount is null || TrueSourceCount is null ? null : SourceCount == TrueSourceCount;

    public double? LocationErrorM => Sources?.LocationErrorM;

    public double? PowerErrorDb => channel.Calibrated ? Sources?.PowerErrorDb : null;

    /// <summary>The side of cross-validation's blocks.</summary>
    public double? BlockSizeM { get; internal init; }

    public double FrequencyMHz => channel.FrequencyMHz;

    public string? Transmitter => channel.Transmitter;

    public DateTime? WindowStart => channel.WindowStart;

    public DateTime? WindowEnd => channel.WindowEnd;

    internal LevelScore? Levels { get; init; }

    internal SourceScore? Sources { get; init; }
}
