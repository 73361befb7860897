using System.Runtime.ExceptionServices;

namespace Spectrum3D.Engine;

/// <summary>What every long computation is run with: its seed, its threads, and its ways to report and to stop.</summary>
internal sealed record Work
{
    public const int DefaultSeed = 1;

    public static Work Default { get; } = new();

    public int Seed { get; init; } = DefaultSeed;

    public int Threads { get; init; } = Environment.ProcessorCount;

    public CancellationToken Cancellation { get; init; }

    /// <summary>Takes a warning for the operator. Called from any thread.</summary>
    public Action<string> Warn { get; init; } = _ => { };

    /// <summary>Takes an activity and the share of it that is done, 0 to 1. Called from any thread.</summary>
    public Action<string, double> Progress { get; init; } = (_, _) => { };

    /// <summary>
    /// Runs <paramref name="body"/> for 0 to <paramref name="count"/> - 1 in parallel, checking for cancellation before each.
    /// For results that are the same at any thread count, let each index write its own slot and combine the slots in order.
    /// </summary>
    public void For(int count, Action<int> body)
    {
        if (Threads <= 1 || count <= 1)
        {
            for (int i = 0; i < count; i++)
            {
                Cancellation.ThrowIfCancellationRequested();
                body(i);
            }

            return;
        }

        int next = -1;
        int workers = Math.Min(Threads, count);
        try
        {
            Parallel.For(0, workers, new ParallelOptions { MaxDegreeOfParallelism = workers }, (_, loop) =>
            {
                for (int i = Interlocked.Increment(ref next); i < count && !loop.IsExceptional; i = Interlocked.Increment(ref next))
                {
                    Cancellation.ThrowIfCancellationRequested();
                    body(i);
                }
            });
        }
        catch (AggregateException failure)
        {
            ExceptionDispatchInfo.Throw(failure.InnerExceptions[0]);
        }
    }
}
