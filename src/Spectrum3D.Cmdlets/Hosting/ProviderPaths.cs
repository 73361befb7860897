using System.Management.Automation;
using Spectrum3D.Engine;

namespace Spectrum3D.Hosting;

/// <summary>Resolves paths as PowerShell's own commands do: its drives, its current location and its wildcards.</summary>
internal static class ProviderPaths
{
    /// <summary>The path that an argument is; null if it is something else.</summary>
    public static string? In(PSObject item) => item.BaseObject switch
    {
        FileInfo file => file.FullName,
        string or PathInfo => item.ToString(),
        _ => null,
    };

    public static string Literal(SessionState session, string path)
    {
        try
        {
            string full = session.Path.GetUnresolvedProviderPathFromPSPath(path, out var provider, out _);
            return provider.Name == "FileSystem" ? full : throw new SpectrumException("InvalidPathArgument", $"'{path}' is not in the file system.");
        }
        catch (Exception fault) when (fault is SessionStateException or ArgumentException or ProviderInvocationException)
        {
            throw new SpectrumException("PathNotFound", $"'{path}' is not a usable path: {fault.Message}", fault);
        }
    }

    public static IReadOnlyList<string> Files(SessionState session, string path, bool literal)
    {
        // A name with brackets in it means the file of that name, where there is one.
        string full = Literal(session, path);
        if (File.Exists(full))
        {
            return [full];
        }

        if (literal || !WildcardPattern.ContainsWildcardCharacters(path))
        {
            throw Directory.Exists(full)
                ? new SpectrumException("InvalidPathArgument", $"'{full}' is a folder. Name its files, as in '{Path.Combine(path, "*")}'.")
                : new SpectrumException("PathNotFound", $"There is no file '{full}'.");
        }

        List<string> files;
        try
        {
            files = [.. session.Path.GetResolvedProviderPathFromPSPath(path, out _).Where(File.Exists).Order(StringComparer.Ordinal)];
        }
        catch (RuntimeException fault) when (fault is SessionStateException or WildcardPatternException or ProviderInvocationException)
        {
            files = [];
        }

        return files.Count > 0 ? files : throw new SpectrumException("PathNotFound", $"No file matches '{path}'.");
    }
}
