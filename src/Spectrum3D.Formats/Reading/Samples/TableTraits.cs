namespace Spectrum3D.Formats.Reading.Samples;

/// <summary>What is known of a table from its format.</summary>
/// <param name="RowNoun">What its rows are counted by.</param>
internal sealed record TableTraits(string RowNoun)
{
    /// <summary>Whether it holds fixes, with no levels.</summary>
    public bool IsTrack { get; init; }

    /// <summary>Whether rows come one at a time from a pipeline, so that none may wait for the next without need.</summary>
    public bool IsLive { get; init; }

    /// <summary>Whether it is a phone's log: made at street level, in dBm, and with no frequency or height in some rows.</summary>
    public bool IsPhoneLog { get; init; }

    /// <summary>Whether its logger writes UTC, whatever -TimeZone says.</summary>
    public bool TimesAreUtc { get; init; }

    public int? Epsg { get; init; }

    /// <summary>How many rows it has at least, where that is known beforehand.</summary>
    public long LeastRows { get; init; }
}
