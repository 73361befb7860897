using Spectrum3D.Engine.Geometry;
using Spectrum3D.Engine.Numerics;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Calibration;

/// <summary>What readings of a transmitter at known places say of one receiver. See <see cref="Receiver"/>.</summary>
/// <param name="GainDb">To be taken from its readings.</param>
/// <param name="FloorDb">On the scale of its own readings; null if they never reach a floor.</param>
internal sealed record ReceiverGain(string Receiver, double GainDb, double? FloorDb, double? FloorSigmaDb, double SigmaDb, double Exponent, double ReferencePowerDbm, int Count, ShadowMap? ShadowMap);

/// <summary>Fits one log-distance law for a site, and for each receiver a gain, a scatter, a floor and, if it stands still, a shadow map.</summary>
internal static class ReceiverCalibrator
{
    public static IReadOnlyList<ReceiverGain> Measure(Survey survey, Point3[] transmitterAtEachReading, double? transmitterPowerDbm, Work work)
    {
        int[][] groups = [.. Enumerable.Range(0, survey.Count).GroupBy(row => survey.ReceiverIndex?[row] ?? -1).OrderBy(group => group.Key).Select(group => group.ToArray())];
        var receivers = new ReceiverFit[groups.Length];
        work.For(groups.Length, r => receivers[r] = new ReceiverFit(
            Array.ConvertAll(groups[r], row => 10 * Math.Log10(Math.Max(survey.Position(row).DistanceTo(transmitterAtEachReading[row]), 1))),
            Array.ConvertAll(groups[r], row => survey.RssDbm[row])));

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
        var gains = new ReceiverGain[groups.Length];
        work.For(groups.Length, r =>
        {
            var (fit, rows, place) = (receivers[r], groups[r], survey.Position(groups[r][0]));
            var shadows = Array.TrueForAll(rows, row => survey.Position(row).DistanceTo(place) < ShadowMap.MovedM)
                ? ShadowMapFit.Learn(place, survey.Channel, Array.ConvertAll(rows, row => transmitterAtEachReading[row]), fit.ResidualsDb)
                : null;
            string name = survey.ReceiverIndex?[rows[0]] is >= 0 and int index ? survey.Receivers[index].Name : "";
            double sigma = fit.SigmaDb * (shadows?.ScatterLeft ?? 1);
            gains[r] = new ReceiverGain(name, fit.InterceptDb + firstMetre - power, fit.Floor?.LevelDbm, fit.Floor?.SigmaDb, sigma, exponent, power, rows.Length, shadows?.Map);
        });
        return gains;
    }
}
