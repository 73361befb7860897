using Spectrum3D.Engine;

namespace Spectrum3D.Formats.Reading;

/// <summary>How much input is taken before it is refused.</summary>
internal sealed record Limits
{
    public const int Nesting = 64;

    /// <summary>Excel's own limit, which no survey comes near.</summary>
    public const int Columns = 16_384;

    /// <summary>Each new name among records lays the table out again, so they get fewer.</summary>
    public const int Members = 1000;

    public static Limits Default { get; } = new();

    public int Samples { get; init; } = 20_000_000;

    public int LineLength { get; init; } = 16 << 20;

    public long UnpackedBytes { get; init; } = 4L << 30;

    public SpectrumException TooManySamples() => new(
        "TooManySamples",
        FormattableString.Invariant($"There are more than {Samples:N0} samples, the limit for a survey. Split it by area or time, or select one frequency with -FrequencyMHz."));

    public SpectrumException LineTooLong(string what) => new(
        "LineTooLong",
        FormattableString.Invariant($"{what} is longer than the limit of {LineLength / 1048576.0:0.###} MiB. Check that this is the right file, and that it is not damaged."));

    public SpectrumException ArchiveTooLarge() => new(
        "ArchiveTooLarge",
        FormattableString.Invariant($"It unpacks to more than the limit of {UnpackedBytes / 1073741824.0:0.###} GiB. Split it into smaller files."));

    public static SpectrumException TooDeep() => new("NestedTooDeeply", $"It is nested more deeply than the limit of {Nesting} levels.");

    public static SpectrumException TooManyColumns(int limit = Columns) => new("TooManyColumns", $"It has more than the limit of {limit} columns. Each row or record must be one reading.");
}
