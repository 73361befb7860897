namespace Spectrum3D.Engine;

/// <summary>SplitMix64 (Steele, Lea and Flood, 2014): the same numbers on every runtime, and unrelated ones for neighbouring seeds.</summary>
/// <param name="stream">Tells apart the uses of one seed, such as the tasks of a parallel loop.</param>
internal sealed class SeededRandom(int seed, int stream = 0)
{
    private ulong state = Mix(((ulong)(uint)seed << 32) | (uint)stream);

    /// <summary>Uniform from 0 up to, but not including, 1.</summary>
    public double Uniform() => (Mix(state += 0x9E3779B97F4A7C15) >> 11) * (1.0 / (1UL << 53));

    public double Uniform(double low, double high) => low + ((high - low) * Uniform());

    /// <summary>A whole number from 0 to <paramref name="count"/> - 1.</summary>
    public int Below(int count) => (int)(Uniform() * count);

    /// <summary>Standard normal, by Box and Muller's transform.</summary>
    public double Normal() => Math.Sqrt(-2 * Math.Log(1 - Uniform())) * Math.Cos(2 * Math.PI * Uniform());

    /// <summary>Draws <paramref name="count"/> of the items without replacement, in random order. Reorders <paramref name="items"/>.</summary>
    public int[] Draw(int[] items, int count)
    {
        for (int i = 0; i < count; i++)
        {
            int j = i + Below(items.Length - i);
            (items[i], items[j]) = (items[j], items[i]);
        }

        return items[..count];
    }

    private static ulong Mix(ulong z)
    {
        z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
        z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
        return z ^ (z >> 31);
    }
}
