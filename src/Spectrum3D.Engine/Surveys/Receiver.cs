namespace Spectrum3D.Engine.Surveys;

/// <summary>A receiver of a survey, with what its calibration says of it.</summary>
/// <param name="Calibrated">Whether a calibration's gain has been taken out of its readings. If not, its offset is unknown.</param>
/// <param name="FloorDbm">What it reads with no signal, on the scale of the survey's (corrected) readings.</param>
/// <param name="FloorSigmaDb">The scatter of its readings at the floor.</param>
/// <param name="SigmaDb">The scatter of its readings of a signal about the path-loss law and its shadow map.</param>
/// <param name="Exponent">The path-loss exponent under which its gain was measured.</param>
/// <param name="ReferencePowerDbm">The power, on the corrected scale, of the transmitter that its gain was measured with.</param>
internal sealed record Receiver(
    string Name,
    bool Calibrated = false,
    double? FloorDbm = null,
    double? FloorSigmaDb = null,
    double? SigmaDb = null,
    double? Exponent = null,
    double? ReferencePowerDbm = null,
    ShadowMap? ShadowMap = null);
