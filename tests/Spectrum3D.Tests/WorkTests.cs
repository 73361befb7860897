using Spectrum3D.Engine;

namespace Spectrum3D.Tests;

public class WorkTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    public void Nested_loops_run_each_index_once_and_keep_to_the_thread_limit(int threads)
    {
        var work = new Work { Threads = threads };
        var (runs, crowds) = (new int[36], new int[36]);
        int busy = 0;
        work.For(6, outer => (work with { Seed = outer }).For(6, inner =>
        {
            crowds[(6 * outer) + inner] = Interlocked.Increment(ref busy);
            Thread.Sleep(2);
            Interlocked.Increment(ref runs[(6 * outer) + inner]);
            Interlocked.Decrement(ref busy);
        }));

        Assert.All(runs, count => Assert.Equal(1, count));
        Assert.InRange(crowds.Max(), 1, threads);
    }

    [Fact]
    public void A_failure_on_any_thread_reaches_the_caller_as_it_was()
    {
        var failure = Assert.Throws<SpectrumException>(() => new Work { Threads = 4 }.For(100, i => _ = i == 57 ? throw new SpectrumException("Odd", "odd") : i));
        Assert.Equal("Odd", failure.Id);
    }

    [Fact]
    public void Cancelling_stops_the_loop()
    {
        using var source = new CancellationTokenSource();
        int runs = 0;
        Assert.Throws<OperationCanceledException>(() => new Work { Threads = 1, Cancellation = source.Token }.For(100, _ =>
        {
            runs++;
            source.Cancel();
        }));
        Assert.Equal(1, runs);
    }
}
