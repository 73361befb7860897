using Spectrum3D.Engine;

namespace Spectrum3D.Formats.Writing.Exporting;

/// <summary>Writes a file whole or not at all: into a neighbour first, which takes the name once it is safely on the disk.</summary>
internal static class WholeFile
{
    /// <summary>Refuses a path that <see cref="Write"/> would refuse, so that no work is spent on it.</summary>
    public static void Check(string path, bool replace)
    {
        if (Directory.Exists(path))
        {
            throw new SpectrumException("InvalidPathArgument", $"'{path}' is a folder.");
        }

        if (!replace && File.Exists(path))
        {
            throw new SpectrumException("FileExists", $"'{path}' exists already. Give -Force to replace it.");
        }

        if (!Directory.Exists(Path.GetDirectoryName(path)))
        {
            throw new SpectrumException("PathNotFound", $"Cannot write '{path}': there is no folder '{Path.GetDirectoryName(path)}'.");
        }
    }

    /// <summary>Writes to a full path. A replaced file keeps its permissions, and a link to it stays a link.</summary>
    public static void Write(string path, bool replace, Action<Stream> write, CancellationToken cancellation)
    {
        Check(path, replace);
        string? draft = null;
        try
        {
            string target = (File.Exists(path) ? File.ResolveLinkTarget(path, returnFinalTarget: true)?.FullName : null) ?? path;
            draft = Path.Join(Path.GetDirectoryName(target), $".{Path.GetRandomFileName()}.tmp");
            using (var stream = new FileStream(draft, FileMode.CreateNew, FileAccess.ReadWrite, FileShare.Delete, bufferSize: 1 << 16))
            {
                // Ctrl+C may end the process before the writer next looks up, so the draft goes at once.
                using var stopping = cancellation.Register(() => Discard(draft));
                if (!OperatingSystem.IsWindows() && File.Exists(target))
                {
                    File.SetUnixFileMode(stream.SafeFileHandle, File.GetUnixFileMode(target));
                }

                write(stream);
                stream.Flush(flushToDisk: true);
            }

            cancellation.ThrowIfCancellationRequested();
            File.Move(draft, target, replace);
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            string reason = draft is null ? fault.Message : fault.Message.Replace(draft, path, StringComparison.Ordinal);
            throw new SpectrumException(fault is IOException ? "WriteFailed" : "AccessDenied", $"Cannot write '{path}': {reason}", fault);
        }
        catch (SpectrumException refusal)
        {
            throw new SpectrumException(refusal.Id, $"Cannot write '{path}': {refusal.Message}", refusal);
        }
        finally
        {
            Discard(draft);
        }
    }

    private static void Discard(string? draft)
    {
        try
        {
            if (draft is not null)
            {
                File.Delete(draft);
            }
        }
        catch (Exception fault) when (fault is IOException or UnauthorizedAccessException)
        {
            // The failure that led here is the one to report.
        }
    }
}
