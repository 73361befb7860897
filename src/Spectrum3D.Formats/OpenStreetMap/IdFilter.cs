namespace Spectrum3D.Formats.OpenStreetMap;

/// <summary>A Bloom filter: a set of ids in a fixed memory, which never misses a member and now and then admits a stranger.</summary>
/// <remarks>An id's bits share one word, so that a look-up costs one read. The largest wrongly admits 1% when it holds 20 million.</remarks>
internal sealed class IdFilter(long fileBytes)
{
    private const int LeastWords = 1 << 12, MostWords = 1 << 22;

    private readonly ulong[] words = new ulong[Math.Clamp(fileBytes / 4, LeastWords, MostWords)];

    public void Add(long id)
    {
        var (word, bits) = Place(id);
        words[word] |= bits;
    }

    public bool MayHold(long id) => Place(id) is var (word, bits) && (words[word] & bits) == bits;

    private (int Word, ulong Bits) Place(long id)
    {
        // Two rounds of multiplying by 2^64 over the golden ratio, since ids come in runs.
        const ulong Golden = 0x9E3779B97F4A7C15;
        ulong hash = (ulong)id * Golden;
        hash = (hash ^ (hash >> 29)) * Golden;
        ulong bits = (1UL << (int)(hash >> 8)) | (1UL << (int)(hash >> 14)) | (1UL << (int)(hash >> 20)) | (1UL << (int)(hash >> 26));
        return ((int)(((hash >> 32) * (ulong)words.Length) >> 32), bits);
    }
}
