using Spectrum3D.Engine.Surveys;

namespace Spectrum3D.Formats.Reading;

/// <summary>Receivers' gains and floors, as Measure-ReceiverOffset gives them.</summary>
internal sealed class Calibration
{
    private readonly Dictionary<string, List<Entry>> receivers = new(StringComparer.OrdinalIgnoreCase);

    public bool IsEmpty => receivers.Count == 0;

    /// <summary>False if the receiver has another gain at that frequency.</summary>
    public bool TryAdd(Entry entry)
    {
        if (!receivers.TryGetValue(entry.Receiver.Name, out var entries))
        {
            receivers[entry.Receiver.Name] = entries = [];
        }

        entries.Add(entry);
        return !entries.Exists(other => other.FrequencyMHz == entry.FrequencyMHz && other.GainDb != entry.GainDb);
    }

    /// <summary>Corrects the reading by its receiver's entry at the nearest frequency; false, and marks it uncalibrated, if there is none.</summary>
    public bool TryApply(ref Reading reading)
    {
        if (!receivers.TryGetValue(reading.Receiver?.Name ?? "", out var entries))
        {
            return reading.Calibrated = false;
        }

        var best = entries[0];
        foreach (var entry in entries)
        {
            best = Math.Abs((entry.FrequencyMHz ?? 0) - reading.FrequencyMHz) < Math.Abs((best.FrequencyMHz ?? 0) - reading.FrequencyMHz) ? entry : best;
        }

        reading.RssDbm -= best.GainDb;
        (reading.Receiver, reading.Calibrated, reading.Relative) = (best.Receiver, true, reading.Relative && best.Relative);
        return true;
    }

    public sealed record Entry(Receiver Receiver, double GainDb, double? FrequencyMHz, bool Relative);
}
