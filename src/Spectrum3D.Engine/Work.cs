namespace Spectrum3D.Engine;

/// <summary>What every long computation is run with: its seed, its threads, and its ways to report and to stop.</summary>
internal sealed record Work
{
    public const int DefaultSeed = 1;

    private readonly ThreadBudget budget = new(Environment.ProcessorCount);

    public static Work Default => new();

    public int Seed { get; init; } = DefaultSeed;

    /// <summary>The most threads that work at once, in this and in all copies of it.</summary>
    public int Threads
    {
        get => budget.Size;
        init => budget = new ThreadBudget(value);
    }

    public CancellationToken Cancellation { get; init; }

    /// <summary>Takes a warning for the operator. Called from any thread.</summary>
    public Action<string> Warn { get; init; } = _ => { };

    /// <summary>Takes an activity and the share of it that is done, 0 to 1. Called from any thread.</summary>
    public Action<string, double> Progress { get; init; } = (_, _) => { };

    /// <summary>
    /// Runs <paramref name="body"/> for 0 to <paramref name="count"/> - 1 in parallel, checking for cancellation before each.
    /// For results that are the same at any thread count, let each index write its own slot and combine the slots in order.
    /// </summary>
    public void For(int count, Action<int> body) => budget.For(count, body, Cancellation);

    /// <summary>Runs the jobs side by side.</summary>
    public void All(params Action[] jobs) => For(jobs.Length, job => jobs[job]());
}
