namespace Spectrum3D.Formats.Reading.Sweeps;

/// <summary>What a row's time stamp marks.</summary>
internal enum Stamp
{
    Instant,
    EndOfHop,
    EndOfSweep,
}

/// <summary>One row of a sweep: evenly spaced bins, measured at one tuning.</summary>
/// <param name="LowHz">With <paramref name="HighHz"/>, the range that the row states, which its bins need not fill exactly.</param>
internal sealed record Hop(double LowHz, double HighHz, double FirstCentreHz, double StepHz, int Count, long UtcTicks)
{
    public Stamp Stamp { get; init; }

    /// <summary>How long the receiver listened, by the row's count of samples.</summary>
    public double DwellS { get; init; }

    public double LowEdgeHz => FirstCentreHz - (StepHz / 2);

    public double HighEdgeHz => LowEdgeHz + (Count * StepHz);
}
