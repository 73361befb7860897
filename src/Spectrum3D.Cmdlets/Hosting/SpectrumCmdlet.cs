using System.Collections;
using System.Management.Automation;
using Spectrum3D.Engine;

namespace Spectrum3D.Hosting;

/// <summary>What every command shares: long work that reports and stops, and errors with a stable id.</summary>
public abstract class SpectrumCmdlet : PSCmdlet, IDisposable
{
    private readonly CancellationTokenSource stopping = new();

    private protected SpectrumCmdlet()
    {
    }

    /// <summary>Signalled by Ctrl+C, for loops that run on the pipeline thread.</summary>
    private protected CancellationToken Cancellation => stopping.Token;

    /// <summary>The seed and the threads that <see cref="Run{T}"/> hands on.</summary>
    private protected virtual Work Settings => Work.Default;

    public void Dispose()
    {
        Release();
        stopping.Dispose();
        GC.SuppressFinalize(this);
    }

    protected sealed override void BeginProcessing() => Guard(static cmdlet => cmdlet.Begin());

    protected sealed override void ProcessRecord() => Guard(static cmdlet => cmdlet.Process());

    protected sealed override void EndProcessing() => Guard(static cmdlet => cmdlet.End());

    protected sealed override void StopProcessing()
    {
        try
        {
            stopping.Cancel();
        }
        catch (ObjectDisposedException)
        {
            // The command ended by itself at the same moment.
        }
    }

    /// <summary>A <see cref="SpectrumException"/> that leaves this, <see cref="Process"/> or <see cref="End"/> ends the command.</summary>
    private protected virtual void Begin()
    {
    }

    private protected virtual void Process()
    {
    }

    private protected virtual void End()
    {
    }

    /// <summary>Frees what the command holds, however it ended.</summary>
    private protected virtual void Release()
    {
    }

    /// <summary>Whether the operator gave the parameter.</summary>
    private protected bool Given(string parameter) => MyInvocation.BoundParameters.ContainsKey(parameter);

    /// <summary>Computes on another thread, while this one relays progress and warnings. <paramref name="compute"/> must not call the cmdlet's Write methods.</summary>
    /// <param name="subject">What the work is about, to put before its warnings and progress.</param>
    internal T Run<T>(Func<Work, T> compute, string? subject = null)
    {
        T result = default!;
        Run(work => { result = compute(work); }, subject);
        return result;
    }

    private protected void Run(Action<Work> compute, string? subject = null) =>
        new Relay(this, subject, warning => Warn(subject is null ? warning : $"{subject}: {warning}", warning)).Run(compute, Settings with { Cancellation = Cancellation });

    /// <summary>Writes a warning about one input of several.</summary>
    /// <param name="gist">What it says without naming the input, by which its like can be told.</param>
    private protected virtual void Warn(string message, string gist) => WriteWarning(message);

    /// <summary>Does the part of the work that concerns one file, path or frequency. Its failure is an error that lets the rest go on.</summary>
    /// <param name="subject">Put before the error's message, where that would not say what failed.</param>
    private protected bool Try(object? target, Action part, string? subject = null)
    {
        try
        {
            part();
            return true;
        }
        catch (Exception fault) when (Faults.IsOperators(fault))
        {
            WriteError(Faults.ToRecord(fault, target, subject));
            return false;
        }
    }

    /// <summary>Reports an error and goes on.</summary>
    private protected void WriteError(string id, string message, object? target = null) =>
        WriteError(Faults.ToRecord(new SpectrumException(id, message), target));

    /// <summary>The full path of a file, which need not exist, with PowerShell's drives and location applied and no wildcards.</summary>
    private protected string ResolvePath(string path) => ProviderPaths.Literal(SessionState, path);

    /// <summary>The existing files that a path names; at least one. Call it inside <see cref="Try"/>.</summary>
    internal IReadOnlyList<string> ResolveFiles(string path, bool literal = false) => ProviderPaths.Files(SessionState, path, literal);

    /// <summary>The same for a parameter that takes folders too.</summary>
    private protected string[] ResolveFilesAndFolders(IEnumerable<PSObject> argument, string parameter) => [.. argument.SelectMany(Items).SelectMany(item =>
    {
        string path = (item.BaseObject as DirectoryInfo)?.FullName ?? ProviderPaths.In(item)
            ?? throw new SpectrumException("InvalidPathArgument", $"-{parameter} takes files and folders, and '{item}' is neither.");
        return Directory.Exists(ResolvePath(path)) ? [ResolvePath(path)] : ResolveFiles(path);
    })];

    /// <summary>The members of a collection that was given whole, or else the one object.</summary>
    internal IEnumerable<PSObject> Items(PSObject? argument)
    {
        if (argument?.BaseObject is not IEnumerable collection || collection is string or IDictionary)
        {
            return argument is null ? [] : [argument];
        }

        return collection.OfType<object>().SelectMany(item =>
        {
            Cancellation.ThrowIfCancellationRequested();
            return Items(PSObject.AsPSObject(item));
        });
    }

    private void Guard(Action<SpectrumCmdlet> step)
    {
        try
        {
            step(this);
        }
        catch (OperationCanceledException) when (stopping.IsCancellationRequested)
        {
            throw new PipelineStoppedException();
        }
        catch (Exception fault) when (Faults.IsOperators(fault))
        {
            ThrowTerminatingError(Faults.ToRecord(fault, null));
        }
    }
}
