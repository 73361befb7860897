using Spectrum3D.Engine.Geometry;

namespace Spectrum3D.Engine.Surveys;

internal enum BinKind
{
    /// <summary>The level is the readings' typical one.</summary>
    Heard,

    /// <summary>The readings are at the receiver's floor, so the level is an upper limit.</summary>
    Censored,

    /// <summary>The logger heard others here and not this transmitter. The level is an upper limit, unless the scans missed it.</summary>
    Absent,
}

/// <summary>The readings of one receiver in one small region, taken as one observation.</summary>
/// <param name="Receiver">Its place among the survey's receivers, or -1.</param>
internal readonly record struct Bin(Point3 Position, double LevelDbm, int Count, int Receiver, BinKind Kind)
{
    /// <summary>The horizontal accuracy that its fixes state, or 0.</summary>
    public double AccuracyM { get; init; }

    /// <summary>Which of a mast's sectors it is of; 0 in a survey of one channel.</summary>
    public int Sector { get; init; }
}
