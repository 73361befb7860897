using System.Buffers;
using System.Runtime.CompilerServices;
using Spectrum3D.Engine.Numerics;

namespace Spectrum3D.Engine.Estimation;

/// <summary>
/// How far each source stands out from the others. A reflection or a gap between shadows can make a place brighter than its surroundings,
/// but hardly brighter than the other sources would make it over open ground. A transmitter can.
/// </summary>
internal static class Prominence
{
    /// <summary>
    /// For each source, in dB, the second greatest amount by which a reading that it accounts for exceeds the other sources' unshadowed level.
    /// The greatest alone could be an outlier. A source that nowhere matches the background does not stand out either.
    /// </summary>
    [MethodImpl(Lanes.Hot)]
    public static double[] Db(Hypothesis h, Readings readings)
    {
        var (points, open) = (readings.Points, h.Copy());
        float[] rented = ArrayPool<float>.Shared.Rent((h.Count + 2) * points.Length);
        Span<float> total = rented.AsSpan(0, points.Length), read = rented.AsSpan(points.Length, points.Length), each = rented.AsSpan(2 * points.Length);
        total.Clear();
        for (int k = 0; k < h.Count; k++)
        {
            open.Traits[k] = h.Traits[k].Obstruction is null ? h.Traits[k] : h.Traits[k] with { Obstruction = null };
            SignalLaw.AddSource(open, k, points, total, each.Slice(k * points.Length, points.Length));
        }

        readings.Correct(h, read);
        foreach (ref var level in read.Vectors())
        {
            level = Lanes.Exp(level * Lanes.All(Decibel.ToLog));
        }

        var result = new double[h.Count];
        for (int k = 0; k < h.Count; k++)
        {
            var own = each.Slice(k * points.Length, points.Length);
            float first = 1e-3f, second = first, loudest = 1e-30f;
            for (int i = 0; i < readings.ExactCount; i++)
            {
                float others = total[i] - own[i] + (1e-6f * total[i]), seen = read[i] < total[i] ? read[i] : total[i];
                loudest = own[i] > loudest ? own[i] : loudest;
                if (seen > second * others)
                {
                    (first, second) = (Math.Max(first, seen / others), Math.Min(first, seen / others));
                }
            }

            result[k] = 10 * Math.Log10(Math.Min(second, 3 * loudest / SignalLaw.Background(h)));
        }

        ArrayPool<float>.Shared.Return(rented);
        return result;
    }
}
