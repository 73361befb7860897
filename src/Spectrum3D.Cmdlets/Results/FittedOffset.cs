namespace Spectrum3D;

/// <summary>A receiver's offset, as a model learned it from the survey itself.</summary>
public sealed class FittedOffset
{
    internal FittedOffset(string receiver, double offsetDb) => (Receiver, OffsetDb) = (receiver, offsetDb);

    public string Receiver { get; }

    public double OffsetDb { get; }

    public override string ToString() => FormattableString.Invariant($"{Receiver} {OffsetDb:+0.0;-0.0} dB");
}
