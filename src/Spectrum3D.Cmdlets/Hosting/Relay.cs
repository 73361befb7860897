using System.Collections.Concurrent;
using System.Management.Automation;
using System.Runtime.ExceptionServices;
using Spectrum3D.Engine;

namespace Spectrum3D.Hosting;

/// <summary>Runs one computation off the pipeline thread, which alone may write to PowerShell, and passes on what it reports.</summary>
internal sealed class Relay(PSCmdlet cmdlet, string? subject, Action<string> warn)
{
    /// <summary>Work that ends sooner than this draws no progress bar.</summary>
    private const int ReportEveryMs = 200;

    /// <summary>How long stopped work gets to remove its half-written files before the prompt comes back.</summary>
    private const int CleanUpMs = 600;

    /// <summary>Clear of the low ids that scripts give their own progress bars.</summary>
    private const int FirstActivityId = 53_000;

    private readonly ConcurrentQueue<string> warnings = new();
    private readonly HashSet<string> written = [];
    private volatile Step? latest;
    private ProgressRecord? shown;

    public void Run(Action<Work> compute, Work settings)
    {
        using var abandon = CancellationTokenSource.CreateLinkedTokenSource(settings.Cancellation);
        var work = settings with { Cancellation = abandon.Token, Warn = warnings.Enqueue, Progress = (activity, share) => latest = new Step(activity, share) };
        ExceptionDispatchInfo? failure = null;
        var worker = new Thread(() =>
        {
            try
            {
                compute(work);
            }
            catch (Exception fault)
            {
                failure = ExceptionDispatchInfo.Capture(fault);
            }
        })
        { IsBackground = true, Name = "Spectrum3D" };

        worker.Start();
        try
        {
            while (!worker.Join(ReportEveryMs))
            {
                settings.Cancellation.ThrowIfCancellationRequested();
                WriteWarnings();
                WriteProgress();
            }
        }
        finally
        {
            // Besides Ctrl+C, -WarningAction Stop leaves the loop with the work still running.
            abandon.Cancel();
            worker.Join(CleanUpMs);
        }

        WriteWarnings();
        if (shown is not null)
        {
            shown.RecordType = ProgressRecordType.Completed;
            cmdlet.WriteProgress(shown);
        }

        failure?.Throw();
    }

    private void WriteWarnings()
    {
        while (warnings.TryDequeue(out string? warning))
        {
            if (written.Add(warning))
            {
                warn(warning);
            }
        }
    }

    private void WriteProgress()
    {
        var (activity, share) = latest ?? new Step("Working", double.NaN);
        shown = new ProgressRecord(FirstActivityId + cmdlet.MyInvocation.PipelinePosition, cmdlet.MyInvocation.MyCommand.Name, subject is null ? activity : $"{subject}: {activity}")
        {
            PercentComplete = double.IsFinite(share) ? (int)Math.Clamp(100 * share, 0, 100) : -1,
        };
        cmdlet.WriteProgress(shown);
    }

    private sealed record Step(string Activity, double Share);
}
