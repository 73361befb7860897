using System.Runtime.ExceptionServices;

namespace Spectrum3D.Engine;

/// <summary>
/// Lends threads to parallel loops. Loops within loops draw on the same few, so the limit holds however they nest,
/// and a thread that one loop has finished with goes to another that is still running.
/// </summary>
internal sealed class ThreadBudget(int size)
{
    private int idle = size - 1;

    public int Size => size;

    public void For(int count, Action<int> body, CancellationToken cancellation)
    {
        var loop = new Loop(this, count, body, cancellation);
        loop.Work();
        loop.Finish();
    }

    private bool TryTake()
    {
        for (int seen = Volatile.Read(ref idle); seen > 0; seen = Volatile.Read(ref idle))
        {
            if (Interlocked.CompareExchange(ref idle, seen - 1, seen) == seen)
            {
                return true;
            }
        }

        return false;
    }

    private sealed class Loop(ThreadBudget budget, int count, Action<int> body, CancellationToken cancellation)
    {
        private readonly TaskCompletionSource done = new();
        private int next = -1;
        private int workers = 1;
        private ExceptionDispatchInfo? failure;

        /// <summary>Takes indices until none is left, and takes another thread whenever one is idle and there is work for it.</summary>
        public void Work()
        {
            try
            {
                for (int i = Interlocked.Increment(ref next); i < count && failure is null; i = Interlocked.Increment(ref next))
                {
                    cancellation.ThrowIfCancellationRequested();
                    if (i + 1 < count && budget.TryTake())
                    {
                        Interlocked.Increment(ref workers);
                        ThreadPool.QueueUserWorkItem(static loop => loop.Help(), this, preferLocal: false);
                    }

                    body(i);
                }
            }
            catch (Exception thrown)
            {
                Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(thrown), null);
            }
        }

        /// <summary>A caller that has to wait gives up its place in the budget, and the last thread to finish hands over its own.</summary>
        public void Finish()
        {
            if (Interlocked.Decrement(ref workers) > 0)
            {
                Interlocked.Increment(ref budget.idle);

                // The pool sees a wait on a task, and starts a thread in place of a blocked one at once.
                done.Task.Wait(CancellationToken.None);
            }

            failure?.Throw();
        }

        private void Help()
        {
            Work();
            if (Interlocked.Decrement(ref workers) == 0)
            {
                done.SetResult();
            }
            else
            {
                Interlocked.Increment(ref budget.idle);
            }
        }
    }
}
