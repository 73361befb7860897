using Spectrum3D.Engine.Geometry;

namespace Spectrum3D.Engine.Surveys;

/// <summary>What a survey, and all that is derived from it, is about: which signal, when, and in which frame.</summary>
internal sealed record Channel(double FrequencyMHz)
{
    /// <summary>A transmitter's channels are within this ratio, as are all of 5 GHz Wi-Fi's. Beyond it, the name is used again in another band.</summary>
    public const double WidestBand = 1.15;

    /// <summary>Where X = Y = 0 lies; null for a survey in bare metres.</summary>
    public GeoPoint? Origin { get; init; }

    /// <summary>The one transmitter that the readings are of, where the log names it; null for a channel's total.</summary>
    public string? Transmitter { get; init; }

    /// <summary>The readable name of the transmitter's network or cell.</summary>
    public string? Name { get; init; }

    /// <summary>The mast that the transmitter shares with its other sectors.</summary>
    public string? Site { get; init; }

    /// <summary>Null unless the readings state their floors.</summary>
    public Storeys? Storeys { get; init; }

    /// <summary>UTC.</summary>
    public DateTime? WindowStart { get; init; }

    /// <summary>UTC, excluded.</summary>
    public DateTime? WindowEnd { get; init; }

    /// <summary>False where levels are in dB of an unknown reference, so that powers are relative.</summary>
    public bool Calibrated { get; init; } = true;

    /// <summary>False for a flat survey, whose Z is 0 throughout.</summary>
    public bool HasHeights { get; init; } = true;
}
