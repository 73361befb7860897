using Spectrum3D.Engine.Calibration;

namespace Spectrum3D;

/// <summary>One receiver's gain and floor at one frequency, for -Calibration. Saved calibrations hold these names, so they never change meaning.</summary>
public sealed class ReceiverOffset
{
    private readonly ReceiverGain gain;

    internal ReceiverOffset(ReceiverGain gain, double frequencyMHz, bool relative) => (this.gain, FrequencyMHz, Relative) = (gain, frequencyMHz, relative);

    /// <summary>Empty for samples that name no receiver.</summary>
    public string Receiver => gain.Receiver;

    public double FrequencyMHz { get; }

    /// <summary>What -Calibration takes from each of its readings.</summary>
    public double GainDb => gain.GainDb;

    /// <summary>What it reads with no signal, before the gain is taken out; null if its readings never reach a floor.</summary>
    public double? FloorDb => gain.FloorDb;

    public double? FloorSigmaDb => gain.FloorSigmaDb;

    /// <summary>The scatter of its readings about the path-loss law.</summary>
    public double SigmaDb => gain.SigmaDb;

    /// <summary>The path-loss exponent, which all the receivers share.</summary>
    public double Exponent => gain.Exponent;

    /// <summary>The transmitter's power on the corrected scale.</summary>
    public double ReferencePowerDbm => gain.ReferencePowerDbm;

    /// <summary>Whether the transmitter's power was not given, so that the gain is relative to the middling receiver's.</summary>
    public bool Relative { get; }

    /// <summary>How many readings it rests on.</summary>
    public int Count => gain.Count;

    /// <summary>For a fixed receiver, how its surroundings raise or lower a transmitter by where that is, as text; null if they showed no pattern.</summary>
    public string? ShadowMap => gain.ShadowMap?.ToString();

    public override string ToString() => FormattableString.Invariant($"{Receiver} {GainDb:+0.0;-0.0} dB");
}
