namespace Spectrum3D.Engine.Priors;

/// <summary>What the priors may know of a survey: its scales and its kind, and none of its detail.</summary>
internal sealed record SurveyTraits
{
    /// <summary>Its longest side.</summary>
    public required double ExtentM { get; init; }

    /// <summary>The root mean square distance of its places from their centre.</summary>
    public required double ReachM { get; init; }

    /// <summary>How far apart its places typically are.</summary>
    public required double SpacingM { get; init; }

    /// <summary>From 0 for places on a straight line to 1 for places that spread alike in all directions.</summary>
    public required double Breadth { get; init; }

    public required int Places { get; init; }

    /// <summary>Its lowest tenth, its mean and its highest level.</summary>
    public required (double Low, double Mean, double Top) LevelsDbm { get; init; }

    /// <summary>What lies between an EIRP and the level at 1 m.</summary>
    public required double FirstMetreLossDb { get; init; }

    public required (double Typical, double Top) HeightsM { get; init; }

    /// <summary>Whether its levels are in dBm.</summary>
    public required bool IsAbsolute { get; init; }

    public required bool HasHeights { get; init; }

    /// <summary>Whether it has readings at different heights.</summary>
    public required bool IsLayered { get; init; }

    public required bool IsCellular { get; init; }

    /// <summary>Whether its readings are one named transmitter's decoded packets.</summary>
    public required bool IsNamed { get; init; }

    public required bool HasAbsences { get; init; }

    public required bool HasBearings { get; init; }

    /// <summary>What a calibration measured at this site, if there is one.</summary>
    public (double? Exponent, double? SigmaDb, double? PowerDbm) Calibration { get; init; }

    /// <summary>From 0 on the ground to 1 for a drone well above the roofs.</summary>
    public double Aloft => 1 / (1 + Math.Pow(6 / HeightsM.Typical, 2));

    /// <summary>From 0 for a few fixed receivers, which are laid out round their sources, to 1 for a survey that roams in search of them.</summary>
    public double Roaming => HasBearings ? 1 : 1 / (1 + Math.Pow(40.0 / Places, 2));

    /// <summary>From 1 for a yard to 0 for a county. A source may lie many times a small survey's size outside it, and not a large one's.</summary>
    public double Smallness => 1 / (1 + (ReachM / 350));

    /// <summary>Where a level lies between two others, from 0 to 1; <paramref name="otherwise"/> where levels have no known reference.</summary>
    public double Between(double levelDbm, double fromDbm, double toDbm, double otherwise = 0) =>
        IsAbsolute ? Math.Clamp((levelDbm - fromDbm) / (toDbm - fromDbm), 0, 1) : otherwise;
}
