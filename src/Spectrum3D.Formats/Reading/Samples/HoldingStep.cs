using System.Runtime.InteropServices;

namespace Spectrum3D.Formats.Reading.Samples;

/// <summary>A step that may have to hold readings until a later one settles how they are to be read.</summary>
internal abstract class HoldingStep(ReadingStep next, CancellationToken cancellation) : ReadingStep
{
    private const int BlockLength = 512;

    // Blocks are freed as they are handed on, so that a held survey is not in memory twice.
    private Queue<List<Reading>>? blocks;
    private List<Reading>? last;

    public sealed override string? Waiting => Held > 0 ? Question : next.Waiting;

    protected int Held { get; private set; }

    /// <summary>What it needs to know, and the parameter that says it.</summary>
    protected abstract string Question { get; }

    public override void Finish()
    {
        Release();
        next.Finish();
    }

    protected void Hold(ref Reading reading)
    {
        if (Held++ >= Limits.Default.Samples)
        {
            throw Limits.Default.TooManySamples();
        }

        if (last is null || last.Count == BlockLength)
        {
            (blocks ??= new()).Enqueue(last = new(BlockLength));
        }

        last.Add(reading);
    }

    /// <summary>Hands on all that is held, and then this reading.</summary>
    protected void Pass(ref Reading reading)
    {
        if (Held > 0)
        {
            Release();
        }

        if (Settle(ref reading))
        {
            next.Add(ref reading);
        }
    }

    /// <summary>Finishes a reading by what is now known; false to leave it out.</summary>
    protected abstract bool Settle(ref Reading reading);

    private void Release()
    {
        for ((Held, last) = (0, null); blocks is { Count: > 0 };)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (ref var reading in CollectionsMarshal.AsSpan(blocks.Dequeue()))
            {
                Pass(ref reading);
            }
        }
    }
}
