using Spectrum3D.Engine.Priors;
using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Engine.Measurements;

/// <summary>The unknown gains of uncalibrated receivers. One that read in few places gets none: its gain is part of the scatter.</summary>
internal sealed class ReceiverOffsets
{
    private readonly int[] slots;
    private readonly bool anchored;

    public ReceiverOffsets(Observations observations, ParameterList shared)
    {
        var receivers = observations.Survey.Receivers;
        anchored = receivers.Any(receiver => receiver.Calibrated);

        // Beside calibrated receivers, an uncalibrated one may be far off, however few its readings.
        int[] fitted = [.. observations.Bins.Where(bin => bin is { Count: > 0, Receiver: >= 0 } && !receivers[bin.Receiver].Calibrated)
            .GroupBy(bin => bin.Receiver)
            .Where(bins => anchored || bins.Count() >= Tuning.BinsForOffset)
            .OrderByDescending(bins => bins.Count()).ThenBy(bins => receivers[bins.Key].Name, StringComparer.Ordinal)
            .Take(Tuning.MostOffsets).Select(bins => bins.Key)];
        slots = new int[receivers.Count];
        Array.Fill(slots, -1);
        Any = fitted.Length > (anchored ? 0 : 1);
        foreach (int receiver in Any ? fitted : [])
        {
            slots[receiver] = shared.Declare(DefaultPriors.OffsetDb(receivers[receiver].Name));
        }
    }

    public bool Any { get; }

    /// <summary>Writes how much higher each receiver reads than the calibrated ones or, with none, than the mean.</summary>
    public void Read(double[] shared, Span<double> offsetsDb)
    {
        var (sum, count) = (0.0, 0);
        foreach (int slot in slots)
        {
            (sum, count) = slot < 0 ? (sum, count) : (sum + shared[slot], count + 1);
        }

        for (int r = 0; r < slots.Length; r++)
        {
            offsetsDb[r] = slots[r] < 0 ? 0 : shared[slots[r]] - (anchored ? 0 : sum / count);
        }
    }
}
