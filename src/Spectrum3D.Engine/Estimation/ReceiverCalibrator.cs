using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Numerics;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Estimation;

/// <summary>What readings of a transmitter at known places say of one receiver. See <see cref="Receiver"/>.</summary>
/// <param name="GainDb">To be taken from its readings.</param>
/// <param name="FloorDb">On the scale of its own readings; null if they never reach a floor.</param>
internal sealed record ReceiverGain(string Receiver, double GainDb, double? FloorDb, double? FloorSigmaDb, double SigmaDb, double Exponent, double ReferencePowerDbm, int Count);

/// <summary>Fits one log-distance law for a site, and for each receiver a gain, a scatter and a floor.</summary>
internal static class ReceiverCalibrator
{
    public static IReadOnlyList<ReceiverGain> Measure(Survey survey, Point3[] transmitterAtEachReading, double? transmitterPowerDbm, Work work)
    {
        var receivers = Enumerable.Range(0, survey.Count)
            .GroupBy(row => survey.ReceiverIndex?[row] ?? -1)
            .OrderBy(group => group.Key)
            .Select(group => new ReceiverFit(
                group.Key < 0 ? "" : survey.Receivers[group.Key].Name,
                [.. group.Select(row => 10 * Math.Log10(Math.Max(survey.Position(row).DistanceTo(transmitterAtEachReading[row]), 1)))],
                [.. group.Select(row => survey.RssDbm[row])]))
            .ToArray();

        // Expectation-maximisation: each round estimates the signal under every reading, then fits the law to those signals.
        // The prior on the exponent, 3 ± 1, matters only where the distances hardly vary.
        double exponent = 3;
        for (int round = 0; round < 60; round++)
        {
            work.For(receivers.Length, r => receivers[r].Refit(exponent));
            exponent = Math.Clamp((3 + receivers.Sum(receiver => receiver.Fall)) / (1 + receivers.Sum(receiver => receiver.Leverage)), 1.5, 7);
        }

        double firstMetre = Decibel.FirstMetreLoss(survey.Channel.FrequencyMHz);
        double power = transmitterPowerDbm ?? (Quantile.Of(receivers.Select(receiver => receiver.InterceptDb), 0.5) + firstMetre);
        return Array.ConvertAll(receivers, receiver => new ReceiverGain(
            receiver.Name, receiver.InterceptDb + firstMetre - power, receiver.Floor?.LevelDbm, receiver.Floor?.SigmaDb, receiver.SigmaDb, exponent, power, receiver.Count));
    }
}
